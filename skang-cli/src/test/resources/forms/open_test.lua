local squeal, ui = require 'squeal', require 'skang.test'
local browser, login = require 'skang.open.browser', require 'skang.open.login'

local SCHEMA = [[
create table dept (id int primary key, name varchar(20) not null, head_id int);
create table person (id int primary key, name varchar(20) not null, boss_id int references person,
  dept_id int references dept);
alter table dept add foreign key (head_id) references person;
create table "Sent Letter" (id int primary key, "<html>Topic, in.brief" varchar(20),
  sender_id int references person, reader_id int references person);
create table skill (id int primary key, name varchar(20));
create table person_skill (person_id int references person, skill_id int references skill,
  primary key (person_id, skill_id));
create table scrap (words varchar(20));
create view roll as select name from person;
insert into dept values (1, 'Mint', null), (2, 'Yard', null);
insert into person values (1, 'Ada', null, 1), (2, 'Bo', 1, 2), (3, 'Cy', 2, 2);
update dept set head_id = 3 where id = 2;
insert into skill values (1, 'Knots'), (2, 'Sums');
insert into "Sent Letter" values (1, 'Rope', 1, 2)]]

local function case(name, first, body)
  ui.test(name, function()
    local db = squeal.database{url = 'jdbc:h2:mem:'}
    db:execute(SCHEMA)
    body(browser.open(db, 'works', first), db)
    local dialogs = ui.dialogs()
    assert(#dialogs == 0, dialogs[1])
  end)
end

local function shows(widget, text)
  local shown = ui.text(widget)
  if not shown:find(text, 1, true) then error(('%q does not have %q'):format(shown, text), 2) end
end

case('every table and view opens, and nothing is unsaved', nil, function(win, db)
  shows(win.W.tables, 'roll (view)')
  for _, name in ipairs(db:tables()) do
    ui.choose(win.W.tables, name)
    assert(ui.text(win) == name .. ' – works', ui.text(win))
    assert(#ui.columns(win.W.grid) > 0)
  end
  assert(ui.close(win))
end)

case('a table is found by typing', nil, function(win)
  ui.press(win, 'ctrl T')
  ui.type(win.W.tables, 'person sk')
  assert(ui.text(win.W.tables) == 'person_skill')
  ui.type(win.W.tables, 'sk')
  ui.press(win, 'ENTER')
  assert(ui.text(win) == 'skill – works' and ui.focused(win) == win.W.grid)
end)

case('each way that a table is referred to has its tab', 'PERSON', function(win, db)
  assert(ui.cell(win.W.person_by_boss, 1, 'name') == 'Bo')
  ui.select(win.W.grid, 2)
  assert(ui.cell(win.W.Sent_Letter_by_reader, 1, 'sender_id') == 'Ada')
  ui.typeCell(win.W.Sent_Letter_by_sender, 1, 'id', '2')
  ui.typeCell(win.W.Sent_Letter_by_sender, 1, '<html>Topic, in.brief', 'Tar')
  ui.choose(win.W.person_skill, 'Sums')
  ui.press(win, 'ctrl S')
  assert(db:value 'select sender_id from "Sent Letter" where id = 2' == 2)
  assert(db:value 'select skill_id from person_skill where person_id = 2' == 2)
end)

case('links are followed round a cycle, and back', 'person', function(win)
  ui.clickCell(win.W.grid, 2, 'dept_id')
  ui.type(win.W.grid, 'bo')
  ui.click(win.W.dept_id)
  ui.press(win, 'ctrl G')
  assert(ui.text(win) == 'dept – works' and ui.text(win.W.name) == 'Yard')
  ui.clickCell(win.W.grid, 2, 'head_id')
  ui.press(win, 'ctrl G')
  assert(ui.text(win) == 'person – works' and ui.text(win.W.name) == 'Cy')
  ui.press(win, 'ctrl B')
  assert(ui.text(win.W.name) == 'Yard')
  ui.press(win, 'ctrl B')
  assert(ui.text(win.W.name) == 'Bo' and ui.focused(win) == win.W.dept_id and not ui.isUsable(win.W.back))
end)

case('a field that leads nowhere says so', 'person', function(win)
  ui.click(win.W.boss_id)
  ui.press(win, 'ctrl G')
  shows(win.W.status, 'Boss names no row')
  ui.click(win.W.name)
  ui.press(win, 'ctrl G')
  shows(win.W.status, 'To follow a link')
end)

case('F6 goes round the grid, the form and the details', 'dept', function(win)
  ui.click(win.W.grid)
  ui.press(win, 'F6')
  assert(ui.focused(win) == win.W.id)
  ui.press(win, 'F6')
  assert(ui.focused(win) == win.W.person)
  ui.press(win, 'F6')
  assert(ui.focused(win) == win.W.grid)
end)

case('edits outlive a change of table, and a refused save leads back to them', 'dept', function(win, db)
  ui.type(win.W.name, '')
  ui.choose(win.W.tables, 'skill')
  ui.typeCell(win.W.grid, 1, 'name', 'Splices')
  ui.choose(win.W.tables, 'scrap')
  shows(win.W.tables, 'dept (unsaved)')
  shows(win.W.tables, 'skill (unsaved)')
  ui.press(win, 'ctrl S')
  assert(ui.problem(win.W.name) == 'Name is required')
  ui.type(win.W.name, 'Forge')
  ui.press(win, 'ctrl S')
  assert(db:value 'select name from dept where id = 1' == 'Forge')
  assert(db:value 'select name from skill where id = 1' == 'Splices')
end)

case('a new row is saved before the rows of another table that link to it', 'person', function(win, db)
  ui.choose(win.W.tables, 'Sent Letter')
  ui.typeCell(win.W.grid, 1, '<html>Topic, in.brief', 'Nails')
  ui.choose(win.W.tables, 'person')
  ui.typeCell(win.W.grid, 4, 'id', '4')
  ui.typeCell(win.W.grid, 4, 'name', 'Di')
  ui.choose(win.W.tables, 'Sent Letter')
  ui.type(win.W.reader_id, '4')
  ui.press(win, 'ctrl S')
  assert(db:value 'select reader_id from "Sent Letter"' == 4, ui.text(win.W.status))
end)

case('a checklist with thousands of ticks keeps those that it does not list', nil, function(win, db)
  db:execute [[insert into skill select x, 'Skill ' || x from system_range(3, 3000);
    insert into person_skill select 1, id from skill]]
  ui.choose(win.W.tables, 'person')
  ui.choose(win.W.person_skill, 'Skill 2999')
  ui.press(win, 'ctrl S')
  assert(db:value 'select count(*) from person_skill' == 2999)
  assert(db:value 'select count(*) from person_skill where skill_id = 2999' == 0)
end)

case('a table that has gone says so, and the others still open', nil, function(win, db)
  db:execute 'drop table scrap'
  ui.choose(win.W.tables, 'scrap')
  shows(win.W.problem, "no table 'scrap'")
  ui.choose(win.W.tables, 'skill')
  assert(ui.text(win.W.name) == 'Knots')
end)

case('with hundreds of tables, a far tab is made when it is opened', nil, function(_, db)
  local columns = {}
  for i = 1, 100 do columns[i] = ', c' .. i .. ' int' end
  db:execute('create table hub (id int primary key' .. table.concat(columns) .. '); insert into hub (id) values (1)')
  for i = 1, 200 do
    local link = i <= 20 and ', hub int references hub' or ''
    db:execute(('create table spoke%03d (id int primary key%s)'):format(i, link))
  end
  local win = browser.open(db, 'works', 'hub')
  ui.type(win.W.c100, '7')
  assert(win.W.spoke020 == nil)
  ui.choose(win.W.related, 'Spoke020')
  ui.typeCell(win.W.spoke020, 1, 'id', '5')
  ui.press(win, 'ctrl S')
  assert(db:value 'select c100 from hub join spoke020 on hub = hub.id' == 7)
end)

ui.test('a database with no tables says what to do', function()
  shows(browser.open(squeal.database{url = 'jdbc:h2:mem:'}, 'bare').W.problem, 'has no tables')
end)

ui.test('a missing password is asked for until it is right', function()
  local url = 'jdbc:h2:mem:open_test_locked'
  squeal.database{url = url, user = 'ann', password = 'sesame'}:execute 'create table vault (id int primary key)'
  ui.answer{user = 'ann', password = 'barley'}
  ui.answer{password = 'sesame'}
  assert(login.open{place = url}:tables()[1] == 'vault')
  assert(#ui.dialogs() == 2)
  ui.answer 'Cancel'
  assert(not login.open{place = url})
end)

ui.test('with no database named, a window asks and stays until one opens', function()
  local url = 'jdbc:h2:mem:open_test_chosen'
  squeal.database{url = url}:execute 'create table crate (id int primary key)'
  require('skang.open').open{}
  local chooser = ui.windows()[1]
  ui.type(chooser.W.file, 'nowhere.sqlite')
  ui.click(chooser.W.open)
  assert(ui.dialogs()[1]:find 'nowhere.sqlite')
  ui.type(chooser.W.url, url)
  ui.click(chooser.W.open)
  assert(chooser.isClosed and ui.text(ui.windows()[1]) == 'crate – open_test_chosen')
end)

case('Refresh takes in other columns, and keeps what was typed', 'person', function(win, db)
  ui.typeCell(win.W.grid, 1, 'name', 'Ida')
  db:execute [[alter table person add born date; alter table person rename column name to called;
    alter table dept rename column name to title; alter table "Sent Letter" add pages int default 2]]
  ui.press(win, 'F5')
  assert(ui.text(win.W.called) == 'Ida' and ui.cell(win.W.grid, 1, 'dept_id') == 'Mint')
  assert(ui.cell(win.W.Sent_Letter_by_sender, 1, 'pages') == '2')
  ui.type(win.W.born, '2001-02-03')
  ui.press(win, 'ctrl S')
  assert(db:value 'select called || born from person where id = 1' == 'Ida2001-02-03')
end)

ui.test('the list is grouped by schema, with views apart and names readable', function()
  local db = squeal.database{url = 'jdbc:h2:mem:'}
  db:execute [[create table order_line (id int primary key); create table "OrderLine" (id int primary key);
    create table sales_rep (id int primary key); create view all_reps as select id from sales_rep;
    create schema stock; create table stock.bin_place (id int primary key)]]
  local lines = {}
  for i, choice in ipairs((require('skang.open.contents').list(db))) do
    lines[i] = choice.group:lower() .. ': ' .. choice.label
  end
  local listed = table.concat(lines, ', ')
  assert(listed == 'public: order_line, public: OrderLine, public: Sales rep, public views: All reps, stock: Bin place',
    listed)
  local win = ui.open(db)
  ui.choose(win.W.tables, 'Bin place')
  assert(ui.text(win):find '^stock.bin_place', ui.text(win))
end)

case('the menus run the commands', 'skill', function(win, db)
  ui.click(win.W.grid)
  ui.click(win.W.editMenu.W.new)
  ui.type(win.W.id, '3')
  ui.click(win.W.fileMenu.W.save)
  assert(db:value 'select count(*) from skill' == 3)
end)

case('a timestamp keeps its seconds', nil, function(_, db)
  db:execute [[create table stamp (id int primary key, seen timestamp);
    insert into stamp values (1, '2006-02-15 21:30:53')]]
  local win = ui.open(db, 'stamp')
  assert(ui.cell(win.W.grid, 1, 'seen'):find '30:53' and ui.text(win.W.seen):find '30:53')
end)

ui.test('recent databases are kept without passwords, and open from the chooser', function()
  local file, url = os.tmpname(), 'jdbc:h2:mem:open_test_recent'
  local stored = assert(io.open(file, 'w'))
  stored:write [[{"format": 1, "values": {"databases":
    {"table": [{"integer": "1"}, {"table": ["place", "jdbc:h2:mem:older"]}]}}}]]
  stored:close()
  squeal.database{url = url, user = 'ann', password = 'sesame'}:execute 'create table crate (id int primary key)'
  local windows = require('skang.open.windows').new(file)
  assert(windows:open{place = url .. ';USER=ann;PASSWORD=sesame'})
  assert(ui.close(ui.windows()[1]))

  stored = assert(io.open(file))
  assert(not stored:read('*a'):find 'sesame')
  stored:close()
  local requests = windows.recent:list()
  assert(#requests == 2 and requests[1].place:find(url, 1, true) and requests[2].place == 'jdbc:h2:mem:older')

  windows:choose()
  ui.answer{password = 'sesame'}
  ui.choose(ui.windows()[1].W.recent, '1')
  assert(#ui.windows() == 1 and ui.text(ui.windows()[1]) == 'crate – open_test_recent', ui.dialogs()[1])
  os.remove(file)
end)
