-- Copies of databases whose rows break their own schema.
local squeal, t = require 'squeal', require 'support'

local function sqlite(name, sql)
  local db = squeal.database{file = t.folder .. '/' .. name .. '.sqlite', create = true}
  if sql then db:execute(sql) end
  return db
end

---Copies a database, and sees that a second run changes nothing.
local function copy(source, target)
  target:sync(source, {create = true})
  for name, counts in pairs(target:sync(source, {create = true, delete = true})) do
    t.eq(name .. counts.inserted + counts.updated + counts.deleted, name .. 0)
  end
  return target
end

t.case('values that are not of their type arrive', function(db)
  copy(sqlite('from', [[create table lot (id integer primary key, n int default 0, half int, flag boolean default 1,
      code varchar(2), price decimal(4, 2), due date, seen date, size real, mixed text, face varchar(1));
    insert into lot values (1, 'abc', 1.5, 2, 'long', 1.239, '', '2024-01-02 03:04:05', 'n/a', x'ff00', '😀'),
      (2, '', 2, 1, 'ok', 12345, '2024-01-02', '2024-01-03', 1.5, 'é', 'a'),
      (3, 7, null, 0, null, null, null, null, null, null, null)]]), db)
  t.eq(t.listed(db, 'select n, code, due, size from lot where id < 3 order by id'), 'abc:long::n/a :ok:2024-01-02:1.5')
  t.eq(db:value [[select count(*) from lot where half = 1.5 and flag = 2 and cast(price as decimal(9, 4)) = 1.239
    and seen = '2024-01-02 03:04:05' and face = '😀']], 1)
end)

t.case('rules that the rows break are left out, and the others stay', function(db)
  copy(sqlite('from', [[pragma foreign_keys = off; pragma ignore_check_constraints = on;
    create table town (code text collate nocase primary key);
    create table kind (id integer primary key);
    create table tag (a text, b int, primary key (a, b));
    create table street (id integer primary key, town text references town, lost int references kind,
      blank int references kind, kind int references kind, n int check (n > 0), m int check (m > 0));
    insert into town values ('Oslo'); insert into kind values (1);
    insert into tag values (null, 1), (null, 1), ('a', 1);
    insert into street values (1, 'OSLO', 9, '', 1, -1, 1);
    pragma foreign_keys = on; pragma ignore_check_constraints = off]]), db)
  t.eq(t.listed(db, 'select town, lost, blank, n from street'), 'OSLO:9::-1')
  t.eq(db:value 'select count(*) from tag', 3)
  t.fails(db.execute, db, "insert into tag values ('a', 1)")
  t.fails(db.execute, db, 'update street set kind = 9')
  t.fails(db.execute, db, 'update street set m = -1')
end)

t.case('values that only some engines take arrive as text or bytes', function(db)
  copy(sqlite('from', [[create table lot (id integer primary key, fine datetime, zoned datetime, size real, body text);
    insert into lot values (1, '2024-01-02 03:04:05.1234567', '2024-01-02 03:04:05', 9e999, 'a' || char(0) || 'b'),
      (2, null, '2024-01-02 03:04:05+02:00', 1, 'c')]]), db)
  t.eq(t.listed(db, 'select fine, zoned from lot where id = 1'), '2024-01-02 03:04:05.1234567:2024-01-02 03:04:05')
  t.eq(db:value 'select length(body) from lot where id = 1', t.engine == 'SQLITE' and 1 or 3)
end)

t.case('zero dates, bad enums and case-blind links leave MariaDB', 'MARIADB', function(db)
  db:execute [[create table town (code varchar(9) primary key);
    create table post (id int primary key, at datetime not null default '0000-00-00 00:00:00', born date,
      sex enum('M', 'F'), took time, flag tinyint(1), town varchar(9), foreign key (town) references town (code));
    insert into town values ('Oslo');
    insert ignore into post values (1, default, '1980-00-00', 'x', '100:00:00', 5, 'OSLO ')]]
  for _, target in ipairs{sqlite 'to', squeal.database{file = t.folder .. '/to.mv.db', create = true}} do
    t.eq(t.listed(copy(db, target), 'select at, born, sex, took, flag, town from post'),
      '0000-00-00 00:00:00:1980-00-00::100:00:00:5:OSLO ')
  end
end)

t.case('unlimited decimals stay numbers on a trip through MariaDB', 'MARIADB', function(db)
  copy(sqlite('from', [[create table fee (id int primary key, n numeric);
    insert into fee values (1, 14), (2, 9.125)]]), db)
  t.eq(t.listed(copy(db, sqlite 'to'), "select n || typeof(n) from fee order by id"), '14integer 9.125real')
end)

t.case('a column with no type keeps its numbers', function(db)
  copy(sqlite('from', "create table meta (n, x, mixed); insert into meta values (9, 1.5, 1), (10, 2.5, 'a')"), db)
  t.eq(t.listed(db, 'select n + 1, x * 2, mixed from meta order by n'), '10:3:1 11:5:a')
end)

t.case('an index does not keep out long text', function(db)
  copy(sqlite('from', [[create table page (id integer primary key, url text unique, body text);
    create index by_body on page (body);
    with recursive n (i) as (select 1 union all select i + 1 from n where i < 3000)
    insert into page select 1, group_concat(i * i * i % 99991), group_concat(i * i % 99991) from n]]), db)
  t.eq(db:value 'select count(*) from page where length(url) > 9000 and length(body) > 9000', 1)
end)

t.case('rows that no rule diverts are written in batches', 'POSTGRES', function(db)
  db:execute [[create table pay (id serial primary key, n int); create table pay_old () inherits (pay);
    create rule old as on insert to pay where new.n < 0 do instead insert into pay_old values (default, new.n)]]
  local source = sqlite('from', [[create table pay (id integer primary key, n int);
    with recursive n (i) as (select 1 union all select i + 1 from n where i < 50) insert into pay select i, i from n]])
  db:sync(source)
  -- Each savepoint that writes has a transaction number of its own.
  t.eq(db:value 'select count(distinct xmin::text) from pay', 1)
  source:execute 'insert into pay values (60, -1), (61, 1)'
  t.eq(t.listed(copy(source, db), 'select id, n from pay where id > 50 order by id'), '60:-1 61:1')
end)

t.case('a key that has one value in two spellings is left out', function(db)
  copy(sqlite('from', [[create table tide (due date primary key); create table tag (id integer primary key, k unique);
    create table trip (id integer primary key, due date references tide);
    insert into tide values ('2024-01-02'), ('2024-01-02 00:00:00'); insert into trip values (1, '2024-01-02');
    insert into tag values (1, 1), (2, '1')]]), db)
  t.eq(db:value 'select (select count(*) from tide) + (select count(*) from tag) + (select count(*) from trip)', 5)
end)
