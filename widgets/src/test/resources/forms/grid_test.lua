local skang, w, ui, fx = require 'skang', require 'widget', require 'skang.test', require 'fixtures'
local eq, has, raises = fx.eq, fx.has, fx.raises

local function open(options)
  local parts = fx.parts()
  local win = skang.window{'Parts', w.grid(options or {}), w.form{'name'}, stuff = parts}
  return parts, win.W.grid, win
end

local function names(grid)
  local listed = {}
  while ui.mark(grid, #listed + 1) ~= 'blank' do listed[#listed + 1] = ui.cell(grid, #listed + 1, 'name') end
  return table.concat(listed, ' ')
end

ui.test('cells show values, and the selection is the current row', function()
  local parts, grid, win = open()
  eq(table.concat(ui.columns(grid), ' '), 'name stock price supplier_id active worth')
  eq(ui.cell(grid, 2, 'supplier_id'), 'Sudwerk'); eq(ui.cell(grid, 2, 'worth'), '62.50')
  ui.select(grid, 2)
  eq(grid.value, parts[2]); eq(ui.text(win.W.name), 'Axle')
  local seen
  skang.watch(grid, 'value', function(part) seen = part end)
  ui.press(win, 'DOWN')
  eq(seen, parts[3])
end)

ui.test('a header sorts up, down and not at all; Shift adds a column', function()
  local parts, grid = open()
  ui.sort(grid, 'name'); eq(names(grid), 'Axle Bolt Cog')
  ui.sort(grid, 'name'); eq(names(grid), 'Cog Bolt Axle')
  ui.typeCell(grid, 1, 'price', '3')
  eq(parts[3].price, 3)
  ui.sort(grid, 'name'); eq(names(grid), 'Bolt Axle Cog')
  ui.sort(grid, 'stock'); ui.sort(grid, 'name', true); ui.sort(grid, 'name', true)
  eq(names(grid), 'Axle Cog Bolt')
end)

ui.test('search and filters narrow the rows, and totals follow', function()
  local _, grid, win = open{totals = {'worth'}}
  eq(ui.total(grid, 'worth'), '82.50')
  ui.type(grid, 'sudw'); eq(names(grid), 'Axle'); eq(ui.total(grid, 'worth'), '62.50')
  ui.type(grid, '')
  for filter, want in pairs{['>100'] = 'Bolt Cog', ['1..5'] = 'Axle', ['<>5'] = 'Bolt Cog', ['5'] = 'Axle'} do
    ui.filter(grid, 'stock', filter); eq(names(grid), want)
  end
  ui.filter(grid, 'stock', '')
  ui.filter(grid, 'price', 'empty'); eq(names(grid), 'Cog')
  ui.filter(grid, 'price', 'not empty'); ui.filter(grid, 'supplier_id', 'nor'); eq(names(grid), 'Bolt')
  ui.filter(grid, 'stock', '>lots')
  has(ui.text(win.W.status), 'The filter for Stock must be a whole number')
end)

ui.test('an open cell is committed by another row, a sort or a refresh, and dropped by Esc', function()
  local parts, grid, win = open()
  ui.typeCell(grid, 1, 'supplier_id', 'Nordlys'); ui.select(grid, 2)
  ui.typeCell(grid, 2, 'supplier_id', 'Norde'); ui.sort(grid, 'name')
  ui.typeCell(grid, 3, 'supplier_id', 'Sudwerk'); ui.press(win, 'F5')
  eq(parts[1].supplier_id, 2); eq(parts[2].supplier_id, 1); eq(parts[3].supplier_id, 3)
  ui.typeCell(grid, 1, 'stock', '77'); ui.press(win, 'ESCAPE')
  eq(parts[2].stock, 5); eq(ui.cell(grid, 1, 'stock'), '5')
end)

ui.test('typing in the blank row adds one, and Esc or one undo takes it away', function()
  local parts, grid, win = open()
  ui.typeCell(grid, 4, 'name', 'Dowel')
  eq(parts[4].name, 'Dowel'); eq(ui.text(win.W.name), 'Dowel'); eq(ui.mark(grid, 5), 'blank')
  ui.press(win, 'ESCAPE')
  eq(#parts, 3)
  ui.typeCell(grid, 4, 'name', 'Dowel'); ui.press(win, 'TAB')
  eq(grid.field, 'stock')
  ui.press(win, 'ctrl Z')
  eq(#parts, 3)
end)

ui.test('Tab passes over computed cells, Enter returns to where the Tabs began, Space ticks', function()
  local parts, grid, win = open()
  ui.clickCell(grid, 1, 'stock'); ui.press(win, 'TAB'); ui.press(win, 'TAB'); ui.press(win, 'ENTER')
  eq(grid.value, parts[2]); eq(grid.field, 'stock')
  ui.clickCell(grid, 2, 'active'); ui.press(win, 'SPACE'); ui.press(win, 'TAB')
  eq(parts[2].active, true); eq(grid.value, parts[3]); eq(grid.field, 'name')
  ui.press(win, 'ctrl TAB')
  eq(ui.focused(win), win.W.name)
end)

ui.test('a bad cell is kept and marked', function()
  local _, grid, win = open()
  ui.typeCell(grid, 1, 'price', '1.234'); ui.press(win, 'ENTER')
  eq(ui.cell(grid, 1, 'price'), '1.234'); eq(ui.mark(grid, 1), 'invalid')
  has(ui.problem(grid, 1, 'price'), 'at most 2 decimal places')
  ui.select(grid, 1)
  has(ui.text(win.W.status), 'at most 2 decimal places')
  raises('cannot be edited', ui.typeCell, grid, 1, 'worth', '1')
end)

ui.test('paste adds rows, resolves names, marks bad cells, and is one undo step', function()
  local parts, grid, win = open()
  ui.paste(grid, 3, 'name', 'Cam\t1\t2.50\tsudwerk\r\n"Tab\tand\nbreak"\tmany\t\tNobody\r\n"5" disk\t3\r\n')
  eq(#parts, 5); eq(parts[3].supplier_id, 3); eq(parts[4].name, 'Tab\tand\nbreak'); eq(parts[5].name, '"5" disk')
  eq(ui.cell(grid, 4, 'stock'), 'many'); eq(ui.cell(grid, 4, 'supplier_id'), 'Nobody')
  has(ui.text(win.W.status), 'Pasted 3 rows; 2 cells need correcting')
  ui.press(win, 'ctrl Z')
  eq(#parts, 3); eq(parts[3].name, 'Cog')
end)

ui.test('a paste that does not fit changes nothing and says why', function()
  local parts, grid, win = open{columns = {'name', 'stock'}}
  ui.paste(grid, 1, 'stock', '1\t2')
  eq(parts[1].stock, 200); has(ui.text(win.W.status), 'the text has 2 columns')
end)

ui.test('a range is copied, filled and cleared', function()
  local parts, grid, win = open()
  parts[2].name = 'Two\nlines'
  ui.clickCell(grid, 1, 'name'); ui.clickCell(grid, 2, 'supplier_id', true); ui.press(win, 'ctrl C')
  eq(ui.clipboard(), 'Bolt\t200\t0.10\tNorde\n"Two\nlines"\t5\t12.50\tSudwerk\n')
  ui.clickCell(grid, 2, 'stock'); ui.press(win, 'ctrl C')
  ui.clickCell(grid, 1, 'stock'); ui.clickCell(grid, 3, 'stock', true); ui.press(win, 'ctrl V')
  eq(parts[1].stock, 5); eq(parts[3].stock, 5)
  ui.press(win, 'DELETE')
  eq(parts[2].stock, nil); eq(#parts, 3)
end)

ui.test('several rows are deleted at once, and come back at once', function()
  local _, grid, win = open()
  ui.select(grid, 1, 2); ui.press(win, 'shift SPACE'); ui.press(win, 'DELETE')
  eq(names(grid), 'Cog'); eq(ui.text(win.W.name), 'Cog')
  ui.press(win, 'ctrl Z')
  eq(names(grid), 'Bolt Axle Cog')
end)

ui.test('a read-only grid takes no paste, and Enter runs its action', function()
  local opened
  local parts, grid, win = open{readOnly = true, action = function(part) opened = part.name end}
  ui.paste(grid, 2, 'name', 'Changed')
  eq(parts[2].name, 'Axle')
  ui.press(win, 'ENTER')
  eq(opened, 'Axle')
end)

ui.test("a grid named like a Keyed field shows the current row's", function()
  local parts = fx.parts()
  parts{'bins', types = 'Keyed'}
  parts[1].bins{'name'}
  parts[1].bins.a = {name = 'Top'}
  local win = skang.window{'Parts', w.grid{}, w.grid 'bins', stuff = parts}
  eq(names(win.W.bins), 'Top')
  ui.select(win.W.grid, 2)
  ui.typeCell(win.W.bins, 1, 'name', 'Low'); ui.select(win.W.grid, 1)
  eq(parts[2].bins[1].name, 'Low'); eq(names(win.W.bins), 'Top')
  ui.press(win, 'ctrl Z')
  eq(win.W.grid.value, parts[2]); eq(names(win.W.bins), '')
end)

ui.test('a column can be hidden or frozen, and shown again', function()
  local _, grid = open{columns = {'stock', {'price', hidden = true}, {'name', frozen = true, width = 90}}}
  eq(table.concat(ui.columns(grid), ' '), 'name stock')
  raises("the grid has no column 'price'", ui.cell, grid, 1, 'price')
  grid.columns = {'stock', {'price'}, 'name'}
  eq(table.concat(ui.columns(grid), ' '), 'stock price name')
  ui.typeCell(grid, 1, 'stock', '4')
  eq(ui.cell(grid, 1, 'stock'), '4')
end)

ui.test("a style that fails leaves the cell as it is", function()
  local _, grid = open{columns = {
    {'name', style = function(part) return part.stock > 100 and 'muted' or 'loud' end}, 'stock'}}
  eq(ui.problem(grid, 1, 'name'), nil)
  eq(ui.cell(grid, 2, 'name'), 'Axle'); eq(ui.problem(grid, 2, 'name'), nil); eq(ui.style(grid, 2, 'name'), nil)
end)

ui.test('styles of rows, fields and widgets add up, and follow what they read', function()
  local parts, grid, win = open()
  skang.stuff(parts).style = function(part) return part.stock == 7 and 'warning' or nil end
  eq(ui.style(grid, 1), nil)
  parts[1].stock = 7
  eq(ui.style(grid, 1), 'warning'); eq(ui.style(grid, 1, 'name'), 'warning'); eq(ui.style(win.W.name), nil)
  skang.stuff(parts, 'name').style = function(part) return part.stock == 7 and 'danger' end
  eq(ui.style(grid, 1), 'warning'); eq(ui.style(grid, 1, 'name'), 'danger'); eq(ui.style(win.W.name), 'danger')
  grid.style = {background = '#ffc'}
  eq(ui.style(grid, 1, 'name').look, 'danger'); eq(ui.style(grid, 2).background, '#ffc')
  local button = win:add(w.button{'go', style = function(part) return part.stock == 7 and 'success' end})
  eq(ui.style(button), 'success')
  parts[1].stock = 8
  eq(ui.style(button), nil); eq(ui.style(win.W.name), nil)
end)

ui.test("a script's own style is kept, and not drawn", function()
  local parts, grid, win = open()
  local own = {width = 3}
  skang.stuff(parts, 'name').style, win.W.name.style, grid.style = 'compact', own, 5
  eq(ui.style(grid, 1, 'name'), nil); eq(ui.style(win.W.name), nil)
  eq(skang.stuff(parts, 'name').style, 'compact'); eq(win.W.name.style, own)
  raises("'mauve' is not a colour", w.label, {style = {color = 'mauve'}})
end)

ui.test('a mistake in a column is named at its line', function()
  raises("the column 'name' has no option 'frozn'; did you mean 'frozen'", w.grid, {columns = {{'name', frozn = true}}})
  raises("columns of the grid: width of the column 'name' must be", w.grid, {columns = {{'name', width = 0}}})
  raises("hidden of the column 'name' must be true or false", w.grid, {columns = {{'name', hidden = 'yes'}}})
  raises("'red' is not a style", w.grid, {columns = {{'name', style = 'red'}}})
  raises("each column is a field's name", w.grid, {columns = {{width = 5}}})
  raises('must be an array of field names', w.grid, {columns = {5}})
end)

ui.test('a cut copies the cells and clears them, and is undone as one step', function()
  local parts, grid, win = open()
  ui.clickCell(grid, 1, 'stock'); ui.clickCell(grid, 2, 'stock', true)
  ui.press(win, 'ctrl X')
  has(ui.clipboard(), '200\n5'); eq(parts[1].stock, nil); eq(parts[2].stock, nil)
  ui.press(win, 'ctrl Z')
  eq(parts[1].stock, 200); eq(parts[2].stock, 5)
end)

ui.test('a filter that makes no sense says why, and leaves the rows listed', function()
  local _, grid, win = open()
  ui.filter(grid, 'stock', '>')
  has(ui.text(win.W.status), 'needs a value after the sign')
  ui.filter(grid, 'supplier_id', '>Norde')
  has(ui.text(win.W.status), 'cannot compare')
  eq(names(grid), 'Bolt Axle Cog')
end)
