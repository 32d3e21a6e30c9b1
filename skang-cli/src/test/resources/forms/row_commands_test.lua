local skang, w, ui = require 'skang', require 'widget', require 'skang.test'
local checks, engines = require 'checks', require 'engines'
local eq, has, case = checks.eq, checks.has, engines.case

local SHOP = [[create table job (id int primary key, state varchar(9), ref int unique, site int, bay int,
    unique (site, bay));
  create table step (job_id int not null, n int not null, name varchar(9), primary key (job_id, n),
    foreign key (job_id) references job (id) on delete cascade);
  create table hint (job_id int not null, n int not null, words varchar(9) not null, primary key (job_id, n, words),
    foreign key (job_id, n) references step (job_id, n) on delete cascade);
  create table bill (id int primary key, job_id int, foreign key (job_id) references job (id));
  create table tag (id int primary key, name varchar(9));
  create table job_tag (job_id int, tag_id int, primary key (job_id, tag_id),
    foreign key (job_id) references job (id) on delete cascade, foreign key (tag_id) references tag (id));
  insert into job values (1, 'Done', 7, 1, 2); insert into step values (1, 2, 'Glue'), (1, 1, 'Cut'), (1, 3, 'Gone');
  insert into hint values (1, 2, 'Thinly'); insert into bill values (1, 1);
  insert into tag values (1, 'Rush'); insert into job_tag values (1, 1)]]

case('Duplicate copies all that a row owns, as one step', engines.ALL, SHOP, function(db)
  local jobs = db:getTable('job'):read()
  local steps = jobs:detail('steps', 'step')
  steps:detail('hints', 'hint'); jobs:detail('again', 'step'); jobs:detail('bills', 'bill')
  jobs:many('tags', 'job_tag'); jobs:detail('pairs', 'job_tag')
  local win = skang.window{'Jobs', stuff = jobs, w.grid{}, w.grid 'steps', w.status{}}
  steps:delete(3); steps:add{n = 4, name = 'Sand'}; steps:search 'Cut'
  ui.select(win.W.grid, 1)
  win:run 'duplicate'
  has(ui.text(win.W.status), 'Bills')
  win:run 'undo'
  eq(#jobs, 1)
  win:run 'redo'
  local copy = jobs[2]
  eq(copy.state, 'Done'); eq(copy.ref, nil); eq(copy.bay, nil)
  copy.id = 2
  assert(win:save())
  eq(db:value 'select sum(n) from step where job_id = 2', 7)
  eq(db:value 'select words from hint where job_id = 2 and n = 2', 'Thinly')
  eq(db:value 'select count(*) from job_tag where job_id = 2', 1)
  eq(db:value 'select count(*) from bill', 1)
  eq(#jobs:add(jobs[1]).steps, 0)
  win:run 'revert'; ui.close(win)
end)

case('Reset view goes back to the order that the script set', 'h2', SHOP, function(db)
  local jobs = db:getTable('job'):read()
  local steps = jobs:detail('steps', 'step'):sort '-n'
  local stored = db:getTable('step'):sort('-name'):read():read()
  local win = skang.window{'Jobs', stuff = jobs, w.grid 'steps', w.grid{'stored', stuff = stored}}
  for _, grid in ipairs{win.W.steps, win.W.stored} do
    ui.sort(grid, 'name'); eq(ui.cell(grid, 1, 'name'), 'Cut')
    ui.rightClickHeader(grid, 'name'); ui.pick(win, 'Views > Reset view'); eq(ui.cell(grid, 1, 'name'), 'Gone')
  end
  eq(steps[1].n, 3)
end)

case('a copied line keeps its master and loses its number', 'h2', SHOP, function(db)
  local steps = db:getTable('job'):read():detail('steps', 'step')
  local copy = steps:duplicateWithDetails(steps[1])
  eq(copy.job_id, 1); eq(copy.n, nil); eq(copy.name, 'Cut')
end)

case('row commands need a widget that takes changes', 'h2', SHOP, function(db)
  local function usable(...)
    local jobs = db:getTable('job'):read()
    local win, found = skang.window{'Jobs', stuff = jobs, w.toolbar{}, ...}, {}
    for name in ('new duplicate delete import'):gmatch '%S+' do
      found[#found + 1] = ui.isUsable(win.W[name]) and name or nil
    end
    if #found == 0 then
      ui.press(win, 'ctrl N'); win:run 'duplicate'; win:run 'delete'
      eq(jobs:isDirty(), false)
    end
    return table.concat(found, ' ')
  end
  eq(usable(w.grid{readOnly = true}, w.form{'state'}), 'new duplicate delete import')
  eq(usable(w.grid{readOnly = true}, w.form{'state', readOnly = true}), '')
  eq(usable(w.form{'state', enabled = false}), '')
  eq(usable(w.grid{enabled = false}), '')
  eq(usable(w.form{'state', readOnly = function() return true end}), '')
  eq(usable(w.form{'state', readOnly = function(job) return job.state == 'Done' end}), 'new duplicate import')
end)

case("a query's status line gives no advice about keys", 'h2', SHOP, function(db)
  local rows = db:getTable('job', {select = 'select state, count(*) n from job group by state'}):read()
  local win = skang.window{'States', stuff = rows, w.grid{}, w.status 'bar'}
  has(ui.text(win.W.bar), 'These rows are read-only |')
  has(tostring(select(2, pcall(rows.add, rows, {}))), 'include its key')
end)

case('a save that MyISAM cannot take back shows what was saved', 'mariadb',
  [[create table part (id int primary key, code int unique) engine = MyISAM;
    insert into part values (1, 1), (2, 2), (3, 3)]], function(db)
    local parts = db:getTable('part'):read()
    local win = skang.window{'Parts', stuff = parts, w.grid{}, w.status 'bar'}
    ui.typeCell(win.W.grid, 1, 'code', '10'); ui.typeCell(win.W.grid, 2, 'code', '3'); ui.press(win, 'ctrl S')
    has(ui.text(win.W.bar), 'Saved 1 row, but not the rest'); has(ui.text(win.W.bar), 'Unsaved: 1 changed')
    has(ui.dialogs()[1], 'One row was saved')
    eq(db:value 'select code from part where id = 1', 10)
    ui.typeCell(win.W.grid, 2, 'code', '20'); ui.press(win, 'ctrl S')
    has(ui.text(win.W.bar), 'Saved 1 row'); eq(db:value 'select sum(code) from part', 33)
  end)

case('skang open duplicates the details of details', 'h2 sqlite', SHOP, function(db)
  local win = require('skang.open.browser').open(db, 'shop', 'job')
  ui.select(win.W.grid, 1)
  win:run 'duplicate'
  ui.type(win.W.id, '2'); ui.press(win, 'ctrl S')
  eq(db:value 'select count(*) from hint where job_id = 2', 1)
  eq(db:value 'select count(*) from job_tag where job_id = 2', 1)
end)
