-- Changes of schema through db:plan.
local squeal, t = require 'squeal', require 'support'

local function misfits(plan)
  local found = {}
  for i, misfit in ipairs(plan.misfits) do found[i] = misfit.key .. ':' .. tostring(misfit.value) end
  return table.concat(found, ' ')
end

local function set(db, name, field) return db:plan{change = name, set = {field}} end

t.case('a plan lists the rows that do not fit, and changes nothing', function(db)
  t.shop(db)
  t.run(db, [[create table v (id int primary key, a varchar(20), d decimal(8,3), n double precision, m {datetime});
    insert into v values (1, '1', 1.5, 2, '2031-07-04 00:00:00'), (2, '007', 1.125, 2.5, '2031-07-04 09:30:00'),
      (3, '1', null, null, null), (4, '9', 3, 0.30000000000000004, null)]])
  for want, field in pairs{
    ['2:007'] = {'a', types = 'integer'}, ['1:1 3:1'] = {'a', isUnique = true}, ['2:007 4:9'] = {'a', choices = {'1'}},
    ['2:1.125'] = {'d', scale = 2}, ['3:nil'] = {'d', required = true}, ['4:3.000'] = {'d', max = 2},
    ['4:0.30000000000000004'] = {'n', types = 'decimal'}, ['2:2031-07-04 09:30:00'] = {'m', types = 'date'},
  } do
    local plan = set(db, 'v', field)
    t.eq(misfits(plan), want)
    t.has(t.fails(plan.apply, plan), 'was not changed')
  end
  t.eq(misfits(set(db, 'v', {'a', maxLength = 2})), '2:007')
  t.has(misfits(set(db, 'v', {'a', references = 'person'})), '4:9')
  t.eq(db:plan{change = 'v', add = {{'x', required = true}}}.misfitCount, 4)
  t.eq(db:plan{change = 'v', add = {{'x', references = 'person', default = 9}}}.misfitCount, 4)
  t.eq(t.listed(db, 'select a, d from v where id = 2'), '007:1.125')
end)

t.case('a plan converts values exactly', function(db)
  db:execute [[create table v (id int primary key, a varchar(30), b varchar(9), c varchar(30), d int, e boolean, f int);
    insert into v values (1, '12', '1.25', '2031-07-04', 1, true, 7), (2, null, null, null, 0, false, null)]]
  local rows = db:getTable('v'):read()
  db:plan{change = 'v', set = {{'a', types = 'integer'}, {'b', types = 'decimal', scale = 2}, {'c', types = 'date'},
    {'d', types = 'boolean'}, {'e', types = 'integer'}, {'f', types = 'string'}}}:apply()
  for field, want in pairs{a = 12, b = 1.25, c = '2031-07-04', d = true, e = 1, f = '7'} do
    t.eq(rows[1][field], want)
  end
end)

t.case('a plan sets and takes away rules', function(db)
  t.shop(db)
  local function change(field) set(db, 'pet', field):apply() end
  local function takes(values) return (pcall(db.execute, db, 'insert into pet (owner_id, name) values ' .. values)) end
  change{'name', isUnique = true, choices = {'Rex', 'Tom', 'Kit', 'Bob'}, default = 'Bob'}
  t.eq(takes "(1, 'Rex')" or takes "(1, 'Zed')", false)
  db:execute 'insert into pet (owner_id) values (1)'
  change{'name', isUnique = false, choices = false, default = false, required = false}
  change{'owner_id', references = false}
  t.eq(takes "(9, 'Rex'), (9, 'Zed'), (9, null)", true)
  db:execute 'delete from pet where owner_id = 9'
  change{'owner_id', references = 'person'}
  t.eq(takes "(9, 'Rex')", false)
  t.eq(t.listed(db, 'select name from pet order by id'), 'Rex Tom Kit Bob')
end)

t.case('open rows follow the renames of a plan, and keep their edits', function(db)
  local people, pets = t.shop(db), db:getTable('pet'):read()
  people[1].city = 'Rome'
  db:plan{change = 'person', set = {{'name', was = 'city'}, {'city', was = 'name'}, {'no', was = 'id'}}}:apply()
  db:plan{rename = 'person', to = 'owner'}:apply()
  people:write()
  t.eq(t.listed(db, 'select name, city from owner where credit = 5 and city = \'Ann\''), 'Rome:Ann')
  t.eq(squeal.follow(pets[1], 'owner_id').city, 'Ann')
  t.fails(db.execute, db, 'delete from owner')
  set(db, 'pet', {'keeper_id', was = 'owner_id'}):apply()
  set(db, 'owner', {'city', maxLength = 30, isUnique = false}):apply()
  set(db, 'pet', {'keeper_id', required = false}):apply()
  db:execute "update owner set city = 'same'"
  t.fails(db.execute, db, 'delete from owner')
end)

