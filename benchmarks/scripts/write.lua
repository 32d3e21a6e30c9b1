-- Adds rows and writes them in one transaction. Their keys and whatever else the database stored are read back.
local squeal, bench = require 'squeal', require 'bench'
local url, name, size, keepsHistory = ...

local db = squeal.database{url = url}
if keepsHistory then db:keepHistory{name} end
local start = bench.millis()
local items = db:getTable(name)
for n = 1, tonumber(size) do
  items:add{name = 'Item ' .. n, quantity = n % 1000, price = n % 100000 / 100, added = '2024-01-' .. 10 + n % 19}
end
items:write()
bench.figure('millis', bench.millis() - start)
