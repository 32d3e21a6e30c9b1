local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'

local function open(isKept)
  local db = squeal.database{url = 'jdbc:sqlite::memory:'}
  db:define('town', {{'name'}})
  local people = db:define('person', {{'name', maxLength = 9}, {'town_id', references = 'town'}, {'password'}})
  db:execute "insert into town values (1, 'Oslo'), (2, 'Rome'); insert into person values (1, 'Ann', 1, 'a'), (2, 'Bo', 1, 'b')"
  if isKept then db:keepHistory{'person'} end
  local win = skang.window{'People', stuff = people:read(), w.toolbar{}, w.form{}, w.history{}}
  return people, win, db
end

ui.test('the history follows saves and the current row, and restores a value as an edit', function()
  local people, win = open(true)
  assert(ui.text 'historyNote':find 'No change' and not win.W.restoreChange.enabled)
  ui.type('town_id', 'Rome')
  ui.click 'save'
  assert(ui.cell('changes', 1, 'before') == 'Oslo' and ui.cell('changes', 1, 'after') == 'Rome')
  ui.click 'restoreChange'
  assert(people[1].town_id == 1 and people:isDirty())
  ui.press 'ctrl Z'
  assert(people[1].town_id == 2 and not people:isDirty())
  people.current = people[2]
  assert(ui.text 'historyNote':find 'No change')
end)

ui.test('a secret is not shown, and cannot be restored', function()
  local people = open(true)
  people[1].password = 'sesame'
  people:write()
  assert(ui.cell('changes', 1, 'after') == '(secret)')
  ui.click 'restoreChange'
  assert(ui.status():find 'was not recorded' and not people:isDirty())
end)

ui.test('a deleted row comes back unsaved', function()
  local people, _, db = open(true)
  ui.click 'delete'
  ui.click 'save'
  ui.click 'showDeleted'
  assert(ui.cell('changes', 1, 'contents'):find 'Ann, Oslo')
  ui.click 'restoreChange'
  assert(people.current.name == 'Ann' and db:value 'select count(*) from person' == 1)
  ui.click 'save'
  assert(db:value 'select name from person where id = 1' == 'Ann')
end)

ui.test('a table with no history says so until it has one', function()
  local _, _, db = open(false)
  assert(ui.text 'historyNote':find 'No history is kept')
  db:keepHistory{'person'}
  assert(ui.text 'historyNote':find 'No change')
end)
