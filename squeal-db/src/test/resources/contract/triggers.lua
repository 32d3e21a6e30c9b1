local skang, t = require 'skang', require 'support'

local function items(db, more)
  t.run(db, 'create table item (id {id}, name varchar(9)' .. (more or '') .. ')')
  t.run(db, "insert into item (name) values ('ANN'), ('BO')")
end

local function stored(db) return t.listed(db, 'select id, name from item order by id') end

local function upper(db, event)
  t.trigger(db, 'item', {
    H2 = {'before ' .. event, 'upper'},
    SQLITE = {'after ' .. event, 'update item set name = upper(new.name) where id = new.id'},
    POSTGRES = {'before ' .. event, 'new.name = upper(new.name); return new'},
    MARIADB = {'before ' .. event, 'set new.name = upper(new.name)'}})
end

local function cancel(db, event)
  local test = event == 'delete' and '1 = 1' or "new.name = 'no'"
  t.trigger(db, 'item', {
    SQLITE = {'before ' .. event, 'select raise(ignore) where ' .. test},
    POSTGRES = {'before ' .. event, 'if ' .. test .. ' then return null; end if; return new'}})
end

t.case('a save shows what a trigger made of its values', function(db)
  items(db)
  upper(db, 'insert')
  upper(db, 'update')
  local rows = db:getTable('item'):read()
  rows[1].name = 'amy'
  local new = rows:add{name = 'cy'}
  t.eq(rows:write(), 2)
  t.eq(new.id, 3)
  t.eq(t.column(rows, 'name'), 'AMY BO CY')
  t.eq(rows:isDirty(), false)
end)

t.case('a second sync changes nothing where a trigger alters values', function(db)
  items(db)
  upper(db, 'insert')
  upper(db, 'update')
  local rows, heard = db:getTable 'item', 0
  local source = {{id = 1, name = 'amy'}, {id = 2, name = 'bo'}, {id = 3, name = 'cy'}}
  t.eq(t.counts(rows:sync(source)), '1 1 0 1')
  t.eq(t.counts(rows:sync(source)), '0 0 0 3')
  skang.on(rows, 'write', function() heard = heard + 1 end)
  t.eq(t.counts(rows:import(t.csv('id,name', '1,amy', '2,bob'))), '0 1 0 1')
  t.eq(heard, 1)
  t.eq(stored(db), '1:AMY 2:BOB 3:CY')
end)

t.case('an edit that a trigger takes back is not counted', function(db)
  items(db)
  t.trigger(db, 'item', {
    H2 = {'before update', 'keep'},
    SQLITE = {'after update', 'update item set name = old.name where id = old.id'},
    POSTGRES = {'before update', 'return old'},
    MARIADB = {'before update', 'set new.name = old.name'}})
  local rows = db:getTable('item'):read()
  rows[1].name = 'Amy'
  t.eq(rows:write(), 0)
  t.eq(rows[1].name, 'ANN')
  t.eq(t.counts(rows:sync{{id = 1, name = 'Amy'}}), '0 0 0 1')
end)

t.case('a row that a trigger drops is refused, and stays unsaved', 'SQLITE POSTGRES', function(db)
  items(db)
  for _, event in ipairs{'insert', 'update', 'delete'} do cancel(db, event) end
  local rows = db:getTable('item'):read()
  local function refused(row, words)
    local err = t.fails(rows.write, rows)
    t.eq(err.kind, 'constraint')
    t.eq(err.problems[1].row, row)
    t.has(err.message, words)
    t.eq(stored(db), '1:ANN 2:BO')
    t.eq(rows:isDirty(), true)
    rows:revert()
  end
  rows:add{id = 7, name = 'yes'}
  refused(rows:add{id = 8, name = 'no'}, 'be added')
  refused(rows:add{name = 'no'}, 'be added')
  rows[1].name, rows[2].name = 'yes', 'no'
  refused(rows[2], 'be changed')
  local first = rows[1]
  rows:delete(first)
  refused(first, 'be deleted')
end)

