local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'
local checks = require 'checks'
local eq, has = checks.eq, checks.has

local function workshop()
  local url = 'jdbc:sqlite:' .. os.tmpname()
  local db = squeal.database{url = url}
  db:execute [[create table maker (id integer primary key, name text); insert into maker values (1, 'Acme');
    create table tool (id integer primary key, name text, stock int, pin text, maker_id int references maker);
    insert into tool values (1, 'Saw', 5, null, null), (2, 'Axe', 2, null, null)]]
  return db, url
end

local function open(db)
  local rows = db:getTable('tool'):read()
  local form = w.form{'name', 'stock', w.password 'pin', 'maker_id'}
  return skang.window{'Tools', w.toolbar{}, w.grid{}, form, stuff = rows}, rows
end

local function eventually(test)
  for _ = 1, 600 do
    if test() then return end
    ui.wait(0.05)
  end
  error('it never happened', 2)
end

ui.test('a conflict is decided field by field', function()
  local db = workshop()
  local win = open(db)
  ui.type(win.W.name, 'Hacksaw'); ui.type(win.W.stock, '6')
  db:execute "update tool set name = 'Jigsaw', stock = 9 where id = 1"
  ui.answer{stock = 'theirs'}; ui.press(win, 'ctrl S')
  has(ui.dialogs()[1], 'Stock: it was “5”, yours is “6”, theirs is “9”')
  eq(db:value 'select name || stock from tool where id = 1', 'Hacksaw9'); eq(ui.text(win.W.stock), '9')
end)

ui.test('a row that someone deleted is saved as new', function()
  local db = workshop()
  local win = open(db)
  ui.type(win.W.stock, '6')
  db:execute 'delete from tool where id = 1'
  ui.answer 'Keep mine'; ui.press(win, 'ctrl S')
  has(ui.dialogs()[1], 'Save it as a new row'); eq(db:value "select stock from tool where name = 'Saw'", 6)
end)

ui.test('autoRefresh shows the work of others, and keeps my typing and my place', function()
  local db, url = workshop()
  local win, rows = open(db)
  ui.select(win.W.grid, 2); ui.type(win.W.name, 'Pick')
  rows.autoRefresh = 0.1
  squeal.database{url = url}:execute [[
    update tool set stock = 7, name = 'Adze' where id = 2; insert into tool (id, name) values (0, 'Awl')]]
  eventually(function() return ui.cell(win.W.grid, 1, 'name') == 'Awl' end)
  eq(ui.text(win.W.stock), '7'); eq(ui.text(win.W.name), 'Pick'); eq(ui.cell(win.W.grid, 3, 'name'), 'Pick')
  eq(rows.current.id, 2); eq(rows.autoRefresh, 0.1)
end)
