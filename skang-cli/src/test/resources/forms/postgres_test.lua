local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'

local db = squeal.database{url = os.getenv 'SKANG_TEST_POSTGRES'}
local schema = 'forms' .. os.tmpname():gsub('%W', ''):lower():sub(-20)
db:execute('create schema ' .. schema)

ui.test('an enum is a choice, and uuid, jsonb, arrays and domains are typed as text', function()
  db:execute((([[create type S.mood as enum ('calm', 'busy');
    create domain S.score as int check (value >= 0);
    create table S.day (id int primary key, mood S.mood, tag uuid, extra jsonb, hours int[], score S.score);
    insert into S.day values (1, 'calm', null, '{"a": 1}', '{1,2}', 3)]]):gsub('S%.', schema .. '.')))
  local win = skang.window{'Days', w.form{}, stuff = db:getTable(schema .. '.day'):read()}
  assert(win.W.mood.kind == 'choice' and ui.text(win.W.hours) == '{1,2}')
  ui.choose(win.W.mood, 'busy')
  ui.type(win.W.tag, '00000000-0000-4000-8000-000000000001')
  ui.type(win.W.extra, '{"b": 2}'); ui.type(win.W.hours, '{9}'); ui.type(win.W.score, '4')
  ui.press(win, 'ctrl S')
  local saved = db:value("select concat_ws(' ', mood, tag, extra, hours, score) from " .. schema .. '.day')
  assert(saved == 'busy 00000000-0000-4000-8000-000000000001 {"b": 2} {9} 4', saved)
end)

db:execute('drop schema ' .. schema .. ' cascade')

ui.test('a window says that its server is away, keeps the typing, and saves once it is back', function()
  db:execute('create database ' .. schema)
  local own = squeal.database{url = (os.getenv('SKANG_TEST_POSTGRES'):gsub('(//[^/]+/)[^?]*', '%1' .. schema))}
  own:execute "create table note (id int primary key, body varchar(9)); insert into note values (1, 'old')"
  local win = skang.window{'Notes', w.form{}, stuff = own:getTable('note'):read()}
  ui.type(win.W.body, 'new')

  db:execute('alter database ' .. schema .. ' allow_connections false')
  db:value('select count(pg_terminate_backend(pid, 5000)) from pg_stat_activity where datname = ?', schema)
  ui.press(win, 'ctrl S')
  assert(ui.text(win.W.status):find 'cannot be reached' and ui.text(win.W.body) == 'new', ui.text(win.W.status))

  db:execute('alter database ' .. schema .. ' allow_connections true')
  for _ = 1, 3 do ui.press(win, 'ctrl S') end
  assert(own:value 'select body from note' == 'new' and not ui.text(win.W.status):find 'cannot')
  own:close()
  db:execute('drop database ' .. schema .. ' with (force)')
end)
