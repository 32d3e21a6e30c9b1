local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'

local url = os.getenv 'SKANG_TEST_MARIADB'
local server = squeal.database{url = url}
local name = 'forms' .. os.tmpname():gsub('%W', ''):lower():sub(-20)
server:execute('create database ' .. name)

ui.test('a flag that holds 2 and a zero date are shown, and survive an edit beside them', function()
  local db = squeal.database{url = (url:gsub('(//[^/?]+)[^?]*', '%1/' .. name, 1))}
  db:execute 'create table old (id int primary key, flag tinyint(1), since date, note varchar(9))'
  db:execute "insert ignore into old values (1, 2, '0000-00-00', null)"
  local win = skang.window{'Old', w.grid{}, w.form{}, stuff = db:getTable('old'):read()}
  assert(ui.text(win.W.flag) == '2' and ui.cell(win.W.grid, 1, 'flag') == '2')
  assert(ui.text(win.W.since) == '0000-00-00' and not ui.problem(win.W.since))
  ui.click(win.W.since); ui.type(win.W.note, 'seen'); ui.press(win, 'ctrl S')
  local saved = db:value "select concat_ws(' ', flag, since, note) from old"
  assert(saved == '2 0000-00-00 seen', saved)
end)

server:execute('drop database ' .. name)
