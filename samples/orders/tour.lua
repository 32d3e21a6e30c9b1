-- Drives the orders form with no display, and says what happens: skang tour.lua picture.png
local squeal, ui = require 'squeal', require 'skang.test'

local db = squeal.database{'shop', url = 'jdbc:h2:mem:tour'}
local app = require 'orders'
local win = app.window
local lines = win.W.lines

local function say(format, ...) print(format:format(...)) end

local function enterLine(row, typed, quantity)
  ui.typeCell(lines, row, 'product_id', typed)
  ui.press(win, 'TAB')
  ui.typeCell(lines, row, 'quantity', quantity)
  ui.press(win, 'TAB')
  say('Typed "%s" and %s: %s at %s each.', typed, quantity, ui.cell(lines, row, 'product_id'),
    ui.cell(lines, row, 'price'))
end

local function savedOrders() return db:value 'select count(*) from orders' end

local before = savedOrders()
say('Opened the orders form on a database in memory, with %d orders.', before)

ui.press(win, 'ctrl N')
ui.type(win.W.customer_id, 'copper')
ui.press(win, 'ENTER')
say('Pressed Ctrl+N and typed "copper": a new order for %s.', ui.text(win.W.customer_id))
ui.type(win.W.notes, 'Gift-wrap the pens.')
enterLine(1, 'foun', '2')
enterLine(2, 'ink', '5')
enterLine(3, 'wall', '0')

ui.press(win, 'ctrl S')
assert(savedOrders() == before, 'an order with a bad quantity was saved')
say('Pressed Ctrl+S. Refused: %s. The database still has %d orders.', ui.problem(lines, 3, 'quantity'), before)

ui.typeCell(lines, 3, 'quantity', '1')
ui.press(win, 'ctrl S')
assert(savedOrders() == before + 1, 'the corrected order was not saved')
local id = app.orders.current.id
say('Corrected it and pressed Ctrl+S. Saved as order %d.', id)
say('Read back with SQL: %d lines, total %.2f.', db:value('select count(*) from order_line where order_id = ?', id),
  db:value('select sum(quantity * price) from order_line where order_id = ?', id))

if arg[1] then
  ui.screenshot(win, arg[1])
  say('Screenshot: %s', arg[1])
end
