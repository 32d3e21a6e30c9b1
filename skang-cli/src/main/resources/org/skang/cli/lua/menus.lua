-- The menu bar and the toolbar of `skang open`. An item is the name of one of the window's commands.
local w = require 'widget'
local say = require('skang.open.native').say

local menus = {}

local BAR = {
  {'file', 'newDatabase', 'openDatabase', 'recent', '-', 'save', 'revert', '-', 'import', 'export', 'print', 'report',
    '-', 'backUp', '-', 'close'},
  {'edit', 'undo', 'redo', '-', 'new', 'duplicate', 'delete', '-', 'find'},
  {'view', 'refresh', '-', 'findTable', 'nextPane', '-', 'follow', 'back', '-', 'history'},
  {'design', 'newTable', 'changeTable', '-', 'renameTable', 'deleteTable', '-', 'keepHistory', needs = 'newTable'},
}
local TOOLS = {'new', 'duplicate', 'delete', '-', 'save', 'revert', '-', 'undo', 'redo', '-', 'refresh', 'find',
  'import', 'export', 'print', 'report', '-', 'back', 'follow'}

---Commands that the window lacks are left out, and so is a divider with nothing before it.
local function fill(holder, items, special)
  local last = '-'
  for _, name in ipairs(items) do
    if special[name] or name == '-' and last ~= '-' or name ~= '-' and holder.window[name] then
      holder:add(special[name] and special[name](holder) or name)
      last = name
    end
  end
end

---Call it once the window has its commands.
---@param win table
---@param toolbar table
---@param special table<string, fun(holder: table): table> Makes the items that are more than a command's name.
function menus.add(win, toolbar, special)
  fill(toolbar, TOOLS, special)
  for _, menu in ipairs(BAR) do
    if not menu.needs or win[menu.needs] then
      fill(win:add(w.menu{name = menu[1] .. 'Menu', text = say('menu.' .. menu[1])}), {table.unpack(menu, 2)}, special)
    end
  end
end

return menus
