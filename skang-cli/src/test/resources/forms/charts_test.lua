local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'
local checks = require 'checks'
local eq, has = checks.eq, checks.has

local function shop()
  local db = squeal.database{url = 'jdbc:h2:mem:'}
  db:execute [[create table customer (id int primary key, name varchar(40));
    create table sale (id int primary key, customer_id int references customer, placed date,
      status varchar(9), total decimal(9,2));
    insert into customer values (1, 'Ann'), (2, 'Ann'), (3, '<html><b>{0}');
    insert into sale values (1, 1, '2031-01-05', 'Open', 10.25), (2, 2, '2031-01-20', 'Paid', -2.5),
      (3, 3, '2031-04-01', 'Open', 7), (4, null, null, null, null)]]
  return db:getTable('sale'):read(), db
end

local function numbers(count)
  local _, db = shop()
  db:execute('create table n (id int primary key) as select x from system_range(1, ' .. count .. ')')
  return db:getTable('n'):read()
end

local function shown(spec)
  local chart = w.chart(spec)
  return chart, skang.window{'Home', chart}
end

local function drawn(chart)
  local groups = {}
  for i, group in ipairs(ui.series(chart)) do groups[i] = table.concat(group, '=') end
  return table.concat(groups, ' ')
end

ui.test('a chart follows a save and a search', function()
  local sales = shop()
  local states = sales:summary{by = {'status'}, sum = {'total'}}
  local chart = shown{stuff = states, by = 'status', values = {'count', 'total'}}
  eq(drawn(chart), '(Empty)=1=0 Open=2=17.25 Paid=1=-2.5')
  sales[2].status = 'Open'
  sales:write()
  eq(drawn(chart), '(Empty)=1=0 Open=3=14.75')
  sales:search 'nothing like it'
  eq(drawn(chart), '')
  eq(ui.text(chart), 'No data')
end)

ui.test('links have names, which may repeat, and empty values are gaps', function()
  local sales = shop()
  sales:stuff('total').format = '0.000'
  local chart = shown{stuff = sales, by = 'customer_id', values = {'total'}}
  eq(drawn(chart), 'Ann=10.25 Ann=-2.5 <html><b>{0}=7 (Empty)')
  has(ui.text(chart), '<html><b>{0} – Total: 7.000')
end)

ui.test('a period or a count that the rows lack is worked out', function()
  local sales = shop()
  local years = '(Empty)=0 2031=14.75'
  eq(drawn(shown{stuff = sales, shape = 'line', by = 'placed:year', values = {'total'}}), years)
  local summary = sales:summary{by = {'placed:year'}, sum = {'total'}}
  eq(drawn(shown{stuff = summary, by = 'placed:year', values = {'total'}}), years)
  eq(drawn(shown{stuff = sales, by = 'status'}), '(Empty)=1 Open=2 Paid=1')
  eq(drawn(shown{stuff = sales, by = 'id', values = {'count', 'id'}}), '1=1=1 2=1=2 3=1=3 4=1=4')
end)

ui.test('a chart of a detail follows the current row', function()
  local _, db = shop()
  local customers = db:getTable('customer'):read()
  customers:detail('sales', 'sale')
  local win = skang.window{'Customers', stuff = customers, w.chart{'states', stuff = 'sales', by = 'status'},
    w.chart{'sales', values = {'total'}}}
  eq(drawn(win.W.sales), '1=10.25')
  eq(drawn(win.W.states), 'Open=1')
  customers.current = customers[2]
  eq(drawn(win.W.states), 'Paid=1')
end)