t.case('a plan says what it drops', function(db)
  t.shop(db)
  local plan = db:plan{change = 'person', remove = {'city', 'name'}}
  t.eq(plan.losses[1].field .. plan.losses[1].count .. plan.losses[2].count, 'city23')
  db:execute "update person set city = 'Rome'"
  t.has(t.fails(plan.apply, plan), 'Plan it again')
  db:plan{change = 'person', remove = {'city', 'name'}}:apply()
  t.eq(#db:describe 'person', 2)
  t.has(t.fails(db.plan, db, {drop = 'person'}), "'pet' links to it")
  t.has(t.fails(db.plan, db, {change = 'pet', remove = {'id'}}), 'key')
  db:execute 'create view names as select name from pet'
  t.has(tostring(t.fails(function() db:plan{drop = 'pet'}:apply() end)):lower(), 'names')
  db:execute 'drop view names'
  plan = db:plan{drop = 'pet'}
  t.eq(plan.losses[1].count, 3)
  plan:apply()
  t.eq(table.concat(db:tables()), 'person')
end)

t.case('a plan turns text into a linked table', function(db)
  local people = t.shop(db)
  db:execute [[insert into person (name, city) values ('Di', 'Oslo'), ('Ed', 'oslo'), ('Flo', 'Oslo ');
    create index by_city on person (city)]]
  db:plan{extract = 'person', field = 'city', to = 'city'}:apply()
  t.eq(db:value 'select count(*) from city', 4)
  t.eq(t.listed(db, 'select c.name from person p left join city c on c.id = p.city_id order by p.id'),
    'Oslo nil Århus Oslo oslo Oslo ')
  t.eq(squeal.follow(people[1], 'city_id').name, 'Oslo')
  db:plan{extract = 'pet', field = 'name', to = 'pet_name'}:apply()
  t.fails(db.execute, db, 'insert into pet (owner_id) values (1)')
end)

t.case('the SQL of a plan makes the same change', function(db)
  t.shop(db)
  local edit = {change = 'person', set = {{'city', maxLength = 50, default = 'a;b'}}}
  db:execute(db:plan(edit).sql)
  t.eq(db:plan(edit).sql, '')
  t.eq(db:value 'select count(*) from pet', 3)
end)

t.case('a plan that fails says what stands', function(db)
  db:execute "create table v (id int primary key, a varchar(9) unique); insert into v values (1, '1.0'), (2, '1.00')"
  local plan = db:plan{change = 'v', set = {{'a', types = 'decimal', scale = 2}}, add = {{'b'}}}
  t.has(t.fails(plan.apply, plan), 'was not changed')
  t.eq(t.listed(db, 'select * from v order by id'), '1:1.0 2:1.00')
end)

t.case('a plan that rebuilds a table keeps all around it', 'SQLITE', function(db)
  db:execute [[create table a (id integer primary key autoincrement, name text);
    create table b (a_id int references a on delete cascade); create table log (name text);
    create index by_name on a (name desc); create view names as select name from a;
    create trigger logged after insert on a begin insert into log values (new.name); end;
    insert into a (name) values ('x'), ('y'); insert into b values (1); delete from a where id = 2]]
  set(db, 'a', {'title', was = 'name', required = true}):apply()
  db:execute "insert into a (title) values ('z')"
  t.eq(t.listed(db, 'select * from a'), '1:x 3:z')
  t.eq(t.listed(db, 'select * from log'), 'x y z')
  t.eq(t.listed(db, 'select * from names order by 1'), 'x z')
  t.has(db:value "select sql from sqlite_master where name = 'by_name'", 'desc')
  t.eq(db:value 'select count(*) from b', 1)
  db:execute 'delete from a'
  t.eq(db:value 'select count(*) from b', 0)
end)

t.case('a plan widens a column that views use', function(db)
  t.shop(db)
  db:execute 'create view names as select name from person; create view few as select name from names'
  set(db, 'person', {'name', maxLength = 30}):apply()
  db:execute "update person set name = 'Annabel Lee of the sea' where id = 1"
  t.eq(db:value 'select min(name) from few', 'Annabel Lee of the sea')
end)

t.case('a plan keeps the grants on views that it makes again', 'POSTGRES', function(db)
  t.shop(db)
  db:execute [[create view names with (security_barrier) as select name from person; comment on view names is 'All']]
  t.asUser(db, 'grant select on names to WHO', function(theirs)
    set(db, 'person', {'name', maxLength = 30}):apply()
    t.eq(theirs:value 'select count(*) from names', 3)
  end)
  t.eq(db:value "select obj_description(oid) || reloptions[1] from pg_class where oid = 'names'::regclass",
    'Allsecurity_barrier=true')
end)

t.case('a plan never cuts an emoji', function(db)
  db:execute "create table v (id int primary key, a varchar(9)); insert into v values (1, '😀😀')"
  local plan = set(db, 'v', {'a', maxLength = 2})
  t.eq(pcall(plan.apply, plan), t.engine ~= 'H2')
  t.eq(db:value 'select a from v', '😀😀')
end)

t.case('a plan that rebuilds a table keeps its rowids', 'SQLITE', function(db)
  db:execute "create table v (a text); insert into v values ('x'), ('y'), ('z'); delete from v where a = 'x'"
  set(db, 'v', {'a', required = true}):apply()
  t.eq(db:value "select rowid from v where a = 'z'", 3)
end)

t.case('a plan leaves a column that a trigger needs', 'POSTGRES MARIADB', function(db)
  t.shop(db)
  t.trigger(db, 'person', {POSTGRES = {'before update', "new.city := 'Rome'; return new"},
    MARIADB = {'before update', "set new.city = 'Rome'"}})
  t.has(t.fails(set, db, 'person', {'town', was = 'city'}), 'a trigger')
  t.has(t.fails(db.plan, db, {change = 'person', remove = {'city'}}), 'a trigger')
end)

t.case('a plan that fails halfway lists the statements that stand', 'H2', function(db)
  db:execute [[create table v (id int primary key, n int, a varchar(9) unique);
    insert into v values (1, 1, '1.0'), (2, 2, '1.00')]]
  local plan = db:plan{change = 'v', set = {{'n', required = true}, {'a', types = 'decimal', scale = 2}}}
  local stand, rest = tostring(t.fails(plan.apply, plan)):match 'stand:(.*)did not run:(.*)'
  t.has(stand, '"N" SET NOT NULL')
  t.has(rest, '"A" SET DATA TYPE')
  t.eq(t.listed(db, 'select a from v order by id'), '1.0 1.00')
end)

t.case('booleans become the same words on every engine, and come back', function(db)
  db:execute [[create table v (id int primary key, b boolean default true);
    insert into v values (1, true), (2, false), (3, null)]]
  set(db, 'v', {'b', types = 'string', choices = {'true', 'false', 'maybe'}}):apply()
  db:execute 'insert into v (id) values (4)'
  local rows = db:getTable('v'):read()
  t.eq(rows[1].b .. rows[2].b .. rows[4].b, 'truefalsetrue')
  set(db, 'v', {'b', types = 'boolean'}):apply()
  t.eq(db:value 'select sum(id) from v where b = true', 5)
  t.eq(db:value 'select sum(id) from v where b = false', 2)
end)

t.case('an emoji in a default or a choice outlives a change', function(db)
  db:plan{create = 'v', fields = {{'a', maxLength = 9, default = "😀'?", required = true}, {'b', default = '😁'},
    {'c', maxLength = 9, choices = {'😀', '😁', '????'}, default = '😁'}}}:apply()
  db:plan{change = 'v', set = {{'a', maxLength = 20}, {'b', required = true}, {'c', maxLength = 20}}}:apply()
  db:execute 'insert into v (id) values (1)'
  t.eq(t.listed(db, 'select a, b, c from v'), "😀'?:😁:😁")
  t.eq(table.concat(db:describe('v')[4].choices, ' '), '😀 😁 ????')
end)

t.case('an emoji in an enum, a set or an expression outlives a change', 'MARIADB', function(db)
  db:execute [[create table v (id int primary key, e enum('?', '😀', 'b') default '😀', s set('x', '😁') default '😁',
    f varchar(9) default (concat('😀', 'x')) check (f <> '😁')) charset utf8mb4 collate utf8mb4_bin;
    insert into v (id) values (1)]]
  db:plan{change = 'v', set = {{'e', required = true}, {'s', required = true}, {'f', required = true}}}:apply()
  db:execute 'insert into v (id) values (2)'
  t.eq(t.listed(db, 'select distinct e, s, f from v'), '😀:😁:😀x')
  t.eq(table.concat(db:describe('v')[2].choices), '?😀b')
  t.fails(db.execute, db, "update v set f = '😁'")
end)

t.case('a rebuild keeps ON CONFLICT and deferred foreign keys', 'SQLITE', function(db)
  db:execute [[create table v (id integer primary key on conflict ignore autoincrement, a text,
    b text not null on conflict replace default 'none' unique on conflict replace, c int, d int,
    up int references v on delete set null deferrable initially deferred, unique (C, d) on conflict ignore)]]
  set(db, 'v', {'a', maxLength = 5}):apply()
  db:transaction(function()
    db:execute [[insert into v (id, b, up) values (1, null, 3); insert into v (id, b) values (2, 'x'), (1, 'y');
      insert into v (id, b, c, d) values (3, 'x', 1, 1), (4, 'z', 1, 1)]]
  end)
  t.eq(db:value "select group_concat(id || b) from (select * from v order by id)", '1none,3x')
end)
