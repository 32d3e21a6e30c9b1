-- Syncs of whole databases: circles of foreign keys, schemas, and tables that are only storage.
local squeal, t = require 'squeal', require 'support'

---Another database, in a file of the given kind, after some statements.
local function other(name, sql)
  local db = squeal.database{file = t.folder .. '/' .. name, create = true}
  if sql then db:execute(sql) end
  return db
end

local function isSettled(target, source, options)
  for name, counts in pairs(target:sync(source, options)) do
    t.eq(name .. counts.inserted + counts.updated + counts.deleted, name .. 0)
  end
end

local function tables(db) return table.concat(db:tables(), ' ') end

local SHOPS = [[create table shop (id int primary key, boss int not null unique);
  create table clerk (id int primary key, shop int not null, foreign key (shop) references shop (id));
  create table bill (id int primary key, clerk int not null, foreign key (clerk) references clerk (id));]]

---Tables in a circle of links that cannot be NULL, and a source that has rows for them.
local function shops(db, bills)
  if t.engine == 'SQLITE' then
    db:execute((SHOPS:gsub('unique', 'unique references clerk')))
  else
    db:execute(SHOPS .. 'alter table shop add foreign key (boss) references clerk (id)')
  end
  return other('from.sqlite', SHOPS .. ([[insert into shop values (1, 10), (2, 20);
    insert into clerk values (10, 1), (20, 2);
    with recursive n (i) as (select 1 union all select i + 1 from n where i < %d)
    insert into bill select i, 10 from n]]):format(bills))
end

t.case('rows of a circle and many that depend on them are copied and deleted', function(db)
  local source = shops(db, 5200)
  t.eq(db:sync(source).bill.inserted, 5200)
  t.eq(t.listed(db, 'select id, boss from shop order by id'), '1:10 2:20')
  t.fails(db.execute, db, 'insert into shop values (3, 30)')
  source:execute 'delete from clerk where id = 20; delete from shop where id = 2'
  t.eq(t.counts(db:sync(source, {delete = true}).shop), '0 0 1 1')
  t.eq(t.listed(db, 'select id from clerk'), '10')
  if t.engine == 'POSTGRES' then
    t.eq(db:value [[select count(*) from pg_constraint
      where conrelid in ('shop'::regclass, 'clerk'::regclass) and condeferrable]], 0)
  end
end)

t.case('a broken link in a circle writes nothing', function(db)
  local source = shops(db, 1)
  source:execute 'update shop set boss = 99 where id = 2'
  t.has(t.fails(db.sync, db, source).message, 'Boss 99 does not exist')
  source:execute [[update shop set boss = 20 where id = 2; drop table bill; drop table clerk;
    create table clerk (id int primary key, shop int); insert into clerk values (10, 1), (20, 98)]]
  t.has(t.fails(db.sync, db, source).message, 'clerk 20: Shop 98 does not exist')
  t.eq(db:value 'select (select count(*) from shop) + (select count(*) from clerk)', 0)
  t.fails(db.execute, db, 'insert into shop values (3, 30)')
  t.fails(db.execute, db, 'insert into clerk values (3, 30)')
end)

t.case('a ring of rows may have no stand-in for its links', function(db)
  local ring = [[create table ring (id int primary key, up int not null unique, check (up <> id),
    foreign key (up) references ring (id))]]
  db:execute(ring)
  local source = other('from.sqlite', ring .. [[;
    with recursive n (i) as (select 1 union all select i + 1 from n where i < 1500)
    insert into ring select i, i % 1500 + 1 from n]])
  t.eq(db:sync(source).ring.inserted, 1500)
  t.eq(db:value 'select count(*) from ring where up = id + 1', 1499)
end)

t.case('more rows of a circle are deleted than can wait in memory', function(db)
  local ring = [[create table ring (id int primary key, up int not null references ring (id));
    create index up on ring (up)]]
  db:execute(ring)
  local source = other('from.sqlite', ring .. [[;
    with recursive n (i) as (select 1 union all select i + 1 from n where i < 6000)
    insert into ring select i, i % 6000 + 1 from n; insert into ring values (0, 0)]])
  db:sync(source)
  source:execute 'delete from ring where id > 0'
  t.eq(t.counts(db:sync(source, {delete = true}).ring), '0 0 6000 1')
  t.fails(db.execute, db, 'insert into ring values (1, 2)')
end)

