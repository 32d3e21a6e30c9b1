-- History: what is recorded, who may read it, and putting it back.
local squeal, t = require 'squeal', require 'support'

local function text(value)
  if type(value) ~= 'table' or getmetatable(value) and not value[1] then return tostring(value) end
  local items = {}
  for i, item in ipairs(value) do items[i] = tostring(item) end
  return table.concat(items, '+')
end

local function listed(history)
  local lines = {}
  for i, change in ipairs(history) do
    lines[i] = ('%s %s %s:%s>%s')
      :format(change.kind, text(change.key), change.field, text(change.old), text(change.new))
  end
  return table.concat(lines, ', ')
end

local function kept(db)
  local people = t.shop(db)
  db:keepHistory{'person'}
  return people
end

t.case('saves are recorded with who and when, newest first', function(db)
  local people = kept(db)
  local di = people:add{name = 'Di'}
  people:write()
  di.city, people[1].city = 'Rome', nil
  people:write()
  t.eq(listed(people:history(di)),
    'update 4 city:nil>Rome, insert 4 id:nil>4, insert 4 name:nil>Di, insert 4 credit:nil>5')
  t.eq(listed(people:history(1)), 'update 1 city:Oslo>nil')
  local change = people:history()[1]
  t.eq(change.who, db.user)
  t.has(change.at, os.date '%Y-')
  t.eq(#people:history(people:add{}), 0)
  t.fails(function() change.who = 'someone' end)
  t.eq(table.concat(db:tables(), ' '), 'person pet')
  db:keepHistory{'person'}
  t.eq(#people:history(), 5)
end)

t.case('what is refused or rolled back leaves no history', function(db)
  local people = kept(db)
  people[1].name = 'Bo'
  t.fails(people.write, people)
  people[1].name = 'Al'
  t.fails(db.transaction, db, function()
    people:write()
    error 'no'
  end)
  people:revert()
  people:sync({{id = 1, name = 'Eve'}}, {dryRun = true})
  t.eq(#people:history(), 0)
end)

t.case('what cannot have a history says why', function(db)
  local people = t.shop(db)
  db:execute 'create table note (body varchar(9)); create view towns as select city from person'
  t.has(t.fails(people.history, people), 'db:keepHistory')
  t.has(t.fails(db.keepHistory, db, {'person', 'note'}), 'note has no key')
  t.has(t.fails(db.keepHistory, db, {'towns'}), 'towns is not one')
  t.has(t.fails(db.keepHistory, db, {'persn'}), "no table 'persn'")
  t.has(t.fails(db.keepHistory, db, {}), 'names of tables')
  t.has(t.fails(people.history, people, nil), 'the row is nil')
  t.fails(db.value, db, 'select count(*) from skang_history_v1')
end)

t.case('imports and syncs are recorded', function(db)
  local people = kept(db)
  db:execute 'delete from pet'
  people:import(t.csv('name,city', 'Di,Rome'))
  t.eq(listed(people:history(people:find(4))),
    'insert 4 id:nil>4, insert 4 name:nil>Di, insert 4 city:nil>Rome, insert 4 credit:nil>5')
  people:sync({{name = 'Ann', city = 'Bern'}, {name = 'Ed'}}, {key = 'name'})
  t.eq(listed(people:history(people:find(1))), 'update 1 city:Oslo>Bern')
  t.has(listed(people:history(people:find(5))), 'insert 5 name:nil>Ed')
  people:sync({{id = 1, name = 'Di'}, {id = 4, name = 'Ann'}}, {delete = true})
  t.eq(listed(people:history(people:find(1))), 'update 1 name:Ann>Di, update 1 city:Oslo>Bern')
  t.has(listed(people:history()), 'delete 3 city:Århus>nil')
end)

t.case('a connection that was open already records too, and only its own changes', function(db)
  t.shop(db)
  local theirs = squeal.database{url = t.url}:getTable('person'):read()
  theirs[2].city = 'Rome'
  theirs:write()
  db:keepHistory{'person'}
  db:execute 'update person set credit = 9'
  theirs[2].city = 'Bern'
  theirs:write()
  t.eq(listed(db:getTable('person'):history()), 'update 2 city:Rome>Bern')
end)

t.case('foreign keys that delete or change rows are recorded', function(db)
  db:execute [[create table a (id int primary key);
    create table b (id int primary key, a int, foreign key (a) references a (id) on delete cascade);
    create table c (id int primary key, b int, foreign key (b) references b (id) on delete cascade on update cascade);
    create table d (id int primary key, a int, foreign key (a) references a (id) on delete set null);
    insert into a values (1), (2); insert into b values (10, 1), (20, 2);
    insert into c values (100, 10), (200, 20); insert into d values (7, 1)]]
  db:keepHistory{'c', 'd'}
  local a, b = db:getTable('a'):read(), db:getTable('b'):read()
  a:delete(1)
  a:write()
  b:find(20).id = 21
  b:write()
  t.eq(listed(db:getTable('c'):history()), 'update 200 b:20>21, delete 100 id:100>nil, delete 100 b:10>nil')
  t.eq(listed(db:getTable('d'):history()), 'update 7 a:1>nil')
end)

t.case('many-to-many fields are recorded and restored', function(db)
  local people = t.shop(db)
  db:execute [[create table tag (id int primary key); insert into tag values (1), (2), (3);
    create table tagged (person int, tag int, foreign key (person) references person (id),
      foreign key (tag) references tag (id));
    insert into tagged values (3, 1), (3, 2)]]
  db:keepHistory{'person', 'tagged'}
  people:many('tags', 'tagged')
  people[3].tags = {2, 3}
  people:write()
  t.eq(listed(people:history(3)), 'update 3 tags:1+2>2+3')
  t.eq(t.column(db:getTable('tagged'):history(), 'kind'), 'insert insert delete delete')
  people:history(3):restore(1)
  people:write()
  people:delete(3)
  people:write()
  people:history():restore(1)
  people:write()
  t.eq(t.listed(db, 'select * from tagged order by tag'), '3:1 3:2')
end)

t.case('restoring is an edit that can be undone', function(db)
  local people = kept(db)
  people[3].city = nil
  people:write()
  local history = people:history(3)
  t.eq(history:restore(history[1]), people[3])
  t.eq(people[3].city, 'Århus')
  t.eq(db:value 'select count(city) from person', 1)
  people:undo()
  t.eq(people:isDirty(), false)

  local some = db:getTable('person', {select = 'name'}):read()
  some:delete(3)
  some:write()
  people:refresh()
  history = people:history()
  t.eq(history:restore(1).name, 'Cy')
  t.has(t.fails(history.restore, history, 1), 'key 3 already')
  people:write()
  t.eq(t.listed(db, 'select * from person where id = 3'), '3:Cy:nil:5')
  t.has(t.fails(history.restore, people:history(), 1), 'no earlier value')
end)

t.case('values of every type come back as they were', function(db)
  local rows = db:define('thing', {{'n', types = 'number'}, {'d', types = 'decimal', scale = 2},
    {'b', types = 'boolean'}, {'born', types = 'date'}, {'seen', types = 'datetime'}, {'photo', types = 'bytes'},
    {'note', default = 'x'}, {'unset', default = 'x'}})
  db:keepHistory{'thing'}
  local values = {n = 0.1, d = 12.5, b = false, born = '2024-02-29', seen = '2024-02-29 10:11:12',
    photo = ('\0\255'):rep(2000), note = '"\'\\\n😀'}
  rows:add(values).unset = nil
  rows:write()
  rows = db:getTable('thing'):read()
  rows[1].photo = 'other'
  rows:write()
  rows:history():restore(1)
  rows:write()
  rows:delete(1)
  rows:write()
  rows:history():restore(1)
  rows:write()
  local row = db:getTable('thing'):read()[1]
  for name, value in pairs(values) do t.eq(row[name], value) end
  t.eq(row.unset, nil)
end)

t.case('secret fields record only that they changed', function(db)
  db:define('login', {{'password'}, {'pin', widget = 'password'}})
  db:keepHistory{'login'}
  local logins = squeal.database{url = t.url}:getTable 'login'
  local row = logins:add{password = 'sesame1', pin = 'sesame2'}
  logins:write()
  row.password, row.pin = 'sesame3', 'sesame4'
  logins:write()
  local history = logins:history(row)
  t.has(listed(history), 'update 1 password:nil>nil, update 1 pin:nil>nil')
  t.eq(db:value "select count(*) from skang_history_v1 where changes like '%sesame%'", 0)
  t.has(t.fails(history.restore, history, 1), 'was not recorded')
end)

t.case('history follows a new key, and new names', function(db)
  local parts = db:define('part', {{'code', isKey = true, maxLength = 9}, {'name'}, {'size'}})
  db:keepHistory{'part'}
  local part = parts:add{code = 'nut', name = 'Nut', size = 'M3'}
  parts:write()
  part.code = 'bolt'
  parts:write()
  db:plan{change = 'part', remove = {'size'}}:apply()
  db:define('part', {{'title', was = 'name'}})
  db:plan{rename = 'part', to = 'item'}:apply()
  local items = db:getTable('item'):read()
  items[1].title = 'Bolt'
  items:write()
  t.eq(listed(items:history(1)), 'update bolt title:Nut>Bolt, update bolt code:nut>bolt, insert nut code:nil>nut, '
    .. 'insert nut title:nil>Nut, insert nut size (dropped):nil>M3')
  db:plan{drop = 'item'}:apply()
  items = db:define('item', {{'name'}})
  db:keepHistory{'item'}
  t.eq(#items:history(), 0)
end)

t.case('history follows renames in SQL and in migrations', function(db)
  local people = kept(db)
  people[1].city = 'Rome'
  people:write()
  db:execute 'alter table person rename column CITY to town'
  local file = assert(io.open(t.folder .. '/V1__rename.sql', 'w'))
  file:write 'alter table person rename column town to place; alter table person rename to client'
  file:close()
  db:migrate(t.folder)
  local clients = db:getTable('client'):read()
  clients[1].place = 'Bern'
  clients:write()
  t.eq(listed(clients:history(1)), 'update 1 place:Rome>Bern, update 1 place:Oslo>Rome')
end)

t.case('history stays when SQL builds a table anew under its name', function(db)
  db:execute 'create table n (id int primary key)'
  db:keepHistory{'n'}
  db:getTable('n'):sync{{id = 1}}
  db:execute [[alter table n rename to old_n; create table n (id bigint primary key); drop table old_n;
    create table new_n (id int primary key); drop table n; alter table new_n rename to n]]
  t.eq(listed(db:getTable('n'):history()), 'insert 1 id:nil>1')
end)

t.case('a large save stores few rows, and each change is found', function(db)
  t.run(db, 'create table n (id {id}, a int)')
  db:keepHistory{'n'}
  local rows = db:getTable 'n'
  for i = 1, 1200 do rows:add{a = -i} end
  rows:write()
  t.eq(listed(rows:history(rows:find(777))), 'insert 777 id:nil>777, insert 777 a:nil>-777')
  t.eq(#rows:history(), 2400)
  t.eq(db:value 'select count(*) from skang_history_v1', 26)
end)

t.case('a role saves, and reads only the history of what it may read', 'POSTGRES MARIADB', function(db)
  local people, pets = kept(db), db:getTable('pet'):read()
  db:keepHistory{'pet'}
  people[1].city, people[1].credit, pets[1].name = 'Rome', 77, 'Max'
  people:write()
  pets:write()
  local log = t.engine == 'POSTGRES' and 'skang_history_v1' or 'skang_history_readable_v1'
  local rights = 'grant select (id, name, city), update (city) on person to WHO; grant insert on pet to WHO'
  t.asUser(db, rights, function(own)
    own:keepHistory{'person'}
    local theirs, added = own:getTable('person'):read(), own:getTable 'pet'
    theirs[1].city = 'Bern'
    theirs:write()
    added:add{id = 9, owner_id = 1, name = 'Sam'}
    added:write()
    t.eq(listed(theirs:history()), 'update 1 city:Rome>Bern, update 1 city:Oslo>Rome')
    t.eq(t.fails(added.history, added).kind, 'denied')
    t.eq(t.listed(own, 'select field from ' .. log), 'city city')
    t.fails(own.execute, own, 'delete from skang_history_v1')
    t.eq(people:history()[1].who, own.user)
  end)
  t.has(listed(pets:history()), 'insert 9 name:nil>Sam')
  local role = 'r' .. db:value(t.engine == 'POSTGRES' and 'select current_schema' or 'select database()')
  db:execute(('create role %s; grant select on pet to %s'):format(role, role))
  local grants = 'grant ROLE to WHO' .. (t.engine == 'MARIADB' and '; set default role ROLE for WHO' or '')
  local isDone, problem = pcall(t.asUser, db, (grants:gsub('ROLE', role)), function(own)
    t.eq(t.listed(own, 'select distinct table_name from ' .. log), 'pet')
  end)
  db:execute(('revoke all on pet from %s; drop role %s'):format(role, role))
  assert(isDone, problem)
  t.asUser(db, 'grant select (city) on person to WHO', function(own)
    t.eq(own:value('select count(*) from ' .. log), 0)
  end)
end)

t.case('a user of H2 reads only the history of tables that were granted', 'H2', function(db)
  local people, pets = kept(db), db:getTable('pet'):read()
  db:keepHistory{'pet'}
  pets[1].name = 'Max'
  pets:write()
  db:execute [[create user clerk password 'clerk'; create role office; grant select, update on person to office;
    grant office to clerk]]
  local own = squeal.database{url = t.url:gsub(';.*', ''), user = 'clerk', password = 'clerk'}
  local theirs = own:getTable('person'):read()
  theirs[1].city = 'Bern'
  theirs:write()
  t.eq(listed(theirs:history()), 'update 1 city:Oslo>Bern')
  t.eq(people:history()[1].who, 'CLERK')
  t.eq(own:value 'select count(*) from skang_history_readable_v1', 1)
  t.fails(own.value, own, 'select count(*) from skang_history_v1')
end)

t.case('row security hides history', 'POSTGRES', function(db)
  local people = kept(db)
  t.asUser(db, [[grant select, update on person to WHO; alter table person enable row level security;
    create policy one on person using (id = 1)]], function(own)
    local theirs = own:getTable('person'):read()
    theirs[1].city = 'Bern'
    theirs:write()
    t.eq(t.fails(theirs.history, theirs).kind, 'denied')
    t.eq(own:value 'select count(*) from skang_history_v1', 0)
  end)
  t.eq(#people:history(), 1)
end)

t.case('history in the first format is read and added to', 'SQLITE', function(db)
  db:script '../history-v1.sql'
  local parts = db:getTable('part'):read()
  parts[1].price = 3
  parts:write()
  t.eq(listed(parts:history(1)), 'update 120 price:2.5>3, update 120 price:nil>2.5, update 120 pin:nil>nil, '
    .. 'insert 120 id:nil>120, insert 120 made:nil>2024-05-01')
  t.eq(parts:history()[2].who, 'ann')
end)
