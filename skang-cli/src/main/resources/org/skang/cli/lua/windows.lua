-- The windows of one run of `skang open`: one for each database, and the one that asks for another.
local skang = require 'skang'
local login, native, recent = require 'skang.open.login', require 'skang.open.native', require 'skang.open.recent'

local windows = {}

---@class Windows
---@field recent Recent?
---@field byPlace table<string, table>
local Windows = {}
Windows.__index = Windows

---@param recentFile string? Without it, nothing is remembered.
---@return Windows
function windows.new(recentFile)
  return setmetatable({recent = recentFile and recent.keptIn(recentFile), byPlace = {}}, Windows)
end

local function keyOf(request)
  local place = native.locate(request.place)
  return table.concat({place, request.user or '', request.readOnly and 'r' or ''}, '\n')
end

---Opens a window, which closes the database with itself so that other programs can have its file.
---@param db table
---@param request Request|{table: string?}
function Windows:browse(db, request)
  local key = keyOf(request)
  local win = require('skang.open.browser').open(db, login.titleOf(request.place), request.table, self, request)
  self.byPlace[key] = win
  skang.on(win, 'close', function()
    self.byPlace[key] = nil
    db:close()
  end)
  if self.recent then self.recent:add(request) end
end

---Opens a database, or brings its window to the front. What goes wrong is shown.
---@param request Request
---@return boolean isOpen
function Windows:open(request)
  local known = self.byPlace[keyOf(request)]
  if known then
    known:show()
    return true
  end
  if native.needsCopy(request.place) then
    require('skang.open.copier').offer(request, self)
    return true
  end
  -- A copy takes any password that is typed, so that no menu item keeps it.
  local own = {place = request.place, user = request.user, password = request.password, readOnly = request.readOnly}
  local db, problem = login.open(own)
  if db then self:browse(db, own) else skang.alert(problem) end
  return db ~= nil
end

---@param readOnly boolean?
---@param isNew boolean? Whether to start at making a database.
function Windows:choose(readOnly, isNew)
  require('skang.open.chooser').open(readOnly, self, isNew)
end

return windows
