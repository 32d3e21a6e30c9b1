local cases = require 'cases'

local name = os.tmpname()
local texts = {'line\n', '\n', ' 12 ', ' -3.5e2 ', ' 0x1F ', 'é😀', '\r\n'}
local function isFile(result, ...)
  if io.type(result) then return true end
  return result, (...)
end

for _ = 1, 150 do
  local mode = cases.pick{'r', 'w', 'a', 'r+', 'w+', 'a+', 'r+b'}
  local file = assert(io.open(name, mode))
  for _ = 1, 12 do
    -- C wants a seek between reading and writing.
    print(mode, file:seek('set', cases.int(0, file:seek('end'))))
    if mode ~= 'r' and cases.int(1, 2) == 1 then
      print(isFile(file:write(cases.pick(texts), ' ', cases.int(1, 2e9) / 100, ' ')))
    elseif mode ~= 'w' and mode ~= 'a' then
      cases.try(function(...) return file:read(...) end, cases.pick{'*l', '*L', '*a', 0, 3}, cases.pick{'*l', 2})
      print(file:seek())
    end
  end
  print(file:close(), io.type(file), file)
  for line in io.lines(name) do print(cases.list(line)) end
end

io.output(name)
io.write('1 -3.5e2\n0x1F .5 rest\nnext\nlast')
io.close()
io.output(io.stdout)
io.input(name)
print(io.read('*n', '*n', '*n', '*n'))
print(io.read())
for a, b in io.input():lines(1, '*l') do print(a, b) end
print(io.read(), io.read(0), io.read('*a'), io.input():write('x') == nil)
io.input():close()
print(os.rename(name, name .. '.moved'), os.remove(name .. '.moved'))
print(select(3, os.remove(name)), select(3, io.open(name)))
print(io.open('/no/such/file'))
print(io.stdout:close())

local pipe = io.popen('echo piped; exit 3')
print(pipe:read('*a'), pipe:close())
print(os.execute('exit 0'))
local scratch = io.tmpfile()
print(scratch:write('kept'):seek('set'), scratch:read('*a'), scratch:close())
