-- Brings up the conflict dialog, for its picture.
local skang, squeal, w = require 'skang', require 'squeal', require 'widget'

local db = squeal.database 'jdbc:h2:mem:'
db:script '../../samples/orders/schema.sql'
local customers = db:getTable('customer'):read()
local win = skang.window{'Customers', w.grid{}, stuff = customers}

customers[2].city = 'Bruges'
customers[2].email = 'orders@blueheron.example'
customers[5].city = 'Lund'
db:execute "update customer set city = 'Antwerp', email = null where id = 2"
db:execute "update customer set city = 'Ystad' where id = 5"
skang.after(1, function() win:save() end)
