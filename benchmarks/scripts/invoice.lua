-- One page: a heading, an address, lines and a total.
local squeal, report = require 'squeal', require 'skang.report'
local url, name, file = ...

local items = squeal.database{url = url}:getTable(name):read()
report{rows = items, paper = 'A4', footer = 'Page {page} of {pages}',
  report.heading 'Invoice 1042',
  report.text 'Łukasz Żak\nDługa 12\n87-100 Toruń',
  report.table{columns = {'id', 'name', 'added', 'quantity', 'price'}, totals = {'price'}},
}:save(file)
