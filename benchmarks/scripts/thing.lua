-- Sets and gets one value: a Thing with a type and bounds in Skang, a plain table's field in stock LuaJ.
local bench = require 'bench'
local turns, inSkang = tonumber((...)), select(2, ...)

local car = {}
if inSkang then
  require('skang').thingasm{car, 'speed', types = 'integer', required = true, min = 0, max = 999}
end

local function loop()
  local sum = 0
  for i = 1, turns do
    car.speed = i % 1000
    sum = sum + car.speed
  end
  return sum
end

local times = {}
for round = 1, 41 do
  local start = bench.millis()
  bench.figure('checksum', loop())
  times[round] = bench.millis() - start
end
table.sort(times)
bench.figure('nanos', times[21] * 1e6 / turns)
