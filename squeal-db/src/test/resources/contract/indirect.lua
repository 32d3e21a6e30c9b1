local skang, t = require 'skang', require 'support'

local function payments(db, rules)
  db:execute('create table pay (id serial primary key, amount int, gone int default 0);'
    .. 'create table big () inherits (pay); insert into pay (amount) values (1);' .. rules)
  return db:getTable('pay'):read()
end

t.case('a rule can route a row and give it another key', 'POSTGRES', function(db)
  local rows = payments(db, [[create rule route as on insert to pay where new.amount > 99
    do instead insert into big (id, amount) values (default, new.amount)]])
  local added = {rows:add{amount = 1}, rows:add{amount = 500}, rows:add{amount = 500}}
  t.eq(rows:write(), 3)
  t.eq('1 ' .. t.column(added, 'id'), t.listed(db, 'select id from pay order by id'))
  added[3].amount = 600
  rows:write()
  t.eq(t.counts(rows:import(t.csv('amount', '2', '700'))), '2 0 0 0')
  t.eq(t.listed(db, 'select amount from big order by id'), '500 600 700')
  t.eq(t.counts(rows:sync{{id = 90, amount = 500}}), '1 0 0 0')
  t.eq(t.counts(rows:sync{{id = 90, amount = 500}}), '0 0 0 1')
end)

t.case('a sync keeps its keys though a rule draws ones that are in use', 'POSTGRES', function(db)
  local rows = payments(db, [[create rule route as on insert to pay
    do instead insert into big (id, amount) values (default, new.amount)]])
  t.eq(t.counts(rows:sync{{id = 3, amount = 30}, {id = 7, amount = 70}}), '2 0 0 0')
  t.eq(t.listed(db, 'select id, amount from big order by id'), '3:30 7:70')
end)

t.case('a rule can route a row and change all of it', 'POSTGRES', function(db)
  local rows = payments(db,
    'create rule r as on insert to pay do instead insert into big (amount) values (-new.amount)')
  rows:add{amount = 5}
  t.eq(rows:write(), 1)
  t.eq(t.column(rows, 'amount'), '1 -5')
end)

t.case('what a rule drops is refused', 'POSTGRES', function(db)
  local rows = payments(db, [[create rule a as on insert to pay where new.amount < 0 do instead nothing;
    create rule b as on update to pay do instead nothing; create rule c as on delete to pay do instead nothing]])
  for words, change in pairs{
    added = function() rows:add{amount = -1} end,
    changed = function() rows[1].amount = 2 end,
    deleted = function() rows:delete(1) end,
  } do
    change()
    t.has(t.fails(rows.write, rows).message, 'be ' .. words)
    rows:revert()
  end
  t.eq(t.counts(rows:import(t.csv('id,amount', '1,2', '8,-1', '9,3'), {skipBad = true})), '1 0 0 0')
end)

t.case('the count of a rule that writes elsewhere is not believed', 'POSTGRES', function(db)
  local rows = payments(db, [[create table log (amount int); insert into log values (0);
    create rule a as on insert to pay do instead insert into log values (new.amount);
    create rule b as on update to pay do instead update log set amount = new.amount]])
  rows[1].amount = 2
  t.has(t.fails(rows.write, rows).message, 'be changed')
  rows:revert()
  rows:add{amount = 3}
  t.has(t.fails(rows.write, rows).message, 'be added')
  t.eq(t.listed(db, 'select amount from log'), '0')
end)

t.case('a rule can mark a row in place of deleting it', 'POSTGRES', function(db)
  local rows = payments(db, 'create rule c as on delete to pay do instead update pay set gone = 1 where id = old.id')
  rows:delete(1)
  rows:write()
  t.eq(t.column(rows, 'gone'), '1')
end)

local function joined(db)
  t.run(db, [[create table a (id {id}, name varchar(9)); create table b (id int primary key, note varchar(9));
    insert into a (name) values ('Ann');
    create view ab as select a.id, a.name, b.note from a left join b on b.id = a.id where a.name <> 'hid']])
  for event, body in pairs{
    insert = "insert into a (name) select new.name where new.name <> 'no'",
    update = [[update a set name = new.name where id = old.id and new.name <> 'no';
      delete from b where id = old.id; insert into b values (old.id, upper(new.note))]],
    delete = "delete from a where id = old.id and name <> 'Ann'",
  } do
    local when = 'instead of ' .. event
    t.trigger(db, 'ab', {when, body, POSTGRES = {when, body .. '; return ' .. (event == 'delete' and 'old' or 'new')}})
  end
  return db:getTable('ab', {keyField = 'id'}):read()
end

