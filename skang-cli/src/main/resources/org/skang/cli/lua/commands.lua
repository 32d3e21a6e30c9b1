-- What `skang open` and `skang new` do, once their command lines have been read.
local login = require 'skang.open.login'

local commands = {}

local function fail(problem)
  io.stderr:write('skang: ', problem, '\n')
  os.exit(1)
end

---Does work with the database, and ends the program with one line if that fails.
local function using(request, work)
  local db, problem = login.open(request)
  if not db then fail(problem) end
  local isDone, failure = pcall(work, db)
  if not isDone then fail(login.describe(failure)) end
end

---@param request Request|{table: string?, recentFile: string?} With no `place`, a window asks for one.
function commands.open(request)
  local windows = require('skang.open.windows').new(request.recentFile)
  if request.place and require('skang.open.native').needsCopy(request.place) then
    require('skang.open.copier').offer(request, windows)
  elseif request.place then
    using(request, function(db) windows:browse(db, request) end)
  else
    windows:choose(request.readOnly)
  end
end

---@param request Request|{table: string, shown: string}
function commands.new(request)
  using(request, function(db)
    io.write(require('skang.open.script').write(db, request.table, request, request.shown))
  end)
end

return commands
