local t = require 'support'

local function memos(db)
  t.run(db, [[create table memo (id {id}, body varchar(9), state varchar(9) default 'Open');
    insert into memo (body) values ('mine'), ('theirs')]])
end

local function stored(db) return t.listed(db, 'select body from memo order by id') end

local function denied(fn, ...)
  local err = t.fails(fn, ...)
  t.eq(err.kind, 'denied')
  t.has(err.message, 'permission')
  return err
end

t.case('SELECT and DELETE are enough to delete, and for nothing else', 'POSTGRES MARIADB', function(db)
  memos(db)
  t.asUser(db, 'grant select, delete on memo to WHO', function(theirs)
    local rows = theirs:getTable('memo'):read()
    rows[1].body = 'edited'
    denied(rows.write, rows)
    rows:revert()
    rows:add{body = 'new'}
    denied(rows.write, rows)
    rows:revert()
    denied(rows.import, rows, t.csv('body', 'new'), {skipBad = true})
    rows:delete(1)
    t.eq(rows:write(), 1)
    t.eq(t.counts(rows:sync({}, {delete = true})), '0 0 1 0')
  end)
  t.eq(stored(db), '')
end)

t.case('an H2 user needs no more than the right to insert or to delete', 'H2', function()
  local squeal, url = require 'squeal', 'jdbc:h2:mem:' .. t.folder:gsub('%W', '')
  local db = squeal.database{url = url}
  memos(db)
  db:execute [[create user adder password 'p'; grant insert on memo to adder;
    create user remover password 'p'; grant select, delete on memo to remover]]
  local adder = squeal.database{url = url, user = 'adder', password = 'p'}
  local remover = squeal.database{url = url, user = 'remover', password = 'p'}
  local rows = adder:getTable 'memo'
  rows:add{body = 'a'}
  rows:add{id = 50, body = 'b'}
  t.eq(rows:write(), 2)
  rows = remover:getTable('memo'):read()
  rows:delete(1)
  t.eq(rows:write(), 1)
  rows[1].body = 'edited'
  denied(rows.write, rows)
  t.eq(stored(db), 'theirs a b')
  for _, each in ipairs{adder, remover, db} do each:close() end
end)

t.case('a grant on columns is enough to write those', 'POSTGRES MARIADB', function(db)
  memos(db)
  t.asUser(db, 'grant select, update (body), insert (body) on memo to WHO', function(theirs)
    local rows = theirs:getTable('memo'):read()
    rows[1].body = 'edited'
    local new = rows:add{body = 'new'}
    t.eq(rows:write(), 2)
    t.eq(new.state, 'Open')
    t.eq(t.counts(rows:import(t.csv('id,body,state', '2,changed,Open', ',more,Open'))), '1 1 0 0')
    new.state = 'Shut'
    denied(rows.write, rows)
    rows:revert()
    rows:add{body = 'shut', state = 'Shut'}
    denied(rows.write, rows)
  end)
  t.eq(stored(db), 'edited changed new more')
end)

t.case('a query of the columns that may be read can be written', 'POSTGRES MARIADB', function(db)
  memos(db)
  t.asUser(db, 'grant select (id, body), update (body) on memo to WHO', function(theirs)
    local rows = theirs:read 'select id, body from memo order by id'
    rows[1].body = 'edited'
    t.eq(rows:write(), 1)
  end)
  t.eq(stored(db), 'edited theirs')
end)

t.case('INSERT is enough to add rows', 'POSTGRES MARIADB', function(db)
  memos(db)
  t.asUser(db, 'grant insert on memo to WHO', function(theirs)
    local rows = theirs:getTable 'memo'
    rows:add{body = 'a'}
    rows:add{body = 'b'}
    rows:add{id = 50, body = 'c'}
    t.eq(rows:write(), 3)
    t.eq(rows:isDirty(), false)
    t.eq(t.counts(rows:import(t.csv('id,body', '60,d'))), '1 0 0 0')
    rows:add{id = 1, body = 'twin'}
    t.eq(t.fails(rows.write, rows).kind, 'constraint')
    denied(rows.read, rows)
  end)
  t.eq(t.listed(db, 'select body from memo order by body'), 'a b c d mine theirs')
end)