t.case('a joined view is written through its triggers', 'SQLITE POSTGRES', function(db)
  local rows = joined(db)
  rows[1].note = 'hi'
  local new = rows:add{id = 77, name = 'Bo'}
  t.eq(rows:write(), 2)
  t.eq(new.id, 2)
  t.eq(t.column(rows, 'note'), 'HI nil')
  rows:delete(new)
  rows:add{id = 78, name = 'hid'}
  t.eq(rows:write(), 2)
  t.eq(t.column(rows, 'name'), 'Ann')
  t.eq(t.listed(db, 'select name from a order by id'), 'Ann hid')
  t.eq(t.counts(rows:sync{{id = 1, note = 'ho'}}), '0 1 0 0')
  t.eq(t.counts(rows:sync{{id = 1, note = 'ho'}}), '0 0 0 1')
  rows[1].note = 'mine'
  db:execute "update b set note = 'theirs'"
  t.eq(t.fails(rows.write, rows).kind, 'conflict')
end)

t.case('a new row of a view is told its key', 'SQLITE POSTGRES', function(db)
  local rows = joined(db)
  local new = rows:add{name = 'Ann'}
  rows:write()
  t.eq(new.id, 2)
  t.eq(t.counts(rows:import(t.csv('name', 'Bo', 'no', 'Bo'), {skipBad = true})), '2 0 0 0')
end)

t.case('what the trigger of a view passes over is refused', 'SQLITE POSTGRES', function(db)
  local rows = joined(db)
  for words, change in pairs{
    added = function() rows:add{id = 5, name = 'no'} end,
    changed = function() rows[1].name = 'no' end,
    deleted = function() rows:delete(1) end,
  } do
    change()
    t.has(t.fails(rows.write, rows).message, 'be ' .. words)
    rows:revert()
  end
end)

t.case('an H2 view is written through its trigger', 'H2', function(db)
  db:execute [[create table item (id int primary key, name varchar(9), gone int default 0);
    create view live as select id, name from item where gone = 0]]
  t.trigger(db, 'live', {'instead of insert, update', 'cancel'})
  t.trigger(db, 'live', {'instead of delete', 'mark'})
  local rows = db:getTable('live', {keyField = 'id'}):read()
  rows:add{id = 1, name = 'Ann'}
  rows:add{id = 2, name = 'Bo'}
  rows:write()
  rows[1].name = 'Amy'
  rows:delete(2)
  rows:write()
  t.eq(t.listed(db, 'select * from item order by id'), '1:Amy:0 2:Bo:1')
  rows:add{id = 3, name = 'no'}
  t.has(t.fails(rows.write, rows).message, 'be added')
end)

t.case('a row that an edit takes out of a view leaves the list', 'POSTGRES MARIADB', function(db)
  t.shop(db)
  db:execute "create view local as select id, name, city from person where city = 'Oslo'"
  local rows = db:getTable('local', {keyField = 'id'}):read()
  rows[1].city = 'Rome'
  rows:add{id = 9, name = 'Di', city = 'Oslo'}
  t.eq(rows:write(), 2)
  t.eq(t.column(rows, 'name'), 'Di')
end)

local function tags(db, clause)
  db:execute('create table tag (id integer primary key, word text unique on conflict ' .. clause .. [[);
    insert into tag values (1, 'oak'), (2, 'elm')]])
  return db:getTable('tag'):read()
end

t.case('a row that REPLACE removes leaves the list and is counted', 'SQLITE', function(db)
  local rows = tags(db, 'replace')
  rows[1].word = 'elm'
  rows:write()
  t.eq(t.column(rows, 'id'), '1')
  t.eq(t.counts(rows:import(t.csv('id,word', '5,elm', '6,ash'))), '2 0 1 0')
  rows:add{word = 'fir'}
  rows:add{word = 'fir'}
  t.has(t.fails(rows.write, rows).message, 'would replace')
  t.eq(t.listed(db, 'select id from tag order by id'), '5 6')
end)

t.case('each conflict clause that refuses is traced to its field, and saves nothing', 'SQLITE', function(db)
  for _, clause in ipairs{'ignore', 'fail', 'rollback'} do
    local rows = tags(db, clause)
    rows:add{word = 'ash'}
    local twin = rows:add{word = 'oak'}
    for _, hasHandler in ipairs{false, true} do
      if hasHandler then skang.on(rows, 'beforeWrite', function() db:execute 'delete from tag where id = 2' end) end
      local problem = t.fails(rows.write, rows).problems[1]
      t.eq(problem.row, twin)
      t.eq(problem.field, 'word')
      t.eq(t.listed(db, 'select word from tag order by id'), 'oak elm')
    end
    rows:revert()
    local file = t.csv('id,word', '7,ash', '8,oak', '9,fir')
    t.eq(t.fails(rows.import, rows, file).problems[1].line, 3)
    local ok, outcome = pcall(rows.import, rows, file, {skipBad = true})
    t.eq(ok and outcome.inserted, clause ~= 'rollback' and 2)
    t.eq(db:value 'select count(*) from tag', ok and 4 or 2)
    db:execute 'drop table tag'
  end
end)

