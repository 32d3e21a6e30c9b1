-- The table designer of `skang open`.
local squeal, ui = require 'squeal', require 'skang.test'
local engines = require 'engines'

local SHOP = [[
create table part (id int primary key, code varchar(20), town varchar(20), note varchar(20));
insert into part values (1, '12', 'Oslo', 'x'), (2, '007', 'Bergen', null), (3, '12', 'Oslo', 'y')]]

local function has(text, wanted)
  if not tostring(text):find(wanted, 1, true) then error(('%q does not have %q'):format(tostring(text), wanted), 2) end
end

local function quiet()
  local dialogs = ui.dialogs()
  if #dialogs > 0 then error(dialogs[1], 2) end
end

local function design(win, command)
  ui.click(win.W.designMenu.W[command])
  local windows = ui.windows()
  return windows[#windows]
end

---Types into a row of the designer's grid: field, text, field, text...
local function enter(designer, i, ...)
  local typed = {...}
  for at = 1, #typed, 2 do ui.paste(designer.W.fields, i, typed[at], typed[at + 1]) end
end

local function apply(designer)
  ui.press(designer, 'ctrl S')
  quiet()
  ui.click(designer.W.apply)
  quiet()
  assert(designer.isClosed)
end

local function deleteField(designer, i)
  ui.clickCell(designer.W.fields, i, 'name')
  ui.click(designer.W.delete)
end

local function withFolder(body)
  local folder = os.tmpname()
  os.remove(folder)
  assert(os.execute('mkdir ' .. folder))
  local isDone, failure = pcall(body, folder)
  os.execute('rm -r ' .. folder)
  assert(isDone, failure)
end

engines.case('an application is built from nothing', engines.ALL, 'select 1', function(db)
  local win = ui.open(db)
  ui.click(win.W.firstTable)
  local designer = ui.windows()[2]
  ui.type(designer.W.tableName, 'owner')
  enter(designer, 2, 'name', 'name', 'required', 'yes', 'isUnique', 'yes')
  enter(designer, 3, 'name', 'credit', 'types', 'Decimal', 'default', '1.5')
  enter(designer, 4, 'name', 'size', 'default', 'S')
  ui.type(designer.W.choices, 'S\nM\nL')
  enter(designer, 5, 'name', 'active', 'types', 'Yes or no', 'default', 'no')
  apply(designer)
  has(ui.text(win), 'owner')
  ui.typeCell(win.W.grid, 1, 'name', 'Ann')
  ui.press(win, 'ctrl S')
  local ann = db:getTable('owner'):read()[1]
  assert(ann.credit == 1.5 and ann.size == 'S' and ann.active == false)
  assert(not pcall(db.execute, db, "update owner set size = 'XL'"))

  designer = design(win, 'newTable')
  ui.type(designer.W.tableName, 'pet')
  enter(designer, 2, 'name', 'owner_id', 'references', 'owner')
  enter(designer, 3, 'name', 'mother_id', 'references', 'pet')
  enter(designer, 4, 'name', 'name')
  apply(designer)
  ui.choose(win.W.tables, 'owner')
  ui.typeCell(win.W.pet, 1, 'name', 'Rex')
  ui.press(win, 'ctrl S')
  assert(db:value 'select owner_id from pet' == ann.id)
end)

engines.case('rows that do not fit are listed, and nothing changes', engines.ALL, SHOP, function(db)
  local designer = design(ui.open(db), 'changeTable')
  enter(designer, 2, 'types', 'Whole number')
  ui.click(designer.W.review)
  has(ui.text(designer.W.verdict), 'One value does not fit')
  assert(ui.cell(designer.W.misfits, 1, 'key') == '2' and ui.cell(designer.W.misfits, 1, 'value') == '007')
  assert(not ui.isUsable(designer.W.apply) and db:describe('part')[2].types == 'string')
  db:execute "update part set code = '7' where id = 2"
  ui.click(designer.W.again)
  ui.click(designer.W.apply)
  assert(db:value 'select sum(code) from part' == 31 and db:describe('part')[2].types == 'integer')
end)

engines.case('unsaved edits outlive a change of their table', engines.ALL, SHOP, function(db)
  local win = ui.open(db)
  ui.type(win.W.note, 'longer than twenty characters')
  local designer = design(win, 'changeTable')
  enter(designer, 4, 'name', 'remark')
  ui.type(designer.W.maxLength, '80')
  enter(designer, 5, 'name', 'made', 'types', 'Date')
  apply(designer)
  assert(ui.text(win.W.remark) == 'longer than twenty characters')
  ui.type(win.W.made, '2031-07-04')
  ui.press(win, 'ctrl S')
  local part = db:getTable('part'):read()[1]
  assert(part.remark == 'longer than twenty characters' and part.made == '2031-07-04')
end)

engines.case('dropping says how much goes, and asks', engines.ALL, SHOP, function(db)
  local win = ui.open(db)
  ui.type(win.W.code, 'typed')
  local designer = design(win, 'changeTable')
  deleteField(designer, 4)
  ui.answer 'Yes'
  ui.click(designer.W.review)
  has(ui.dialogs()[1], 'Save them first?')
  assert(db:value 'select code from part where id = 1' == 'typed')
  ui.answer 'No'
  ui.click(designer.W.apply)
  has(ui.dialogs()[1], 'the field note and its 2 values')
  assert(#db:describe 'part' == 4)
  ui.answer 'Yes'
  ui.click(designer.W.apply)
  assert(#ui.dialogs() == 1 and #ui.columns(win.W.grid) == 3)

  designer = design(win, 'deleteTable')
  ui.answer 'Yes'
  ui.click(designer.W.apply)
  has(ui.dialogs()[1], 'the table part and its 3 rows')
  assert(#db:tables() == 0 and ui.isUsable(win.W.firstTable))
  quiet()
end)

engines.case('text becomes a linked table, which is then renamed', engines.ALL, SHOP, function(db)
  local win = ui.open(db)
  local designer = design(win, 'changeTable')
  ui.clickCell(designer.W.fields, 3, 'name')
  ui.answer 'town'
  ui.click(designer.W.extract)
  ui.click(designer.W.apply)
  assert(ui.cell(win.W.grid, 2, 'town_id') == 'Bergen')
  ui.choose(win.W.tables, 'town')
  ui.answer 'city'
  ui.click(design(win, 'renameTable').W.apply)
  assert(ui.text(win.W.tables) == 'city\npart', ui.text(win.W.tables))
  assert(ui.cell(win.W.part, 1, 'code') == '007' and #ui.dialogs() == 2)
end)

engines.case('a change is saved as the next migration', engines.ALL, SHOP, function(db)
  withFolder(function(folder)
    assert(io.open(folder .. '/V9__start.sql', 'w')):write('delete from part where id = 3;'):close()
    db:migrate(folder)
    local designer = design(ui.open(db), 'changeTable')
    enter(designer, 2, 'required', 'yes')
    ui.click(designer.W.review)
    ui.answer(folder)
    ui.click(designer.W.saveMigration)
    assert(not db:describe('part')[2].required)
    assert(db:migrate(folder) == 1 and db:describe('part')[2].required)
    has(ui.text(designer.W.status), 'V10__change_part.sql')

    designer = design(ui.open(db), 'newTable')
    ui.type(designer.W.tableName, 'bin')
    ui.click(designer.W.review)
    ui.answer(folder)
    ui.click(designer.W.saveMigration)
    ui.click(designer.W.apply)
    assert(db:migrate(folder) == 0 and #db:tables() == 2 and designer.isClosed)
  end)
end)

engines.case('mistakes are explained, and the design is kept', 'h2', SHOP, function(db)
  local win = ui.open(db)
  local designer = design(win, 'changeTable')
  local function refusal()
    ui.click(designer.W.review)
    return ui.dialogs()[1]
  end
  has(refusal(), 'Nothing has changed')
  enter(designer, 5, 'name', 'code', 'types', 'Date', 'default', 'soon')
  has(refusal(), 'Default of code: "soon" does not suit the type Date')
  enter(designer, 5, 'default', '2031-07-04')
  has(refusal(), "already has a field 'code'")
  enter(designer, 5, 'name', 'due')
  ui.click(designer.W.review)
  ui.click(designer.W.goBack)
  for _, window in ipairs{designer, win} do
    ui.answer 'No'
    assert(not ui.close(window) and ui.cell(designer.W.fields, 5, 'name') == 'due')
  end
  ui.answer 'Yes'
  assert(ui.close(win) and designer.isClosed)
end)

for engine, ending in pairs{SQLite = '.sqlite', H2 = '.mv.db'} do
  ui.test('a database is made, but never over a file (' .. engine .. ')', function()
    withFolder(function(folder)
      local function create()
        require('skang.open').open{}
        local chooser = ui.windows()[1]
        ui.choose(chooser.W.source, 'New database')
        ui.type(chooser.W.newName, 'my club')
        ui.choose(chooser.W.newEngine, engine)
        ui.type(chooser.W.folder, folder)
        ui.click(chooser.W.open)
        return ui.windows()[1]
      end
      local win = create()
      quiet()
      assert(ui.isUsable(win.W.firstTable) and ui.close(win))
      assert(ui.close(create()))
      has(ui.dialogs()[1], 'my club' .. ending .. ' exists already')

      local db = squeal.database{file = folder .. '/my club' .. ending, readOnly = true}
      win = ui.open(db)
      assert(win.W.designMenu == nil and win.W.firstTable == nil)
      db:close()
    end)
  end)
end

engines.case('File > Back up writes a copy', 'h2 sqlite', SHOP, function(db)
  withFolder(function(folder)
    local win = ui.open(db)
    ui.answer(folder .. '/copy')
    ui.click(win.W.fileMenu.W.backUp)
    local copy = squeal.database{file = ui.text(win.W.status):match 'Backed up to (%S+)'}
    assert(copy:value 'select count(*) from part' == 3)
    copy:close()
  end)
end)

engines.case('File > Back up says what to use for a server', 'postgres mariadb', SHOP, function(db)
  ui.click(ui.open(db).W.fileMenu.W.backUp)
  has(ui.dialogs()[1], 'skang sync')
end)

engines.case('a link can delete its row with the linked one', engines.ALL, SHOP, function(db)
  local win = ui.open(db)
  local designer = design(win, 'newTable')
  ui.type(designer.W.tableName, 'piece')
  enter(designer, 2, 'name', 'part_id', 'references', 'part')
  ui.choose(designer.W.onDelete, 'Delete this row too')
  apply(designer)
  db:execute 'insert into piece (part_id) values (1), (2); delete from part where id = 1'
  assert(db:value 'select count(*) from piece' == 1)

  designer = design(win, 'changeTable')
  ui.clickCell(designer.W.fields, 2, 'name')
  ui.choose(designer.W.onDelete, 'Refuse')
  apply(designer)
  assert(not pcall(db.execute, db, 'delete from part where id = 2'))
end)
