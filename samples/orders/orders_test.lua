-- Run with: skang test samples/orders/orders_test.lua
local squeal, ui = require 'squeal', require 'skang.test'

local function eq(got, want)
  if got ~= want then error(('got %s, want %s'):format(tostring(got), tostring(want)), 2) end
end

local runs = 0

---The sample, on a fresh database in memory.
---@return table db
---@return table win
local function open()
  runs = runs + 1
  package.loaded.orders = nil
  package.loaded.shop = squeal.database{url = 'jdbc:h2:mem:orders_test' .. runs}
  local app = require 'orders'
  return app.db, app.window
end

ui.test('an order is entered by keyboard and saved with its lines', function()
  local db, win = open()
  ui.press(win, 'ctrl N')
  eq(ui.focused(win), win.W.customer_id)
  ui.type(win.W.customer_id, 'ekd')
  ui.press(win, 'ENTER')
  ui.typeCell(win.W.lines, 1, 'product_id', 'foun')
  ui.press(win, 'TAB')
  ui.typeCell(win.W.lines, 1, 'quantity', '3')
  ui.press(win, 'ctrl S')
  eq(db:value [[select sum(quantity * price) from order_line
    join orders on orders.id = order_id where orders.id = 1013 and customer_id = 5]], 72)
  eq(ui.text(win), 'Orders')
end)

ui.test('a product brings its price, and totals follow the typing', function()
  local _, win = open()
  eq(ui.cell(win.W.grid, 1, 'total'), '166.40')
  ui.typeCell(win.W.lines, 1, 'product_id', 'Stapler')
  ui.press(win, 'TAB')
  eq(ui.cell(win.W.lines, 1, 'price'), '13.60')
  ui.typeCell(win.W.lines, 1, 'quantity', '100')
  eq(ui.total(win.W.lines, 'amount'), '1,448.40')
  eq(ui.cell(win.W.grid, 1, 'total'), '1,448.40')
end)

ui.test('an order cannot be due before it is placed', function()
  local db, win = open()
  ui.type(win.W.due, '2020-01-01')
  ui.press(win, 'ctrl S')
  eq(ui.problem(win.W.due), 'An order cannot be due before it is placed')
  eq(db:value 'select due from orders where id = 1001', '2025-03-10')
end)

ui.test('deleting an order takes its lines along', function()
  local db, win = open()
  ui.click(win.W.delete)
  ui.press(win, 'ctrl S')
  eq(db:value 'select count(*) from order_line where order_id = 1001', 0)
end)
