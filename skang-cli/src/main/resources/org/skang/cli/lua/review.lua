-- The designer's last page: a plan's SQL, what it would drop and the rows that do not fit it.
local skang, w = require 'skang', require 'widget'
local login, native = require 'skang.open.login', require 'skang.open.native'
local say = native.say

local review = {}

local function lossesOf(plan)
  local lines = {}
  for i, loss in ipairs(plan.losses) do
    lines[i] = say(loss.field and 'review.lostValues' or 'review.lostRows', loss.field or loss.table, loss.count)
  end
  return lines
end

local function misfitGrid(plan)
  local found = {}
  skang.thingasm{found, 'misfits', types = 'Keyed'}
  for _, name in ipairs{'key', 'field', 'value', 'message'} do
    found.misfits{name, label = say(name == 'field' and 'field.name' or 'review.' .. name)}
  end
  for i, misfit in ipairs(plan.misfits) do
    found.misfits[i] = {key = misfit.key, field = misfit.field, value = misfit.value, message = misfit.message}
  end
  return w.column{stuff = found, label = say 'review.rows', w.grid{'misfits', readOnly = true, search = false}}
end

---Such as change_orders, for the name of a migration.
local function subjectOf(edit)
  for _, verb in ipairs{'create', 'change', 'rename', 'drop', 'extract'} do
    if edit[verb] then return verb .. '_' .. (edit.field or edit[verb]) end
  end
end

---Open rows take in other changes, but these could leave an unsaved edit with nowhere to go.
local function endangersEdits(edit)
  return edit.drop or edit.rename or edit.extract or edit.remove and #edit.remove > 0
end

---@param browser Browser
---@return boolean isApplied
local function apply(browser, edit, plan)
  local losses = table.concat(lossesOf(plan), '\n')
  if losses ~= '' and not skang.confirm(losses .. '\n' .. say 'review.confirm') then return false end
  plan:apply()
  browser:reload(edit.create or edit.rename and edit.to or edit.change or edit.extract)
  browser.win:inform(say 'design.done')
  return true
end

---Otherwise the next `skang migrate` would make the same change again.
local function record(db, file)
  local isRecorded, failure = pcall(db.recordMigration, db, file)
  if not isRecorded then skang.alert(say('review.unrecorded', login.describe(failure))) end
end

---Whether the edit can go ahead without harm to unsaved rows. It offers to save them.
---@param browser Browser
---@param edit table
---@return boolean
function review.protectEdits(browser, edit)
  if not (endangersEdits(edit) and browser:isDirty()) then return true end
  return skang.confirm(say 'design.saveFirst') and browser.win:save()
end

---@param browser Browser
---@param edit table
---@param plan table
---@param go {back: function?, again: function, done: function, cancel: function} What the buttons lead to.
---@param saved table<string, string> The migrations that this window has saved, by their SQL.
---@return table page
function review.page(browser, edit, plan, go, saved)
  local fits, page = plan.misfitCount == 0, w.column{}
  local verdict = fits and say 'review.ready' or say('review.misfits', plan.misfitCount)
  if plan.misfitCount > #plan.misfits then verdict = verdict .. ' ' .. say('review.someMisfits', #plan.misfits) end
  page:add(w.label{'verdict', text = verdict, style = fits and 'strong' or 'danger'})
  for i, line in ipairs(lossesOf(plan)) do page:add(w.label{'loss' .. i, text = line, style = 'danger'}) end
  local sql = w.column{label = 'SQL',
    w.text{'sql', label = '', stuff = false, value = plan.sql, readOnly = true, height = 390}}
  page:add(fits and sql or w.tabs{name = 'findings', misfitGrid(plan), sql})

  local function save(_, button)
    local folder = skang.chooseFile{title = say 'review.folder', folder = true, file = browser.migrations}
    if not folder then return end
    browser.migrations, saved[plan.sql] = folder, native.saveMigration(folder, subjectOf(edit), plan.sql)
    button.enabled = false
    button.window:inform(say('saved', saved[plan.sql]))
  end
  local function finish()
    if endangersEdits(edit) and browser:isDirty() then return go.again() end
    if not apply(browser, edit, plan) then return end
    if saved[plan.sql] then record(browser.db, saved[plan.sql]) end
    go.done()
  end
  page:add(w.row{
    go.back and w.button{'goBack', text = say 'review.back', action = go.back} or false,
    w.button{'saveMigration', text = say 'review.save', enabled = fits and not saved[plan.sql],
      action = login.explaining(save)},
    w.button{'again', text = say 'review.again', action = go.again},
    w.button{'apply', text = say 'review.apply', enabled = fits, action = login.explaining(finish)},
    w.button{'cancel', text = say 'cancel', action = go.cancel},
  })
  return page
end

return review
