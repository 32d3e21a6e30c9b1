local skang, squeal, t = require 'skang', require 'squeal', require 'support'

local function file(name, text)
  local path = t.folder .. '/' .. name
  local out = assert(io.open(path, 'wb'))
  out:write(text)
  out:close()
  return path
end

local function content(path)
  local input = assert(io.open(path, 'rb'))
  local text = input:read '*a'
  input:close()
  return text
end

local function counts(c) return table.concat({c.inserted, c.updated, c.deleted, c.unchanged}, ' ') end

local function staff(db)
  t.run(db, 'create table staff (id {id}, name varchar(9), boss_id int, foreign key (boss_id) references staff (id))')
  return db:getTable('staff'):read()
end

t.case('import updates by key and leaves what the file lacks', function(db)
  local people = t.shop(db)
  t.eq(counts(people:import(file('a.csv', 'Name,ID\nAnna,1\nEd,\nBo,2\nDi,4\nZed,0\n'))), '3 1 0 1')
  t.eq(t.column(people, 'id'), '0 1 2 3 4 5')
  t.eq(t.column(people, 'name'), 'Zed Anna Bo Cy Di Ed')
  t.eq(t.column(people, 'city'), 'nil Oslo nil Århus nil nil')
  t.eq(people:find(4).credit, 5)
  t.eq(counts(people:import(file('b.csv', 'name,city\nAnna,\nBo,""\n'), {key = 'name'})), '0 2 0 0')
  t.eq(people:find(1).city, nil)
  t.eq(people:find(2).city, '')
end)

t.case('import lists every problem and writes nothing', function(db)
  local people = t.shop(db)
  people:stuff('credit').min = 0
  local path = file('a.csv',
    'id,name,credit\n7,Di,1\n8,Ed,1.234\n9,Bo,1\n7,Flo,1\n10,,1\n11,Gus,-1\n12,Hal,1,2\n1,Anna,2\n')
  local err = t.fails(people.import, people, path)
  t.eq(err.kind, 'invalid')
  t.eq(t.column(err.problems, 'line'), '3 4 5 6 7 8')
  t.has(err, 'line 3, column credit, value "1.234": Credit can have at most 2 decimal places')
  t.has(err, [[line 4, column name, value "Bo": Name 'Bo' is already used]])
  t.eq(t.column(people:refresh(), 'name'), 'Ann Bo Cy')

  t.eq(counts(people:import(path, {skipBad = true, dryRun = true})), '1 1 0 0')
  t.eq(t.column(people, 'name'), 'Ann Bo Cy')
  local done = people:import(path, {skipBad = true})
  t.eq(t.column(people, 'name'), 'Anna Bo Cy Di')
  t.eq(content(done.rejectedFile), 'id,name,credit\n8,Ed,1.234\n9,Bo,1\n7,Flo,1\n10,,1\n11,Gus,-1\n12,Hal,1,2\n')
end)

t.case('import runs the rules of a script on the whole row', 'H2', function(db)
  local people = t.shop(db)
  people:stuff().isValid = function(_, row) return row.city ~= 'Oslo' or row.credit < 9, 'Too much for Oslo' end
  t.has(t.fails(people.import, people, file('a.csv', 'id,credit\n2,50\n1,50\n')), 'line 3: Too much for Oslo')
  t.has(t.fails(people.import, people, file('b.csv', 'id,citty\n1,Rome\n')), "did you mean 'city'")
  t.eq(counts(people:import(t.folder .. '/b.csv', {columns = {citty = 'city'}})), '0 1 0 0')
end)

t.case('import takes links by name or key', function(db)
  t.shop(db)
  local pets = db:getTable('pet'):read()
  pets:import(file('a.csv', 'name,Owner\nMax,cy\nPip,Ann\nJo,2\n'))
  t.eq(t.column(pets, 'owner_id'), '1 1 2 3 1 2')
  t.has(t.fails(pets.import, pets, file('b.csv', 'name,owner\nX,Nobody\n')), "no choice called 'Nobody'")
  t.has(t.fails(pets.import, pets, file('c.csv', 'name,owner_id\nX,1\nY,99\n')), 'line 3, column owner_id')
end)

