-- The constructs whose instructions are rewritten, and the functions around them.
local cases = require 'cases'
local try = cases.try

local function name(value) return type(value) == 'table' and value.name or tostring(value) end
local meta = {}
for _, event in ipairs{'add', 'sub', 'mul', 'div', 'mod', 'pow', 'concat', 'unm'} do
  meta['__' .. event] = function(a, b) return event .. '(' .. name(a) .. ',' .. name(event == 'unm' or b) .. ')' end
end
meta.__lt = function(a, b) return name(a) < name(b) end
meta.__call = function(self, ...) return self.name, ... end
local x, y = setmetatable({name = 'x'}, meta), setmetatable({name = 'y'}, meta)
print(x + 1, 1 - x, 'a' * x, x / '2', x % y, 2.5 ^ x, -x, -'2', '10' / '4', '7' % 4, '2' ^ 0.5, '3' * '4', '1' - 3)
print(1.5 .. 'a' .. x .. 2 .. 'b', x .. y .. x, 1 .. 2, 'a' .. 'b' .. x)
print(x < y, x <= y, x > y, x >= y, x < 5, 5 < x, 'a' < x, 0 / 0 < 1, 0 / 0 >= 1, 0 / 0 / 0 < 1)
print(2147483647 + 1, -2147483648 - 1, 65536 * 65536, -7 % 3, 7 % -3, 5.5 % 2, 2 ^ 0.1, 1e15 % 7)

local function count(n, ...) if n == 0 then return select('#', ...) end return count(n - 1, ...) end
print(count(100000, nil, nil))
local function pass(...) return ... end
local function toJava(...) return select(2, pass(...)) end
local function toCallable(...) return x(1, ...) end
print(toJava(1, 2, 3, 4, 5))
print(toCallable(2, 3, 4))
print((function() return math.max(1, 2, 3, 4) end)(), (function() return table.unpack{} end)())
try(select, -1, 'a', 'b')
try(select, -3, 'a', 'b')
try(select, 5, 'a')
try(table.unpack, {1, 2, 3}, -1, 4)
try(table.concat, {1, {}, 3})
try(table.insert, {}, 3, 'x')
try(table.insert, {})
try(table.remove, {})
try(string.rep)
try(string.char, 256)
try(setmetatable, {}, 1)
try(setmetatable, setmetatable({}, {__metatable = 'mine'}), {})
try(rawlen, 1)
try(rawset, {}, nil, 1)
try(ipairs)
try(tonumber)
try(tonumber, '1', 99)
try(math.random, 2, 1)
try(math.floor, 'x')
try(assert, false)
try(assert, nil, 'why')
try(assert, 1, 2, 3)
try(function() return 1 < 'a' end)
try(function() return {} <= {} end)
try(function() for _ = 1, {} do print() end end)
print(table.pack(1, nil).n, bit32.band(0xff, 0x3c), bit32.bnot(0), math.log(8, 2))

local closures = {}
for i = 1, 3 do
  if i == 2 then goto continue end
  closures[#closures + 1] = function() return i .. '' end
  ::continue::
end
print(closures[1](), closures[2]())

local co = coroutine.create(function(...)
  print(coroutine.yield(...))
  print(pcall(function() error({coroutine.yield(select(2, coroutine.running()))}) end) == false)
  return ...
end)
print(coroutine.resume(co, 1, 2, 3, 4))
print(coroutine.status(co), coroutine.resume(co, 'a', nil, 'c'))
print(coroutine.resume(co, 'b'))
print(coroutine.status(co), coroutine.resume(co))
print(coroutine.resume(coroutine.running()))
local outer
outer = coroutine.create(function() return coroutine.wrap(function() return coroutine.status(outer) end)() end)
print(coroutine.resume(outer))
try(coroutine.yield)

local pieces, piece = {'return ', '"é"', ' .. 1.25'}, 0
print(load(function() piece = piece + 1; return pieces[piece] end)())
print(load('return a', 'named', 't', {a = 5})())
print(load('return 1', 'named', 'b'))
for _, source in ipairs{'x = = 1', 'if x then\n', 'x = 1 +', 'for i 1 do end', 'x = 1e', 'f(a b)', 'x y', 'return )'} do
  print(load(source))
end
print(pcall(load('error("here")', '=name')))
print(pcall(load('\nerror("here")', '@file.lua')))
print(pcall(load('local function f() error("up", 2) end\nf()')))
print(pcall(load('error("past pcall", 2)', '=name')))
print(pcall(error))
print(pcall(error, 'plain'))
