-- Links by keys that are not one number, and rows that are named through their links.
local squeal, ui = require 'squeal', require 'skang.test'
local browser, checks, engines = require 'skang.open.browser', require 'checks', require 'engines'
local eq, has = checks.eq, checks.has

local function open(db, name)
  local win = browser.open(db, 'works', name)
  return win, win.W.grid
end

local function column(grid, field)
  local texts = {}
  for i = 1, #grid.rows do texts[i] = ui.cell(grid, i, field) end
  return table.concat(texts, '|')
end

local function save(win)
  ui.press(win, 'ctrl S')
  eq(ui.dialogs()[1], nil)
end

local OPAQUE = {
  h2 = {{'binary(2)', "X'b2b2'", "X'00ff'"}, {'uuid'}},
  sqlite = {{'blob', "X'b2b2'", "X'00ff'"}},
  postgres = {{'bytea', "'\\xb2b2'", "'\\x00ff'"}, {'uuid'}},
  mariadb = {{'binary(2)', "X'b2b2'", "X'00ff'"}, {'uuid'}},
}

for engine, types in pairs(OPAQUE) do
  for _, type in ipairs(types) do
    local words = {KEY = type[1], LOW = type[2] or "'00000000-0000-4000-8000-000000000001'",
      TOP = type[3] or "'00000000-0000-4000-8000-000000000002'"}
    engines.case('a link by a key of ' .. type[1], engine, (([[
      create table shelf (id KEY primary key, place varchar(9));
      create table box (id int primary key, shelf KEY, foreign key (shelf) references shelf (id));
      create table stocked (box int, shelf KEY, primary key (box, shelf),
        foreign key (box) references box (id), foreign key (shelf) references shelf (id));
      insert into shelf values (LOW, 'Low'), (TOP, 'Top'); insert into box values (1, null), (2, LOW)]])
      :gsub('%u+', words)), function(db)
      local win, grid = open(db, 'box')
      ui.typeCell(grid, 1, 'shelf', 'top')
      ui.press(win, 'TAB')
      ui.select(grid, 1)
      ui.choose(win.W.stocked, 'Low')
      save(win)
      eq(db:value 'select place from box join shelf on shelf.id = box.shelf where box.id = 1', 'Top')
      eq(db:value 'select place from stocked join shelf on shelf.id = stocked.shelf where box = 1', 'Low')
      eq(ui.text(win.W.shelf), 'Top')
      ui.sort(grid, 'shelf')
      eq(column(grid, 'shelf'), 'Low|Top')
      ui.filter(grid, 'shelf', '=Top')
      eq(column(grid, 'id'), '1')
      ui.filter(grid, 'shelf', '')
      ui.type(grid, 'low')
      eq(column(grid, 'id'), '2')
      ui.clickCell(grid, 1, 'shelf')
      ui.press(win, 'ctrl G')
      eq(win.focused.rows.current.place, 'Low')
      eq(#win.focused.rows.current.box, 1)
    end)
  end
end

local ROOMS = [[create table room (site int, nr int, name varchar(9), primary key (site, nr));
  create table desk (id int primary key, site int, nr int, foreign key (site, nr) references room (site, nr));
  insert into room values (1, 1, 'Hall'), (1, 2, 'Attic'), (2, 1, 'Cellar'), (2, 2, 'Attic');
  insert into desk values (1, 1, 1), (2, 2, 1), (3, null, null)]]

local function desks(db)
  local lines = {}
  for i, desk in ipairs(db:read 'select * from desk order by id') do
    lines[i] = (desk.site or '-') .. ':' .. (desk.nr or '-')
  end
  return table.concat(lines, ' ')
end

engines.case('a key of two columns is shown, sorted, searched and followed by name', engines.ALL, ROOMS, function(db)
  local win, grid = open(db, 'desk')
  eq(column(grid, 'nr'), 'Hall|Cellar|')
  eq(ui.text(win.W.nr), 'Hall'); eq(win.W.nr.text, 'Hall'); eq(win.W.nr.value, 1)
  ui.sort(grid, 'nr')
  eq(column(grid, 'id'), '3|2|1')
  ui.filter(grid, 'nr', '=Hall')
  eq(column(grid, 'id'), '1')
  ui.filter(grid, 'nr', '<>Hall')
  eq(column(grid, 'id'), '3|2')
  ui.filter(grid, 'nr', '')
  ui.type(grid, 'cell')
  eq(column(grid, 'id'), '2')
  ui.clickCell(grid, 1, 'nr')
  ui.press(win, 'ctrl G')
  eq(win.focused.rows.current.name, 'Cellar')
end)

engines.case('choosing a row sets every column of its key, in one undo step', engines.ALL, ROOMS, function(db)
  local win, grid = open(db, 'desk')
  ui.choose(win.W.nr, 'Cellar')
  eq(column(grid, 'site'), '2|2|')
  ui.press(win, 'ctrl Z')
  eq(column(grid, 'site'), '1|2|')
  ui.typeCell(grid, 3, 'nr', 'hall')
  ui.press(win, 'TAB')
  ui.paste(grid, 2, 'nr', 'Attic')
  ui.typeCell(grid, 1, 'nr', '')
  save(win)
  eq(desks(db), '-:- 2:2 1:1')
  ui.paste(grid, 1, 'nr', 'Attic')
  has(ui.problem(grid, 1, 'nr'), 'several choices')
  ui.paste(grid, 1, 'nr', 'Cellar')
  ui.typeCell(grid, 3, 'site', '2')
  ui.press(win, 'TAB')
  eq(ui.cell(grid, 3, 'nr'), 'Cellar')
  save(win)
  eq(desks(db), '2:1 2:2 2:1')
  ui.type(win.W.nr, 'attic')
  ui.press(win, 'TAB')
  save(win)
  eq(desks(db), '2:1 2:2 2:2')
  ui.choose(win.W.nr, 'Attic #1,2')
  save(win)
  eq(desks(db), '2:1 2:2 1:2')
end)

engines.case('a detail links only to rows that share its master', engines.ALL, [[
  create table site (id int primary key, name varchar(9)); insert into site values (1, 'North'), (2, 'South');]]
  .. ROOMS:gsub('nr int, foreign key', 'nr int, foreign key (site) references site (id), foreign key'), function(db)
  local win = open(db, 'site')
  ui.typeCell(win.W.desk, 1, 'nr', 'Cellar')
  ui.press(win, 'TAB')
  has(ui.problem(win.W.desk, 1, 'nr'), 'no choice')
  ui.typeCell(win.W.desk, 1, 'nr', 'Attic')
  save(win)
  eq(desks(db), '1:2 2:1 -:-')
end)

local FILMS = [[create table film (id int primary key, title varchar(9));
  create table actor (id int primary key, name varchar(9));
  create table film_actor (film int, actor int, last_update timestamp not null, primary key (film, actor),
    foreign key (film) references film (id), foreign key (actor) references actor (id));
  create table item (id int primary key, film int not null, foreign key (film) references film (id));
  create table loan (id int primary key, item int, foreign key (item) references item (id));
  insert into film values (1, 'Zulu'), (2, 'Alien'); insert into actor values (1, 'Ann');
  insert into item values (1, 1), (2, 2), (3, 2); insert into loan values (1, 1), (2, 2)]]

engines.case('a row with no text is named through its links', engines.ALL, FILMS, function(db)
  local win, grid = open(db, 'loan')
  eq(column(grid, 'item'), 'Zulu|Alien')
  ui.sort(grid, 'item')
  eq(column(grid, 'id'), '2|1')
  ui.type(grid, 'zul')
  eq(column(grid, 'id'), '1')
  ui.choose(win.W.item, 'Alien #3')
  save(win)
  eq(db:value 'select item from loan where id = 1', 3)
  ui.type(win.W.item, 'alien')
  ui.press(win, 'TAB')
  has(ui.problem(win.W.item), 'several choices')
  ui.type(win.W.item, '2')
  save(win)
  eq(db:value 'select item from loan where id = 1', 2)
end)

engines.case('a row is named after two links, or the one that it has', engines.ALL, FILMS .. [[;
  create table part (id int primary key, film int, actor int,
    foreign key (film) references film (id), foreign key (actor) references actor (id));
  create table fee (id int primary key, part int, foreign key (part) references part (id));
  insert into part values (1, 1, 1), (2, 2, null); insert into fee values (1, 1), (2, 2)]], function(db)
  local win, grid = open(db, 'fee')
  eq(column(grid, 'part'), 'Zulu / Ann|Alien')
  ui.paste(grid, 1, 'part', 'Alien')
  ui.paste(grid, 2, 'part', 'Zulu / Ann')
  save(win)
  eq(db:value 'select part from fee where id = 1', 2)
  eq(db:value 'select part from fee where id = 2', 1)
end)

engines.case('new details take a key of two columns from their new master', 'h2', [[
  create table site (id int generated by default as identity primary key, name varchar(9));
  create table room (site int references site, nr int, name varchar(9), primary key (site, nr));
  create table desk (id int primary key, site int, nr int, foreign key (site, nr) references room);]], function(db)
  local win = open(db, 'room')
  db:execute "insert into site (name) values ('North')"
  ui.press(win, 'ctrl N')
  win.W.grid.rows.current.site = 1
  ui.type(win.W.nr, '7'); ui.type(win.W.name, 'Hall')
  ui.typeCell(win.W.desk, 1, 'id', '1')
  save(win)
  eq(desks(db), '1:7')
end)

engines.case('a junction with a timestamp is a checklist', engines.ALL, FILMS, function(db)
  local win = open(db, 'film')
  eq(win.W.film_actor.kind, 'checklist')
  ui.choose(win.W.film_actor, 'Ann')
  save(win)
  eq(db:value 'select count(last_update) from film_actor where film = 1 and actor = 1', 1)
end)

engines.case('such links leave a file as they came', 'h2', ROOMS .. ';' .. FILMS, function(db)
  for _, name in ipairs{'desk', 'loan'} do
    local file, rows = os.tmpname(), db:getTable(name):read()
    rows:export(file, {format = 'csv'})
    local outcome = rows:import(file, {format = 'csv'})
    os.remove(file)
    eq(outcome.unchanged, #rows)
  end
  eq(squeal.follow(db:getTable('desk'):find(2), 'nr').name, 'Cellar')
end)
