-- Reads the five fields of every row.
local squeal, bench = require 'squeal', require 'bench'
local url, name = ...

local db = squeal.database{url = url}
local start = bench.millis()
local items = db:getTable(name):read()
local checksum = 0
for _, item in ipairs(items) do
  checksum = checksum + item.id + #item.name + item.quantity + (item.price > 0 and 1 or 0) + (item.added and 1 or 0)
end
bench.figure('millis', bench.millis() - start)
bench.figure('checksum', checksum)
bench.figure('heap', bench.liveBytes() / 1e6)
