-- The home screen in charts.md.
local skang, w, squeal = require 'skang', require 'widget', require 'squeal'
local db = squeal.database{url = 'jdbc:h2:mem:'}
db:execute [[create table sale (id int primary key, placed date, status varchar(9),
    total decimal(9,2), cost decimal(9,2))
  as select x, dateadd(day, x, date '2030-12-31'), decode(mod(x * x, 7), 0, 'Open', 1, 'Shipped', 'Paid'),
    mod(x * 7919, 500) + x * 0.75, mod(x * 31, 290) + x / 6 from system_range(1, 365)]]
local sales = db:getTable('sale'):read()

skang.window{'Home',
  w.row{
    w.figure{'sales', text = function() return #sales end},
    w.figure{'revenue', format = '#,##0', text = function() return sales:sum 'total' end},
  },
  w.row{
    w.chart{'byQuarter', stuff = sales, by = 'placed:quarter', values = {'total', 'cost'}},
    w.chart{'byStatus', stuff = sales, shape = 'pie', by = 'status'},
  },
}
