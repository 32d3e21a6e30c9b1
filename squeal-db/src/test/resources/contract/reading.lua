local skang, squeal, t = require 'skang', require 'squeal', require 'support'
local eq, has, fails, column = t.eq, t.has, t.fails, t.column

t.case('reads choose rows', function(db)
  local people = t.shop(db)
  eq(column(people, 'name'), 'Ann Bo Cy'); eq(people.current, people[1]); eq(people[4], nil); eq(people[0], nil)
  eq(column(people:read(2), 'name'), 'Bo'); eq(people.current.name, 'Bo')
  eq(people:find(3).name, 'Cy'); eq(people:find(9), nil); eq(people:find '1x', nil); eq(#people, 1)
  eq(column(people:read{3, 1}, 'name'), 'Ann Cy'); eq(#people:read{}, 0); eq(people.current, nil)
  eq(column(people:read{city = squeal.NULL}, 'name'), 'Bo'); eq(column(people:read{city = 'Oslo'}, 'id'), '1')
  eq(column(people:read():where('credit = ? and id > ? -- why', 5, 1):sort '-name', 'name'), 'Cy Bo')
  eq(fails(people.where, people, 'nonsense = 1').kind, 'sql'); eq(#people, 2)
  has(fails(people.where, people, 'id = ?'), "1 '?' and was given 0")
  has(fails(people.read, people, nil), 'nil'); has(fails(people.read), 'colon')
end)

t.case('search is literal, ignores case and covers link names', function(db)
  local people = t.shop(db)
  people:add{name = '5%_[x]\\!'}
  people:write()
  eq(column(people:search 'åRH', 'name'), 'Cy'); eq(#people:search '%', 1); eq(#people:search '_[X]\\!', 1)
  eq(#people:search "' or 1=1 --", 0); eq(#people:search '', 4)
  eq(column(db:getTable('pet'):read():search 'ann', 'name'), 'Rex Tom')
end)

t.case('pages give each row once in any order', function(db)
  local rows = t.numbers(db, 1050)
  for _, order in ipairs{{'a'}, {'-a'}, {'-a', 'b'}, {'b', '-a'}, {'-id'}} do
    rows:sort(table.unpack(order))
    local late, seen, previous = rows[900], {}, nil
    for _, row in ipairs(rows) do
      eq(seen[row.id], nil)
      seen[row.id] = true
      if previous and order[1] == '-a' then eq((previous.a or -1) >= (row.a or -1), true) end
      previous = row
    end
    eq(#seen, 1050); eq(#rows, 1050); eq(rows[900], late)
  end
end)

t.case('composite keys page and write one row', function(db)
  t.run(db, 'create table c (x int, y int, v int, primary key (x, y))')
  local rows = db:getTable('c'):read()
  for x = 1, 3 do for y = 1, 150 do rows:add{x = x, y = y} end end
  rows:write()
  eq(#rows, 450); eq(rows[201].x .. ',' .. rows[201].y, '2,51')
  rows:find{1, 2}.v = 7
  rows:write()
  eq(db:value 'select count(*) from c where v is not null', 1); eq(rows:read{1, 2}[1].v, 7)
  eq(#rows:read{{1, 1}, {3, 150}}, 2); has(fails(rows.find, rows, 1), 'x and y')
end)

t.case('edits outlive the page cache, reads and sorts', function(db)
  local rows = t.numbers(db, 6000)
  rows.current.b = 'kept'
  rows:delete(2); rows:delete(5000)
  rows:add{id = 9000, price = 1}
  for _, row in ipairs(rows) do assert(row.id ~= 2 and row.id ~= 5001) end
  collectgarbage()
  eq(rows[1].b, 'kept'); eq(#rows, 5999); eq(rows:sum 'price', 600.8)
  rows:sort '-id'
  eq(rows[1000].id, 5000); eq(rows[5998].b, 'kept'); eq(rows[5999].id, 9000); eq(rows.current.id, 1)
  rows[1].price = 2
  eq(rows:refresh():sum 'price', 602.7); eq(rows:where('id < 4'):sum 'price', 1.2)
  eq(rows:write(), 5); eq(db:value "select b from n where id = 6000", 'b5'); eq(db:value 'select count(*) from n', 5999)
end)

t.case('queries are writable only when they are rows of one table', function(db)
  t.shop(db)
  local few = db:read('few',
    'select p.id, name as called, upper(name) as loud from person p where id < ? order by id desc', 3)
  eq(db.few, few); eq(column(few, 'called'), 'Bo Ann')
  few[1].called = 'Bob'
  eq(few:write(), 1); eq(db:value 'select name from person where id = 2', 'Bob'); eq(few[1].loud, 'BO')
  eq(column(few:sort('called'):search 'b', 'id'), '2')
  for _, sql in ipairs{'select name from person', 'select p.*, e.name from person p join pet e on e.owner_id = p.id',
    'select max(id) as id, city as name from person group by city', 'select id + 1 as id, name from person'} do
    local rows = db:read(sql)
    eq(#rows, 3)
    has(fails(function() rows[1].name = 'x' end), 'read-only')
  end
  has(fails(db.read, db, 'delete from pet'), 'use execute'); eq(db:value 'select count(*) from pet', 3)
end)

t.case('a long query keeps its own order', function(db)
  t.numbers(db, 700)
  local rows = db:read 'select id, price from n order by id desc'
  eq(#rows, 700); eq(rows[650].id, 51); eq(rows[701], nil); eq(rows:sum 'price', 70)
end)

t.case('refresh brings in other changes and keeps mine', function(db)
  local people = t.shop(db)
  local pets = people:detail('pets', 'pet')
  people.current = people[2]
  people[2].city = 'Riga'
  eq(#pets, 1)
  db:execute "update person set name = 'Bob' where id = 2"
  db:execute "insert into pet (owner_id, name) values (2, 'Pip')"
  people:refresh()
  eq(people.current.name, 'Bob'); eq(people.current.city, 'Riga'); eq(column(pets, 'name'), 'Kit Pip')
end)

t.case('events and watchers cover every row', function(db)
  local people, log = t.shop(db), {}
  local function note(what) return function(row) log[#log + 1] = what .. ' ' .. row.name end end
  for _, event in ipairs{'current', 'beforeWrite', 'afterWrite'} do skang.on(people, event, note(event)) end
  skang.watch(people, 'city', function(new, _, row) row.credit = #new end)
  people.current = people[2]
  people[3].city = 'Rome'
  people:write()
  eq(table.concat(log, ', '), 'current Bo, beforeWrite Cy, afterWrite Cy'); eq(people[3].credit, 4)
  skang.on(people, 'beforeWrite', function() error 'not today' end)
  people[1].city = 'Bern'
  has(fails(people.write, people), 'not today'); eq(people:isDirty(), true)
end)

t.case('statements bind values and name the line that fails', function(db)
  t.shop(db)
  eq(db:execute('update person set city = ? where id > ?', "x'; --", 1), 2)
  eq(db:execute('update person set city = ? where credit = ?', squeal.NULL, 5.0), 3)
  eq(db:value('select name from person where id = ?', 9), nil)
  local path = t.folder .. '/more.sql'
  local file = assert(io.open(path, 'w'))
  file:write "\239\187\191-- one; two\ninsert into person (name) values ('a;b');\n\ninsert into nowhere values (1);\n"
  file:close()
  has(fails(db.script, db, path), 'more.sql:4: '); eq(db:value 'select count(*) from person', 3)
  has(fails(db.execute, db, 'begin'), 'db:transaction')
  db:close()
  eq(fails(db.value, db, 'select 1').kind, 'connection')
end)
