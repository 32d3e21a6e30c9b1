local t = require 'support'
local squeal = require 'squeal'
local eq, has, fails = t.eq, t.has, t.fails

local function only(db, name) return db:getTable(name):read() end

local function refused(rows, field, value, reason)
  rows[1][field] = value
  has(fails(rows.write, rows), reason)
  rows:revert()
end

t.case('single precision keeps its digits, is a key, and refuses what it would round', function(db)
  local single = ({MARIADB = 'float', H2 = 'float(24)'})[t.engine] or 'real'
  t.run(db, ('create table g (k %s primary key, n %s)'):format(single, single))
  t.run(db, 'insert into g values (1.1, 1234567), (2.7, 22000000000), (3.3, 0.1)')
  local rows = only(db, 'g')
  eq(t.column(rows, 'n'), '1234567 22000000000 0.1'); eq(db:read 'select * from g'[1].n, 1234567)
  eq(#db:getTable('g'):read{1.1, 3.3, 2.70000001}, 2)
  rows[1].n, rows[2].k = 7654321, 2.8
  rows:add{k = 4.4, n = 16777216}
  eq(rows:write(), 3)
  eq(t.listed(db, 'select k from g order by k'), '1.1 2.8 3.3 4.4'); eq(only(db, 'g'):find(1.1).n, 7654321)
  if t.engine ~= 'SQLITE' then
    refused(rows, 'n', 16777217, 'would become 16777216'); refused(rows, 'n', 1e39, 'too large')
  end
end)

t.case('fixed places are keys, and years are not guessed', 'MARIADB', function(db)
  t.run(db, 'create table g (k double(8,2) primary key, f float(7,3), y year)')
  local rows, keys = db:getTable 'g', {}
  for i = 1, 450 do keys[i] = (i - 200) / 100; rows:add{k = keys[i], f = keys[i]} end
  rows:write()
  rows = only(db, 'g')
  for i, row in ipairs(rows) do eq(row.k, keys[i]); eq(row.f, keys[i]); row.y = 2000 end
  eq(rows:write(), 450); eq(#db:getTable('g'):read(keys), 450); eq(#db:getTable('g'):read{f = keys}, 450)
  refused(rows, 'k', 9.126, 'would become 9.13'); refused(rows, 'f', 1.2346, 'would become 1.235')
  refused(rows, 'y', 24, '1901')
end)

t.case('money is a decimal, and a key', 'POSTGRES', function(db)
  t.run(db, [[create table fee (k money primary key, amount money, round numeric(5,-2));
    insert into fee select i, -1234.5, 100 from generate_series(1, 300) i]])
  local rows = only(db, 'fee')
  eq(rows[1].amount, -1234.5); eq(rows:sum 'k', 45150); eq(rows[300].k, 300)
  eq(db:value 'select amount from fee', -1234.5)
  rows[2].amount = 12.5
  rows:add{k = 0.25, amount = 1000000}
  rows:write()
  eq(t.listed(db, 'select amount::numeric from fee where amount::numeric > 0 order by k'), '1000000 12.5')
  eq(rows:find(0.251), nil)
  refused(rows, 'amount', '1.005', '2 decimal'); refused(rows, 'round', 150, 'would become 200')
end)

t.case('a short decimal float refuses more digits', 'H2', function(db)
  t.run(db, 'create table g (id int primary key, n decfloat(3)); insert into g values (1, 1)')
  refused(only(db, 'g'), 'n', 1.234, 'would become 1.23')
end)

t.case('dates are written as most of their column is', 'SQLITE', function(db)
  for i, way in ipairs{
    {'datetime', "julianday('2024-01-02 00:00:00')", 'a number'},
    {'datetime', '1704153600', '1956625445'},
    {'datetime', '1704153600000000', '1956625445000000'},
    {'datetime', "'2024-01-02T00:00:00.000'", '2032-01-02T03:04:05.000'},
    {'datetime', "'2024-01-02 00:00'", '2032-01-02 03:04:05'},
    {'date', '20240102', '20320102'},
    {'date', '2460311.5', '2463233.5'},
    {'date', "'2024-01-02 00:00:00'", '2032-01-02 00:00:00'},
  } do
    local kind, stored, written = table.unpack(way)
    local name, clock = 'd' .. i, kind == 'datetime'
    t.run(db, ("create table %s (id integer primary key, at %s);"
      .. "insert into %s (at) values ('soon'), ('2020-05-06'), (%s), (%s)")
      :format(name, kind, name, stored, stored))
    local rows = only(db, name)
    eq(rows[3].at, clock and '2024-01-02 00:00:00' or '2024-01-02'); eq(#db:getTable(name):read{at = '2024-01-02'}, 2)
    local value = clock and '2032-01-02 03:04:05' or '2032-01-02'
    rows[3].at = value
    rows:write()
    local raw = 'select %s from ' .. name .. ' where id = 3'
    if i == 1 then eq(db:value(raw:format 'datetime(at) || typeof(at)'), value .. 'real')
    else eq(db:value(raw:format "at || ''"), written) end
    eq(t.column(db:getTable(name):read{at = {value, '2020-05-06'}}, 'id'), '2 3')
    eq(t.column(only(db, name):sort 'at', 'id'), '2 4 3 1')
  end
end)

t.case('a long column of dates is judged by all of it', 'SQLITE', function(db)
  t.run(db, [[create table d (id integer primary key, at datetime, fresh datetime default (unixepoch()));
    with recursive n (i) as (select 1 union all select i + 1 from n where i < 4000)
    insert into d select i, case when i > 1800 then 1704153600 + i when i > 1200 then '2020-01-01' end, null from n]])
  local rows = only(db, 'd')
  rows[1].at, rows[1].fresh = '2024-01-02', '2024-01-02'
  rows:write()
  eq(db:value 'select at + fresh from d where id = 1', 2 * 1704153600)
end)

t.case('a date is found in any spelling', 'SQLITE', function(db)
  t.run(db, [[create table d (at datetime primary key, clock time); insert into d values ('2024-01-02 10:00', '10:00'),
    ('2024-01-02T10:00:00.000', '10:00:00.0'), ('2024-01-02T10:00:00Z', '10:00:00'), ('2024-01-02 12:00:00+02', null),
    ('2024-01-02 10:00:00.000001', '10:00:01'), ('2024-01-02T09:00:00', null)]])
  local rows = db:getTable 'd'
  eq(#rows:read{at = '2024-01-02 10:00:00'}, 4); eq(#rows:read{clock = '10:00:00'}, 3)
  eq(#rows:read{at = '2024-01-02 10:00:00.000001'}, 1); eq(rows:read()[1].at, '2024-01-02 09:00:00')
end)

local function searches(db, column)
  t.run(db, ('create table w (id int primary key, word %s)'):format(column))
  local rows = db:getTable 'w'
  for i, word in ipairs{'ΟΔΟΣ', 'İzmir', 'Århus', 'Arhus', 'STRAẞE', '𐐀 [a.b]*\\', 'ǅem'} do
    rows:add{id = i, word = word}
  end
  rows:write()
  for text, found in pairs{['οδος'] = '1', ['σ'] = '1', IZMIR = '2', ['åR'] = '3', arh = '4',
    ['straße'] = '5', ['𐐨'] = '6', ['[A.B]*\\'] = '6', ['.'] = '6', ['ǆ'] = '7', ['😀'] = '', ["'"] = ''} do
    eq(text .. t.column(rows:read():search(text), 'id'), text .. found)
  end
end

t.case('search folds case alike', function(db) searches(db, 'varchar(20)') end)

t.case('search folds case alike under a collation that ignores accents', function(db)
  if t.engine == 'H2' then db:execute 'set collation english strength primary' end
  if t.engine == 'POSTGRES' then
    db:execute "create collation blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false)"
  end
  searches(db, ({H2 = 'varchar_ignorecase(20)', SQLITE = 'text collate nocase', POSTGRES = 'text collate blind',
    MARIADB = 'varchar(20) collate utf8mb4_turkish_ci'})[t.engine])
end)

local function narrow(db)
  local rows = db:getTable 'w'
  rows:add{word = 'Århus'}; rows:add{word = 'ÿ µ'}
  rows:write()
  for text, count in pairs{['åRHUS'] = 1, ['Ÿ'] = 1, ['µ'] = 1, ['Ω'] = 0, ['😀'] = 0, ['\'('] = 0} do
    eq(#rows:read():search(text), count); eq(#db:read('select word, 1 as n from w'):search(text), count)
  end
  eq(#rows:read{word = {'Ω', 'Århus'}}, 1); eq(#rows:read '😀', 0); eq(rows:find 'Ω', nil)
  refused(rows:read(), 'word', 'aΩ', "cannot contain 'Ω'")
end

t.case('text that the encoding lacks matches nothing', 'POSTGRES MARIADB', function(db)
  if t.engine == 'MARIADB' then
    t.run(db, 'create table w (word varchar(9) character set latin1 primary key)')
    return narrow(db)
  end
  local name = t.url:match 'currentSchema=(%w+)'
  db:execute(("create database %s encoding 'LATIN1' locale 'C' template template0"):format(name))
  local url = t.url:gsub('/[^/]*%?', '/' .. name .. '?'):gsub('currentSchema=%w+', 'currentSchema=public')
  local latin = squeal.database{url = url}
  local ok, err = pcall(function()
    latin:execute 'create table w (word varchar(9) primary key)'
    narrow(latin)
  end)
  latin:close()
  db:execute(('drop database %s with (force)'):format(name))
  assert(ok, err)
end)

t.case('any number of keys can be read', function(db)
  local rows, keys = t.numbers(db, 30), {}
  for i = 1, 260000 do keys[i] = i + 10 end
  eq(#rows:read(keys), 20)
end)

t.case('many keys of several columns and types can be read', function(db)
  t.run(db, ([[create table k (a varchar(9), b date, c decimal(6,2), d %s, e {datetime}, f boolean,
    primary key (a, b, c, d, e, f))]]):format(t.engine == 'POSTGRES' and 'bytea' or 'varbinary(4)'))
  local rows, keys = db:getTable 'k', {}
  for i = 1, 12000 do keys[i] = {'é"\\,' .. i, '2024-01-02', i / 4, '\0\255', '2024-01-02 03:04:05.5', true} end
  for i = 1, 2000 do
    local key = keys[i]
    rows:add{a = key[1], b = key[2], c = i == 2 and 9 or key[3], d = key[4], e = key[5], f = key[6]}
  end
  rows:write()
  eq(#rows:read(keys), 1999)
end)

t.case('a read that fails leaves the list as it was', function(db)
  t.shop(db)
  local rows = db:getTable('person', {where = 'no_such_column = %k'}):read():search('y'):sort '-name'
  rows.current = rows[1]
  fails(rows.read, rows, 1)
  fails(rows.where, rows, 'no_such_column = 1')
  eq(t.column(rows, 'name'), 'Cy')
  rows:read().current = rows[2]
  fails(rows.read, rows, 1)
  eq(t.column(rows, 'name'), 'Cy Bo Ann'); eq(rows.current.name, 'Bo')
end)