t.case('many broken links in a circle are one line', function(db)
  local ring = 'create table ring (id varchar(9) primary key, up varchar(9) not null unique%s);'
  db:execute(ring:format ', foreign key (up) references ring (id)')
  local source = other('from.sqlite', ring:format '' .. [[
    with recursive n (i) as (select 97 union all select i + 1 from n where i < 106)
    insert into ring select char(i), char(i, i) from n]])
  t.has(t.fails(db.sync, db, source).message, 'does not exist (and 9 more like it')
end)

t.case('a link that points ahead moves no time stamp', 'MARIADB', function(db)
  local made = [[create table node (id int primary key, up int, seen datetime %s,
    foreign key (up) references node (id));]]
  db:execute(made:format 'on update current_timestamp')
  local rows = "insert into node values (1, 2, '2001-02-03 04:05:06'), (2, null, null)"
  db:sync(other('from.sqlite', made:format '' .. rows))
  t.eq(db:value 'select year(seen) from node where up = 2', 2001)
end)

local SCHEMAS = [[create schema sales; create schema stock;
  create table stock.item (id int primary key); insert into stock.item values (7);
  create table sales.item (id int primary key, stocked int references stock.item);
  insert into sales.item values (1, 7)]]

t.case('schemas are copied when they are asked for', 'H2 SQLITE MARIADB', function(db)
  local source = other('from.mv.db', SCHEMAS)
  t.has(t.fails(db.sync, db, source, {create = true}).message, 'only in SALES, STOCK')
  t.has(t.fails(db.sync, db, source, {schema = 'sale'}).message, "'sale'")
  t.eq(db:sync(source, {allSchemas = true, create = true, dryRun = true})['sales.item'].inserted, 1)
  t.eq(tables(db), '')
  db:sync(source, {allSchemas = true, create = true})
  t.eq(tables(db), t.engine == 'MARIADB' and 'sales_item stock_item' or 'sales.item stock.item')
  isSettled(db, source, {allSchemas = true})
  db:sync(source, {schema = 'stock', tables = 'item', create = true})
  t.eq(db:value(t.engine == 'H2' and 'select id from stock.item' or 'select id from item'), 7)
end)

t.case('the catalog of an H2 that acts as PostgreSQL is not copied', 'H2', function(db)
  local source = squeal.database 'jdbc:h2:mem:acting;MODE=PostgreSQL'
  source:execute 'create table item (id int primary key)'
  db:sync(source, {allSchemas = true, create = true})
  t.eq(tables(db), 'item')
end)

t.case('a failed sync leaves no schema behind', 'H2', function(db)
  local source = other('from.mv.db', SCHEMAS .. '; create table bad (id int primary key); insert into bad values (1)')
  db:execute 'create table bad (id int primary key check (id > 1))'
  t.fails(db.sync, db, source, {allSchemas = true, create = true})
  t.eq(db:value "select count(*) from information_schema.schemata where schema_name = 'SALES'", 0)
end)

