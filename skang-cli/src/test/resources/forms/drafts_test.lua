-- A case's windows are disposed of with no question, so the next case meets their journal as it would after a crash.
local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'
local checks = require 'checks'
local eq, has = checks.eq, checks.has

local file = os.tmpname()
local db = squeal.database{url = 'jdbc:sqlite:' .. file}
db:execute [[create table shelf (id integer primary key, name text); insert into shelf values (1, 'Top');
  create table book (id integer primary key, title text, pages int, code text, shelf_id int references shelf);
  insert into book values (1, 'Tides', 90, null, null), (2, 'Moss', 40, null, null)]]

---Opens the window as a new run would, and returns it, its rows and the dialogs that it showed.
local function restart(answer)
  ui.keepDrafts()
  if answer then ui.answer(answer) end
  local books = db:getTable('book'):read()
  local win = skang.window{'Books', w.grid{}, w.form{'title', 'pages', w.password 'code', 'shelf_id'}, stuff = books}
  ui.text(win.W.title)
  return win, books, table.concat(ui.dialogs(), '\n')
end

ui.test('a first run offers nothing', function()
  local win, _, asked = restart()
  eq(asked, '')
  ui.select(win.W.grid, 2)
  ui.type(win.W.title, 'Mosses'); ui.type(win.W.pages, 'forty'); ui.type(win.W.code, 'opensesame')
end)

ui.test('Not now leaves the rows alone', function()
  local _, books, asked = restart 'Not now'
  has(asked, '1 unsaved row')
  eq(books[2].title, 'Moss')
end)

ui.test('Restore brings back good and bad text, shows the row, and has no secret', function()
  local win, books = restart 'Restore'
  eq(books.current.id, 2); eq(books[2].code, nil)
  eq(ui.text(win.W.title), 'Mosses'); eq(ui.text(win.W.pages), 'forty')
end)

ui.test('restored rows survive a second crash', function()
  local win, books = restart 'Restore'
  eq(books[2].title, 'Mosses')
  ui.type(win.W.pages, '41')
  eq(win:save(), true)
end)

ui.test('saved rows are not offered again', function()
  local win, books, asked = restart()
  eq(asked, ''); eq(books[2].pages, 41)
  ui.type(win.W.title, 'Tidal')
end)

ui.test('Discard drops the changes', function()
  local _, books, asked = restart 'Discard'
  has(asked, '1 unsaved row')
  eq(books[1].title, 'Tides')
end)

ui.test('discarded rows are not offered again', function()
  eq(select(3, restart()), '')
end)

db:close()
os.remove(file)
