-- Works in `skang open` on a distant PostgreSQL: opens the orders, goes to the next one, and saves a field.
local squeal, ui, bench = require 'squeal', require 'skang.test', require 'bench'
local browser = require 'skang.open.browser'
local url, schema, delay, pause = ...

local TABLES = [[
create table customers (id serial primary key, name varchar(40) not null, city varchar(20));
create table employees (id serial primary key, name varchar(40) not null, boss_id int references employees);
create table shippers (id serial primary key, name varchar(40) not null unique);
create table categories (id serial primary key, name varchar(40) not null);
create table suppliers (id serial primary key, name varchar(40) not null);
create table products (id serial primary key, name varchar(40) not null,
  category_id int references categories, supplier_id int references suppliers);
create table orders (id serial primary key, customer_id int references customers, employee_id int references employees,
  shipper_id int references shippers, ordered date, freight numeric(10, 2), city varchar(20));
create table lines (order_id int references orders, product_id int references products,
  quantity int not null check (quantity > 0), primary key (order_id, product_id));
insert into customers (name) select 'Customer ' || n from generate_series(1, 90) n;
insert into employees (name) select 'Employee ' || n from generate_series(1, 9) n;
insert into shippers (name) select 'Shipper ' || n from generate_series(1, 3) n;
insert into products (name) select 'Product ' || n from generate_series(1, 77) n;
insert into orders select n, n % 90 + 1, n % 9 + 1, n % 3 + 1, date '2020-01-01' + n, n / 10.0, 'Hull'
  from generate_series(1, 830) n;
insert into lines select id, (id * 3 + n) % 77 + 1, n from orders, generate_series(1, 3) n]]

url = url .. (url:find('?', 1, true) and '&' or '?') .. 'currentSchema=' .. schema
local near, server = squeal.database{url = url}, bench.distant(url, delay)
local db, win

local function measure(name, step)
  server.pause(pause)
  server.takeCounts()
  local start = bench.millis()
  step()
  print(('figure %s.millis=%s'):format(name, bench.millis() - start))
  for count, value in pairs(server.takeCounts()) do print(('figure %s.%s=%d'):format(name, count, value)) end
end

local function visit()
  near:execute(TABLES)
  measure('open', function()
    db = squeal.database{url = server.url}
    win = browser.open(db, 'trips', 'orders')
    assert(ui.cell(win.W.grid, 1, 'customer_id') == 'Customer 2')
    assert(ui.cell(win.W.lines, 1, 'product_id') == 'Product 5')
  end)
  measure('next', function()
    ui.select(win.W.grid, 2)
    assert(ui.cell(win.W.lines, 1, 'product_id') == 'Product 8')
  end)
  ui.type(win.W.city, 'York')
  -- The rows are written directly, since a window goes on to read its link names again in the background.
  measure('save', function() assert(win.stuff:write()) end)
  assert(near:value 'select city from orders where id = 2' == 'York')
  ui.close(win)
end

near:execute(('drop schema if exists %s cascade; create schema %s'):format(schema, schema))
local isDone, failure = pcall(visit)
if db then db:close() end
server.close()
near:execute(('drop schema %s cascade'):format(schema))
if not isDone then error(failure, 0) end