t.case('partitions and heirs are copied once, with all their columns', 'POSTGRES', function(db)
  db:execute [[create table buyer (id int primary key);
    create table sale (id int primary key, buyer int references buyer) partition by range (id);
    create table sale_low partition of sale for values from (0) to (9);
    create table sale_high partition of sale for values from (9) to (99);
    create table bill (id int primary key, sale int references sale);
    create table town (id int primary key); create table old_town () inherits (town);
    create table capital (land text, primary key (id)) inherits (town);
    insert into sale values (1), (50); insert into bill values (1, 50);
    insert into town values (1); insert into old_town values (2); insert into capital values (3, 'Peru')]]
  t.eq(#db:getTable('buyer'):referrers(), 1)
  local copy = other 'to.sqlite'
  copy:sync(db, {create = true})
  t.eq(tables(copy), 'bill buyer capital sale town')
  t.eq(t.listed(copy, 'select id from town') .. '/' .. t.listed(copy, 'select * from capital'), '1 2/3:Peru')
  isSettled(db, copy, {delete = true})
  t.eq(t.listed(db, 'select id from town order by id'), '1 2 3')
end)

t.case('the inside of an index is not listed, copied or written', 'SQLITE', function(db)
  local docs = [[create table doc (id integer primary key, body text);
    create virtual table box using rtree(id, low, high);
    create virtual table words using fts5(body, content = 'doc', content_rowid = 'id');
    create virtual table notes using fts4(body);
    create trigger added after insert on doc begin insert into words (rowid, body) values (new.id, new.body); end;]]
  db:execute(docs .. "insert into doc values (9, 'green owl')")
  db:sync(other('from.sqlite', docs .. [[insert into doc values (1, 'red fox');
    insert into notes values ('hen'); insert into box values (4, 1, 2)]]))
  t.eq(tables(db), 'box doc notes words')
  t.eq(t.listed(db, "select rowid from words where words match 'owl OR fox'"), '1 9')
  t.eq(db:value "select count(*) from notes, box where notes match 'hen' and low < 3", 1)
  local inner = db:getTable 'words_data'
  t.has(t.fails(inner.sync, inner, {{id = 99}}), 'inside of an index')
end)

t.case('the rows of a full-text table keep their row ids', 'SQLITE', function(db)
  local docs = [[create table doc (id integer primary key, body text);
    create virtual table words using fts5(body); create virtual table notes using fts4(body);
    create trigger added after insert on doc begin insert into words (rowid, body) values (new.id, new.body); end;
    create trigger gone after delete on doc begin delete from words where rowid = old.id; end;]]
  db:execute(docs .. "insert into doc values (9, 'owl'); insert into notes (rowid, body) values (4, 'old')")
  local source = other('from.sqlite', docs .. [[insert into doc values (5, 'fox');
    insert into notes (rowid, body) values (4, 'new'), (7, 'hen')]])
  db:sync(source, {delete = true})
  t.eq(t.listed(db, "select rowid from words where words match 'owl OR fox'"), '5')
  t.eq(t.listed(db, "select rowid, body from notes where notes match 'old OR new OR hen'"), '4:new 7:hen')
  isSettled(db, source, {delete = true})
end)

t.case('the schema of a full-text index is storage', 'H2', function(db)
  db:execute [[create table doc (id int primary key, body varchar(20));
    create alias ft_init for 'org.h2.fulltext.FullText.init'; call ft_init();
    call ft_create_index('PUBLIC', 'DOC', null);
    insert into doc values (1, 'red fox')]]
  t.eq(tables(db), 'doc')
  local copy = other 'to.sqlite'
  copy:sync(db, {allSchemas = true, create = true})
  t.eq(tables(copy), 'doc')
end)

t.case('tables that cannot be read are named', 'POSTGRES MARIADB', function(db)
  db:execute 'create table pay (id int primary key, amount int); create table shift (id int primary key)'
  t.asUser(db, 'grant select (id) on pay to WHO; grant select on shift to WHO', function(theirs)
    local copy = other 'to.sqlite'
    t.has(t.fails(copy.sync, copy, theirs, {create = true}).message, 'the table pay cannot be read')
    t.eq(t.counts(copy:sync(theirs, {tables = 'shift', create = true}).shift), '0 0 0 0')
  end)
end)

t.case('many problems with one cause are one line', function(db)
  db:execute 'create table lot (id int primary key, n int)'
  local source = other('from.sqlite', [[create table lot (id int primary key, n);
    with recursive k (i) as (select 1 union all select i + 1 from k where i < 100)
    insert into lot select i, 'x' || i from k]])
  local failure = t.fails(db.sync, db, source)
  t.eq(#failure.problems, 100)
  t.eq(select(2, failure.message:gsub('\n', '')), 1)
  t.has(failure.message, '99 more like it, from row 2 to row 100')
end)
