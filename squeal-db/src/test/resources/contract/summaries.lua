local skang, t = require 'skang', require 'support'
local eq, has, fails, column = t.eq, t.has, t.fails, t.column

local function sales(db)
  t.run(db, ([[create table shop (id int primary key, name varchar(9));
    create table sale (id int primary key, shop_id int references shop (id), sold date, paid MOMENT,
      price decimal(18,2), units int, weight double precision);
    insert into shop values (1, 'Oslo'), (2, 'Bergen');
    insert into sale values (1, 1, '2030-12-31', '2030-12-31 23:59:59', 0.1, 1, 0.1),
      (2, 1, '2031-01-05', '2031-01-01 00:00:00', 0.2, 2, 0.2),
      (3, 2, '2031-01-06', '2031-01-31 12:00:00', 0.2, null, 0.2),
      (4, 2, '2031-04-01', null, null, 7, null), (5, null, null, null, 9, 1, 1)]]):gsub('MOMENT',
    t.engine == 'MARIADB' and 'datetime' or 'timestamp') .. '')
  return db:getTable('sale'):read()
end

t.case('a summary groups dates by period', function(db)
  local rows = sales(db)
  for by, want in pairs{
    ['sold:day'] = 'nil 2030-12-31 2031-01-05 2031-01-06 2031-04-01 / 1 1 1 1 1',
    ['sold:week'] = 'nil 2030-12-30 2031-01-06 2031-03-31 / 1 2 1 1',
    ['sold:month'] = 'nil 2030-12-01 2031-01-01 2031-04-01 / 1 1 2 1',
    ['sold:quarter'] = 'nil 2030-10-01 2031-01-01 2031-04-01 / 1 1 2 1',
    ['sold:year'] = 'nil 2030-01-01 2031-01-01 / 1 1 3',
    ['paid:day'] = 'nil 2030-12-31 2031-01-01 2031-01-31 / 2 1 1 1',
    ['paid:month'] = 'nil 2030-12-01 2031-01-01 / 2 1 2',
  } do
    local groups = rows:summary{by = by}
    eq(column(groups, by:match '%a+') .. ' / ' .. column(groups, 'count'), want)
  end
  eq(rows:summary{by = {'sold:year', 'sold:month'}}[4].sold_month, '2031-04-01')
end)

t.case('a summary is exact, and looks like its source', function(db)
  local rows = sales(db)
  rows{'price', label = 'Net', format = '0.000'}
  local shops = rows:summary{by = 'shop_id', sum = {'price', 'units', 'weight'}, min = 'sold', max = 'price, paid',
    avg = {'price', 'units'}}
  eq(column(shops, 'shop_id'), 'nil 1 2'); eq(column(shops, 'price'), '9 0.3 0.2'); eq(shops[2].weight, 0.3)
  eq(column(shops, 'avg_units'), '1 1.5 7'); eq(column(shops, 'avg_price'), '9 0.15 0.2')
  eq(column(shops, 'min_sold'), 'nil 2030-12-31 2031-01-06'); eq(column(shops, 'max_price'), '9 0.2 0.2')
  eq(shops:stuff('price').label, 'Net'); eq(shops:stuff('max_price').format, '0.000')
  eq(shops:sum 'units', 11); eq(shops:find(2).count, 2); eq(column(shops:sort '-units', 'units'), '7 3 1')
  eq(column(shops:search 'berg', 'shop_id'), '2')
  eq(rows:summary{avg = 'units'}[1].avg_units, 2.75); eq(rows:summary{}[1].count, 5)
  has(fails(shops.add, shops), 'cannot be changed'); has(fails(function() shops[1].count = 1 end), 'read-only')
  has(fails(rows.summary, rows, {by = 'units:month'}), "'units' is of the type integer")
  has(fails(rows.summary, rows, {by = 'sold:moon'}), "not 'moon'")
  has(fails(rows.summary, rows, {sum = 'sold'}), 'has no sum')
  has(fails(rows.summary, rows, {sums = 'units'}), "'sums'")
end)

