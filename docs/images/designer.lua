-- A form test that draws the table designer, for its picture.
local squeal, ui = require 'squeal', require 'skang.test'

local db = squeal.database 'jdbc:h2:mem:'
db:script '../../samples/orders/schema.sql'
ui.press(ui.open(db, 'orders'), 'ctrl E')
local designer = ui.windows()[2]
ui.select(designer.W.fields, 4)
ui.screenshot(designer, 'docs/images/designer.png')
