local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'
local checks = require 'checks'
local eq, has = checks.eq, checks.has

local function database()
  local db = squeal.database 'jdbc:h2:mem:'
  db:execute [[create table part (id int primary key, stock int check (stock >= 0)); insert into part values (1, 5);
    create table job (id int primary key, state varchar(9), units int, note varchar(9));
    insert into job values (1, 'Open', 1, null), (2, 'Done', 2, null), (3, 'Open', 3, null);
    create table step (id int primary key, job_id int references job, name varchar(9));
    insert into step values (1, 2, 'Cut')]]
  return db
end

local function shop(partsDb)
  local db = database()
  local jobs, parts = db:getTable('job'):read(), (partsDb or db):getTable('part'):read()
  jobs:detail('steps', 'step')
  jobs:lock{when = function(stored) return stored.state == 'Done' end, message = 'It is done', except = 'note'}
  local win = skang.window{'Jobs', stuff = jobs, w.toolbar{}, w.grid{'jobs'}, w.form{'state', 'units', 'note'},
    w.grid{'steps'}, w.grid{'parts', stuff = parts}, w.status{'bar'},
    w.label{'left', text = function() return db:value 'select stock from part' end},
    w.button{'check', action = function(job) if job.units == 1 then skang.refuse('Too few', 'units') end end}}
  local seen = {saves = 0}
  skang.on(win, 'save', function() seen.saves = seen.saves + 1 end)
  return win, db, jobs, parts, seen
end

ui.test('a refusal in one table saves none', function()
  local win, db, _, parts, seen = shop()
  ui.type(win.W.units, '7')
  parts[1].stock = -1
  ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Not saved'); ui.dialogs()
  eq(db:value 'select units from job where id = 1', 1); eq(seen.saves, 0)
  parts[1].stock = 1
  ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Saved 2 rows'); eq(seen.saves, 1)
end)

ui.test('a second database that refuses leaves a partial save, and says so', function()
  local win, db, _, parts = shop(database())
  ui.type(win.W.units, '7')
  parts[1].stock = -1
  ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Saved 1 row, but not the rest'); has(ui.dialogs()[1], 'One row was saved')
  eq(db:value 'select units from job where id = 1', 7)
end)

