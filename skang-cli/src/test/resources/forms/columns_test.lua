local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'

local function case(name, body)
  ui.test(name, function()
    local db = squeal.database{url = 'jdbc:h2:mem:'}
    db:execute [[create table pot (id int primary key, name varchar(9), size int, note varchar(9));
      insert into pot values (1, 'old', 10, 'x'), (2, 'tall', 20, 'y')]]
    body(db:getTable('pot'):read(), db)
    local dialogs = ui.dialogs()
    assert(#dialogs == 0, dialogs[1])
  end)
end

local function same(got, want)
  if got ~= want then error(('got %s, want %s'):format(tostring(got), want), 2) end
end

local function columns(grid) return table.concat(ui.columns(grid), ' ') end

case('an automatic form and grid follow the columns', function(rows, db)
  local win = skang.window{'Pots', stuff = rows, w.grid{'list'}, w.form{}}
  ui.type(win.W.name, 'new')
  db:execute [[alter table pot drop column size; alter table pot rename column note to remark;
    alter table pot add glazed boolean]]
  ui.press(win, 'F5')
  same(columns(win.W.list), 'id name remark glazed')
  same(win.W.size, nil)
  ui.click(win.W.glazed)
  ui.press(win, 'ctrl S')
  same(db:value 'select name from pot where glazed', 'new')
end)

case('widgets that name a column outlive it', function(rows, db)
  local win = skang.window{'Pots', stuff = rows, w.grid{'list', columns = {'name', 'size', 'note'}, totals = {'size'}},
    w.form{'name', 'size', 'note'}}
  db:execute 'alter table pot drop column size; alter table pot rename column note to remark'
  ui.press(win, 'F5')
  same(columns(win.W.list), 'name remark')
  same(ui.text(win.W.size), '')
  assert(not pcall(ui.type, win.W.size, '1'))
  ui.type(win.W.note, 'mine')
  ui.press(win, 'ctrl S')
  same(db:value 'select remark from pot where id = 1', 'mine')
end)

case('what was typed in a dropped column stays in view until it is cleared', function(rows, db)
  local win = skang.window{'Pots', stuff = rows, w.grid{'list'}, w.form{}}
  ui.type(win.W.name, 'new')
  ui.type(win.W.note, 'mine')
  db:execute 'alter table pot drop column note'
  ui.press(win, 'F5')
  ui.press(win, 'ctrl S')
  same(ui.text(win.W.note), 'mine')
  assert(ui.problem(win.W.note):find 'Note is no longer in the table')
  ui.type(win.W.note, '')
  ui.press(win, 'ctrl S')
  same(columns(win.W.list), 'id name size')
  same(db:value 'select name from pot where id = 1', 'new')
end)

case('a read and a save that fail say to refresh', function(rows, db)
  local win = skang.window{'Pots', stuff = rows, w.grid{'list'}, w.status{'status'}}
  ui.typeCell(win.W.list, 1, 'name', 'new')
  db:execute 'alter table pot drop column note'
  ui.press(win, 'ctrl S')
  assert(ui.dialogs()[1]:find 'The columns of pot have changed. Refresh')
  ui.type(win.W.list, 'l')
  assert(ui.dialogs()[1]:find 'The columns of pot have changed. Refresh')
  ui.press(win, 'F5')
  same(ui.cell(win.W.list, 2, 'name'), 'tall')
end)
