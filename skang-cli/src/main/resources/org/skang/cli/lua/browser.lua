-- The window of `skang open`: a list of tables, and the screen of the one that is chosen.
local skang, squeal, w = require 'skang', require 'squeal', require 'widget'
local layout, login = require 'skang.open.layout', require 'skang.open.login'
local contents, menus = require 'skang.open.contents', require 'skang.open.menus'
local native = require 'skang.open.native'
local say = native.say

local browser = {}

local MOST_TABS_AT_ONCE = 6

---One open database. Its screens are made on first use and then kept, with their rows and unsaved edits.
---@class Browser
---@field db table
---@field title string
---@field request Request?
---@field win table
---@field list table
---@field stage table
---@field panes table The stage, and under it the history.
---@field historyPane table?
---@field screens table<string, {rows: table, widget: table, parts: table[], isStale: boolean?}>
---@field isView table<string, boolean>
---@field mayDesign boolean
---@field designers table<string, Designer>? By the table that each changes.
---@field migrations string? The folder that a migration was last saved in.
---@field backs table[] Back in the toolbar and in the menu.
---@field shown string?
---@field trail {row: table, widget: table}[] Where each link was followed from.
local Browser = {}
Browser.__index = Browser

local build

---Hundreds of tables may refer to one, and each grid that exists asks the database for its rows.
local function fillOnDemand(tabs, pages, node)
  local isFilled = {}
  skang.watch(tabs, 'value', function(i)
    if i > MOST_TABS_AT_ONCE and not isFilled[i] then
      isFilled[i] = true
      pages[i]:add(build(node[i].kind == 'column' and node[i][1] or node[i], {}))
    end
  end)
end

