local t = require 'support'
local eq, has, fails = t.eq, t.has, t.fails

local function only(db, name) return db:getTable(name):read() end

t.case('a long key keeps its digits and finds its row', function(db)
  t.run(db, [[create table big (id bigint primary key, note varchar(9));
    insert into big values (363228830310334464, 'a'), (363228830310334465, 'b')]])
  local rows = only(db, 'big')
  eq(t.column(rows, 'id'), '363228830310334464 363228830310334465')
  rows:find('363228830310334465').note = 'c'
  rows:write()
  eq(t.column(only(db, 'big'), 'note'), 'a c')
end)

t.case('a long decimal keeps its digits, or is refused', function(db)
  t.run(db, 'create table d (id {id}, x decimal(20,10))')
  local rows = only(db, 'd')
  rows:add{x = '2147483647.2147483647'}
  if t.engine == 'SQLITE' then
    has(fails(rows.write, rows), '15 significant digits')
  else
    rows:write()
    eq(only(db, 'd')[1].x, '2147483647.2147483647')
  end
end)

t.case('every type comes back as it went in', function(db)
  t.run(db, [[create table v (id {id}, s varchar(30), i int, r real, f double precision, b boolean, d date,
    t time, m {datetime}, x {blob}, c char(5))]])
  local bytes = ('\0\255\1'):rep(1000)
  local given = {s = " é😀'\"\\%\n ", i = -2147483648, r = 0.1, f = 0.1 + 0.2, b = true, d = '2023-10-17',
    t = '13:05:00', m = '2023-03-26 02:30:00.123456', x = bytes, c = 'ab'}
  local rows = only(db, 'v')
  rows:add(given); rows:add{}; rows:add{s = '', x = '', b = false, i = 0}
  eq(rows:write(), 3)
  rows = only(db, 'v')
  for name, value in pairs(given) do
    eq(rows[1][name], value); eq(rows[2][name], nil)
    rows[1][name] = value
  end
  eq(rows:isDirty(), false); eq(rows[3].s, ''); eq(rows[3].x, ''); eq(rows[3].b, false)
  for name in pairs(given) do rows[1][name] = nil end
  eq(rows:write(), 1)
  eq(db:value 'select count(*) from v where x is null and m is null and r is null and s is null', 2)
end)