ui.test('what is left out is said', function()
  local bars = shown{stuff = numbers(250), values = {'id'}}
  eq(#ui.series(bars), 100)
  has(ui.text(bars), 'Only the first 100 of 250 are shown.')
  eq(drawn(shown{stuff = numbers(10), shape = 'pie', values = {'id'}}), '4=4 5=5 6=6 7=7 8=8 9=9 10=10 Other (3)=6')
  local pie = shown{stuff = shop(), shape = 'pie', by = 'id', values = {'total'}}
  eq(drawn(pie), '1=10.25 3=7')
  has(ui.text(pie), '1 negative value is left out.')
end)

ui.test("a click or Enter runs the action with the group's row", function()
  local seen = {}
  local chart, win = shown{stuff = shop(), by = 'status',
    action = function(row) seen[#seen + 1] = row.status .. row.count end}
  ui.choose(chart, 'Open')
  ui.press(win, 'RIGHT')
  ui.press(win, 'RIGHT')
  ui.press(win, 'ENTER')
  eq(table.concat(seen, ' '), 'Open2 Paid1')
  has(select(2, pcall(ui.choose, chart, 'Opne')), "has no group 'Opne'")
end)

ui.test('commands mean the rows beside a chart', function()
  local sales = shop()
  local win = skang.window{'Home', w.chart{'states', stuff = sales:summary{by = {'status'}}, action = 'new'},
    w.grid{stuff = sales}}
  ui.press(win, 'ctrl N')
  eq(#sales, 5)
  sales:revert()
  ui.choose(win.W.states, 'Open')
  eq(#sales, 5)
  sales:revert()
end)

ui.test('mistakes are named', function()
  has(select(2, pcall(w.chart, {shape = 'donut'})), "'bar', 'line' or 'pie', not 'donut'")
  has(select(2, pcall(w.chart, {values = {1}})), 'an array of names')
  for message, spec in pairs{
    ["the chart 'c': no field 'totl'"] = {'c', stuff = shop(), values = {'totl'}},
    ["'status' is of the type string"] = {stuff = shop(), values = {'status'}},
    ['a pie chart shows one value'] = {stuff = shop(), shape = 'pie', values = {'id', 'total'}},
    ['has no rows'] = {},
  } do
    has(ui.text((shown(spec))), message)
    has(ui.dialogs()[1], message)
  end
end)

ui.test('a figure follows its function, with no rows too', function()
  local sales = shop()
  local clicked
  local win = skang.window{'Home', stuff = sales, w.figure 'total',
    w.figure{'many', text = function() return #sales end, action = function(row) clicked = row.id end},
    w.figure{'sum', format = '0.000', text = function() return sales:sum 'total' end},
    w.figure{'state', text = function(sale) return sale.status end}}
  local function all()
    return table.concat({ui.text(win.W.total), ui.text(win.W.many), ui.text(win.W.sum), ui.text(win.W.state)}, ' ')
  end
  eq(all(), '10.25 4 14.750 Open')
  ui.click(win.W.many)
  eq(clicked, 1)
  sales:search 'nothing like it'
  eq(all(), '– 0 0.000 –')
end)

ui.test('a report has charts and figures for each row', function()
  local report = require 'skang.report'
  local _, db = shop()
  local customers = db:getTable('customer'):read()
  customers:detail('sales', 'sale')
  local file = os.tmpname()
  eq(report{rows = customers, report.each{
    report.figure 'name',
    report.figure{'sum', format = '0.000', text = function(customer) return customer.sales:sum 'total' end},
    report.chart{'sales', by = 'placed:year', values = {'total'}},
    report.chart{stuff = 'sales', shape = 'pie', by = 'status', label = 'States of {name}'}}}:save(file), 3)
  os.remove(file)
  has(select(2, pcall(report.chart, {shape = 'donut'})), "not 'donut'")
end)

ui.test('a script keeps its own chart and figure', function()
  for _, kind in ipairs{'chart', 'figure'} do
    w.define(kind, function() return w.label{'inner', text = 'mine'} end)
    eq(ui.text(skang.window{'Own', w[kind]{}}.W.inner), 'mine')
    has(select(2, pcall(w.define, kind, print)), 'exists already')
  end
end)