ui.test("a handler's refusal is beside its field, and its SQL shows once the save works", function()
  local win, db, jobs = shop()
  skang.on(jobs, 'beforeWrite', function() skang.alert 'Saving'; eq(win:save(), false) end)
  skang.on(jobs, 'write', function(job)
    if job.units > 5 then skang.refuse('Not in stock', 'units') end
    db:execute('update part set stock = stock - ?', job.units)
  end)
  ui.select(win.W.jobs, 3)
  eq(ui.cell(win.W.parts, 1, 'stock'), '5'); eq(ui.text(win.W.left), '5')
  ui.type(win.W.units, '9'); ui.type(win.W.note, 'x'); ui.press(win, 'ctrl S')
  eq(ui.problem(win.W.units), 'Not in stock'); eq(ui.focused(win), win.W.units); eq(#ui.dialogs(), 1)
  ui.type(win.W.units, '4')
  eq(ui.problem(win.W.units), nil)
  ui.press(win, 'ctrl S'); ui.dialogs()
  eq(ui.cell(win.W.parts, 1, 'stock'), '1'); eq(jobs.current.id, 3); eq(ui.text(win.W.left), '1')
end)

ui.test('a button, submit and a rule can refuse', function()
  local win, _, jobs = shop()
  ui.click(win.W.check)
  eq(ui.problem(win.W.units), 'Too few'); has(ui.text(win.W.bar), 'Too few')
  jobs:stuff('note').isValid = function() skang.refuse 'No notes' end
  ui.type(win.W.note, 'x'); ui.press(win, 'ctrl S')
  eq(ui.problem(win.W.note), 'No notes')
  local login = skang.window{'Login', w.edit 'user'}
  skang.on(login, 'submit', function() skang.refuse('Who?', 'user') end)
  ui.type(login.W.user, 'x'); ui.press(login, 'ENTER')
  eq(table.concat(ui.dialogs()), 'Who?')
end)

ui.test('closing runs a replaced save, and waits until nothing is unsaved', function()
  local win, db, jobs = shop()
  win:command('save', function()
    if jobs[1].units == 7 then skang.refuse('Unlucky', 'units') end
    if jobs[1].units == 9 then jobs:write() end
  end)
  ui.type(win.W.units, '7'); ui.answer 'Save'
  eq(ui.close(win), false); eq(ui.problem(win.W.units), 'Unlucky')
  ui.type(win.W.units, '8'); ui.answer 'Save'
  eq(ui.close(win), false); has(ui.text(win.W.bar), 'stays open')
  ui.type(win.W.units, '9'); ui.answer 'Save'
  eq(ui.close(win), true); eq(db:value 'select units from job where id = 1', 9)
  ui.dialogs()
end)

ui.test('a lock holds against typing, paste, clear and Delete', function()
  local win, _, jobs = shop()
  ui.select(win.W.jobs, 2)
  eq(ui.isUsable(win.W.units), false); eq(ui.isUsable(win.W.note), true); eq(ui.isUsable(win.W.delete), false)
  has(ui.text(win.W.bar), 'It is done'); eq(ui.mark(win.W.jobs, 2), 'locked')
  has(select(2, pcall(ui.typeCell, win.W.jobs, 2, 'units', '4')), 'It is done')
  has(select(2, pcall(ui.typeCell, win.W.steps, 1, 'name', 'x')), 'It is done')
  eq(ui.isUsable(win.W.new), false)
  ui.paste(win.W.jobs, 1, 'units', '7\n8\n9')
  has(ui.text(win.W.bar), 'Nothing was pasted: It is done')
  ui.select(win.W.jobs, 1, 3); ui.press(win, 'DELETE')
  has(ui.text(win.W.bar), 'Nothing was cleared')
  win:run 'delete'
  has(ui.text(win.W.bar), 'Nothing was deleted'); eq(jobs:isDirty(), false)
  ui.select(win.W.jobs, 3)
  eq(ui.text(win.W.bar), 'Row 3 of 3')
end)

ui.test('a lock follows a save and a refresh, and stops redo', function()
  local win, db, jobs = shop()
  ui.type(win.W.state, 'Done'); ui.press(win, 'ctrl S')
  eq(ui.isUsable(win.W.units), false); has(ui.text(win.W.bar), 'Saved 1 row | It is done')
  db:execute "update job set state = 'Open'"; ui.press(win, 'F5')
  ui.type(win.W.units, '6'); ui.press(win, 'ctrl Z')
  db:execute "update job set state = 'Done'"; ui.press(win, 'F5'); ui.press(win, 'ctrl Y')
  eq(jobs[1].units, 1); has(ui.text(win.W.bar), 'It is done')
end)

ui.test('a replaced save that writes table by table says what it saved', function()
  local win, _, jobs, parts = shop()
  win:command('save', function() jobs:write(); parts:write() end)
  ui.type(win.W.units, '7')
  parts[1].stock = -1
  ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Saved 1 row, but not the rest'); has(ui.dialogs()[1], 'One row was saved (job 1)')
  parts[1].stock = 1
  ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Saved 1 row |')
end)

ui.test('a replaced save can go on to the usual one', function()
  local win, db, jobs, _, seen = shop()
  win:command('save', function() jobs[1].note = 'own'; win:save() end)
  ui.type(win.W.units, '7'); ui.press(win, 'ctrl S')
  eq(db:value 'select note from job where id = 1', 'own'); eq(seen.saves, 1)
end)

ui.test("a conflict in the window's second table is settled, and both are saved", function()
  local win, db, _, parts = shop()
  ui.type(win.W.units, '7')
  parts[1].stock = 3
  db:execute 'update part set stock = 4'
  ui.answer 'Keep mine'; ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Saved 2 rows'); eq(#ui.dialogs(), 1); eq(db:value 'select stock from part', 3)
end)

ui.test("what a button's write changed in another table is shown", function()
  local win, db, jobs = shop()
  skang.on(jobs, 'write', function() db:execute 'update part set stock = stock - 1' end)
  win:key('ctrl I', function(job) job.state = 'Done'; jobs:write() end)
  eq(ui.cell(win.W.parts, 1, 'stock'), '5')
  ui.press(win, 'ctrl I')
  eq(ui.cell(win.W.parts, 1, 'stock'), '4')
end)

ui.test('what triggers changed in details and other tables is shown', function()
  local db = squeal.database 'jdbc:sqlite::memory:'
  db:execute [[create table part (id integer primary key, stock int); insert into part values (1, 5);
    create table job (id integer primary key, units int); insert into job values (1, 1);
    create table step (id integer primary key, job_id int references job, name text);
    insert into step values (1, 1, 'Cut');
    create trigger use after update of units on job begin
      update part set stock = stock - new.units; update step set name = 'Cut again'; end]]
  local jobs = db:getTable('job'):read()
  jobs:detail('steps', 'step')
  local win = skang.window{'Jobs', stuff = jobs, w.form{'units'}, w.grid{'steps'},
    w.grid{'parts', stuff = db:getTable('part'):read()}}
  eq(ui.cell(win.W.parts, 1, 'stock'), '5'); eq(ui.cell(win.W.steps, 1, 'name'), 'Cut')
  ui.type(win.W.units, '2'); ui.press(win, 'ctrl S')
  eq(ui.cell(win.W.parts, 1, 'stock'), '3'); eq(ui.cell(win.W.steps, 1, 'name'), 'Cut again')
end)

ui.test('the import dialog runs the handlers, and cannot change a locked row', function()
  local win, db, jobs = shop()
  skang.on(jobs, 'write', function() db:execute 'update part set stock = stock - 1' end)
  local name = os.tmpname()
  local function import(text, afterRefusal)
    local file = assert(io.open(name .. '.csv', 'w'))
    file:write(text); file:close()
    ui.answer(name .. '.csv'); ui.answer 'Import'
    if afterRefusal then ui.answer(afterRefusal) end
    win:run 'import'
    return table.concat(ui.dialogs(), '\n')
  end
  eq(ui.cell(win.W.parts, 1, 'stock'), '5')
  import 'id,units\n1,8\n'
  eq(ui.cell(win.W.jobs, 1, 'units'), '8'); eq(ui.cell(win.W.parts, 1, 'stock'), '4')
  has(import('id,units\n2,8\n', 'Cancel'), 'It is done')
  eq(db:value 'select units from job where id = 2', 2)
  os.remove(name); os.remove(name .. '.csv')
end)

ui.test("a mistake in a second database's handler does not hide what the first saved", function()
  local win, _, _, parts = shop(database())
  skang.on(parts, 'write', function() error 'a slip' end)
  ui.type(win.W.units, '7')
  parts[1].stock = 1
  ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Saved 1 row before the failure'); has(ui.dialogs()[1], 'a slip')
end)

ui.test('a lost connection is not called a failure to save, since the commit may have happened', function()
  local db = database()
  local win = skang.window{'Jobs', stuff = db:getTable('job'):read(), w.form{'units'}, w.status{'bar'}}
  ui.type(win.W.units, '7')
  db:close()
  ui.press(win, 'ctrl S')
  has(ui.text(win.W.bar), 'Save did not finish'); eq(ui.text(win.W.units), '7'); eq(#ui.dialogs(), 1)
end)
