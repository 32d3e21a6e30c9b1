local skang, t = require 'skang', require 'support'
local eq, has, fails, column = t.eq, t.has, t.fails, t.column

local TOTAL = 'select sum(quantity * price) from line where order_id = {id}'

local function shop(db)
  for _, sql in ipairs{
    'create table land (id int primary key, name varchar(20))',
    'create table customer (id int primary key, name varchar(20), city varchar(20), credit decimal(8,2), land_id int,'
      .. ' foreign key (land_id) references land (id))',
    'create table orders (id int primary key, customer_id int, placed date,'
      .. ' foreign key (customer_id) references customer (id))',
    'create table line (id int primary key, order_id int not null, quantity int, price decimal(8,2),'
      .. ' foreign key (order_id) references orders (id))',
    "insert into land values (1, 'Poland'), (2, 'Norway')",
    "insert into customer values (1, 'Ann', 'Torun', 0.10, 1), (2, 'Bob', 'Oslo', 0.20, 2)",
    "insert into orders values (1, 1, '2031-01-05'), (2, 2, '2031-01-20'), (3, 1, '2031-02-01'), (4, null, null)",
    'insert into line values (1, 1, 3, 10.10), (2, 2, 1, 0.25), (3, 2, 2, 1), (4, 3, 1, 700)',
  } do t.run(db, sql) end
  local orders = db:getTable('orders'):read()
  orders{'total', types = 'decimal', sql = TOTAL}
  return orders
end

local function exported(rows)
  rows:export(t.folder .. '/out.jsonl')
  local file = assert(io.open(t.folder .. '/out.jsonl'))
  local text = file:read '*a'
  file:close()
  return (text:gsub(' ', ''))
end

t.case('an sql field reads, sorts, filters, sums and exports', function(db)
  local orders = shop(db)
  eq(orders:stuff('total').isServer, true); eq(orders:stuff('total').isReadOnly, true)
  eq(column(orders, 'total'), '30.3 2.25 700 nil'); eq(orders:sum 'total', 732.55)
  eq(column(orders:sort '-total', 'id'), '3 1 2 4')
  has(exported(orders), '"total":30.3')
  has(fails(function() orders[1].total = 1 end), 'total')
  eq(column(orders:read{total = 30.3}, 'id'), '1')
end)

t.case('an sql field has the type that is declared, or else that of its query', function(db)
  local orders = shop(db)
  orders{'lines', types = 'integer', sql = 'select sum(quantity) from line where order_id = {id};'}
  orders{'big', types = 'boolean', sql = '{total} > 100 -- a lot'}
  orders{'latest', types = 'date', sql = 'select max(placed) from orders where customer_id = {customer_id}'}
  orders{'third', types = 'decimal', scale = 2, sql = '{total} / 3.0'}
  orders{'town', sql = "coalesce({customer_id.city}, '{none}')"}
  orders{'untyped', sql = TOTAL}
  orders{'one', sql = '1'}
  eq(column(orders, 'lines'), '3 3 1 nil'); eq(column(orders, 'big'), 'false false true nil')
  eq(column(orders, 'latest'), '2031-02-01 2031-01-20 2031-02-01 nil')
  eq(column(orders, 'third'), '10.1 0.75 233.33 nil'); eq(column(orders, 'town'), 'Torun Oslo Torun {none}')
  eq(column(orders, 'untyped'), '30.3 2.25 700 nil'); eq(orders:stuff('untyped').types[1], 'decimal')
  eq(column(orders:sort('one', '-latest'), 'id'), '1 3 2 4'); eq(column(orders:search 'oslo', 'id'), '2')
  eq(column(orders:read{big = true}, 'id'), '3'); eq(column(orders:read{latest = '2031-01-20'}, 'id'), '2')
end)

