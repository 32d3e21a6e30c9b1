local skang, squeal, t = require 'skang', require 'squeal', require 'support'
local eq, has, fails, column = t.eq, t.has, t.fails, t.column

t.case('defaults and generated keys are read back', function(db)
  local people = t.shop(db)
  local dee = people:add{name = 'Dee'}
  eq(people:isValid(), true); eq(people:write(), 1); eq(people:write(), 0)
  eq(dee.id, 4); eq(dee.credit, 5); eq(people:find(4), dee); eq(people[4], dee)
  db:execute "insert into person (id, name) values (5, 'Eve')"
  people:add{name = 'Fay'}; people:add{id = 20, name = 'Gus'}; people:add{name = 'Hal'}
  eq(people:find(20).name, 'Gus')
  people:write()
  eq(people:find(21).name, 'Hal'); eq(#people, 8)
  t.run(db, 'create table bare (id {id}, made {datetime} default current_timestamp)')
  local bare = db:getTable 'bare'
  bare:add{}; bare:add{}
  bare:write()
  eq(column(bare, 'id'), '1 2'); has(bare[2].made, '20')
end)

t.case('the row that was edited is the one that changes', function(db)
  local people = t.shop(db):sort '-name'
  people[1].city, people[2].city = 'Bern', 'Riga'
  eq(people:write(1), 1); eq(people:isDirty(), true)
  eq(column(db:getTable('person'):read(), 'city'), 'Oslo nil Bern')
  people[1].id = 30
  people:write()
  eq(people:find(30).name, 'Cy'); eq(people:find(3), nil)
end)

t.case('a saved row stays listed although the read would leave it out', function(db)
  local people = t.shop(db):read(1)
  people:add{name = 'Dee'}
  people:write()
  eq(column(people, 'name'), 'Ann Dee'); eq(#people:read(1), 1)
end)

t.case('undo, redo and revert', function(db)
  local people = t.shop(db)
  people[1].city = 'Rome'
  people:delete(2)
  people:add{name = 'Dee', city = 'Bern'}
  people:undo(); people:undo()
  eq(column(people, 'city'), 'Rome nil Århus')
  people:redo()
  eq(column(people, 'name'), 'Ann Cy')
  people:revert()
  eq(column(people, 'city'), 'Oslo nil Århus'); eq(people:isDirty(), false)
end)

t.case('a refusal names its row and field in plain words', function(db)
  local people = t.shop(db)
  local function refusal(rows)
    local err = fails(rows.write, rows)
    eq(err.kind, 'constraint')
    rows:revert()
    return err.problems[1]
  end
  people:add{name = 'Dee'}
  local twin = people:add{name = 'Ann'}
  people:add{name = 'Eve'}
  local problem = refusal(people)
  eq(problem.row, twin); eq(problem.field, 'name'); eq(problem.message, "Name 'Ann' is already used")
  eq(db:value 'select count(*) from person', 3)
  people:delete(1)
  eq(refusal(people).message, '2 pets still refer to this person')
  local pets = db:getTable('pet'):read()
  pets[1].owner_id = 99
  eq(select(2, pets:isValid(db))[1].message, 'Owner 99 does not exist')
  eq(refusal(pets).message, 'Owner 99 does not exist')
  t.run(db, 'create table span (id {id}, lo int, hi int, must int not null, constraint tidy check (lo <= hi))')
  local spans = db:getTable 'span'
  spans:add{lo = 2, hi = 1, must = 1}
  problem = refusal(spans)
  -- Plain JDBC does not say what a check is about.
  if t.engine == 'HSQLDB' or t.engine == 'DERBY' then
    has(problem.message:lower(), 'tidy')
  else
    eq(problem.field, 'hi'); has(problem.message:lower(), 'lo <= hi')
  end
  spans = db:getTable('span', {stufflets = {'lo'}})
  spans:add{lo = 1}
  eq(refusal(spans).message, 'Must is required')
end)

t.case('unique keys are looked up before a write', function(db)
  local people = t.shop(db)
  people[2].name = 'Ann'
  eq(people:isValid(), true); eq(select(2, people:isValid(db))[1].message, "Name 'Ann' is already used")
  people[1].name = 'Zed'
  eq(people:isValid(db), true)
end)

t.case('changes are ordered so that foreign keys hold', function(db)
  t.run(db, [[create table staff (id int primary key, boss_id int references staff (id), name varchar(9) unique);
    insert into staff values (1, null, 'a'), (2, 1, 'b'), (3, 2, 'c'), (4, 3, 'd')]])
  local staff = db:getTable('staff'):read()
  staff:add{id = 6, boss_id = 5}; staff:add{id = 5}; staff:add{id = 7, name = 'a'}
  staff[4].boss_id = 6
  for _ = 1, 3 do staff:delete(1) end
  staff:find(7).name = 'e'
  eq(staff:write(), 7); eq(column(staff, 'boss_id'), '6 nil 5 nil')
  staff:delete(staff:find(7)); staff:add{id = 8, name = 'e'}
  eq(staff:write(), 2)
end)

t.case('different fields merge and the same field conflicts', function(db)
  local mine = t.shop(db)
  local theirs = squeal.database{url = t.url}:getTable('person'):read()
  mine[1].city, theirs[1].credit = 'Rome', 7
  theirs:write(); mine:write()
  eq(mine[1].credit, 7)
  mine[1].name, theirs[1].name = 'Al', 'ANN'
  mine[3].city, theirs[3].city = 'Riga', 'Riga'
  theirs:write()
  local err = fails(mine.write, mine)
  eq(err.kind, 'conflict'); eq(#err.problems, 2)
  local first = err.problems[1]
  eq(table.concat({first.base, first.mine, first.theirs}, ' '), 'Ann Al ANN')
  mine:resolve('theirs', first); mine:resolve 'mine'
  eq(mine:write(), 0); eq(mine[1].name, 'ANN')
end)

t.case('a row that is gone can be saved as new', function(db)
  local people = t.shop(db)
  people[3].city = 'Rome'
  db:execute 'delete from person where id = 3'
  has(fails(people.write, people), 'deleted this row')
  people:resolve 'mine'
  people:write()
  eq(db:value "select name from person where id = 3 and city = 'Rome'", 'Cy')
  people:delete(3)
  db:execute "update person set city = 'Bern' where id = 3"
  eq(fails(people.write, people:refresh()).problems[1].theirs, 'Bern')
  people:resolve 'theirs'
  eq(people[3].city, 'Bern'); eq(people:isDirty(), false)
end)

t.case('a version column makes any change a conflict', function(db)
  t.run(db, 'create table doc (id {id}, a int, b int, v int not null)')
  local mine = db:getTable('doc', {version = 'v'}):read()
  mine:add{}
  mine:write()
  local theirs = db:getTable('doc', {version = 'v'}):read()
  mine[1].a, theirs[1].b = 1, 2
  theirs:write()
  eq(fails(mine.write, mine:refresh()).kind, 'conflict')
  mine:resolve 'mine'
  mine:write()
  eq(db:value 'select v from doc where a = 1 and b = 2', 3)
end)

t.case('a rolled back transaction leaves its rows unsaved', function(db)
  local people = t.shop(db)
  local dee = people:add{name = 'Dee'}
  people[1].city = 'Rome'
  people:delete(3)
  has(fails(db.transaction, db, function()
    people:write()
    eq(#people, 3); eq(db:value "select count(*) from person where name = 'Cy'", 0)
    error 'stop'
  end), 'stop')
  eq(dee.id, nil); eq(column(people, 'name'), 'Ann Bo Dee'); eq(db:value 'select city from person where id = 1', 'Oslo')
  eq(db:transaction(function()
    fails(db.execute, db, 'insert into nowhere values (1)')
    return people:write()
  end), 3)
  eq(column(db:getTable('person'):read(), 'name'), 'Ann Bo Dee')
end)

t.case('a database opened read-only refuses in the engine', function(db)
  t.shop(db)
  db:close()
  local viewer = squeal.database{url = t.url, readOnly = true}
  eq(#viewer:getTable('person'):read(), 3)
  eq(fails(viewer.execute, viewer, 'delete from pet').kind, 'readOnly')
end)

t.case('a loop meets each row once, though its writes move them', function(db)
  local rows = t.numbers(db, 450):sort 'price'
  for i, row in ipairs(rows) do
    row.price = row.price + 100
    if i % 3 == 0 then rows:write() end
    assert(i <= 450)
  end
  eq(db:value 'select count(*) from n where price > 100 and price < 101', 450)
  for i, row in ipairs(rows:sort()) do
    row.id = row.id + 1000
    if i % 150 == 0 then rows:write() end
  end
  eq(db:value 'select count(*) from n where id between 1001 and 1450', 450)
  for i, row in ipairs(rows) do
    rows:add{id = row.id + 1000}
    if i % 50 == 0 then rows:write() end
    assert(i <= 450)
  end
  eq(#rows, 900)
end)

t.case('a loop that deletes misses no row, and its position stays right', function(db)
  local rows = t.numbers(db, 450)
  for i, row in ipairs(rows) do
    if row.id % 3 > 0 then rows:delete(i) end
  end
  eq(rows:write(), 300); eq(db:value 'select sum(id) from n', 3 * 150 * 151 / 2)
  for i, row in ipairs(rows) do
    if row.id > 30 then rows:delete(i):write() end
  end
  eq(column(rows, 'id'), '3 6 9 12 15 18 21 24 27 30')
end)

t.case('rows forget what they read in a transaction that is rolled back', function(db)
  local people = t.shop(db)
  local ann = people[1]
  fails(db.transaction, db, function()
    db:execute "update person set name = 'Gone' where id = 1; insert into person (name) values ('New')"
    eq(column(people:read(), 'name'), 'Gone Bo Cy New')
    error 'never mind'
  end)
  eq(ann.name, 'Ann'); eq(column(people, 'name'), 'Ann Bo Cy')
  ann.name = 'Gone'
  eq(people:write(), 1)
end)

t.case('a default that is a function runs for each new row', function(db)
  local people, made = t.shop(db), 0
  people{'credit', default = function() made = made + 1; return made end}
  people:add{name = 'Di'}; people:add{name = 'Ed', credit = 9}; people:add{name = 'Flo'}
  people:write()
  people:sync({{name = 'Gus'}}, {key = 'name'})
  eq(column(people, 'credit'), '5 5 5 1 9 2 3')
end)

t.case('text that SQLite would turn into another number is refused', 'SQLITE', function(db)
  db:execute 'create table code (id integer primary key, s string)'
  local codes = db:getTable 'code'
  skang.on(codes, 'invalid', skang.nada)
  for _, text in ipairs{'00123', '1e5', '1.10', '2.0', ' 7', '+7', '12345678901234567890123'} do
    local row = codes:add{s = text}
    has(fails(codes.write, codes), 'would be changed')
    codes:delete(row)
  end
  for _, text in ipairs{'123', '-1.5', 'A007', '0x10', ''} do codes:add{s = text} end
  codes:write()
  eq(column(db:getTable('code'):read(), 's'), '123 -1.5 A007 0x10 ')
end)

t.case('a formula that raises blocks a write only if it has a rule', function(db)
  local people = t.shop(db)
  people{'shout', compute = function(person) return person.city:upper() end}
  people[2].name = 'Bob'
  eq(people:write(), 1)
  people[2].name = 'Bobby'
  people:stuff('shout').required = true
  has(fails(people.write, people), 'nil value')
end)

t.case('a loop that writes meets each row of a query or a written order once', function(db)
  t.numbers(db, 450)
  local cheap = db:read 'select * from n where price < 1'
  for i, row in ipairs(cheap) do
    row.price = 2
    if i % 50 == 0 then cheap:write() end
  end
  eq(db:value 'select count(*) from n where price = 2', 450)
  local ordered = db:getTable('n', {orderBy = 'price'}):read()
  for i, row in ipairs(ordered) do
    row.price = row.price + 1
    if i % 50 == 0 then ordered:write() end
    assert(i <= 450)
  end
  eq(db:value 'select count(*) from n where price = 3', 450)
end)

t.case('a loop after a write that moved a row meets it once', function(db)
  local rows, met = t.numbers(db, 300):sort 'price', 0
  rows[1].price = 9
  rows:write()
  for _ in ipairs(rows) do met = met + 1 end
  eq(met, 300); eq(rows[300].price, 9)
end)

t.case('a loop knows its position after an earlier row is deleted', function(db)
  local rows = t.numbers(db, 6)
  for i, row in ipairs(rows) do
    if row.id == 2 then rows:delete(rows:find(1)):write() end
    if row.id == 4 then rows:delete(i):write() end
  end
  eq(column(rows, 'id'), '2 3 5 6')
end)
