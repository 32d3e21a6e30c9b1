local squeal, setting = require 'squeal', require 'setting'

local t = {engine = setting.engine, url = setting.url, folder = setting.folder}

--- Runs the body with an empty database, if it is the case asked for. Engines may be named before the body.
function t.case(name, ...)
  if name == setting.case then
    select(-1, ...)(squeal.database{url = setting.url})
    setting.passed = true
  end
end

function t.run(db, sql) return db:execute(setting.sql(sql)) end

function t.value(db, sql) return db:value(setting.sql(sql)) end

function t.eq(got, want)
  if got ~= want then error(('got %s (%s), want %s'):format(tostring(got), type(got), tostring(want)), 2) end
end

function t.has(text, part)
  if not tostring(text):find(part, 1, true) then error(('%q lacks %q'):format(tostring(text), part), 2) end
end

function t.fails(fn, ...)
  local ok, err = pcall(fn, ...)
  if ok then error('it did not raise', 2) end
  return err
end

function t.column(rows, field)
  local values = {}
  for i, row in ipairs(rows) do values[i] = tostring(row[field]) end
  return table.concat(values, ' ')
end

--- The rows of a query, with a colon between values and a space between rows.
function t.listed(db, sql)
  local rows, lines = db:read(sql), {}
  for i, row in ipairs(rows) do
    local cells = {}
    for j, field in ipairs(rows:fields()) do cells[j] = tostring(row[field.names[1]]) end
    lines[i] = table.concat(cells, ':')
  end
  return table.concat(lines, ' ')
end

--- What an import or a sync did: inserted, updated, deleted and unchanged.
function t.counts(outcome)
  return ('%d %d %d %d'):format(outcome.inserted, outcome.updated, outcome.deleted, outcome.unchanged)
end

--- A CSV file of these lines.
function t.csv(...)
  local path = t.folder .. '/records.csv'
  local out = assert(io.open(path, 'wb'))
  out:write(table.concat({...}, '\n'), '\n')
  out:close()
  return path
end

local triggers = 0

--- Makes a row trigger from this engine's {'before insert', body}. For H2 the body names a job of H2Trigger.
function t.trigger(db, on, byEngine)
  local when, body = table.unpack(byEngine[t.engine] or byEngine)
  triggers = triggers + 1
  local name = (t.engine == 'H2' and body or 'fire') .. '_' .. triggers
  local head = ('create trigger %s %s on %s for each row '):format(name, when, on)
  if t.engine == 'POSTGRES' then
    db:execute(('create function %s() returns trigger language plpgsql as $$ begin %s; end $$'):format(name, body))
    db:execute(head .. ('execute function %s()'):format(name))
  else
    db:execute(head .. (t.engine == 'H2' and "call 'org.skang.squeal.H2Trigger'" or 'begin ' .. body .. '; end'))
  end
end

--- Runs statements in which WHO is a new user of the server, and then the body with that user's connection.
function t.asUser(db, grants, body)
  local name = setting.newUser()
  db:execute((grants:gsub('WHO', name)))
  local url = t.url:gsub('user=[^&]*', 'user=' .. name):gsub('password=[^&]*', 'password=' .. name)
  local theirs = squeal.database{url = url}
  local ok, err = pcall(body, theirs)
  theirs:close()
  if not ok then error(err, 0) end
end

function t.shop(db)
  t.run(db, [[
    create table person (id {id}, name varchar(10) not null unique, city varchar(20),
      credit decimal(10,2) default 5 not null);
    create table pet (id {id}, owner_id int not null references person (id), name varchar(10) not null);
    insert into person (name, city) values ('Ann', 'Oslo'), ('Bo', null), ('Cy', 'Århus');
    insert into pet (owner_id, name) values (1, 'Rex'), (1, 'Tom'), (2, 'Kit')]])
  return db:getTable('person'):read()
end

--- A table of rows 1 to count, where a repeats and is sometimes NULL.
function t.numbers(db, count)
  t.run(db, 'create table n (id int primary key, a int, b varchar(9), price decimal(8,2))')
  local rows = db:getTable 'n'
  for i = 1, count do rows:add{id = i, a = i % 7 > 0 and i % 5 or nil, b = 'b' .. i % 11, price = 0.1} end
  rows:write()
  return db:getTable('n'):read()
end

return t