t.case('import finds many names at once', 'SQLITE', function(db)
  t.shop(db)
  local people, pets, names = db:getTable 'person', db:getTable('pet'):read(), {}
  for i = 1, 50 do names[i] = 'n' .. i end
  people:import(file('a.csv', 'name\n' .. table.concat(names, '\n')))
  pets:import(file('b.csv', 'name,owner\nx,' .. table.concat(names, '\nx,'):upper():gsub('X', 'x')))
  t.eq(pets[53].owner_id, 53)
end)

t.case('import links rows to those that come later', function(db)
  local rows = staff(db)
  t.eq(counts(rows:import(file('a.csv', 'id,name,boss_id\n1,Ann,2\n2,Bo,1\n3,Cy,3\n'))), '3 0 0 0')
  local byName = file('b.csv', 'name,boss\nDi,Ed\nEd,Ann\n')
  t.eq(counts(rows:import(byName)), '2 0 0 0')
  t.eq(t.column(rows, 'boss_id'), '2 1 3 5 1')
  t.eq(counts(rows:import(byName, {key = 'name'})), '0 0 0 2')
  local done = rows:import(file('c.csv', 'id,name,boss_id\n7,Flo,99\n8,Gus,7\n9,Hal,1\n'), {skipBad = true})
  t.eq(t.column(done.problems, 'line'), '2 3')
  t.eq(t.column(rows, 'id'), '1 2 3 4 5 9')
end)

