local cases = require 'cases'

for _ = 1, 1500 do
  local number = cases.number()
  print(number, number .. '', table.concat{number}, string.len(number), ('%.17g'):format(number))
end

local pieces = {'0', '1', '7', '25', '99999999999', '.', '.', '-', '+', 'e', 'E', '0x', 'a', 'F', 'p', ' ', '\t', 'n',
  'd'}
local function exactly(number) return number and ('%.17g'):format(number + 0 == 0 and 0 or number) end
for _ = 1, 3000 do
  local text = cases.join(pieces, 5)
  cases.try(function(numeral) return exactly(tonumber(numeral)) end, text)
  cases.try(function(numeral, base) return exactly(tonumber(numeral, base)) end, text, cases.pick{2, 8, 10, 16, 36})
  local ok, sum = pcall(function() return text + 1 end)
  print(ok and exactly(sum))
end

local function finite(number) return number == number and exactly(number) end
for _ = 1, 500 do
  local a, b = cases.number(), cases.number()
  print(finite(a + b), finite(a - b), finite(a * b), finite(a / b), finite(a % b), finite(math.fmod(a, b)), a < b)
  print(finite(math.floor(a)), finite(select(2, math.modf(a))), finite(math.frexp(a)), (select(2, math.frexp(a))))
end
