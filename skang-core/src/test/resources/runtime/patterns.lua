local cases = require 'cases'

local items = {'a', 'b', 'a', '1', ' ', '.', '%a', '%d', '%s', '%w', '%p', '%u', '%l', '%x', '%c', '%g', '%A', '%S',
  '[ab]', '[^a]', '[a-c1]', '[%d%s]', '[]]', '[^]]', '[a-]', '[%]-]', '%.', '%%', '\0', '%z', 'é', '[é]', '*', '+', '-',
  '?', '*', '+', '(a*)', '(.-)', '(%w+)', '(.)', '()', '((a)b?)', '%1', '%b()', '%baa', '%f[%w]', '%f[%W]', '^', '$'}
local debris = {'(', ')', '[', ']', '%', '^', '-', 'a', 'b', 'f', '0', '2', '.', '*'}
local letters = {'a', 'a', 'b', 'ab', 'C', '1', '23', ' ', '.', '(', ')', ']', '-', '%', '^', '\n', '\0', 'é'}
local replacements = {'', 'x', '<%0>', '%1', '%2%1', '%%', '%', '%y', 1.5,
  {a = 'A', b = false, ['1'] = 2.25, [2] = 'two'}}

local function all(subject, pattern)
  local found = {}
  for first, second in subject:gmatch(pattern) do found[#found + 1] = cases.list(first, second) end
  return table.concat(found, '; ')
end

local function called(subject, pattern)
  return subject:gsub(pattern, function(first, second) return first ~= 'a' and cases.list(first, second) end)
end

for round = 1, 3000 do
  local pattern = cases.join(round % 4 == 0 and debris or items, 5)
  local subject = cases.join(letters, 9)
  cases.try(string.find, subject, pattern, cases.int(-4, 6), round % 9 == 0)
  cases.try(string.match, subject, pattern, cases.pick{1, 1, 1, 0, 3, -2, 40})
  cases.try(all, subject, pattern)
  cases.try(string.gsub, subject, pattern, cases.pick(replacements), cases.pick{100, 100, 2, 1, 0, -1})
  cases.try(called, subject, pattern)
end

for _ = 1, 500 do
  local subject, first, last = cases.join(letters, 4), cases.int(-8, 8), cases.int(-8, 8)
  cases.try(string.sub, subject, first, last)
  cases.try(string.byte, subject, first, last)
  cases.try(string.byte, subject, first)
  cases.try(string.rep, subject, first, cases.join(letters, 1))
  print(cases.list(subject:upper(), subject:lower(), subject:reverse()))
end
