-- A window whose scroll bar is moved to random places.
local skang, squeal, w, bench = require 'skang', require 'squeal', require 'widget', require 'bench'
local url, name, size = ...

skang.window{'Items', width = 800, height = 600, stuff = squeal.database{url = url}:getTable(name):read(), w.grid{}}
bench.drag(size)