t.case('a record that a trigger drops is a bad one', 'SQLITE POSTGRES', function(db)
  items(db)
  cancel(db, 'insert')
  cancel(db, 'update')
  local rows, file = db:getTable 'item', t.csv('id,name', '1,no', '2,Bob', '3,no', '4,Di')
  t.eq(#t.fails(rows.import, rows, file).problems, 2)
  t.eq(stored(db), '1:ANN 2:BO')
  local outcome = rows:import(file, {skipBad = true})
  t.eq(t.counts(outcome), '1 1 0 0')
  t.eq(outcome.problems[1].line .. ' ' .. outcome.problems[2].line, '2 4')
  t.eq(stored(db), '1:ANN 2:Bob 4:Di')
end)

t.case('a trigger that was made after the table was opened is noticed', 'SQLITE POSTGRES', function(db)
  items(db)
  local rows, other = db:getTable('item'):read(), require('squeal').database{url = t.url}
  cancel(other, 'insert')
  other:close()
  rows:add{name = 'yes'}
  local dropped = rows:add{name = 'no'}
  t.eq(t.fails(rows.write, rows).problems[1].row, dropped)
  t.eq(stored(db), '1:ANN 2:BO')
end)

t.case('a row that is only marked as deleted stays listed', 'SQLITE POSTGRES', function(db)
  items(db, ', gone int default 0')
  t.trigger(db, 'item', {
    SQLITE = {'before delete', 'update item set gone = 1 where id = old.id; select raise(ignore)'},
    POSTGRES = {'before delete', 'update item set gone = 1 where id = old.id; return null'}})
  local rows = db:getTable('item'):read()
  rows:delete(1)
  rows:write()
  t.eq(t.column(rows, 'gone'), '1 0')
  t.eq(rows:isDirty(), false)
  local source = {{id = 3, name = 'Cy'}}
  t.eq(t.counts(rows:sync(source, {delete = true})), '1 1 0 1')
  t.eq(t.counts(rows:sync(source, {delete = true})), '0 0 0 3')
  t.eq(t.column(rows, 'gone'), '1 1 0')
end)

t.case('a required column that a trigger may fill is for the database to refuse', 'POSTGRES MARIADB', function(db)
  t.run(db, 'create table page (id {id}, title varchar(9), slug varchar(9) not null)')
  for _, event in ipairs{'insert', 'update'} do
    t.trigger(db, 'page', {
      POSTGRES = {'before ' .. event, "new.slug = nullif(lower(new.title), 'none'); return new"},
      MARIADB = {'before ' .. event, "set new.slug = nullif(lower(new.title), 'none')"}})
  end
  local rows = db:getTable('page'):read()
  local page = rows:add{title = 'Home'}
  rows:write()
  t.eq(page.slug, 'home')
  page.title, page.slug = 'Start', nil
  rows:write()
  t.eq(page.slug, 'start')
  t.eq(rows:import(t.csv('title', 'News')).inserted, 1)
  t.eq(rows:import(t.csv('title,slug', 'Shop,')).inserted, 1)
  t.eq(t.column(rows, 'slug'), 'start news shop')
  rows:add{title = 'none'}
  local problem = t.fails(rows.write, rows).problems[1]
  t.eq(problem.field, 'slug')
  t.has(problem.message, 'required')
end)

t.case('a row is followed to the key that a trigger gives it', function(db)
  t.run(db, [[create table item (id int primary key, name varchar(9));
    create table part (id {id}, item_id int, foreign key (item_id) references item (id))]])
  t.trigger(db, 'item', {
    H2 = {'before insert', 'rekey'},
    SQLITE = {'after insert', 'update item set id = id + 100 where id = new.id'},
    POSTGRES = {'before insert', 'new.id = new.id + 100; return new'},
    MARIADB = {'before insert', 'set new.id = new.id + 100'}})
  local rows = db:getTable('item'):read()
  rows:detail('parts', 'part')
  local first, twin = rows:add{id = 1, name = 'Ann'}, rows:add{id = 2, name = 'Ann'}
  twin.parts:add{}
  rows:write()
  t.eq(first.id .. ' ' .. twin.id, '101 102')
  t.eq(db:value 'select item_id from part', 102)
  first.name = 'Amy'
  rows:write()
  t.eq(stored(db), '101:Amy 102:Ann')
  t.eq(#rows, 2)
  t.eq(t.counts(rows:sync{{id = 5, name = 'Cy'}}), '1 0 0 0')
  t.eq(t.counts(rows:sync{{id = 5, name = 'Cy'}}), '0 0 0 1')
end)

t.case('a sync refuses a row that can never have its key', 'POSTGRES', function(db)
  db:execute 'create table item (id int primary key, name text)'
  t.trigger(db, 'item', {'before insert or update', 'new.id = new.id + 100; return new'})
  local rows = db:getTable 'item'
  t.has(t.fails(rows.sync, rows, {{id = 5, name = 'Cy'}}).message, 'another key')
  t.eq(stored(db), '')
end)

t.case('updates that are taken back leave no locks behind', 'POSTGRES', function(db)
  db:execute "create table item (id int primary key, name text); insert into item select generate_series(1, 50), 'A'"
  upper(db, 'update')
  local source = {}
  for id = 1, 50 do source[id] = {id = id, name = 'a'} end
  db:transaction(function()
    t.eq(db:getTable('item'):sync(source).unchanged, 50)
    assert(db:value "select count(*) from pg_locks where pid = pg_backend_pid() and locktype = 'transactionid'" < 9)
  end)
end)

t.case('a second sync finds the rows whose keys a trigger respelt', function(db)
  t.run(db, 'create table item (id varchar(9) primary key, name varchar(9), note varchar(9))')
  t.trigger(db, 'item', {
    H2 = {'before insert', 'code'},
    SQLITE = {'after insert', 'update item set id = upper(id) where id = new.id'},
    POSTGRES = {'before insert', 'new.id = upper(new.id); return new'},
    MARIADB = {'before insert', 'set new.id = upper(new.id)'}})
  local rows, source = db:getTable 'item', {{id = 'a', name = 'Ann'}, {id = 'b', name = 'Bo'}}
  t.eq(t.counts(rows:sync(source, {delete = true})), '2 0 0 0')
  db:execute "update item set note = 'kept'"
  t.eq(t.counts(rows:sync(source, {delete = true})), '0 0 0 2')
  source[2].name = 'Bob'
  t.eq(t.counts(rows:sync(source)), '0 1 0 1')
  t.eq(t.listed(db, 'select * from item order by id'), 'A:Ann:kept B:Bob:kept')
  t.has(t.fails(rows.sync, rows, {{id = 'A'}, {id = 'a'}}).message, '1 bad row')
end)

t.case('a trigger can supply the key', 'POSTGRES MARIADB', function(db)
  t.run(db, 'create table item (id varchar(9) primary key, name varchar(9))')
  t.trigger(db, 'item', {
    POSTGRES = {'before insert', 'new.id = upper(new.name); return new'},
    MARIADB = {'before insert', 'set new.id = upper(new.name)'}})
  local rows = db:getTable('item'):read()
  local new = rows:add{name = 'ann'}
  rows:write()
  t.eq(new.id, 'ANN')
  t.eq(rows:import(t.csv('name', 'bo')).inserted, 1)
  t.eq(t.column(rows, 'id'), 'ANN BO')
end)

t.case('a row that a trigger routes to a child table is found there', 'POSTGRES', function(db)
  db:execute 'create table item (id serial primary key, name text); create table recent () inherits (item)'
  t.trigger(db, 'item', {'before insert', 'insert into recent values (new.id, upper(new.name)); return null'})
  local rows = db:getTable('item'):read()
  local ann, bo = rows:add{name = 'ann'}, rows:add{name = 'bo'}
  t.eq(rows:write(), 2)
  t.eq(ann.id .. ann.name .. bo.id .. bo.name, '1ANN2BO')
  t.eq(t.counts(rows:import(t.csv('name', 'cy', 'cy'))), '2 0 0 0')
  t.eq(t.counts(rows:sync{{id = 50, name = 'DI'}}), '1 0 0 0')
  t.eq(t.counts(rows:sync{{id = 50, name = 'DI'}}), '0 0 0 1')
  t.eq(t.column(rows, 'name'), 'ANN BO CY CY DI')
end)

t.case('a row that a trigger diverts out of sight is not called saved', 'SQLITE POSTGRES', function(db)
  items(db)
  db:execute 'create table aside (name varchar(9))'
  t.trigger(db, 'item', {
    SQLITE = {'before insert', 'insert into aside values (new.name); select raise(ignore)'},
    POSTGRES = {'before insert', 'insert into aside values (new.name); return null'}})
  local rows = db:getTable('item'):read()
  rows:add{name = 'ANN'}
  t.has(t.fails(rows.write, rows).message, 'be added')
  t.eq(db:value 'select count(*) from aside', 0)
end)

t.case('rows that a trigger changes beside the saved one are shown', 'SQLITE POSTGRES MARIADB', function(db)
  items(db, ', total int default 0')
  t.run(db, 'create table part (id {id}, item_id int, amount int, foreign key (item_id) references item (id))')
  local add = 'update item set total = total + new.amount where id = new.item_id'
  t.trigger(db, 'part', {'after insert', add, POSTGRES = {'after insert', add .. '; return null'}})
  local rows = db:getTable('item'):read()
  rows:detail('parts', 'part')
  rows[2].parts:add{amount = 5}
  rows:write()
  t.eq(t.column(rows, 'total'), '0 5')
end)

t.case('a counter that a trigger keeps does not make a sync write again', function(db)
  items(db, ', rev int default 1')
  t.trigger(db, 'item', {
    H2 = {'before update', 'count'},
    SQLITE = {'after update', 'update item set rev = old.rev + 1 where id = old.id'},
    POSTGRES = {'before update', 'new.rev = old.rev + 1; return new'},
    MARIADB = {'before update', 'set new.rev = old.rev + 1'}})
  local rows, source = db:getTable('item'):read(), {{id = 1, name = 'Amy', rev = 1}}
  t.eq(t.counts(rows:sync(source)), '0 1 0 0')
  t.eq(t.counts(rows:sync(source)), '0 0 0 1')
  t.eq(rows[1].rev, 2)
  rows[1].name = 'Ada'
  rows:write()
  t.eq(rows[1].rev, 3)
end)

t.case('a time that the server stamps does not make a sync write again', function(db)
  local stamp = ({H2 = ' on update localtimestamp', MARIADB = ' on update current_timestamp(6)'})[t.engine]
  items(db, ", seen {datetime} default '2020-01-02 03:04:05'" .. (stamp or ''))
  if not stamp then
    t.trigger(db, 'item', {
      SQLITE = {'after update', "update item set seen = strftime('%Y-%m-%d %H:%M:%f') where id = old.id"},
      POSTGRES = {'before update', 'new.seen = clock_timestamp(); return new'}})
  end
  local rows, file = db:getTable('item'):read(), t.csv('id,name,seen', '1,Amy,2020-01-02 03:04:05')
  t.eq(t.counts(rows:import(file)), '0 1 0 0')
  local seen = tostring(rows[1].seen)
  t.eq(t.counts(rows:import(file)), '0 0 0 1')
  t.eq(tostring(rows[1].seen), seen)
  for _, name in ipairs{'Bob', 'Ben'} do
    rows[2].name = name
    rows:write()
    t.eq(tostring(rows[2].seen), tostring(db:getTable('item'):find(2).seen))
  end
  assert(not tostring(rows[2].seen):find '^2020')
end)

t.case('a refusal that names no column is not blamed on the field that was edited', function(db)
  items(db)
  t.trigger(db, 'item', {
    H2 = {'before update', 'refuse'},
    SQLITE = {'before update', "select raise(abort, 'closed for the day')"},
    POSTGRES = {'before update', "raise 'closed for the day'"},
    MARIADB = {'before update', "signal sqlstate '45000' set message_text = 'closed for the day'"}})
  local rows = db:getTable('item'):read()
  rows[1].name = 'Amy'
  local problem = t.fails(rows.write, rows).problems[1]
  t.eq(problem.row, rows[1])
  t.eq(problem.field, nil)
  t.has(problem.message, 'closed for the day')
end)

t.case('a failure in another table is not blamed on a field of the same name', 'SQLITE POSTGRES MARIADB', function(db)
  items(db)
  db:execute 'create table log (name varchar(9) not null)'
  t.trigger(db, 'item', {'after update', 'insert into log values (null)'})
  local rows = db:getTable('item'):read()
  rows[1].name = 'Amy'
  t.eq(t.fails(rows.write, rows).problems[1].field, nil)
end)