t.case('a trigger fills a required column for a user who may not see it', 'POSTGRES MARIADB', function(db)
  t.run(db, 'create table page (id {id}, title varchar(9), slug varchar(9) not null)')
  t.trigger(db, 'page', {
    POSTGRES = {'before insert', 'new.slug = lower(new.title); return new'},
    MARIADB = {'before insert', 'set new.slug = lower(new.title)'}})
  t.asUser(db, 'grant select, insert on page to WHO', function(theirs)
    local rows = theirs:getTable 'page'
    local page = rows:add{title = 'Home'}
    rows:write()
    t.eq(page.slug, 'home')
  end)
end)

local SECURE = 'grant all on memo to WHO; alter table memo enable row level security;'
local OWN_ROWS = SECURE .. [[create policy a on memo for select using (true);
  create policy b on memo for update using (id = 1) with check (body <> 'bad');
  create policy c on memo for delete using (id = 1); create policy d on memo for insert with check (body <> 'bad')]]

t.case('what a policy drops or refuses is denied, and names its row', 'POSTGRES', function(db)
  memos(db)
  t.trigger(db, 'memo', {'before update or delete', "if tg_op = 'DELETE' then return old; end if; return new"})
  t.asUser(db, OWN_ROWS, function(theirs)
    local rows = theirs:getTable('memo'):read()
    local mine, other = rows[1], rows[2]
    local function refused(row)
      t.eq(denied(rows.write, rows).problems[1].row, row)
      t.eq(stored(db), 'mine theirs')
      rows:revert()
    end
    mine.body, other.body = 'x', 'y'
    refused(other)
    mine.body = 'bad'
    refused(mine)
    rows:delete(mine)
    rows:delete(other)
    refused(other)
    rows:add{body = 'good'}
    refused(rows:add{body = 'bad'})
  end)
end)

t.case('an import or a sync counts only what the policies let through', 'POSTGRES', function(db)
  memos(db)
  t.asUser(db, OWN_ROWS, function(theirs)
    local rows, file = theirs:getTable 'memo', t.csv('id,body', '1,x', '2,y', '3,bad', '4,good')
    t.eq(#denied(rows.import, rows, file).problems, 2)
    denied(rows.sync, rows, {{id = 1}}, {delete = true})
    t.eq(stored(db), 'mine theirs')
    t.eq(t.counts(rows:import(file, {skipBad = true})), '1 1 0 0')
  end)
  t.eq(stored(db), 'x theirs good')
end)

t.case('a row that may be added but not seen is saved once, and leaves the list', 'POSTGRES', function(db)
  memos(db)
  t.asUser(db, SECURE .. [[create policy a on memo for select using (body = 'mine');
      create policy b on memo for insert with check (true)]], function(theirs)
    local rows = theirs:getTable('memo'):read()
    rows:add{body = 'secret'}
    local seen = rows:add{body = 'mine'}
    t.eq(rows:write(), 2)
    t.eq(rows:write(), 0)
    t.eq(t.column(rows, 'body'), 'mine mine')
    t.eq(seen.id, db:value 'select max(id) from memo')
  end)
  t.eq(stored(db), 'mine theirs secret mine')
end)

t.case('a policy on a junction table is obeyed', 'POSTGRES', function(db)
  memos(db)
  db:execute [[create table tag (id int primary key); insert into tag values (1), (2);
    create table memo_tag (memo_id int references memo, tag_id int references tag); insert into memo_tag values (1, 1)]]
  t.asUser(db, [[grant all on memo, tag, memo_tag to WHO; alter table memo_tag enable row level security;
      create policy a on memo_tag for select using (true)]], function(theirs)
    local rows = theirs:getTable('memo'):read()
    rows:many('tags', 'memo_tag')
    for _, tags in ipairs{{}, {1, 2}} do
      rows[1].tags = tags
      t.eq(denied(rows.write, rows).problems[1].field, 'tags')
    end
  end)
end)