t.case('nothing is committed after a conflict clause has ended the transaction', 'SQLITE', function(db)
  local rows = tags(db, 'rollback')
  rows:add{word = 'oak'}
  local err = t.fails(db.transaction, db, function()
    db:execute 'delete from tag where id = 2'
    pcall(rows.write, rows)
    db:execute "insert into tag values (9, 'fir')"
  end)
  t.has(err.message, 'rolled back')
  t.eq(t.listed(db, 'select word from tag order by id'), 'oak elm')
end)

t.case('a system-versioned table is written by its own key', 'MARIADB', function(db)
  for _, period in ipairs{'', [[, since timestamp(6) generated always as row start,
      till timestamp(6) generated always as row end, period for system_time (since, till)]]} do
    db:execute('create table price (id int auto_increment primary key, code varchar(9) unique, amount int' .. period
      .. ') with system versioning')
    local rows = db:getTable('price'):read()
    local new = rows:add{code = 'a', amount = 1}
    rows:write()
    for amount = 2, 3 do
      new.amount = amount
      t.eq(rows:write(), 1)
    end
    t.eq(rows:find(1), new)
    local twin = rows:add{code = 'a'}
    t.eq(t.fails(rows.write, rows).problems[1].field, 'code')
    rows:revert(twin)
    local source = {{id = 1, amount = 4}, {id = 5, code = 'b'}}
    t.eq(t.counts(rows:sync(source)), '1 1 0 0')
    t.eq(t.counts(rows:sync(source)), '0 0 0 2')
    rows:export(t.folder .. '/price.csv')
    rows:delete(2)
    rows:write()
    t.eq(t.counts(rows:import(t.folder .. '/price.csv')), '1 0 0 1')
    t.eq(db:value 'select count(*) from price for system_time all', 6)
    db:execute 'drop table price'
  end
end)

local function deferred(db)
  t.run(db, [[create table owner (id int primary key); insert into owner values (1);
    create table pet (id {id}, owner_id int references owner deferrable initially deferred)]])
  return db:getTable('pet'):read()
end

t.case('a deferred link that is broken is traced to its field', 'SQLITE POSTGRES', function(db)
  local rows = deferred(db)
  local good, bad = rows:add{owner_id = 1}, rows:add{owner_id = 9}
  for _, hasHandler in ipairs{false, true} do
    if hasHandler then skang.on(rows, 'write', function() end) end
    local err = t.fails(rows.write, rows)
    t.eq(err.kind, 'constraint')
    t.eq(err.problems[1].row, bad)
    t.eq(err.problems[1].field, 'owner_id')
    t.eq(good.id, nil)
    t.eq(db:value 'select count(*) from pet', 0)
  end
  db:transaction(function()
    rows:write()
    db:execute 'insert into owner values (9)'
  end)
  local owners = db:getTable('owner'):read()
  owners:delete(1)
  t.has(t.fails(owners.write, owners).message, '1 pet still refers')
end)

t.case('an import finds the records that break a deferred link', 'SQLITE POSTGRES', function(db)
  local rows, file = deferred(db), t.csv('id,owner_id', '1,1', '2,9')
  t.eq(t.fails(rows.import, rows, file, {dryRun = true}).problems[1].line, 3)
  t.eq(t.counts(rows:import(file, {skipBad = true})), '1 0 0 0')
  db:transaction(function()
    rows:import(file)
    db:execute 'insert into owner values (9)'
  end)
  t.eq(#rows, 2)
end)

t.case('deferred unique values can be swapped, and not repeated', 'POSTGRES', function(db)
  db:execute [[create table seat (id int primary key, place int unique deferrable initially deferred);
    insert into seat values (1, 1), (2, 2)]]
  local rows = db:getTable('seat'):read()
  rows[1].place, rows[2].place = 2, 1
  t.eq(rows:write(), 2)
  rows:add{id = 3, place = 3}
  local twin = rows:add{id = 4, place = 1}
  t.eq(t.fails(rows.write, rows).problems[1].row, twin)
  rows:revert()
  local file = t.csv('id,place', '3,3', '4,1')
  t.eq(t.fails(rows.import, rows, file, {dryRun = true}).problems[1].line, 3)
  t.eq(t.counts(rows:import(file, {skipBad = true})), '1 0 0 0')
end)
