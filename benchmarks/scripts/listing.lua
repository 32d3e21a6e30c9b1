-- Every row, grouped by month, with subtotals and a total.
local squeal, report = require 'squeal', require 'skang.report'
local url, name, file = ...

local items = squeal.database{url = url}:getTable(name):read()
report{'Items', rows = items, paper = 'A4', footer = 'Page {page} of {pages}',
  report.table{columns = {'id', 'name', 'added', 'quantity', 'price'}, groups = {'added:month'}, totals = {'price'}},
}:save(file)
