-- Sorts by a column with no index, and jumps about.
local squeal, bench = require 'squeal', require 'bench'
local url, name, field, size = ...

bench.sort(squeal.database{url = url}:getTable(name):read(), field, size)
