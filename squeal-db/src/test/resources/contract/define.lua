-- Tables that are made and grown by db:define.
local squeal, t = require 'squeal', require 'support'

local function described(db, name)
  local byName = {}
  for _, field in ipairs(db:describe(name)) do byName[field.name] = field end
  return byName
end

local function everyKind()
  return {
    {'name', required = true, maxLength = 60, isUnique = true, label = 'Full name'},
    {'note', default = "it's a \\ ?"},
    {'credit', types = 'decimal', scale = 2, min = 5, max = 100.5, default = 10},
    {'exact', types = 'decimal', min = 5},
    {'size', types = 'integer', choices = {1, 2, 3}, default = 2},
    {'ratio', types = 'number', default = 0.1, min = -1},
    {'kind', choices = {'a', 'b'}, default = 'a'},
    {'active', default = false},
    {'born', types = 'date', default = '2031-07-04', min = '1900-01-01'},
    {'seen', types = 'datetime', default = '2031-07-04 09:30:00'},
    {'wakes', types = 'time', default = '07:00:00'},
    {'photo', types = 'bytes'},
    {'code', default = function() return 'new' end},
    {'boss_id', references = 'person'},
    {'shout', compute = function(row) return row.name:upper() end},
  }
end

t.case('define makes a table with every attribute', function(db)
  local people = db:define('person', everyKind())
  local ann = people:add{name = 'Ann', exact = 10}
  people:add{name = 'Bo', boss_id = ann}
  people:write()
  t.eq(t.listed(db, 'select name, credit, size, kind, born, code, boss_id from person order by id'),
    'Ann:10:2:a:2031-07-04:new:nil Bo:10:2:a:2031-07-04:new:1')
  t.eq(ann.shout, 'ANN')
  t.eq(ann.note, "it's a \\ ?")
  t.eq(people:fields()[2].label, 'Full name')
  t.eq(described(db, 'person').shout, nil)
  t.eq(db:value 'select count(*) from person where credit > 9', 2)
  t.fails(db.execute, db, "insert into person (name, kind) values ('Cy', 'z')")
  t.fails(db.execute, db, "insert into person (name, boss_id) values ('Cy', 99)")
  -- A change of schema is refused inside a transaction, so this shows that there is none.
  db:transaction(function() db:define('person', everyKind()) end)
  t.eq(db:plan{change = 'person', set = db:describe 'person'}.sql, '')
end)

t.case('define adds, widens and renames, and never narrows', function(db)
  local old = db:define('pot', {{'name', maxLength = 5, required = true}, {'town'},
    {'size', types = 'integer', max = 9}, {'price', types = 'decimal', scale = 1},
    {'kind', choices = {'a', 'b'}}, {'day', types = 'date'}})
  old:add{name = 'Ann', town = 'Oslo', size = 3, price = 1.5, kind = 'a', day = '2031-07-04'}
  old:write()
  local function grown()
    return db:define('pot', {{'name', maxLength = 40, required = false}, {'city', was = 'town'},
      {'town', default = 'x'}, {'size', types = 'decimal', scale = 1, max = 20},
      {'price', types = 'decimal', scale = 3},
      {'kind', choices = {'b', 'c'}}, {'day', types = 'datetime'}, {'owner', required = true}})
  end
  local pots = grown()
  db:transaction(grown)
  pots:add{name = 'Annabel Lee', size = 19.5, price = 1.125, kind = 'c', owner = 'me'}
  pots:write()
  t.eq(old:read()[1].city, 'Oslo')
  t.eq(pots:read()[1].day, '2031-07-04 00:00:00')
  db:transaction(function()
    db:define('pot', {{'name', maxLength = 3, isUnique = true}, {'size', types = 'integer'}})
  end)
  t.eq(t.listed(db, 'select name, city, town, size, price, kind from pot order by id'),
    'Ann:Oslo:x:3:1.5:a Annabel Lee:nil:x:19.5:1.125:c')
  t.has(t.fails(db.define, db, 'pot', {{'day', types = 'boolean'}}), 'cannot be widened')
end)

