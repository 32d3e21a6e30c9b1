-- Someone else changes a table's columns while its rows are open.
local skang, squeal, t = require 'skang', require 'squeal', require 'support'

local function alter(...)
  local other = squeal.database{url = t.url}
  for _, sql in ipairs{...} do t.run(other, sql) end
  other:close()
end

---SQLite cannot alter a column, so there the table is made again from `columns`.
local function retype(column, type, columns)
  if t.engine == 'SQLITE' then
    return alter('create table copy (' .. columns .. ')', 'insert into copy select * from pot', 'drop table pot',
      'alter table copy rename to pot')
  end
  local forms = {H2 = 'alter column C set data type T', POSTGRES = 'alter column C type T using C::T',
    MARIADB = 'modify C T', HSQLDB = 'alter column C set data type T', DERBY = 'alter column C set data type T'}
  alter('alter table pot ' .. forms[t.engine]:gsub('[CT]', {C = column, T = type}))
end

local function pots(db, options)
  db:execute [[create table pot (id int primary key, name varchar(5), size int, note varchar(9));
    insert into pot values (1, 'old', 10, 'x'), (2, 'tall', 20, 'y')]]
  return db:getTable('pot', options):read()
end

local function fields(rows)
  local names = {}
  for i, field in ipairs(rows:fields()) do names[i] = field.names[1] end
  return table.concat(names, ' ')
end

local function quietly(rows) skang.on(rows, 'invalid', function() end) end

t.case('a refresh takes in an added column, and keeps edits and attributes', function(db)
  local rows = pots(db)
  rows{'double', compute = function(row) return (row.size or 0) * 2 end}
  rows:stuff('name').label = 'Called'
  local first, new = rows[1], rows:add{id = 3}
  first.name = 'new'
  alter "alter table pot add color varchar(9) default 'red' not null"
  rows:refresh()
  t.eq(fields(rows), 'id name size note color double')
  t.eq(rows[1], first)
  t.eq(t.column(rows, 'color') .. ' ' .. t.column(rows, 'double'), 'red red red 20 40 0')
  t.eq(rows:stuff('name').label, 'Called')
  new.color = 'blue'
  t.eq(rows:write(), 2)
  t.eq(rows:stored(new).color, 'blue')
  t.eq(t.column(db:getTable('pot'):read(), 'name'), 'new tall nil')
  t.eq(t.column(rows:sort('color'), 'id'), '3 1 2')
end)

