-- Sorts by an indexed column, up and down in turn, and reads the first two pages each time.
local squeal, bench = require 'squeal', require 'bench'
local url, name, field = ...

local items = squeal.database{url = url}:getTable(name):read()
local times = {}
for turn = 1, 101 do
  local start = bench.millis()
  for _, order in ipairs{field, '-' .. field} do
    items:sort(order)
    assert(items[1] and items[201])
  end
  times[turn] = bench.millis() - start
end
table.sort(times)
bench.figure('millis', times[51])
