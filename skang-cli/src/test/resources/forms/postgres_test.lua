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
