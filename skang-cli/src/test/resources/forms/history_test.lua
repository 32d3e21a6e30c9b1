local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'

local W

local function open(isKept)
  local db = squeal.database{url = 'jdbc:sqlite::memory:'}
  db:define('town', {{'name'}})
  local people = db:define('person', {{'name', maxLength = 9}, {'town_id', references = 'town'}, {'password'}})
  db:execute "insert into town values (1, 'Oslo'), (2, 'Rome')"
  db:execute "insert into person values (1, 'Ann', 1, 'a'), (2, 'Bo', 1, 'b')"
  if isKept then db:keepHistory{'person'} end
  local win = skang.window{'People', stuff = people:read(), w.toolbar{}, w.form{}, w.history{}, w.status{}}
  W = win.W
  return people, db
end

ui.test('the history follows saves and the current row, and restores a value as an edit', function()
  local people = open(true)
  assert(ui.text(W.historyNote):find 'No change' and not W.restoreChange.enabled)
  ui.type(W.town_id, 'Rome')
  ui.click(W.save)
  assert(ui.cell(W.changes, 1, 'before') == 'Oslo' and ui.cell(W.changes, 1, 'after') == 'Rome')
  ui.click(W.restoreChange)
  assert(people[1].town_id == 1 and people:isDirty())
  ui.press(W.changes.window, 'ctrl Z')
  assert(people[1].town_id == 2 and not people:isDirty())
  people.current = people[2]
  assert(ui.text(W.historyNote):find 'No change')
end)

ui.test('a secret is not shown, and cannot be restored', function()
  local people = open(true)
  people[1].password = 'sesame'
  people:write()
  assert(ui.cell(W.changes, 1, 'after') == '(secret)')
  ui.click(W.restoreChange)
  assert(ui.text(W.status):find 'was not recorded' and not people:isDirty())
end)

ui.test('a deleted row comes back unsaved', function()
  local people, db = open(true)
  ui.click(W.delete)
  ui.click(W.save)
  ui.click(W.showDeleted)
  assert(ui.cell(W.changes, 1, 'contents'):find 'Ann, Oslo')
  ui.click(W.restoreChange)
  assert(people.current.name == 'Ann' and db:value 'select count(*) from person' == 1)
  ui.click(W.save)
  assert(db:value 'select name from person where id = 1' == 'Ann')
end)

ui.test('a table with no history says so until it has one', function()
  local _, db = open(false)
  assert(ui.text(W.historyNote):find 'No history is kept')
  db:keepHistory{'person'}
  assert(ui.text(W.historyNote):find 'No change')
end)

ui.test('skang open turns history on, and shows it', function()
  local db = squeal.database{url = 'jdbc:sqlite::memory:'}
  db:execute "create table part (id integer primary key, name text); insert into part values (1, 'Nut')"
  local win = require('skang.open.browser').open(db, 'parts', 'part')
  ui.answer(true)
  win:run 'history'
  win.stuff[1].name = 'Bolt'
  win:run 'save'
  assert(ui.cell(win.W.changes, 1, 'before') == 'Nut')
  win:run 'history'
  assert(not win.W.historyPane.visible)
end)
