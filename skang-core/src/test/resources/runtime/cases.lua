-- Seeded inputs and a way to print outcomes, the same on any correct Lua.
local cases = {}
local state = 20240229

-- Park and Miller's generator: its products stay exact in a double.
function cases.int(low, high)
  state = state * 16807 % 2147483647
  return low + state % (high - low + 1)
end

function cases.pick(choices) return choices[cases.int(1, #choices)] end

function cases.join(pieces, most)
  local chosen = {}
  for i = 1, cases.int(0, most) do chosen[i] = cases.pick(pieces) end
  return table.concat(chosen)
end

local edges = {0, 1, -1, 0.5, 1.5, 2.5, 2.675, 0.1, 1e-4, 1e-5, 99999999999999, 1e14, 1e15, 999999.5, 2 ^ 31, 2 ^ 53,
  2 ^ 63, -2 ^ 63, 2 ^ 64, 1e100, 5e-324, 1.7976931348623157e308, math.huge, -math.huge, 99999999999999.9}

function cases.number()
  local kind, sign = cases.int(1, 5), cases.pick{1, 1, -1}
  if kind == 1 then return cases.pick(edges) end
  if kind == 2 then return sign * cases.int(1, 2e9) / 100 end
  if kind == 3 then return sign * cases.int(1, 100000) end
  local mantissa = cases.int(1, 2 ^ 26) * 2 ^ 27 + cases.int(0, 2 ^ 27 - 1)
  return sign * math.ldexp(mantissa, kind == 4 and cases.int(-70, 10) or cases.int(-1070, 960))
end

local function describe(value)
  if type(value) ~= 'string' then return type(value) == 'table' and 'table' or tostring(value) end
  local bytes = {value:byte(1, -1)}
  for i, byte in ipairs(bytes) do bytes[i] = byte >= 32 and byte < 127 and string.char(byte) or '\\' .. byte end
  return '"' .. table.concat(bytes) .. '"'
end

function cases.list(...)
  local values = table.pack(...)
  for i = 1, values.n do values[i] = describe(values[i]) end
  return table.concat(values, ', ')
end

-- Implementations differ in how they name the place and the function, not in what was wrong.
local function outcome(ok, ...)
  if ok then return cases.list(...) end
  return 'error ' .. describe((tostring((...)):gsub('^.-:%d+: ', ''):gsub("to '[%w.?_]+' %(", '(')))
end

-- Prints the arguments, then the results or the error.
function cases.try(fn, ...) print(cases.list(...) .. ' -> ' .. outcome(pcall(fn, ...))) end

return cases
