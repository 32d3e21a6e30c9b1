-- The debug library, loading from a function, and package paths.
local function locals(first, second)
  local third = first .. second
  print(debug.getlocal(1, 3))
  print(debug.setlocal(1, 1, 'changed'), first, third)
  print(debug.setlocal(1, 90, true))
end
locals('a', 'b')
print(debug.getlocal(locals, 2), debug.getlocal(locals, 3))
print((pcall(debug.getlocal, 50, 1)))

local left, right = 1, 2
local function getLeft() return left end
local function getRight() return right end
print(debug.getupvalue(getLeft, 1))
print(debug.setupvalue(getLeft, 1, 10), left)
print(select('#', debug.setupvalue(getLeft, 9, 10)), select('#', debug.getupvalue(print, 1)))
debug.upvaluejoin(getLeft, 1, getRight, 1)
right = 20
print(getLeft(), left, (pcall(debug.upvaluejoin, getLeft, 9, getRight, 1)))

local guarded = setmetatable({}, {__metatable = 'hidden'})
print(getmetatable(guarded), debug.getmetatable(guarded).__metatable, debug.getmetatable({}))
print(debug.traceback(guarded) == guarded)
local info = debug.getinfo(locals)
print(info.what, info.nparams, info.isvararg, info.linedefined, info.lastlinedefined, debug.getinfo(print).what)

local function reader(...)
  local pieces = {...}
  return function() return table.remove(pieces, 1) end
end
print(load(reader('return ', 4, '2'))())
print((load(reader('return ', {}))), (load('return 1', 'text', 'b')))

local file = os.tmpname()
print(package.searchpath(file:sub(-4), 'none/?.x;' .. file:sub(1, -5) .. '?', '') == file, os.remove(file))
print(package.searchpath('a.b', './?.none;./?/init.none'))
print(collectgarbage('isrunning'), collectgarbage('count') > 0, (pcall(collectgarbage, 'tidy')))
