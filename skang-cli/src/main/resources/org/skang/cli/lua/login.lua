-- Opens the database that a command line or the dialog names, and asks for a password that is missing.
local skang, squeal = require 'skang', require 'squeal'
local native = require 'skang.open.native'
local say = native.say

local login = {}

---@class Request
---@field place string A JDBC URL, a properties file, or an H2 or SQLite file.
---@field user string?
---@field password string?
---@field readOnly boolean?
---@field askPassword (fun(): string?)? Asks on the terminal. Without it, a dialog asks.

---What went wrong, without the line of this program that met it.
---@param failure any
---@return string
function login.describe(failure)
  return type(failure) == 'table' and failure.message or (tostring(failure):gsub('^skang[%w.]*:%d+: ', ''))
end

---An action whose failure is shown in plain words.
---@param work function
---@return function
function login.explaining(work)
  return function(...)
    local isDone, failure = pcall(work, ...)
    if not isDone then skang.alert(login.describe(failure)) end
  end
end

---@param place string
---@return string? url Nil for a file.
function login.urlOf(place)
  return place:find '^jdbc:' and place or place:find '^%w%w+://' and 'jdbc:' .. place or nil
end

---A short name for a database, with no login in it.
---@param place string
---@return string
function login.titleOf(place)
  local path = login.urlOf(place) and native.locate(place):gsub('[?;].*', ''):gsub('//.*@', '//') or place
  local name = path:gsub('[/\\]+$', ''):match '[^/\\]*$'
  return (name:gsub('^jdbc:.*:', ''):gsub('%.mv%.db$', ''):gsub('%.properties$', ''))
end

---@return boolean isGiven
local function askInDialog(request, refusal)
  local answer = {}
  if not native.hasUser(request.place) then
    skang.thingasm{answer, 'user', label = say 'login.user', default = request.user}
  end
  skang.thingasm{answer, 'password', label = say 'login.password'}
  skang.stuff(answer).label = say('login.title', login.titleOf(request.place))
  skang.stuff(answer).help = request.password and refusal or say('login.needed', login.titleOf(request.place))
  if not skang.ask(answer) then return false end
  request.user, request.password = answer.user ~= '' and answer.user or nil, answer.password
  return true
end

---@return boolean isGiven
local function ask(request, refusal)
  if not request.askPassword then return askInDialog(request, refusal) end
  if request.password then return false end
  request.password = request.askPassword()
  return request.password ~= nil
end

---Never makes a database. The request keeps the login that was typed.
---@param request Request
---@return table? db
---@return string? problem
function login.open(request)
  local url = login.urlOf(request.place)
  while true do
    local isOpen, result = pcall(squeal.database, {url = url, file = not url and request.place or nil, create = false,
      user = request.user, password = request.password, readOnly = request.readOnly or nil})
    if isOpen then return result end
    local problem = login.describe(result)
    -- A password in the URL would win over one that is typed.
    local couldHelp = type(result) == 'table' and result.isLoginRefused and not native.hasPassword(request.place)
    if not couldHelp or not ask(request, problem) then return nil, problem end
  end
end

return login
