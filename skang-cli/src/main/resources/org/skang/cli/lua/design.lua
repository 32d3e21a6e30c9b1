-- The table designer: the commands of the Design menu, and the window that they open. Every change is a `db:plan`.
local skang, w = require 'skang', require 'widget'
local draft, review = require 'skang.open.draft', require 'skang.open.review'
local login, native = require 'skang.open.login', require 'skang.open.native'
local say, explaining = native.say, login.explaining

local design = {}

---One window, which shows either the fields or the review of a change.
---@class Designer
---@field browser Browser
---@field win table
---@field stage table
---@field draft Draft? Nil where there is only a review.
---@field editor table? The page with the fields.
---@field page table The page that is on show.
---@field saved table<string, string>
---@field isDone boolean?
local Designer = {}
Designer.__index = Designer

---@param browser Browser
local function newDesigner(browser, title)
  local self = setmetatable({browser = browser, stage = w.column{}, saved = {}}, Designer)
  self.win = skang.window{title, name = 'designer', width = 1200, height = 560, self.stage, w.status{}}
  native.guardClosing(self.win, function()
    return self.isDone or not (self.draft and self.draft:isChanged()) or skang.confirm(say 'design.discard')
  end)
  -- It cannot outlive the database.
  skang.on(self.win, 'close', native.guardClosing(browser.win, function() return self.win:close() end))
  return self
end

function Designer:show(page)
  self.page = page
  self.stage:clear()
  self.stage:add(page)
end

---@return table? plan Nil if there is nothing to review.
local function planFor(browser, edit)
  if not review.protectEdits(browser, edit) then return nil end
  local plan = browser.db:plan(edit)
  if plan.sql ~= '' then return plan end
  skang.alert(say 'design.nothing')
end

function Designer:review(edit, plan)
  plan = plan or planFor(self.browser, edit)
  if not plan then return end
  self:show(review.page(self.browser, edit, plan, {
    back = self.editor and function() self:show(self.editor) end,
    again = explaining(function() self:review(edit) end),
    cancel = function() self.win:close() end,
    done = function()
      self.isDone = true
      self.win:close()
    end,
  }, self.saved))
end

function Designer:extract(row)
  if self.draft:isChanged() then return skang.alert(say 'design.extract.pending') end
  if not row then return skang.alert(say 'design.extract.noField') end
  local name = skang.ask(say('design.extract.name', row.name), row.name)
  if name then self:review{extract = self.draft.table, field = row.name, to = name} end
end

local function detail(name)
  return w.field{name, enabled = function(row) return draft.suits(row, name) end}
end

---@param fields Draft
function Designer:edit(fields)
  local win = self.win
  local grid = w.grid{name = 'fields', search = false, columns = {{'name', width = 150}, {'types', width = 130},
    'isKey', 'required', 'isUnique', {'default', width = 110}, {'references', width = 130}}}
  win:command('save', explaining(function()
    if self.page == self.editor then self:review(fields:edit()) end
  end), say 'design.review')
  self.draft = fields
  self.editor = w.column{stuff = fields.form.fields,
    not fields.table and w.form{'tableName', stuff = fields.form},
    w.toolbar{
      w.button{'new', text = say 'design.addField'}, w.button{'delete', text = say 'design.deleteField'}, '-',
      'undo', 'redo',
      fields.table and '-' or false,
      fields.table and w.button{'extract', text = say 'design.extract', help = say 'design.extract.help',
        action = explaining(function() self:extract(grid.value) end)} or false,
    },
    w.split{ratio = 0.72, grid,
      w.form{detail 'onDelete', detail 'maxLength', detail 'scale', detail 'min', detail 'max', detail 'choices'}},
    w.row{w.button{'review', text = say 'design.review', help = say 'design.review.help', action = 'save'},
      w.button{'cancel', text = say 'cancel', action = function() win:close() end}},
  }
  self:show(self.editor)
end

---A command for the table that is on show.
---@param work fun(browser: Browser, name: string)
local function onTable(work)
  return explaining(function(browser)
    local name = browser.shown
    if not name then return skang.alert(say 'design.noTable') end
    if browser.isView[name] then return skang.alert(say('design.isView', name)) end
    work(browser, name)
  end)
end

local function reviewAlone(browser, title, edit)
  local plan = planFor(browser, edit)
  if plan then newDesigner(browser, title):review(edit, plan) end
end

design.newTable = explaining(function(browser)
  local fields = draft.of(browser.db)
  newDesigner(browser, say('design.new', browser.title)):edit(fields)
end)

design.changeTable = onTable(function(browser, name)
  browser.designers = browser.designers or {}
  local known = browser.designers[name]
  if known and not known.win.isClosed then return known.win:show() end
  local fields = draft.of(browser.db, name)
  browser.designers[name] = newDesigner(browser, say('design.change', name, browser.title))
  browser.designers[name]:edit(fields)
end)

design.renameTable = onTable(function(browser, name)
  local to = skang.ask(say('design.newName', name), name)
  if not to or to == name then return end
  reviewAlone(browser, say('design.rename', name, browser.title), {rename = name, to = to})
end)

design.deleteTable = onTable(function(browser, name)
  reviewAlone(browser, say('design.delete', name, browser.title), {drop = name})
end)

return design
