-- A window on a table. The figure is the time from asking for the table to its first rows on the screen.
local skang, squeal, w, bench = require 'skang', require 'squeal', require 'widget', require 'bench'
local url, name = ...

local db = squeal.database{url = url}
local start = bench.millis()
local items = db:getTable(name):read()
skang.window{'Items', width = 800, height = 600, stuff = items, w.toolbar{}, w.grid{}}

bench.whenPainted(function()
  bench.figure('millis', bench.millis() - start)
  skang.after(0, skang.quit)
end)
