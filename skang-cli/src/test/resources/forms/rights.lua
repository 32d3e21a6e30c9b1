-- The cases of what a window offers a user with few rights, which each engine's tests run.
local skang, w, ui = require 'skang', require 'widget', require 'skang.test'

local SCHEMA = [[
  create table staff (id int primary key, name varchar(9), pay int, note varchar(9));
  create table shift (id int primary key, title varchar(9), staff_id int, foreign key (staff_id) references staff (id));
  create table skill (id int primary key, name varchar(9));
  create table staff_skill (staff_id int, skill_id int, primary key (staff_id, skill_id),
    foreign key (staff_id) references staff (id), foreign key (skill_id) references skill (id));
  insert into staff values (1, 'Ola', 5, 'n'); insert into shift values (1, 'early', 1);
  insert into skill values (1, 'Knots'), (2, 'Sums'); insert into staff_skill values (1, 1);]]

local function same(got, wanted)
  if got ~= wanted then error(('wanted %s, got %s'):format(tostring(wanted), tostring(got)), 2) end
end

local function usable(win, names)
  local found = {}
  for name in names:gmatch '%S+' do found[#found + 1] = ui.isUsable(win.W[name]) and name or nil end
  return table.concat(found, ' ')
end

local function window(rows) return skang.window{'Staff', w.toolbar{}, w.grid{}, w.form{}, stuff = rows} end

local function onTables(case)
  case('a reader can change nothing, and is told why', 'grant select on staff to WHO', function(db)
    local win = window(db:getTable('staff'):read())
    same(usable(win, 'new duplicate delete name pay'), '')
    assert(ui.text(win.W.status):find 'permission', ui.text(win.W.status))
    assert(not pcall(ui.typeCell, win.W.grid, 1, 'name', 'x'))
  end)

  case('a user who may only add can type in new rows, and take them back', 'grant select, insert on staff to WHO',
    function(db, owner)
      local win = window(db:getTable('staff'):read())
      same(usable(win, 'new duplicate delete name'), 'new duplicate')
      ui.click(win.W.new)
      same(usable(win, 'delete name'), 'delete name')
      ui.type(win.W.id, '2'); ui.type(win.W.name, 'Per'); ui.press(win, 'ctrl S')
      same(owner:value 'select name from staff where id = 2', 'Per')
      same(usable(win, 'delete name'), '')
    end)

  case('the browser leaves out tables that cannot be read',
    'grant select, update on staff to WHO; grant select on staff_skill to WHO', function(db, owner)
      local win = ui.open(db, 'staff')
      assert(not ui.text(win.W.tables):lower():find 'shift' and not win.W.shift)
      same(usable(win, 'new delete name'), 'name')
      ui.type(win.W.name, 'Ole'); ui.press(win, 'ctrl S')
      same(owner:value 'select name from staff', 'Ole')
      ui.choose(win.W.tables, 'Staff skill')
      same(ui.cell(win.W.grid, 1, 'staff_id') .. ui.cell(win.W.grid, 1, 'skill_id'), 'Ole1')
    end)

  case('details and checklists follow the grants on their own tables',
    [[grant select on staff to WHO; grant all on shift to WHO;
      grant select on skill to WHO; grant select on staff_skill to WHO]],
    function(db, owner)
      local win = ui.open(db, 'staff')
      same(usable(win, 'name staff_skill'), '')
      ui.typeCell(win.W.shift, 1, 'title', 'late')
      ui.typeCell(win.W.shift, 2, 'id', '2')
      ui.press(win, 'ctrl S')
      same(owner:value 'select max(title) from shift' .. owner:value 'select count(*) from shift', 'late2')
    end)

  case('a checklist can be ticked by a user who may not change its row',
    'grant select on staff to WHO; grant select on skill to WHO; grant select, insert, delete on staff_skill to WHO',
    function(db, owner)
      local win = ui.open(db, 'staff')
      ui.choose(win.W.staff_skill, 'Sums')
      ui.press(win, 'ctrl S')
      same(owner:value 'select count(*) from staff_skill', 2)
    end)
end

local function onColumns(case, engine)
  if engine == 'POSTGRES' then
    case('a detail or checklist that a script names is hidden if it cannot be read', 'grant all on staff to WHO',
      function(db, owner)
        local rows = db:getTable('staff'):read()
        rows:detail('shifts', 'shift')
        rows:many('skills', 'staff_skill')
        local win = skang.window{'Staff', w.form{'name', 'skills'}, w.grid{'shifts'}, stuff = rows}
        same(usable(win, 'name skills shifts'), 'name')
        ui.type(win.W.name, 'Ole'); ui.press(win, 'ctrl S')
        same(owner:value 'select name from staff', 'Ole')
      end)
  end

  case('a form has the columns that can be read, and edits those that can be written',
    'grant select (id, name, note), update (note), insert (id, name) on staff to WHO', function(db, owner)
      local win = ui.open(db, 'staff')
      same(table.concat(ui.columns(win.W.grid), ' '), 'id name note')
      same(usable(win, 'new delete id name note'), 'new note')
      ui.type(win.W.note, 'seen')
      ui.click(win.W.duplicate)
      same(usable(win, 'id name note'), 'id name')
      ui.type(win.W.id, '2'); ui.press(win, 'ctrl S')
      same(owner:value "select concat_ws(' ', name, pay, note) from staff where id = 1", 'Ola 5 seen')
      same(owner:value "select concat_ws(' ', name, pay, note) from staff where id = 2", 'Ola')
    end)

  case('a paste adds no row with a value that could not be saved',
    'grant select, update, insert (id, name) on staff to WHO', function(db)
      local rows = db:getTable('staff'):read()
      ui.paste(window(rows).W.grid, 2, 'id', '2\tPer\t7')
      same(rows:isDirty(), false)
      ui.dialogs()
    end)

  case('a form that names its fields opens without those that cannot be read',
    'grant select (id, name) on staff to WHO', function(db)
      local rows = db:getTable('staff'):read()
      rows{'pay', label = 'Wage'}
      local win = skang.window{'Staff', w.grid{columns = {'name', {'pay', width = 90}}, totals = {'pay'}},
        w.form{'name', 'pay'}, w.field{'note'}, stuff = rows}
      same(usable(win, 'pay note'), '')
      same(table.concat(ui.columns(win.W.grid), ' '), 'name')
      same(ui.text(win.W.name), 'Ola')
    end)
end

---@param engine string
---@param asUser fun(sql: string, body: fun(theirs: table, owner: table)) Runs sql, where WHO is a new user, then body
return function(engine, asUser)
  local function case(name, grants, body)
    ui.test(engine .. ': ' .. name, function()
      asUser(SCHEMA .. grants, function(theirs, owner)
        body(theirs, owner)
        same(ui.dialogs()[1], nil)
      end)
    end)
  end
  onTables(case)
  if engine ~= 'H2' then onColumns(case, engine) end
end