t.case('a summary follows its source', function(db)
  local rows = sales(db)
  local shops, all = rows:summary{by = 'shop_id', sum = 'units'}, rows:summary{sum = 'units'}
  local oslo = shops[2]
  rows[1].units = 5
  eq(oslo.units, 3)
  rows:write()
  eq(oslo.units, 7); eq(shops[2], oslo)
  rows:where('units > ?', 4); eq(column(shops, 'units'), '5 7')
  rows[1].units = 1
  rows:write(); eq(column(shops, 'units'), '7')
  rows:read():search 'oslo'; eq(column(shops, 'units'), '3')
  rows:read(99); eq(#shops, 0); eq(all[1].count, 0); eq(all[1].units, 0)
  rows:read()
  fails(db.transaction, db, function()
    db:execute 'delete from sale where id > 1'
    assert(all[1].count ~= 1)
  end)
  eq(all[1].count, 5)
end)

t.case('details, queries, formulas and Keyed tables have summaries', function(db)
  local rows = sales(db)
  local shops = db:getTable('shop'):read()
  local years = shops:detail('sales', 'sale'):summary{by = 'sold:year'}
  eq(column(years, 'count'), '1 1')
  shops.current = shops[2]; eq(column(years, 'count'), '2')
  shops.current = shops:add{id = 3}; eq(#years, 0)
  shops:revert()
  local query = db:read('select sold, units from sale where id < ?', 3)
  eq(column(query:summary{by = 'sold:week', sum = 'units'}, 'units'), '3')
  rows{'double', compute = function(sale) return 2 * (sale.units or 0) end}
  eq(column(rows:summary{by = 'shop_id', sum = 'double'}, 'double'), '2 6 14')
  local app = {}
  skang.thingasm{app, 'stock', types = 'Keyed'}
  app.stock{'kind'}; app.stock{'price', types = 'decimal'}
  app.stock.a = {kind = 'Pen', price = 0.1}; app.stock.b = {kind = 'ink', price = 1}
  local kinds = skang.summary(app.stock, {by = 'kind', sum = 'price'})
  eq(column(kinds, 'kind'), 'ink Pen')
  app.stock.c = {kind = 'Pen', price = 0.2}; app.stock.b.price = 2
  eq(column(kinds, 'price'), '2 0.3')
end)

t.case('a summary groups instants alike, whatever their offset', 'H2', 'POSTGRES', 'SQLITE', function(db)
  db:execute [[create table call (id int primary key, made timestamp with time zone);
    insert into call values (1, '2031-01-15 23:30:00-12:00'), (2, '2031-01-17 00:30:00+13:00')]]
  local days = db:getTable('call'):read():summary{by = 'made:day'}
  eq(column(days, 'count'), '2')
end)

t.case("a summary reads SQLite's ways to keep a date", 'SQLITE', function(db)
  db:execute [[create table log (id int primary key, secs datetime, millis datetime, words datetime);
    insert into log values (1, 1927670399, 1927670399999, '2031-01-31T23:59:59.5'),
      (2, 1927670400, 1927670400000, '2031-01-31'), (3, 1927670401, 1927670400001, 'soon')]]
  local log = db:getTable('log'):read()
  for _, name in ipairs{'secs', 'millis'} do
    local months = log:summary{by = name .. ':month'}
    eq(column(months, name) .. ' ' .. column(months, 'count'), '2031-01-01 2031-02-01 1 2')
  end
  eq(column(log:summary{by = 'words:month'}, 'words'), '2031-01-01 soon')
end)

t.case('a summary takes paths and sql fields', function(db)
  local rows = sales(db)
  rows{'worth', types = 'decimal', sql = '{price} * {units}'}
  local names = rows:summary{by = 'shop_id.name', sum = 'worth', max = 'shop_id.name'}
  eq(column(names, 'shop_id.name'), 'nil Bergen Oslo'); eq(column(names, 'worth'), '9 0 0.5')
  eq(names[3]['max_shop_id.name'], 'Oslo'); eq(names:sort('-shop_id.name')[1].count, 2)
  local shops = db:getTable('shop'):read()
  shops{'first', types = 'date', sql = 'select min(sold) from sale where shop_id = {id}'}
  eq(column(shops:summary{by = 'first:quarter'}, 'first'), '2030-10-01 2031-01-01')
  local worth = rows:summary{sum = 'worth'}
  eq(worth[1].worth, 9.5)
  rows{'worth', sql = '{units}'}
  eq(worth[1].worth, 11)
end)

t.case('a summary exports', 'H2', function(db)
  local path = t.folder .. '/summary.csv'
  sales(db):where('id < 3'):summary{by = {'shop_id', 'sold:month'}, sum = 'price'}:export(path)
  local file = assert(io.open(path))
  has(file:read '*a', '1,2031-01-01,0.20,1')
  file:close()
end)
