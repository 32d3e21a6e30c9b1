local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'

local function open(...)
  local db = squeal.database 'jdbc:h2:mem:'
  db:execute 'create table film (id int primary key, title varchar(40), stars int, plot int)'
  db:execute "insert into film values (1, 'North', 3, 2), (2, 'South', null, 9)"
  local films = db:getTable('film'):read()
  films:stuff('plot').widget = 'stars'
  films:stuff('stars').min = 1
  local win = skang.window{'Films', w.grid{}, w.form{}, stuff = films, ...}
  return films, win, win.W.grid, db
end

ui.test('a form chooses it by the name or by the Stuff', function()
  local _, win = open()
  assert(win.W.stars.kind == 'stars' and win.W.plot.kind == 'stars' and win.W.id.kind == 'number')
  assert(ui.text(win.W.stars) == '3')
end)

ui.test('bound to nothing, it holds a value of its own', function()
  local win = skang.window{'Vote', w.stars 'vote'}
  ui.type(win.W.vote, '4')
  assert(win.W.vote.value == 4)
end)

ui.test('the keys of one edit are one undo step, and Esc drops them', function()
  local films, win = open()
  ui.click(win.W.stars)
  ui.press(win, 'RIGHT'); ui.press(win, 'RIGHT'); ui.press(win, 'RIGHT')
  assert(films[1].stars == 5)
  ui.press(win, 'ENTER')
  assert(ui.focused(win) == win.W.plot)
  ui.press(win, 'LEFT'); ui.press(win, 'ESCAPE')
  assert(films[1].plot == 2)
  ui.press(win, 'ctrl Z')
  assert(films[1].stars == 3 and ui.text(win.W.stars) == '3')
end)

ui.test('a bad value is kept, explained, and stops a save', function()
  local _, win, grid = open()
  ui.type(win.W.stars, '0')
  assert(ui.problem(win.W.stars) == nil)
  ui.press(win, 'TAB')
  assert(ui.problem(win.W.stars):find 'at least 1' and ui.problem(grid, 1, 'stars'):find 'at least 1')
  assert(not win:save())
  ui.type(win.W.stars, 'many'); ui.press(win, 'TAB')
  assert(ui.text(win.W.stars) == 'many' and ui.problem(win.W.stars):find 'whole number')
end)

ui.test('read-only, it takes nothing in a form or a cell', function()
  local films, win, grid = open()
  win.readOnly = true
  assert(not ui.isUsable(win.W.stars))
  assert(not pcall(ui.type, win.W.stars, '1') and not pcall(ui.typeCell, grid, 1, 'stars', '1'))
  assert(films[1].stars == 3)
end)

ui.test('a cell is edited with it, and saved', function()
  local films, win, grid = open()
  ui.typeCell(grid, 2, 'stars', '2')
  ui.press(win, 'RIGHT')
  assert(ui.cell(grid, 2, 'stars') == '3')
  ui.press(win, 'TAB')
  assert(grid.field == 'plot' and ui.mark(grid, 2) == 'changed')
  assert(win:save())
  films:refresh()
  assert(films[2].stars == 3)
end)

ui.test('in a cell, Esc drops the edit and undo takes it back', function()
  local films, win, grid = open()
  ui.clickCell(grid, 1, 'stars')
  ui.press(win, 'F2'); ui.press(win, 'LEFT')
  assert(films[1].stars == 2)
  ui.press(win, 'ESCAPE')
  assert(films[1].stars == 3)
  ui.press(win, 'BACK_SPACE'); ui.press(win, 'ENTER')
  assert(films[1].stars == nil)
  ui.press(win, 'ctrl Z')
  assert(films[1].stars == 3)
end)

ui.test('a rating in the blank row adds one', function()
  local films, _, grid = open()
  ui.typeCell(grid, 3, 'stars', '5')
  assert(#films == 3 and films[3].stars == 5)
end)

ui.test('a gauge follows the current row', function()
  local _, win, grid = open(w.gauge{'liked', percent = function(film) return (film.stars or 0) * 20 end})
  assert(ui.text(win.W.liked) == '60%')
  ui.select(grid, 2)
  assert(ui.text(win.W.liked) == '0%')
end)
