local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'

local function has(text, part)
  if not tostring(text):find(part, 1, true) then error(('%q lacks %q'):format(tostring(text), part), 2) end
end

--- A file beside this script, which the test runs from a scratch folder.
local function file(name, text)
  local path = debug.getinfo(1, 'S').source:match '^@(.*[/\\])' .. name
  if text then
    local out = assert(io.open(path, 'wb'))
    out:write(text)
    out:close()
  end
  return path
end

local function shop()
  local db = squeal.database 'jdbc:h2:mem:'
  db:execute [[
    create table maker (id int primary key, name varchar(20));
    create table part (id int primary key, name varchar(20) unique, added date, maker_id int references maker);
    insert into maker values (1, 'Acme');
    insert into part values (1, 'Nut', null, 1)]]
  local parts = db:getTable('part'):read()
  return skang.window{'Parts', w.toolbar{}, w.grid{}, w.form{}, stuff = parts}, parts
end

ui.test('the preview lets a column be placed and a date be settled', function()
  local win, parts = shop()
  ui.answer(file('a.csv', 'ID,Title,Added,Maker\n2,Bolt,03/04/2024,Acme\n'))
  ui.answer 'Import'
  ui.answer{Title = 'name', locale = 'en-GB'}
  ui.click(win.W.import)
  has(table.concat(ui.dialogs(), '\n'), 'line 2, column Added, value "03/04/2024": Added is ambiguous')
  has(ui.text(win.W.status), 'Imported: 1 new')
  assert(ui.cell(win.W.grid, 2, 'name') == 'Bolt' and parts[2].added == '2024-04-03' and parts[2].maker_id == 1)
end)

ui.test('what only the database refuses comes back to the preview', function()
  local win, parts = shop()
  ui.answer(file('b.csv', 'id,name\n2,Nut\n3,Cog\n'))
  ui.answer 'Import'
  ui.answer 'Cancel'
  ui.click(win.W.import)
  assert(#parts == 1)
  ui.answer(file 'b.csv')
  ui.answer{skipBad = true}
  ui.click(win.W.import)
  has(table.concat(ui.dialogs(), '\n'), 'b.rejected.csv')
  assert(#parts == 2)
end)

ui.test('rules run on the event thread for every batch', function()
  local win, parts = shop()
  local lines, checked = {'id,name'}, 0
  for i = 2, 2500 do lines[i] = i .. ',n' .. i end
  parts:stuff('name').isValid = function() checked = checked + 1; return true end
  parts:import(file('c.csv', table.concat(lines, '\n')))
  assert(checked == 2499)
  ui.select(win.W.grid, 2500)
  assert(ui.text(win.W.name) == 'n2500')
end)

ui.test('export takes the typing with it', function()
  local win = shop()
  ui.type(win.W.name, 'Wing nut')
  ui.answer(file 'out.csv')
  ui.click(win.W.export)
  has(ui.text(win.W.status), 'Exported 1 row to out.csv')
  local input = assert(io.open(file 'out.csv'))
  has(input:read '*a', '1,Wing nut,,1')
  input:close()
end)

ui.test("export gives the grid's columns, or else what is stored", function()
  local _, parts = shop()
  local win = skang.window{'Parts', w.toolbar{}, w.grid{columns = {'maker_id', 'name'}}, stuff = parts}
  local function exported(answer)
    ui.answer(answer)
    ui.click(win.W.export)
    local input = assert(io.open(file 'out.csv', 'rb'))
    local text = input:read '*a'
    input:close()
    return text
  end
  assert(exported{file = file 'out.csv'} == 'Maker,Name\nAcme,Nut\n')
  has(exported{file = file 'out.csv', asShown = false}, '\n1,Nut,,1\n')
  os.remove(file 'out.csv')
  has(exported{file = file 'out', excel = true}, 'Nut\r\n')
end)

ui.test('the preview settles a missing header, a text for NULL and the array to read', function()
  local win, parts = shop()
  ui.answer(file('d.csv', '2,Bolt,never,1\n3,Cog,2024-05-01,1\n'))
  ui.answer{header = false, null = 'never'}
  ui.click(win.W.import)
  assert(#parts == 3 and parts[2].name == 'Bolt' and parts[2].added == nil and parts[3].added == '2024-05-01')
  ui.answer(file('d.json', '{"old": [{"id": 4, "name": "Peg"}], "new": [{"id": 4, "name": "Pin"}]}'))
  ui.answer{sheet = 'new'}
  ui.click(win.W.import)
  assert(parts[4].name == 'Pin')
  assert(parts:import(file 'd.csv', {header = false, null = 'never'}).unchanged == 2)
end)
