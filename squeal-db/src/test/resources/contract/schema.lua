local skang, squeal, t = require 'skang', require 'squeal', require 'support'
local eq, has, fails = t.eq, t.has, t.fails

t.case('columns become Stuff', function(db)
  t.run(db, [[create table item (id {id}, code varchar(8) not null unique, price decimal(7,2) default 1.5,
    size varchar(5) default 'it''s' check (size in ('S', 'M', 'it''s')), qty int check (qty between 1 and 99),
    low int check (low > 0), sold boolean default false not null, made date, seen {datetime})]])
  local items = db:getTable('things', 'ITEM')
  eq(db.things, items); eq(#items, 0); eq(getmetatable(items).__keyName, 'id')
  local function attribute(field, name) return items:stuff(field)[name] end
  eq(attribute('id', 'isGenerated'), true); eq(attribute('CODE', 'maxLength'), 8)
  eq(attribute('code', 'required'), true); eq(attribute('code', 'isUnique'), true)
  eq(attribute('price', 'scale'), 2); eq(attribute('price', 'default'), 1.5); eq(attribute('size', 'default'), "it's")
  eq(table.concat(attribute('size', 'choices'), '|'), "S|M|it's")
  eq(attribute('qty', 'min'), 1); eq(attribute('qty', 'max'), 99); eq(attribute('low', 'min'), 1)
  eq(attribute('sold', 'types')[1], 'boolean'); eq(attribute('sold', 'default'), false)
  eq(attribute('made', 'types')[1], 'date'); eq(attribute('seen', 'types')[1], 'datetime')
  local item = items:add{code = ''}
  items:write()
  eq(item.id, 1); eq(item.sold, false); eq(item.size, "it's"); eq(item.qty, nil); eq(#items, 1)
end)

t.case('comments become help', 'H2 POSTGRES', function(db)
  t.run(db, "create table a (id {id}, b int); comment on column a.b is 'How many'")
  eq(db:getTable('a'):stuff('b').help, 'How many')
end)

t.case('an underscore in a name is no wildcard', function(db)
  t.run(db, 'create table a_b (id int primary key); create table axb (id int primary key, other int)')
  has(fails(function() return db:getTable('a_b'):stuff 'other' end), "no field 'other'")
  has(table.concat(db:tables(), ' '), 'a_b axb')
  has(fails(db.getTable, db, 'axbb'), "did you mean 'axb'")
end)

t.case('awkward names save', function(db)
  t.run(db, [[create table "Order Details" (id {id}, "Price" int, "release" int, "order" int, "write" int,
    "stuff" int, "it's %s?" int)]])
  local rows = db:getTable('order details'):read()
  local row = rows:add{Price = 1, release = 2, order = 3, write = 4, stuff = 5, ["it's %s?"] = 6}
  rows:write()
  row.order = 30
  rows:write()
  row = db:getTable('Order Details'):read():sort("it's %s?")[1]
  eq(table.concat({row.price, row.release, row.order, row.write, row.stuff, row["it's %s?"]}, ' '), '1 2 30 4 5 6')
  has(fails(function() return row.prise end), "did you mean 'Price'")
end)

t.case('tables in another schema open', 'H2 POSTGRES', function(db)
  local schema = 's' .. t.url:match('t(%x%x%x%x%x%x%x%x+)')
  t.run(db, ('create schema %s; create table %s.far (id {id}, name varchar(5))'):format(schema, schema))
  local rows = db:getTable(schema .. '.far'):read()
  rows:add{name = 'x'}
  eq(rows:write(), 1)
  t.run(db, ('drop schema %s cascade'):format(schema))
end)

t.case('keyless tables and views are read-only until a key is named', function(db)
  t.run(db, [[create table log (a int, b int); insert into log values (1, 1), (1, 1), (2, 5), (3, 1), (3, 2);
    create view seen as select * from log]])
  local log = db:getTable('log'):read()
  eq(#log, 5)
  local err = fails(function() log[1].b = 2 end)
  eq(err.kind, 'readOnly'); has(err, 'keyField')
  has(fails(function() db:getTable('seen'):read():add{} end), 'is a view')
  local keyed = db:getTable('log', {keyField = 'a'}):read()
  eq(t.column(keyed, 'b'), '1 1 5 1 2')
  keyed[3].b = 6
  eq(keyed:write(), 1)
  keyed[1].b = 9
  has(fails(keyed.write, keyed), '2 rows have this key')
  eq(db:value 'select sum(b) from log', 11)
end)

t.case('a generated column is left out and recomputed', function(db)
  local stored = t.engine == 'H2' and '' or ' stored'
  t.run(db, 'create table box (id {id}, side int, area int generated always as (side * side)' .. stored .. ')')
  local boxes = db:getTable('box'):read()
  local first = boxes:add{side = 3}
  boxes:write()
  local copy = boxes:add(first)
  copy.side = 4
  boxes:write()
  eq(t.column(boxes, 'area'), '9 16')
  has(fails(function() copy.area = 1 end), 'read-only')
end)

t.case('options choose fields, rows and order', function(db)
  t.shop(db)
  local people = db:getTable('people', 'person', {where = "name = '%k'", orderBy = 'name desc', listName = 'city'})
  eq(getmetatable(people).__squeal.where, "name = '%k'")
  eq(t.column(people:read(), 'name'), 'Cy Bo Ann')
  eq(t.column(people:read 'Bo', 'id'), '2'); eq(#people:read "x' or '1' = '1", 0)
  local pets = db:getTable('pet', {stufflets = {'name', 'note||,VARCHAR,3', 'owner_id|people|,OTHER'},
    where = "name like '%k%' or name = 'Rex'", orderBy = 'length(name), id desc'}):read()
  eq(pets[#pets].name, 'Rex'); eq(squeal.follow(pets[#pets], 'owner_id'), people:find(1))
  pets[1].note = 'abc'
  eq(pets:isDirty(), false); eq(pets:stuff('note').maxLength, 3)
  eq(t.column(db:getTable('person', {select = 'id, upper(name) as loud'}):read(2), 'loud'), 'BO')
  has(fails(db.getTable, db, 'pet', {keyfeild = 'id'}), "did you mean 'keyField'")
  eq(fails(function() db:getTable('pet', {readOnly = true}):add{} end).kind, 'readOnly')
end)

t.case('a table is made from Stuff', function(db)
  local book = {}
  skang.thingasm{book, 'title', required = true, maxLength = 20}
  book{'price', types = 'decimal', scale = 2, min = 0}
  book{'state', default = 'new', choices = {'new', "o'ld"}}
  book{'due', types = 'datetime'}
  local books = db:createTable('book', book)
  books:add{title = 'A', price = 12345678.91, due = '2024-02-29 13:05:00.25'}
  books:write()
  local again = db:getTable('book'):read()
  eq(again[1].id, 1); eq(again[1].price, 12345678.91); eq(again[1].state, 'new')
  eq(again[1].due, '2024-02-29 13:05:00.25')
  eq(again:stuff('state').choices[2], "o'ld"); eq(again:stuff('price').min, 0); eq(again:stuff('title').maxLength, 20)
  has(fails(db.createTable, db, 'book', book), 'already')
end)