t.case('a renamed column keeps its edits, its attributes and its old name', function(db)
  local rows = pots(db):read{note = {'x', 'y'}}:sort '-note'
  rows:stuff('note').help = 'Anything'
  rows:lock{when = function(stored) return stored.note == 'y' end}
  rows:find(1).note = 'mine'
  alter('alter table pot rename column note to remark', 'alter table pot rename column id to pot_id')
  for _, attempt in ipairs{rows.write, function() return rows:sort('name') and #rows end} do
    t.has(t.fails(attempt, rows).message, 'The columns of pot have changed. Refresh')
  end
  rows:refresh()
  t.eq(fields(rows), 'pot_id name size remark')
  t.eq(t.column(rows, 'note'), 'y mine')
  t.eq(rows:stuff('remark').help, 'Anything')
  t.eq(t.fails(rows.delete, rows, 1).kind, 'readOnly')
  rows:write()
  t.eq(db:value 'select remark from pot where pot_id = 1', 'mine')
  alter 'alter table pot add note int'
  rows:refresh()
  t.eq(t.column(rows:read(), 'note') .. ' ' .. t.column(rows, 'remark'), 'nil nil y mine')
end)

t.case('a save does not read the name of a renamed column as its value', function(db)
  local rows = pots(db)
  rows[1].name = 'new'
  alter 'alter table pot rename column note to remark'
  t.has(t.fails(rows.write, rows).message, 'Refresh')
  t.eq(rows[1].note, 'x')
end)

t.case('an empty column is known by its place', function(db)
  local rows = pots(db)
  db:execute 'update pot set name = null'
  rows:refresh()
  rows[1].name = 'mine'
  alter 'alter table pot rename column name to title'
  rows:refresh()
  rows:write()
  t.eq(db:value 'select title from pot where id = 1', 'mine')
end)

t.case('an edit does not move to a column that was added as its own was dropped', function(db)
  local rows = pots(db)
  quietly(rows)
  db:execute "update pot set note = 'x'"
  rows:refresh()
  rows[1].note = 'mine'
  alter('alter table pot drop column note', "alter table pot add color varchar(9) default 'x'")
  rows:refresh()
  t.eq(rows[1].color .. ' ' .. rows[1].note, 'x mine')
end)

t.case('what was entered in a dropped column stops the save until it is cleared', function(db)
  local rows = pots(db, {orderBy = 'size desc'}):sort 'size'
  quietly(rows)
  rows:stuff('size').required, rows:stuff('size').default = true, 7
  rows[1].size, rows[1].note = 11, 'kept'
  rows:add{id = 3}
  alter 'alter table pot drop column size'
  rows:refresh()
  t.eq(t.column(rows, 'size') .. ' ' .. t.column(rows, 'note'), '11 nil nil kept y nil')
  local err = t.fails(rows.write, rows)
  t.eq(err.kind .. #err.problems, 'invalid1')
  t.has(err.message, "Size is no longer in the table, so '11' cannot be saved")
  rows[1].size = nil
  t.eq(rows:write(), 2)
  t.eq(fields(rows), 'id name note')
  t.eq(rows[1].size, nil)
  t.has(t.fails(function() rows[1].size = 1 end), 'no longer a column')
  alter 'alter table pot add size int default 4'
  rows:refresh()
  t.eq(t.column(rows, 'size'), '4 4 4')
  t.eq(rows:stuff('size').required, true)
end)

t.case('undo does not put old values in a dropped column', function(db)
  local rows = pots(db)
  rows[1].note = 'mine'
  alter 'alter table pot drop column note'
  rows:refresh()
  rows:undo()
  t.eq(rows[1].note, nil)
  t.eq(rows:isDirty(), false)
  rows:refresh()
  t.eq(fields(rows), 'id name size')
end)

t.case('a widened column takes more, unless the script set a limit', function(db)
  local rows, strict = pots(db), db:getTable('pot'):read()
  quietly(rows)
  strict:stuff('name').maxLength = 5
  for i = 1, 8 do
    rows[2].size = i
    rows:write()
  end
  rows[1].name = 'much longer'
  retype('name', 'varchar(20)', 'id int primary key, name varchar(20), size int, note varchar(9)')
  rows:refresh()
  rows:write()
  strict:refresh()
  t.eq(strict[1].name .. ' ' .. strict:stuff('name').maxLength, 'much longer 5')
end)

t.case('a retyped column converts the edits that fit, and keeps the others', function(db)
  local rows = pots(db)
  quietly(rows)
  rows[1].size = 11
  retype('size', 'varchar(9)', 'id int primary key, name varchar(5), size varchar(9), note varchar(9)')
  rows:refresh()
  t.eq(rows[1].size .. rows[2].size, '1120')
  rows:undo()
  t.eq(rows[1].size, '10')
  t.eq(rows:isDirty(), false)
  rows[1].size, rows[2].size = '12', 'huge'
  retype('size', 'int', 'id int primary key, name varchar(5), size int, note varchar(9)')
  rows:refresh()
  t.eq(rows[1].size, 12)
  t.eq(rows[2].size, 'huge')
  t.has(t.fails(rows.write, rows).message, 'Size must be a whole number')
  rows[2].size = 21
  t.eq(rows:write(), 2)
end)

t.case('a retyped key still finds its rows', function(db)
  local rows = pots(db)
  rows[2].name = 'mine'
  retype('id', 'varchar(9)', 'id varchar(9) not null primary key, name varchar(5), size int, note varchar(9)')
  rows:refresh()
  t.eq(t.column(rows, 'name'), 'old mine')
  t.eq(rows:write(), 1)
end)

t.case('a column that was made required is asked for', 'H2 POSTGRES MARIADB', function(db)
  local rows = pots(db)
  local new = rows:add{id = 3}
  alter(t.engine == 'MARIADB' and 'alter table pot modify size int not null'
    or 'alter table pot alter column size set not null')
  t.has(t.fails(rows.write, rows).message, 'Refresh')
  rows:refresh()
  t.eq(t.fails(rows.write, rows).kind, 'invalid')
  new.size = 1
  t.eq(rows:write(), 1)
end)

t.case('an edit of a column that is now generated is not dropped in silence', function(db)
  local rows = pots(db)
  rows[1].size = 11
  alter('alter table pot drop column size',
    'alter table pot add size int generated always as (id * 10)' .. (t.engine == 'POSTGRES' and ' stored' or ''))
  rows:refresh()
  t.has(t.fails(rows.write, rows).message, "Size is now filled in by the database, so '11' cannot be saved")
  rows:revert()
  rows:refresh()
  t.eq(rows:stuff('size').isReadOnly, true)
  t.eq(t.column(rows, 'size') .. ' ' .. t.column(rows, 'note'), '10 20 x y')
end)

t.case('edits are not written once the key has gone', 'H2 POSTGRES MARIADB', function(db)
  local rows = pots(db)
  local first = rows[1]
  first.name = 'mine'
  alter 'alter table pot drop column id'
  rows:refresh()
  t.eq(t.fails(rows.write, rows).kind, 'readOnly')
  t.eq(first.name, 'mine')
  t.eq(db:value "select count(*) from pot where name = 'mine'", 0)
end)

t.case('details, links and many-to-many fields follow their columns', function(db)
  local people = t.shop(db)
  db:execute [[create table club (id int primary key, name varchar(9)); insert into club values (1, 'Chess');
    create table member (person_id int references person (id), club_id int references club (id))]]
  local pets = people:detail('pets', 'pet')
  people:many('clubs', 'member')
  local all = db:getTable('pet'):read()
  t.eq(squeal.follow(all[1], 'owner_id').name, 'Ann')
  people[2].pets[1].name, people[2].clubs = 'Kat', {1}
  people:add{name = 'Di'}.pets:add{name = 'Fox'}
  alter('alter table pet rename column owner_id to keeper_id', 'alter table pet rename column name to called',
    'alter table pet add legs int default 4', 'alter table person rename column id to person_id',
    'alter table member rename column club_id to club')
  all:refresh()
  t.eq(squeal.follow(all[3], 'keeper_id').person_id, 2)
  people:refresh()
  t.eq(fields(pets), 'id keeper_id called legs')
  t.eq(people:write(), 4)
  t.eq(t.column(all:read(), 'called') .. ' ' .. t.column(all, 'keeper_id'), 'Rex Tom Kat Fox 1 1 2 4')
  t.eq(db:value 'select club from member where person_id = 2', 1)
end)

t.case('rows of chosen columns and of queries follow too', function(db)
  local some, star = pots(db, {select = 'name, note'}), db:read 'select * from pot'
  local joined = db:read 'select p.*, 1 as one from pot p join pot q on q.id = p.id order by p.id'
  star[1].note = 'mine'
  alter('alter table pot drop column name', 'alter table pot add color int')
  t.has(t.fails(joined.read, joined).message, 'Refresh')
  for _, rows in ipairs{some, star, joined} do rows:refresh() end
  t.eq(fields(some) .. ', ' .. fields(star), 'id note, id size note color')
  t.eq(t.column(joined, 'note'), 'x y')
  t.eq(star:write(), 1)
end)

t.case('a new column takes over a field of its name, but not a detail', function(db)
  local people = t.shop(db)
  people:detail('pets', 'pet')
  people{'mood', label = 'Feeling'}
  people[1].mood = 'calm'
  alter('alter table person add mood varchar(9)', 'alter table person add pets int default 3')
  people:refresh()
  people:write()
  t.eq(db:value 'select mood from person where id = 1' .. people:stuff('mood').label, 'calmFeeling')
  t.eq(#people[1].pets .. ' ' .. people[1].pets_2, '2 3')
end)

t.case('a loop goes on through a change of columns', function(db)
  local rows, sum = t.numbers(db, 450), 0
  for i, row in ipairs(rows) do
    if i == 5 then
      alter 'alter table n drop column a'
      rows:refresh()
    end
    sum = sum + (row.b == 'b' .. i % 11 and 1 or 0)
  end
  t.eq(sum, 450)
end)

t.case('a save is not rounded by a column that has been narrowed', 'H2 POSTGRES MARIADB', function(db)
  db:execute 'create table pot (id int primary key, price decimal(8,2)); insert into pot values (1, 2)'
  local rows = db:getTable('pot'):read()
  rows[1].price = 1.25
  retype('price', 'decimal(8,1)')
  t.has(t.fails(rows.write, rows).message, 'Refresh')
  t.eq(db:value 'select price from pot', 2)
  rows:refresh()
  t.has(t.fails(rows.write, rows).message, 'at most 1 decimal place')
  t.eq(rows[1].price, 1.25)
end)

t.case('an attribute that no longer suits its column is left out', function(db)
  local rows = pots(db)
  rows{'note', label = 'Word', choices = {'x', 'y'}}
  db:execute 'update pot set note = null'
  retype('note', 'int', 'id int primary key, name varchar(5), size int, note int')
  rows:refresh()
  t.eq(rows:stuff('note').label, 'Word')
  t.eq(rows:stuff('note').choices, nil)
end)
