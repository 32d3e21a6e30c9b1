local skang, w, ui, fx = require 'skang', require 'widget', require 'skang.test', require 'fixtures'
local eq, has, raises = fx.eq, fx.has, fx.raises

ui.test('a widget added later is bound, and other stuff rebinds it', function()
  local win = skang.window(400, 200, 'Late', 'late')
  win.stuff = fx.parent{'city', default = 'Bergen'}
  win:add(w.edit 'city')
  eq(ui.text(win.W.city), 'Bergen')
  win.stuff = fx.parent{'city', default = 'Turin'}
  eq(ui.text(win.W.city), 'Turin')
end)

ui.test("a container's own stuff wins inside it", function()
  local inner = w.group{'Delivery', w.edit 'city', stuff = fx.parent{'city', default = 'Inner'}}
  local win = skang.window{'Nested', w.edit 'city', inner, stuff = fx.parent{'city', default = 'Outer'}}
  eq(ui.text(win.W.city), 'Outer'); eq(ui.text(inner.W.city), 'Inner'); eq(ui.text(inner), 'Delivery')
end)

ui.test("a field's Stuff binds a widget of any name, in a window with no stuff", function()
  local parts = fx.parts()
  local win = skang.window{'Loose', w.edit{'box', stuff = skang.stuff(parts, 'name')}}
  ui.type(win.W.box, 'Nut')
  eq(parts[1].name, 'Nut')
end)

ui.test('an empty form follows the Stuff: its fields, nested tables and commands', function()
  local car = fx.parent({'speed', default = 1}, {'engine', types = 'table'})
  car.engine{'litres', default = 1.6}
  local win = skang.window{'Car', w.form{}, stuff = car}
  ui.type(win.W.litres, '2')
  eq(car.engine.litres, 2)
  car{'colour', default = 'red'}
  eq(ui.text(win.W.colour), 'red')
end)

ui.test('each Stuff gets its widget, caption and help unasked', function()
  local win = skang.window{'Unasked', w.form{}, stuff = fx.parent({'unit_price', 'Before tax', types = 'decimal'},
    {'notes'}, {'born', types = 'date'}, {'photo', types = 'bytes'}, {'size', choices = {'S'}}, {'ok', default = true})}
  local kinds = {unit_price = 'number', notes = 'text', born = 'date', photo = 'image', size = 'choice', ok = 'check'}
  for name, kind in pairs(kinds) do eq(win.W[name].kind, kind) end
  eq(win.W.unit_price.label, 'Unit price'); eq(win.W.unit_price.help, 'Before tax')
end)

ui.test('value is a Thing, bound or not', function()
  local data = fx.parent{'copies', default = 1}
  local win = skang.window{'Values', w.number 'copies', w.edit{'query', stuff = false}, stuff = data}
  local seen
  skang.watch(win.W.query, 'value', function(text) seen = text end)
  ui.type(win.W.query, 'bolt')
  eq(seen, 'bolt'); eq(win.W.query.value, 'bolt')
  win.W.copies.value = 4
  eq(data.copies, 4); eq(ui.text(win.W.copies), '4')
end)

ui.test('enabled, visible and text may be functions of the current row', function()
  local parts = fx.parts()
  local win = skang.window{'Parts', w.grid{},
    w.number{'price', enabled = function(part) return part.active end},
    w.number{'stock', visible = function(part) return part.stock > 10 end},
    w.label{'summary', text = function(part) return part.name .. '!' end}, stuff = parts}
  eq(ui.isUsable(win.W.price), true); eq(ui.isUsable(win.W.stock), true); eq(ui.text(win.W.summary), 'Bolt!')
  ui.select(win.W.grid, 2)
  raises('it is disabled', ui.type, win.W.price, '1')
  raises('it is hidden', ui.type, win.W.stock, '1')
  eq(ui.text(win.W.summary), 'Axle!')
end)

ui.test('readOnly reaches everything inside, and computed fields have it unasked', function()
  local win = skang.window{'Parts', w.form{'name', readOnly = true}, w.form{'stock', 'worth'}, stuff = fx.parts()}
  raises('read-only', ui.type, win.W.name, 'x')
  raises('read-only', ui.type, win.W.worth, '1')
  ui.type(win.W.stock, '30')
  eq(ui.text(win.W.worth), '3.00')
end)

ui.test('a formula that meets mistyped text is blank, and the save names the text', function()
  local win = skang.window{'Parts', w.grid{}, w.form{'stock', 'worth'}, stuff = fx.parts()}
  ui.type(win.W.stock, 'many'); ui.press(win, 'ctrl S')
  eq(ui.text(win.W.worth), ''); eq(ui.cell(win.W.grid, 1, 'worth'), ''); eq(#ui.dialogs(), 0)
  has(ui.text(win.W.status), 'Not saved: Stock must be a whole number')
end)

ui.test('label: shows its text, or the Thing it is named after', function()
  local win = skang.window{'Labels', w.label 'Hello there', w.label 'price', stuff = fx.parts()}
  eq(ui.text(win.W['Hello there']), 'Hello there'); eq(ui.text(win.W.price), '0.10')
end)

ui.test('tabs, rows, columns and splits hold widgets, and can change them', function()
  local tabs = w.tabs{'Main', w.row{w.edit 'name'}, w.column{w.number 'stock', label = 'More'}}
  local pane = w.column{}
  local win = skang.window{'Layout', w.split{tabs, pane}, stuff = fx.parts()}
  eq(ui.text(tabs), 'Main')
  ui.type(win.W.stock, '7')
  eq(ui.text(tabs), 'More'); eq(tabs.value, 2)
  ui.choose(tabs, 'Main')
  eq(tabs.value, 1)
  pane:add(w.number 'price')
  eq(ui.text(win.W.price), '0.10')
  pane:clear()
  eq(win.W.price, nil)
end)

ui.test('mistakes name their cause', function()
  raises("no property 'lable'; did you mean 'label'", w.edit, {'name', lable = 'x'})
  raises('no children', w.edit, {'name', w.edit 'other'})
  raises('must be a parent', w.form, {stuff = {plain = 1}})
  raises('array of field names', w.grid, {columns = 3})
  raises('is not an action', w.button, {'go', action = 'os.exit(1); x'})
  raises('is not a number, a quoted string', w.button, {'go', action = 'f(os.time())'})
end)