t.case('a value that its column cannot keep is invalid', function(db)
  t.run(db, 'create table v (id {id}, s varchar(3), p decimal(4,2), i bigint, d date)')
  local rows = only(db, 'v')
  rows:add{s = 'abcd', p = 100, i = '9223372036854775808', d = '2023-02-30'}
  local err = fails(rows.write, rows)
  eq(err.kind, 'invalid'); eq(#err.problems, 4); eq(rows[1].s, 'abcd')
end)

t.case('old data never blocks an edit and survives it', 'SQLITE', function(db)
  t.run(db, [[create table odd (id integer primary key, n int, d date, s varchar(2), e datetime, note text);
    insert into odd values (1, 'abc', 'soon', 'long', 1700000000, null)]])
  local rows = only(db, 'odd')
  eq(rows[1].n, 'abc'); eq(rows[1].d, 'soon'); eq(rows[1].e, '2023-11-14 22:13:20')
  rows[1].note, rows[1].e = 'x', '2023-11-14 22:13:21'
  rows:write()
  eq(db:value "select n || d || s || e || note from odd", 'abcsoonlong1700000001x')
  local ok, problems = rows:isValid(db)
  eq(ok, false); eq(#problems, 3)
end)

t.case('a key in an odd spelling still finds its row', 'SQLITE', function(db)
  t.run(db, [[create table day (d datetime primary key, n int);
    insert into day values ('2024-01-02 10:00:00', 1), ('2024-01-03T10:00:00.000', 2);
    create table loose (k text primary key, n int); insert into loose values (null, 1), (null, 2), ('a', 3)]])
  local days = only(db, 'day')
  days[2].n = 5
  days:write()
  eq(t.column(only(db, 'day'), 'n'), '1 5'); eq(t.column(only(db, 'loose'), 'n'), '1 2 3')
end)

t.case('odd flags and zero dates are shown and preserved', 'MARIADB', function(db)
  t.run(db, [[create table odd (id {id}, f tinyint(1), d date, u bigint unsigned, e enum('a', 'b'), r float,
    note text comment 'Free text'); insert into odd values (1, 2, '0000-00-00', 18446744073709551615, 'b', 0.1, null)]])
  local rows = only(db, 'odd')
  eq(rows[1].f, '2'); eq(rows[1].d, '0000-00-00'); eq(rows[1].u, '18446744073709551615')
  eq(rows:stuff('e').choices[2], 'b'); eq(rows:stuff('note').help, 'Free text')
  rows[1].note, rows[1].r = 'x', 0.2
  rows:write()
  eq(db:value 'select concat(f, d, note) from odd', '20000-00-00x')
end)

t.case('enums, uuids, json, arrays and domains read and save', 'POSTGRES', function(db)
  t.run(db, [[create type mood as enum ('sad', 'ok'); create domain pos as int default 3 check (value > 0);
    create table x (id uuid primary key default gen_random_uuid(), m mood, j jsonb, k json, a int[], p pos,
      z timestamptz, pt point)]])
  local rows = only(db, 'x')
  eq(rows:stuff('m').choices[1], 'sad'); eq(rows:stuff('p').min, 1)
  local row = rows:add{m = 'ok', j = '{"a": 1}', k = '[1]', a = '{1,2}', z = '2024-01-02 03:04:05+02:00', pt = '(1,2)'}
  rows:write()
  eq(#row.id, 36); eq(row.p, 3); eq(row.a, '{1,2}'); has(row.z, '2024-01-02 01:04:05')
  row.m, row.j, row.k, row.a = 'sad', '{"a": 2}', '[2]', '{3}'
  rows:write()
  eq(t.column(only(db, 'x'):sort('k', 'm', 'pt'):search 'SAD', 'j'), '{"a": 2}')
  eq(rows:find 'not a uuid', nil)
  row.j = '{broken'
  eq(fails(rows.write, rows).problems[1].field, 'j')
end)

t.case('enums, uuids and json read and save', 'H2', function(db)
  t.run(db, [[create domain pos as int default 3;
    create table x (id uuid default random_uuid() primary key, m enum('sad', 'ok'), j json, a int array, p pos)]])
  local rows = only(db, 'x')
  local row = rows:add{m = 'ok', j = '{"a":1}'}
  rows:write()
  eq(#row.id, 36); eq(row.p, 3); eq(rows:stuff('m').choices[1], 'sad')
  row.j = '{"a":2}'
  rows:write()
  eq(only(db, 'x'):sort('j', 'm'):search('OK')[1].j, '{"a":2}'); eq(rows:find 'not a uuid', nil)
end)

t.case('hostile-looking text stays text as a value, a search and a name', function(db)
  local mark = t.engine == 'MARIADB' and '`' or '"'
  local function quote(name) return mark .. name:gsub(mark, mark .. mark) .. mark end
  local people = t.shop(db)
  for _, text in ipairs{[[O'Hara "x" `y`]], "'; DROP TABLE person; --", '100%_!', '<html><b>x', '=1+1', 'a\nb', '?',
    'שלום', '😀'} do
    -- MariaDB has no emoji in names.
    local name = text == '😀' and t.engine == 'MARIADB' and 'emoji' or text
    db:execute(('create table %s (id int primary key, %s varchar(40))'):format(quote(name), quote(name)))
    local rows = db:getTable(name)
    rows:add{id = 1, [name] = text}; rows:add{id = 2, [name] = '100 other'}
    rows:write()
    local found = db:getTable(name):read():search(text)
    eq(#found, 1); eq(found[1][name], text); eq(#found:read{[name] = text}:sort(name), 1)
  end
  eq(#people:read(), 3)
end)