---@param node Node
---@param parts table[] Collects the grid, the form and the tabs, which F6 goes round.
function build(node, parts)
  local spec = {}
  for property, value in pairs(node.with) do spec[property] = value end
  for i, item in ipairs(node) do
    if node.kind == 'tabs' then
      spec[i] = i <= MOST_TABS_AT_ONCE and build(item, {}) or w.column{label = item.title}
    else
      spec[i] = type(item) == 'table' and build(item, parts) or item
    end
  end
  local widget = w[node.kind](spec)
  if node.kind == 'tabs' then fillOnDemand(widget, spec, node) end
  if node.kind ~= 'split' and node.kind ~= 'column' then parts[#parts + 1] = widget end
  return widget
end

---The form names its fields, so it has to be told when a refresh takes in other columns.
local function followColumns(form, rows, relations)
  local state = {}
  skang.thingasm{state, 'columns', compute = function()
    return table.concat(layout.columnsOf(rows, relations), '\n')
  end}
  skang.watch(state, 'columns', function()
    form:clear()
    for _, name in ipairs(layout.columnsOf(rows, relations)) do form:add(name) end
  end)
end

---@param name string A table's name in any letter case.
function Browser:screen(name)
  local known = self.screens[name]
  if known and known.isStale and not known.rows:isDirty() then self.screens[name] = nil end
  if self.screens[name] then return self.screens[name] end
  local rows = self.db:getTable(name)
  local official = layout.nameOf(rows:stuff())
  if not self.screens[official] then
    local parts, plan, relations = {}, layout.plan(rows)
    rows:stuff().canAdd = true
    local widget = build(plan, parts)
    followColumns(parts[2].kind == 'tabs' and parts[2].W.fields or parts[2], rows, relations)
    self.screens[official] = {rows = rows:read(), widget = widget, parts = parts}
  end
  return self.screens[official]
end

---A table that cannot be read says why in place of its screen, and is tried again when it is next chosen.
function Browser:show(name)
  if name == self.shown then return end
  local isOpen, screen = pcall(self.screen, self, name)
  self.shown = name
  self.stage:clear()
  self.win.stuff = isOpen and screen.rows or nil
  self.stage:add(isOpen and screen.widget or w.label{'problem', text = login.describe(screen)})
  self.win.title = say('browser.title', name, self.title)
  self.list.value = name
end

function Browser:showEmpty()
  self.win.stuff, self.win.title = nil, self.title
  self.stage:clear()
  self.stage:add(w.label{'problem', text = say 'browser.empty', style = 'strong'})
  if self.mayDesign then
    self.stage:add(w.row{w.button{'firstTable', action = 'newTable', text = say 'browser.firstTable'}})
    self.stage:add(w.label{text = say 'browser.importHint', style = 'muted'})
  end
end

---@return boolean
function Browser:isDirty()
  for _, screen in pairs(self.screens) do
    if screen.rows:isDirty() then return true end
  end
  return false
end

---Follows a change of schema, which may give any screen other tabs. One with unsaved rows stays until they are saved.
---@param wanted string? The table to show, in any letter case.
function Browser:reload(wanted)
  for name, screen in pairs(self.screens) do
    screen.isStale = true
    if not screen.rows:isDirty() then self.screens[name] = nil end
  end
  self.trail, self.shown = {}, nil
  self:updateBack()
  local choices
  choices, self.isView = contents.list(self.db)
  self.list.choices = choices
  local isOpen, screen = pcall(self.screen, self, wanted)
  local name = isOpen and layout.nameOf(screen.rows:stuff()) or choices[1] and choices[1].value
  if name then self:show(name) else self:showEmpty() end
end

function Browser:focusGrid()
  local screen = self.screens[self.shown]
  if screen then screen.parts[1]:focus() end
end

function Browser:focusNextPart()
  local screen, focused = self.screens[self.shown], self.win.focused
  if not screen then return end
  local at = 0
  for i, part in ipairs(screen.parts) do
    if focused and (part == focused or part.W and part.W[focused.name] == focused) then at = i end
  end
  screen.parts[at % #screen.parts + 1]:focus()
end

function Browser:updateBack()
  for _, button in ipairs(self.backs) do button.enabled = #self.trail > 0 end
end

function Browser:follow()
  local widget = self.win.focused
  local field = widget and widget.field
  local row = field and widget.rows and widget.rows.current
  local stuff = row and widget.rows:stuff(field)
  local link = stuff and stuff.link
  if not link or link.many then
    return self.win:inform(say 'browser.noLink')
  end
  -- Before following, so that the row that is found is the one that its screen lists.
  self:screen(layout.nameOf(link[1]:stuff()))
  local target = squeal.follow(row, field)
  if not target then return self.win:inform(say('browser.emptyLink', stuff.label)) end
  self.trail[#self.trail + 1] = {row = row, widget = widget}
  self:updateBack()
  self.win:reveal(target)
  self:focusGrid()
end

function Browser:goBack()
  local place = table.remove(self.trail)
  self:updateBack()
  if place then
    self.win:reveal(place.row)
    place.widget:focus()
  end
end

---The dialog closes with the window, which takes the database with it.
function Browser:openReport()
  if not self.screens[self.shown] then return self.win:inform(say 'browser.noReport') end
  local dialog = require('skang.open.reporter').open(self.db, self.shown, self.request, self.screens[self.shown].rows)
  skang.on(dialog, 'close', skang.on(self.win, 'close', function() dialog:close() end))
end

---The chooser asks about a file that exists, but not about one whose ending is added afterwards.
function Browser:backUp()
  local ending = native.backupEnding(self.db)
  local file = skang.chooseFile{title = say 'backup.title', save = true,
    file = self.title:gsub('%.%w+$', '') .. os.date '-%Y-%m-%d' .. ending}
  if not file then return end
  local written = self.db:backup(file, {replace = file:sub(-#ending) == ending})
  self.win:inform(say(self:isDirty() and 'backup.doneUnsaved' or 'backup.done', written))
end

---What the list says beside a name.
function Browser:notes()
  local notes = {}
  for name in pairs(self.isView) do notes[name] = say 'browser.view' end
  -- Reading the choice makes this run again when another screen has been opened.
  if self.list.value then
    for name, screen in pairs(self.screens) do
      if screen.rows:isDirty() then notes[name] = say 'browser.unsaved' end
    end
  end
  return notes
end

function Browser:addDesignCommands()
  for _, name in ipairs{'newTable', 'changeTable', 'renameTable', 'deleteTable'} do
    self.win:command(name, function() require('skang.open.design')[name](self) end, say('command.' .. name))
  end
  self.win:key('ctrl E', 'changeTable')
end

---@param windows Windows?
function Browser:addCommands(toolbar, windows)
  local win, special = self.win, {}
  win:command('back', function() self:goBack() end, say 'command.back'):key('ctrl B', 'back')
  win:command('follow', function() self:follow() end, say 'command.follow'):key('ctrl G', 'follow')
  win:command('findTable', function() self.list:focus() end, say 'command.findTable'):key('ctrl T', 'findTable')
  win:command('nextPane', function() self:focusNextPart() end, say 'command.nextPane'):key('F6', 'nextPane')
  win:command('history', function() require('skang.open.history').toggle(self) end, say 'command.history')
    :key('ctrl shift H', 'history')
  if self.mayDesign then
    win:command('keepHistory', function() require('skang.open.history').keep(self) end, say 'command.keepHistory')
  end
  win:command('report', function() self:openReport() end, say 'command.report')
  win:key('ctrl R', 'report'):key('ctrl P', 'print')
  win:command('backUp', login.explaining(function() self:backUp() end), say 'command.backUp')
  if self.mayDesign then self:addDesignCommands() end
  if windows then
    win:command('openDatabase', function() windows:choose() end, say 'command.openDatabase')
    win:command('newDatabase', function() windows:choose(false, true) end, say 'command.newDatabase')
    win:key('ctrl O', 'openDatabase')
    special.recent = windows.recent and function()
      return windows.recent:menu(win, function(request) windows:open(request) end)
    end
  end
  function special.back()
    self.backs[#self.backs + 1] = w.button{'back', action = 'back', text = say 'command.back', enabled = false,
      help = say 'command.back.help'}
    return self.backs[#self.backs]
  end
  function special.follow()
    return w.button{'follow', action = 'follow', text = say 'command.follow', help = say 'command.follow.help'}
  end
  menus.add(win, toolbar, special)
end

---Opens a window on every table and view of a database.
---@param db table
---@param title string What the database is called.
---@param first string? The table to start in. One that cannot be opened raises, and no window opens.
---@param windows Windows? With it, the File menu opens other databases.
---@param request Request? How the database was opened, for the scripts of reports.
---@return table window
function browser.open(db, title, first, windows, request)
  local self = setmetatable({db = db, title = title, screens = {}, trail = {}, backs = {},
    request = request, mayDesign = not native.isReadOnly(db)}, Browser)
  local choices
  choices, self.isView = contents.list(db)
  local start = first and layout.nameOf(self:screen(first).rows:stuff()) or choices[1] and choices[1].value

  local toolbar = w.toolbar{name = 'tools'}
  self.list = w.list{'tables', label = say 'browser.findTable', help = say 'browser.findTable.help',
    choices = choices, notes = function() return self:notes() end,
    action = function() self:focusGrid() end}
  self.stage = w.column{}
  self.panes = w.split{self.stage, vertical = true, ratio = 0.68}
  self.win = skang.window{title, name = 'open ' .. title, width = 1260, height = 760,
    toolbar, w.split{self.list, self.panes}}
  self:addCommands(toolbar, windows)

  skang.watch(self.list, 'value', function(name) if name and name ~= '' then self:show(name) end end)
  -- A link, an undo or a refused save may lead to a table that is not on show.
  skang.on(self.win, 'reveal', function(_, rows) self:show(layout.nameOf(rows:stuff())) end)
  if first then skang.on(self.win, 'open', function() self:focusGrid() end) end
  if start then self:show(start) else self:showEmpty() end
  return self.win
end

return browser