t.case('import is part of an open transaction', function(db)
  local people = t.shop(db)
  t.fails(db.transaction, db, function()
    t.fails(people.import, people, file('a.csv', 'name\nDi\nAnn\n'))
    people:import(file('b.csv', 'id,name\n50,Ed\n'))
    t.eq(#people, 4)
    error 'stop'
  end)
  t.eq(#people:refresh(), 3)
end)

t.case('details take and give only the rows of their master', function(db)
  local people = t.shop(db)
  local pets = people:detail('pets', 'pet')
  pets:import(file('a.csv', 'name\nMax\n'))
  t.eq(t.column(pets, 'name'), 'Rex Tom Max')
  t.has(t.fails(pets.import, pets, file('b.csv', 'id,name\n3,Stolen\n')), 'belongs to another row')
  t.eq(counts(pets:sync({{id = 1}}, {delete = true})), '0 0 2 1')
  t.eq(t.value(db, 'select count(*) from pet'), 2)
end)

t.case('export gives what is listed, in order', function(db)
  local people, path = t.shop(db), t.folder .. '/out.csv'
  t.eq(people:where('id > ?', 1):sort('-name'):export(path), 2)
  t.eq(content(path), 'id,name,city,credit\n3,Cy,Århus,5.00\n2,Bo,,5.00\n')
  people{'twice', types = 'integer', compute = function(row) return row.credit * 2 end}
  people[1].credit = 1
  people:delete(2)
  people:export(t.folder .. '/out.jsonl')
  t.eq(content(t.folder .. '/out.jsonl'), '{"id":3,"name":"Cy","city":"Århus","credit":1.00,"twice":2}\n')
  t.has(t.fails(people.export, people, t.folder .. '/out.doc'), 'must end in .csv')
end)

t.case('sync takes an array, a Keyed table or other rows', function(db)
  local people = t.shop(db)
  local source = {{id = 1, city = squeal.NULL}, {id = 2, name = 'Bo'}, {id = 9, name = 'Cy', credit = 0.1 + 0.2}}
  t.eq(counts(people:sync(source, {delete = true, dryRun = true})), '1 1 1 1')
  t.eq(t.column(people, 'id'), '1 2 3')
  t.eq(counts(people:sync(source, {delete = true})), '1 1 1 1')
  t.eq(counts(people:sync(source, {delete = true})), '0 0 0 3')
  t.eq(t.column(people, 'credit'), '5 5 0.3')
  t.has(t.fails(people.sync, people, {{id = 2}}, {delete = true}), 'deleting 1: 2 pets still refer')
  t.has(t.fails(people.sync, people, {ann = {id = 1}}, {delete = true}), 'array of tables')

  local holder = {}
  skang.thingasm{holder, 'towns', types = 'Keyed'}
  holder.towns{'city'}
  holder.towns.Ann = {city = 'Rome'}
  holder.towns.Di = {}
  t.eq(counts(people:sync(holder.towns, {key = 'name'})), '1 1 0 0')
  t.eq(people:find(1).city, 'Rome')

  local copy = staff(db)
  t.eq(counts(copy:sync(db:read 'select id, name from person')), '4 0 0 0')
  t.eq(t.column(copy, 'name'), 'Ann Bo Cy Di')
end)

t.case('a key that the engine respells keeps its row', 'POSTGRES H2', function(db)
  t.run(db, 'create table u (id uuid primary key, n int)')
  local rows, source = db:getTable 'u', {{id = 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11', n = 1}}
  t.eq(counts(rows:sync(source, {delete = true})), '1 0 0 0')
  t.eq(counts(rows:sync(source, {delete = true})), '0 0 0 1')
  t.has(t.fails(rows.sync, rows, {{id = 'nonsense', n = 1}, source[1]}), 'record 1')
end)

t.case('import counts up a version', 'H2', function(db)
  t.run(db, 'create table v (id int generated always as identity primary key, n int, seen int)')
  local rows = db:getTable('v', {version = 'seen'}):read()
  rows:import(file('a.csv', 'id,n\n5,1\n6,1\n'))
  rows:import(file('b.csv', 'id,n\n5,2\n6,1\n'))
  t.eq(t.column(rows, 'seen'), '2 1')
end)

t.case('what is exported as shown imports again', function(db)
  t.run(db, 'create table maker (id int primary key, name varchar(9))')
  t.run(db, "insert into maker values (1, '5.15'), (2, 'Twin'), (3, 'Twin'), (4, '1'), (5, 'None')")
  t.run(db, [[create table part (id int primary key, code varchar(12), unit_price decimal(9,3), maker_id int,
    foreign key (maker_id) references maker (id))]])
  t.run(db, [[insert into part values (1, '00123', 1.234, 1), (2, '=1+1', -2.125, 3), (3, 'MAR1', null, 4),
    (4, 'N/A', null, 5), (5, '+47 555', null, null)]])
  local parts, path = db:getTable('part'):read(), t.folder .. '/parts.csv'
  parts:stuff('unit_price').format = "#,##0.00' a day & <more>'"
  parts:export(path, {asShown = true, excel = true, locale = 'de-DE', fields = 'code, unit_price, maker_id'})
  t.eq(content(path):sub(4), table.concat({'Code;Unit price;Maker',
    '"=""00123""";1,2340;"=""5.15"""', "'=1+1;-2,1250;Twin #3",
    '"=""MAR1""";;1 #4', 'N/A;;None', '"=""+47 555""";;', ''}, '\r\n'))
  for _, name in ipairs{'parts.csv', 'parts.xlsx', 'parts.json'} do
    parts:export(t.folder .. '/' .. name, {asShown = true, excel = true, locale = 'de-DE'})
    t.eq(counts(parts:import(t.folder .. '/' .. name)), '0 0 0 5')
  end
end)

t.case('import rounds and takes texts for NULL when it is asked to', 'H2', function(db)
  t.run(db, 'create table lot (id int primary key, qty int, price decimal(6,2), note varchar(9))')
  local lots, path = db:getTable('lot'):read(), file('lots.csv', 'id,qty,price,note\n1,2.5,$0.1250,?\n2,-99,N/A,N/A\n')
  t.has(t.fails(lots.import, lots, path), 'at most 2 decimal places')
  lots:import(path, {round = true, null = {'?', '-99'}})
  lots:export(path)
  t.eq(content(path), 'id,qty,price,note\n1,3,0.13,\n2,,,N/A\n')
end)