t.case('an sql field follows saves, and its compute follows unsaved changes', function(db)
  local orders = shop(db)
  orders:detail('lines', 'line'){'amount', types = 'decimal', sql = '{quantity} * {price}'}
  local seen = {}
  skang.watch(orders, 'total', function(total) seen[#seen + 1] = total end)
  local line = orders[1].lines[1]
  line.quantity = 1
  eq(orders[1].total, 30.3); eq(line.amount, 30.3)
  orders:write()
  eq(table.concat(seen, ' '), '10.1'); eq(orders[1].total, 10.1); eq(line.amount, 10.1)
  orders{'total', compute = function(order) return order.lines:sum 'quantity' end}
  line.quantity = 2
  eq(orders[1].total, 2); eq(orders:add{id = 9}.total, 0)
  orders:write()
  eq(orders[1].total, 20.2)
  t.run(db, 'update line set price = 1 where id = 1')
  eq(orders[1].total, 2); eq(seen[#seen], 2)
end)

t.case('bad sql names its field and declares nothing', function(db)
  local orders = shop(db)
  for _, sql in ipairs{'select nothing from line', '{idd}', '1; delete from line', '1) + (2', '?',
    '', 'sum({id})', 'rank() over (order by {id})'} do
    has(fails(orders, {'bad', sql = sql}), "the sql of 'bad'")
  end
  eq(#orders:fields(), 4)
  has(fails(orders, {'total', sql = '{total} + 1'}), 'from itself'); eq(orders[1].total, 30.3)
  if t.engine ~= 'SQLITE' then
    orders{'several', sql = 'select price from line where order_id = {id}'}
    has(fails(function() return orders[2].several end), "the sql of 'several'")
  end
end)

t.case('a path reads, sorts and sums, and follows its link', function(db)
  local customers = (shop(db) and db:getTable 'customer'):read()
  local orders = db:getTable('orders'):read()
  eq(column(orders, 'customer_id.land_id.name'), 'Poland Norway Poland nil')
  eq(orders:stuff('customer_id.city').isStub, true); eq(orders:stuff('customer_id.city').label, 'Customer City')
  eq(#orders:fields(), 3); eq(orders:sum 'customer_id.credit', 0.4)
  has(fails(orders.sort, orders, 'customer_id.cty'), 'city')
  has(fails(function() orders[1]['customer_id.city'] = 'Rome' end), 'cannot be assigned')
  eq(column(orders:sort('-customer_id.land_id.name', '-id'), 'id'), '3 1 2 4')
  local order, seen = orders[1], {}
  skang.watch(orders, 'customer_id.city', function(city) seen[#seen + 1] = city end)
  order.customer_id = 2
  eq(order['customer_id.city'], 'Oslo')
  customers[2].city = 'Bergen'; customers:write(); orders:write()
  eq(table.concat(seen, ' '), 'Oslo Bergen')
  eq(#orders:read():search 'bergen', 0)
  orders{'customer_id.city', label = 'Town'}
  eq(#orders:search 'berg', 2); has(exported(orders), '"customer_id.city":"Bergen"')
end)

t.case('a path names rows, and ends in an sql field', function(db)
  local orders = shop(db)
  orders:stuff().listName = 'customer_id.city, id'
  local lines = db:getTable('line'):read()
  eq(column(lines:sort '-order_id.total', 'order_id.total'), '700 30.3 2.25 2.25')
  eq(column(lines:search 'oslo', 'id'), '2 3')
end)

t.case('a path goes through a link of several columns, and yields to a column with a dot', function(db)
  t.run(db, 'create table bin (site int, shelf int, name varchar(9), primary key (site, shelf))')
  t.run(db, 'create table part (id int primary key, site int, shelf int,'
    .. ' foreign key (site, shelf) references bin (site, shelf))')
  t.run(db, "insert into bin values (1, 1, 'c'), (2, 1, 'a'), (1, 2, 'b')")
  t.run(db, 'insert into part values (1, 1, 1), (2, 2, 1), (3, 1, 2)')
  local parts = db:getTable('part'):read():sort 'shelf.name'
  eq(column(parts, 'id'), '2 3 1'); eq(column(parts, 'shelf.name'), 'a b c')
  local quote = t.engine == 'MARIADB' and '`' or '"'
  local dotted = db:read(('select id, site, shelf, 7 as %sshelf.name%s from part'):format(quote, quote))
  eq(column(dotted, 'shelf.name'), '7 7 7')
end)

t.case('views and queries have sql fields, with or without a key', function(db)
  shop(db)
  t.run(db, 'create view open_orders as select id, customer_id from orders')
  for _, rows in ipairs{
    db:getTable('open_orders'):read(),
    db:read('select * from orders where id > ?', 0),
    db:read 'select o.id, c.name from orders o left join customer c on c.id = o.customer_id',
  } do
    rows{'total', types = 'decimal', sql = TOTAL}
    rows{'bare', types = 'integer', sql = 'id * 2'}
    eq(rows:sum 'total', 732.55); has(exported(rows), '"total":2.25')
    eq(column(rows:sort '-total', 'total'), '700 30.3 2.25 nil'); eq(column(rows, 'bare'), '6 2 4 8')
  end
end)

t.case('Keyed rows have paths too', function(db)
  shop(db)
  local desk = {}
  skang.thingasm{desk, 'calls', isKeyed = true}
  skang.thingasm{desk.calls, 'who', types = 'integer', link = db:getTable 'customer'}
  desk.calls.first = {who = 1}
  eq(desk.calls.first['who.land_id.name'], 'Poland')
  desk.calls.first.who = 2
  eq(desk.calls.first['who.city'], 'Oslo')
end)

t.case('where and offer take fields in braces', function(db)
  local orders = shop(db)
  eq(column(orders:where '{total} > 100', 'id'), '3')
  eq(column(orders:where('{total} > ? and {customer_id.city} = ?', 2.5, 'Torun'), 'id'), '1 3')
  eq(orders:sum 'total', 730.3)
  eq(column(orders:where "{ id } = 2 and '{total}' <> ''", 'id'), '2')
  has(tostring(fails(orders.where, orders, '{totl} > 1')), 'totl'); eq(column(orders, 'id'), '2')
  orders:where(nil)
  local lines = db:getTable('line'):read()
  lines{'order_id', offer = '{total} < 100'}
  lines[1].order_id = 3; eq(fails(lines.write, lines).kind, 'invalid')
  lines[1].order_id = 2; eq(lines:write(), 1)
end)
