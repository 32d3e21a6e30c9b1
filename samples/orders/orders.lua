-- Order entry: orders with their lines, and the customers and products behind them.
local skang, squeal, w = require 'skang', require 'squeal', require 'widget'

-- A test opens a database called shop of its own before it loads this file.
local db = package.loaded.shop or squeal.database('shop', nil, skang.dataFolder() .. '/orders')
if #db:tables() == 0 then db:script 'schema.sql' end

local customers = db:getTable('customer'):read()
local products = db:getTable('product'):read()
local orders = db:getTable('orders'):read()
local lines = orders:detail('lines', 'order_line')

local money = '#,##0.00'
orders{'id', label = 'No.'}
orders{'placed', default = function() return os.date '%Y-%m-%d' end}
orders{'status', default = 'Open', widget = 'radio'}
orders{'total', types = 'decimal', scale = 2, format = money, compute = function(order)
  return order.lines:sum 'amount'
end}
lines{'quantity', min = 1, default = 1}
lines{'amount', types = 'decimal', scale = 2, format = money, compute = function(line)
  return (line.quantity or 0) * (line.price or 0)
end}

-- Choosing a product fills in its price, which can then be changed.
skang.watch(lines, 'product_id', function(_, _, line)
  local product = squeal.follow(line, 'product_id')
  if product then line.price = product.price end
end)

-- A rule across fields. Its third result is the field to show the message beside.
orders:stuff().isValid = function(_, order)
  return not order.due or order.due >= order.placed, 'An order cannot be due before it is placed', 'due'
end

local win = skang.window{'Orders', width = 1120, height = 620,
  w.toolbar{},
  w.tabs{
    'Orders', w.split{
      w.grid{columns = {'id', 'customer_id', 'placed', 'status', 'total'}},
      w.column{
        w.form{'customer_id', 'placed', 'due', 'status', 'notes'},
        w.grid{'lines', columns = {'product_id', 'quantity', 'price', 'amount'}, totals = {'amount'}},
      },
    },
    'Customers', w.grid{'customers', stuff = customers},
    'Products', w.grid{'products', stuff = products},
  },
}
win.stuff = orders

return {db = db, orders = orders, window = win}
