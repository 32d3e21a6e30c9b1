local cases = require 'cases'

local function word() return cases.join({'a', 'b', 'Z', 'é', 'z', '😀', ' '}, 3) end
local function descending(a, b) return a > b end

for round = 1, 400 do
  -- Named keys push items into the hash part.
  local list, make = round % 2 == 0 and {} or {a = 1, b = 2, c = 3}, round % 3 == 0 and word or cases.number
  for i = cases.int(0, 40), 1, -1 do list[i] = make() end
  table.sort(list, round % 5 == 0 and descending or nil)
  print(table.concat(list, ','))
  local a, b = word(), word()
  print(a < b, a <= b, a > b, a >= b)
end

local list = {}
for i = 1, 1000 do
  local position = cases.int(1, #list + 1)
  if cases.int(1, 5) <= 3 then table.insert(list, position, i) else print((table.remove(list, position))) end
end
print(table.unpack(list))

-- Clearing fields during a traversal is allowed, and must visit each key once.
for _ = 1, 200 do
  local set, visits, left = {}, 0, 0
  for _ = 1, cases.int(0, 60) do set[cases.pick{word(), cases.int(1, 40), cases.int(1, 40) + 0.5}] = cases.int(1, 2) end
  for key, value in pairs(set) do
    visits = visits + 1
    set[key] = value == 1 and 3 or nil
  end
  for _ in pairs(set) do left = left + 1 end
  print(visits, left)
end