t.case('define links to tables that are defined later', function(db)
  local function both()
    return db:define('person', {{'name'}, {'land_code', references = 'land'}}),
      db:define('land', {{'code', isKey = true, maxLength = 2}, {'name'}, {'king_id', references = 'person'}})
  end
  local people, lands = both()
  db:transaction(both)
  lands:add{code = 'NO', name = 'Norway'}
  lands:write()
  local ann = people:add{name = 'Ann', land_code = 'NO'}
  people:write()
  t.eq(squeal.follow(ann, 'land_code').name, 'Norway')
  t.fails(db.execute, db, "update person set land_code = 'SE'")
end)

t.case('define names a mistake and makes nothing', function(db)
  t.has(t.fails(db.define, db, 'pot', {{'a'}, {'A'}}), 'twice')
  t.has(t.fails(db.define, db, 'pot', {{'a', types = 'intger'}}), "'a': unknown type")
  t.has(t.fails(db.define, db, 'pot', {{'a', types = 'integer', default = 'x'}}), 'default = x')
  t.has(t.fails(db.define, db, 'pot', {{'a', choices = {'b'}, default = 'x'}}), 'not one of the choices')
  t.has(t.fails(db.define, db, 'pot', {{('a'):rep(64)}}), 'cannot be a name')
  t.has(t.fails(db.define, db, 'pot', {a = {}}), 'must be an array')
  t.has(t.fails(db.define, db, 'pot', {{'age', min = 0}}), 'Give it types')
  t.eq(#db:tables(), 0)
end)

t.case('define needs no right to alter what has not changed', 'POSTGRES MARIADB', function(db)
  db:define('person', everyKind())
  t.asUser(db, 'grant select, insert on person to WHO', function(theirs)
    local people = theirs:define('person', everyKind())
    people:add{name = 'Ann'}
    people:write()
    t.eq(t.fails(theirs.define, theirs, 'person', {{'more'}}).kind, 'denied')
  end)
end)

t.case('define widens a link with its key, and choices with their length', function(db)
  db:define('land', {{'id', maxLength = 2}, {'mood', maxLength = 2, choices = {'ok'}, default = 'ok'}})
  local people = db:define('person', {{'land_id', references = 'land'}})
  local function grown()
    return db:define('land', {{'id', maxLength = 3}, {'mood', maxLength = 9, choices = {'good 😀'}, default = 'good 😀'}})
  end
  local lands = grown()
  db:transaction(grown)
  lands:add{id = 'NOR'}
  lands:write()
  people:add{land_id = 'NOR'}
  people:write()
  t.eq(t.listed(db, 'select land_id, mood from person, land'), 'NOR:good 😀')
end)

t.case('onDelete makes a link cascade or empty, in a new table and an old one', function(db)
  db:define('line', {{'order_id', references = 'orders', onDelete = 'cascade'}})
  local orders = db:define('orders', {{'name'}}):read()
  db:define('note', {{'order_id', references = 'orders'}})
  t.eq(described(db, 'line').order_id.onDelete, 'cascade'); t.eq(described(db, 'note').order_id.onDelete, nil)
  orders:detail('lines', 'line'); orders:detail('notes', 'note')
  local order = orders:add{name = 'First'}
  order.lines:add{}; order.notes:add{}; orders:write()
  local copy = orders:duplicateWithDetails(order)
  t.eq(#copy.lines, 1); t.eq(#copy.notes, 0); orders:revert()

  db:define('note', {{'order_id', references = 'orders', onDelete = 'set null'}})
  db:define('note', {{'order_id', references = 'orders'}})
  t.run(db, 'delete from orders')
  t.eq(t.value(db, 'select count(*) from line'), 0)
  t.eq(t.value(db, 'select count(*) from note where order_id is null'), 1)

  db:plan{change = 'line', set = {{'order_id', onDelete = 'restrict'}}}:apply()
  t.eq(described(db, 'line').order_id.onDelete, nil)
  local _, failure = pcall(db.define, db, 'line', {{'order_id', references = 'orders', onDelete = 'explode'}})
  t.has(tostring(failure), 'explode')
end)
