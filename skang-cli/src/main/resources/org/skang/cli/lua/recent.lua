-- The databases that were opened last, kept in a settings file. A password is never among what is kept.
local skang, w = require 'skang', require 'widget'
local login, native = require 'skang.open.login', require 'skang.open.native'
local say = native.say

local recent = {}

local MOST = 10

---@class Recent
---@field file string
---@field state {changes: integer}
local Recent = {}
Recent.__index = Recent

---@param file string
---@return Recent
function recent.keptIn(file)
  local state = {}
  skang.thingasm{state, 'changes', default = 0}
  return setmetatable({file = file, state = state}, Recent)
end

---Read each time, since another program may have added to it.
---@return Request[] requests The latest first.
function Recent:list()
  local stored, requests = native.readSetting(self.file, 'databases'), {}
  for _, entry in ipairs(type(stored) == 'table' and stored or {}) do
    if type(entry) == 'table' and type(entry.place) == 'string' then
      requests[#requests + 1] = {place = entry.place, user = entry.user, readOnly = entry.readOnly}
    end
  end
  return requests
end

function Recent:store(requests)
  native.writeSetting(self.file, 'databases', requests)
  self.state.changes = self.state.changes + 1
end

---@param request Request
function Recent:add(request)
  local place = native.locate(request.place)
  local requests = {{place = place, user = request.user, readOnly = request.readOnly or nil}}
  for _, other in ipairs(self:list()) do
    if other.place ~= place and #requests < MOST then requests[#requests + 1] = other end
  end
  self:store(requests)
end

---Its name first, since the end of a long path may be cut off.
---@param request Request
---@return string
function recent.labelOf(request)
  local where = login.urlOf(request.place) and request.place:gsub('^jdbc:', ''):gsub('[?;].*', '')
    or request.place:gsub('[^/\\]*$', '')
  return say(request.readOnly and 'recent.readOnly' or 'recent.label', login.titleOf(request.place), where)
end

---A submenu that follows the list until its window closes.
---@param win table
---@param open fun(request: Request)
---@return table menu
function Recent:menu(win, open)
  local menu = w.menu{name = 'recentMenu', text = say 'recent.menu'}
  local function fill()
    local requests = self:list()
    menu:clear()
    for _, request in ipairs(requests) do
      menu:add(w.button{text = recent.labelOf(request), action = function() open(request) end})
    end
    if #requests > 0 then menu:add '-' end
    menu:add(w.button{text = say 'recent.clear', enabled = #requests > 0, action = function() self:store{} end})
  end
  fill()
  skang.on(win, 'close', skang.watch(self.state, 'changes', fill))
  return menu
end

return recent
