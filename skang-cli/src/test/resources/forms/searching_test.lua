-- What a person searches or filters changes what is shown, and never what is computed.
local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'
local eq = require('checks').eq

local opened = 0

--- One order with lines of amounts 1 to count, of which the even ones are ink.
local function shop(count)
  opened = opened + 1
  local db = squeal.database{url = 'jdbc:h2:mem:searching' .. opened}
  db:execute([[create table orders (id int primary key, note varchar(9));
    create table line (id int primary key, order_id int references orders, item varchar(9), amount int);
    insert into orders values (1, null);
    insert into line select x, 1, casewhen(mod(x, 2) = 0, 'Ink', 'Pen'), x from system_range(1, ]] .. count .. ')')
  local orders = db:getTable('orders'):read()
  local lines = orders:detail('lines', 'line')
  orders{'total', types = 'integer', compute = function(order) return order.lines:sum 'amount' end}
  orders{'looped', compute = function(order)
    local sum = 0
    for _, line in ipairs(order.lines) do sum = sum + line.amount end
    return #order.lines .. ' ' .. order.lines[1].id .. ' ' .. sum
  end}
  local grid = w.grid{'lines', search = true, totals = {'amount'}}
  local win = skang.window{'Order', stuff = orders, w.form{'total'}, grid}
  return orders, lines, win
end

for count, sum in pairs{[4] = 10, [500] = 125250} do
  ui.test(('formulas see all of %d lines, with their unsaved changes'):format(count), function()
    local orders, lines, win = shop(count)
    ui.type(win.W.lines, 'Ink')
    eq(#lines, count / 2); eq(orders[1].total, sum); eq(orders[1].looped, count .. ' 1 ' .. sum)
    ui.typeCell(win.W.lines, 1, 'amount', '12')
    lines:delete(2)
    eq(orders[1].total, sum + 6); eq(lines.current.id, 2); eq(#lines, count / 2 - 1)
    orders:write()
    ui.filter(win.W.lines, 'amount', '>5')
    eq(orders[1].looped, (count - 1) .. ' 1 ' .. (sum + 6))
  end)
end

ui.test('totals follow the grid, while rules, watchers and handlers do not', function()
  local orders, _, win = shop(4)
  local seen = {}
  local function note(name) seen[name] = #orders[1].lines; return true end
  orders:stuff().isValid = function() return note 'rule' end
  skang.watch(orders, 'note', function() note 'watcher' end)
  for _, event in ipairs{'beforeWrite', 'write', 'afterWrite'} do
    skang.on(orders, event, function() note(event) end)
  end
  ui.type(win.W.lines, 'Ink')
  eq(ui.total(win.W.lines, 'amount'), '6'); eq(ui.text(win.W.total), '10')
  orders[1].note = 'Rush'
  orders:write()
  eq(table.concat({seen.rule, seen.watcher, seen.beforeWrite, seen.write, seen.afterWrite}, ' '), '4 4 4 4 4')
end)

ui.test("a script's own search holds for formulas, whatever is typed over it", function()
  local orders, lines, win = shop(4)
  lines:search 'Pen'
  eq(orders[1].total, 4)
  ui.type(win.W.lines, 'Ink')
  eq(lines:sum 'amount', 6); eq(orders[1].total, 4)
  lines:search ''
  eq(orders[1].total, 10)
end)

ui.test('a summary on screen follows searches and saves, and one in a formula only saves', function()
  local orders, lines = shop(4)
  local items = lines:summary{by = 'item', sum = 'amount'}
  orders{'kinds', compute = function(order) return #items .. ' ' .. order.lines:summary{sum = 'amount'}[1].amount end}
  local grid = w.grid{'items', stuff = items, totals = {'amount'}}
  local win = skang.window{'Items', stuff = orders, w.form{'kinds'}, w.grid{'lines', search = true}, grid}
  ui.sort(grid, 'amount')
  eq(ui.cell(grid, 1, 'item'), 'Pen'); eq(ui.total(grid, 'amount'), '10')
  ui.type(win.W.lines, 'Ink')
  eq(ui.cell(grid, 1, 'item'), 'Ink'); eq(ui.total(grid, 'amount'), '6'); eq(ui.text(win.W.kinds), '2 10')
  ui.typeCell(win.W.lines, 1, 'amount', '12')
  ui.press(win, 'ctrl S')
  eq(ui.cell(grid, 1, 'amount'), '16'); eq(ui.text(win.W.kinds), '2 20')
end)
