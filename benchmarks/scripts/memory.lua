-- The heap that a row of five fields takes, values included: in a Keyed table, or as a plain table in stock LuaJ.
local bench = require 'bench'
local size, inSkang = tonumber((...)), select(2, ...)

local shop = {items = {}}
if inSkang then
  local skang = require 'skang'
  skang.thingasm{shop, 'items', types = 'Keyed'}
  shop.items{'name', types = 'string', required = true}
  shop.items{'city', types = 'string'}
  shop.items{'quantity', types = 'integer', min = 0}
  shop.items{'weight', types = 'number'}
  shop.items{'active', types = 'boolean'}
end

local cities = {'Oslo', 'Lima', 'Perth', 'Accra'}
local items = shop.items
local before = bench.liveBytes()
for n = 1, size do
  items[n] = {name = 'Item ' .. n, city = cities[n % 4 + 1], quantity = n % 1000, weight = n / 7, active = n % 2 == 0}
end
bench.figure('filled', (bench.liveBytes() - before) / size)

-- A row that a script has touched keeps its proxy.
local sum = 0
for n = 1, size do sum = sum + items[n].quantity end
bench.figure('read', (bench.liveBytes() - before) / size)
bench.figure('checksum', sum + #items)
