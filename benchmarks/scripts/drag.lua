-- A window whose scroll bar is moved to random places.
local skang, squeal, w, bench = require 'skang', require 'squeal', require 'widget', require 'bench'
local url, name, size = ...

local items = squeal.database{url = url}:getTable(name):read()
skang.window{'Items', width = 800, height = 600, stuff = items, w.grid{}}
bench.drag(items, size)
