local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'
local report = require 'skang.report'

local function shop()
  local db = squeal.database{url = 'jdbc:h2:mem:'}
  db:execute [[
    create table client (id int primary key, name varchar(20), password varchar(20));
    create table sale (id int primary key, client_id int references client, placed date, total decimal(8, 2));
    create table line (id int primary key, sale_id int references sale, item varchar(20));
    insert into client values (1, '<b>{id} & Co', 'sesame'), (2, 'Ωmega', null);
    insert into sale values (1, 1, '2031-01-05', 10.25), (2, 2, '2031-01-09', 5.5), (3, 1, '2031-02-01', 100);
    insert into line values (1, 1, 'Quill'), (2, 3, 'Anvil')]]
  return db, db:getTable('sale'):read()
end

local function newest()
  local windows = ui.windows()
  return windows[#windows]
end

---Checks that the preview's page has these texts in this order, and closes it.
local function previewed(...)
  local preview = newest()
  local page, from = ui.text(preview.W.pages), 1
  for _, text in ipairs{...} do
    from = select(2, page:find(text, from, true)) or error(('%q is not in its place in\n%s'):format(text, page), 2)
  end
  ui.press(preview, 'ESCAPE')
  assert(preview.isClosed)
  return page
end

ui.test("a report's preview is one of the script's windows", function()
  local _, sales = shop()
  report{'Bills', rows = sales, report.each{report.heading 'Bill {id}'}}:preview()
  assert(ui.text(newest()) == 'Bills – Preview')
  ui.choose(newest().W.toolbar, 'Next page')
  assert(ui.text(newest().W.position) == 'Page 2 of 3')
  previewed 'Bill 2'
  report{'Bills', rows = sales, report.table{}}:print()
  assert(ui.dialogs()[1]:find 'no printer')
end)

ui.test('a grid prints its columns, order, search, totals and unsaved edits', function()
  local _, sales = shop()
  local win = skang.window{'Sales', w.grid{columns = {'total', 'client_id'}, totals = {'total'}}, stuff = sales}
  ui.type(win.W.grid, '& co')
  ui.sort(win.W.grid, 'total')
  ui.sort(win.W.grid, 'total')
  ui.typeCell(win.W.grid, 2, 'total', '11')
  win:run 'print'
  local page = previewed('Search: & co', 'Total Client', '100.00 <b>{id} & Co', '11.00', '111.00')
  assert(not page:find 'Ωmega' and not page:find 'Placed', page)
end)

ui.test('a form prints the current row with its details, and no secret', function()
  local db, sales = shop()
  sales:detail('lines', 'line')
  local win = skang.window{'Sales', w.grid{}, w.form{'total', 'client_id'}, w.grid 'lines', stuff = sales}
  ui.select(win.W.grid, 3)
  ui.click(win.W.total)
  win:run 'print'
  assert(not previewed('Total 100.00', 'Client <b>{id} & Co', 'Lines', 'Anvil'):find 'Quill')

  skang.window{'Clients', w.form{}, stuff = db:getTable('client'):read()}:run 'print'
  assert(not previewed('Name <b>{id} & Co'):find 'sesame')
end)

ui.test('the Report dialog starts with the search of the grid', function()
  local win = ui.open((shop()), 'sale')
  ui.type(win.W.grid, 'mega'); ui.filter(win.W.grid, 'total', '>1'); ui.press(win, 'ctrl R')
  local dialog = newest()
  assert(ui.text(dialog.W.search) == 'mega')
  assert(ui.text(dialog.W.status):find 'filters of the grid do not apply')
  ui.click(dialog.W.preview)
  assert(not previewed('Ωmega', '5.50'):find '10.25')
  ui.type(dialog.W.search, ''); ui.click(dialog.W.preview)
  previewed('10.25', '5.50')
end)

ui.test('the Report dialog previews groups, totals and a chart', function()
  ui.press(ui.open((shop()), 'sale'), 'ctrl R')
  local dialog = newest()
  ui.type(dialog.W.title, "Bob's {id} ]]")
  ui.choose(dialog.W.chart, 'Bar')
  ui.click(dialog.W.preview)
  assert(ui.dialogs()[1] == 'A chart needs something to group by.')
  ui.choose(dialog.W.group, 'Placed by month')
  ui.choose(dialog.W.totals, 'Total')
  ui.click(dialog.W.preview)
  assert(#ui.dialogs() == 0)
  previewed("Bob's {id} ]]", 'Ωmega', '15.75', 'Feb 2031', '115.75')
end)
