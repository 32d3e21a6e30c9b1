-- Arrays, sets and JSON in forms and grids.
local skang, w, ui = require 'skang', require 'widget', require 'skang.test'
local checks, engines = require 'checks', require 'engines'
local eq, has = checks.eq, checks.has

local function open(db)
  local rows = db:getTable('doc'):read()
  return skang.window{'Docs', w.grid{}, w.form{}, stuff = rows}, rows
end

--- Opens the dialog of the field or cell that has the focus.
local function expand(win, ...)
  for _, answer in ipairs{...} do ui.answer(answer) end
  ui.press(win, 'alt DOWN')
  return table.concat(ui.dialogs(), '|')
end

local function save(win)
  ui.press(win, 'ctrl S')
  eq(ui.dialogs()[1], nil)
end

local ODD = {'a, b', 'say "hi"', 'back\\slash', 'NULL', 'null', '', ' wide ', '{x}', '[y]', 'two\nlines', 'Æ🚲'}

for engine, type in pairs{postgres = 'text[]', h2 = 'varchar(20) array'} do
  local schema = ([[create table doc (id int primary key, tags %s);
    insert into doc values (1, array['%s', null]), (2, null)]]):format(type, table.concat(ODD, "', '"))

  engines.case('an array keeps its other items when one is changed or added', engine, schema, function(db)
    local win, rows = open(db)
    ui.click(win.W.tags)
    expand(win, 'OK')
    eq(rows:isDirty(), false)
    expand(win, {[1] = 'c, "d"'})
    ui.clickCell(win.W.grid, 1, 'tags')
    expand(win, 'last')
    save(win)
    local function item(i) return db:value(('select tags[%d] from doc where id = 1'):format(i)) end
    eq(item(1), 'c, "d"')
    for i = 2, #ODD do eq(item(i), ODD[i]) end
    eq(item(#ODD + 1), nil); eq(item(#ODD + 2), 'last')
  end)

  engines.case('a missing array stays missing until it gets an item', engine, schema, function(db)
    local win, rows = open(db)
    ui.clickCell(win.W.grid, 2, 'tags')
    expand(win, 'OK')
    ui.press(win, 'ESCAPE')
    eq(rows:isDirty(), false)
    ui.type(win.W.tags, 'red')
    ui.press(win, 'TAB')
    has(ui.problem(win.W.tags), 'must be a list')
    ui.type(win.W.tags, '')
    expand(win, 'red')
    save(win)
    eq(db:value 'select tags[1] from doc where id = 2', 'red')
  end)
end

engines.case('an array of two dimensions is edited as text', 'postgres',
  "create table doc (id int primary key, cells int[]); insert into doc values (1, '{{1,2},{3,4}}')", function(db)
  local win = open(db)
  ui.click(win.W.cells)
  expand(win, '{{1,2},{3,5}}')
  save(win)
  eq(db:value 'select cells[2][2] from doc', 5)
end)

engines.case('a set is ticked, and may be left empty', 'mariadb', [[
  create table doc (id int primary key, tags set('red', 'it''s', 'Deep Blue') not null);
  insert into doc values (1, 'red')]], function(db)
  local win = open(db)
  ui.clickCell(win.W.grid, 1, 'tags')
  expand(win, {['Deep Blue'] = true, ["it's"] = true, red = false})
  save(win)
  eq(db:value 'select tags from doc', "it's,Deep Blue")
  ui.type(win.W.tags, 'red,pink')
  ui.press(win, 'TAB')
  has(ui.problem(win.W.tags), "no choice called 'pink'")
  ui.click(win.W.tags)
  expand(win, {red = false, pink = false})
  save(win)
  eq(db:value 'select tags from doc', '')
end)

local JSON = {postgres = 'json', mariadb = 'json', sqlite = 'text check (json_valid(extra))', h2 = 'json'}

for engine, type in pairs(JSON) do
  engines.case('JSON is checked, and kept as it was typed', engine,
    ('create table doc (id int primary key, extra %s); insert into doc values (1, null)'):format(type), function(db)
    local win, rows = open(db)
    ui.type(win.W.extra, '{"a": 1,')
    ui.press(win, 'ENTER')
    ui.press(win, 'TAB')
    eq(ui.text(win.W.extra), '{"a": 1,\n')
    has(ui.problem(win.W.extra), 'not valid JSON at line 2')
    local typed = '{\n  "b": 1.10, "a": 12345678901234567890123\n}'
    ui.clickCell(win.W.grid, 1, 'extra')
    has(expand(win, '[1] 2', typed), 'not valid JSON at line 1, column 5')
    save(win)
    -- H2 stores JSON without its spaces.
    eq(rows[1].extra, engine == 'h2' and typed:gsub('%s', '') or typed)
  end)
end
