local cases = require 'cases'

local function specification(conversions)
  local width = cases.pick{'', '', cases.int(1, 25)}
  local precision = cases.pick{'', '', '.', '.' .. cases.int(0, 4), '.' .. cases.int(5, 30)}
  return '%' .. cases.join({'-', '+', ' ', '#', '0'}, 2) .. width .. precision .. cases.pick(conversions)
end

for _ = 1, 4000 do
  local format = specification{'d', 'i', 'u', 'o', 'x', 'X', 'e', 'E', 'f', 'f', 'g', 'G', 'a', 'A'}
  cases.try(string.format, format, cases.number())
end

for _ = 1, 500 do
  local text = cases.join({'a', 'é', '😀', '"', '\\', '\n', '\r', '\1', '7', '\127'}, 6)
  cases.try(string.format, '<' .. specification{'s', 'q'} .. '>', text)
  cases.try(string.format, '%q|%s|%c', text .. '\0' .. text, cases.number(), cases.int(1, 255))
end

for _ = 1, 1000 do
  local format = cases.join({'%', '%', '%%', 'd', 's', 'f', 'y', '5', '12', '.', '-', '  '}, 6)
  cases.try(string.format, format .. 'z', 1, 'x')
end
