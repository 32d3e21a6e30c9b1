local skang, w, ui, fx = require 'skang', require 'widget', require 'skang.test', require 'fixtures'
local eq, has, raises = fx.eq, fx.has, fx.raises

local function open(options)
  local parts = fx.parts()
  local win = skang.window{'Parts', w.grid(options or {}), w.form{'name'}, w.status{}, stuff = parts}
  return parts, win.W.grid, win
end

local function column(grid, field)
  local cells = {}
  while ui.mark(grid, #cells + 1) ~= 'blank' do cells[#cells + 1] = ui.cell(grid, #cells + 1, field) end
  return table.concat(cells, ' ')
end

local function columns(grid) return table.concat(ui.columns(grid), ' ') end

local function onHeader(win, field, item)
  ui.rightClickHeader(win.W.grid, field)
  ui.pick(win, item)
end

ui.test('menus sort, and filter by a value, a link or no value', function()
  local _, grid, win = open{search = false}
  onHeader(win, 'name', 'Sort descending'); eq(column(grid, 'name'), 'Cog Bolt Axle')
  for field, want in pairs{stock = 'Cog Bolt', price = 'Cog'} do
    ui.rightClick(grid, 1, field); ui.pick(win, 'Filter by this value'); eq(column(grid, 'name'), want)
    onHeader(win, field, 'Clear filters')
  end
  ui.clickCell(grid, 3, 'supplier_id'); ui.press(win, 'shift F10'); ui.pick(win, 'Filter by this value')
  eq(column(grid, 'name'), 'Axle')
end)

ui.test('columns hide, show and freeze, but what the script hides stays hidden', function()
  local _, grid, win = open{columns = {'name', 'stock', {'price', hidden = true}}}
  onHeader(win, 'name', 'Hide column'); eq(columns(grid), 'stock')
  raises('the menu offers', onHeader, win, 'stock', 'Hide column')
  raises('the menu offers', onHeader, win, 'stock', 'Show column > Price')
  onHeader(win, 'stock', 'Show column > Name'); eq(columns(grid), 'name stock')
  onHeader(win, 'stock', 'Freeze column'); eq(columns(grid), 'stock name')
  onHeader(win, 'stock', 'Unfreeze column'); eq(columns(grid), 'name stock')
end)

ui.test('fill down is one step, and leaves computed cells', function()
  local parts, grid, win = open()
  ui.clickCell(grid, 1, 'price'); ui.clickCell(grid, 3, 'worth', true); ui.press(win, 'ctrl D')
  eq(column(grid, 'price'), '0.10 0.10 0.10'); eq(parts[3].supplier_id, 1)
  has(ui.text(win.W.status), 'Filled 6 cells; 2 locked or read-only')
  ui.press(win, 'ctrl Z'); eq(parts[2].price, 12.5); eq(parts[3].supplier_id, nil)
end)

ui.test('one cell is filled from above', function()
  local parts, grid, win = open()
  ui.rightClick(grid, 3, 'price'); ui.pick(win, 'Fill down'); eq(parts[3].price, 12.5)
  ui.clickCell(grid, 1, 'price'); ui.press(win, 'ctrl D'); has(ui.text(win.W.status), 'Nothing was filled')
end)

ui.test('a read-only grid refuses to fill and replace', function()
  local parts, grid, win = open{readOnly = true}
  ui.clickCell(grid, 2, 'name'); ui.press(win, 'ctrl D'); ui.replace(grid, 'Axle', 'x')
  eq(parts[2].name, 'Axle'); has(ui.text(win.W.status), 'cannot be changed')
end)

ui.test('find goes round', function()
  local parts, grid, win = open()
  ui.clickCell(grid, 3, 'name'); ui.find(grid, 'SUDW'); eq(grid.value, parts[2])
  ui.find(grid, 'SUDW', 'matchCase'); has(ui.text(win.W.status), 'No cell has SUDW')
end)

ui.test('replace takes text as it is, in one step, and changes links only whole', function()
  local parts, grid, win = open()
  ui.replace(grid, 'O', '$1.'); eq(column(grid, 'name'), 'B$1.lt Axle C$1.g'); eq(parts[1].supplier_id, 1)
  has(ui.text(win.W.status), 'Replaced in 2 cells')
  ui.press(win, 'ctrl Z'); eq(column(grid, 'name'), 'Bolt Axle Cog')
  ui.replace(grid, 'norde', 'Nordlys'); eq(parts[1].supplier_id, 2)
end)

ui.test('replace keeps to a selection, and marks what is invalid', function()
  local parts, grid, win = open()
  ui.clickCell(grid, 2, 'stock'); ui.clickCell(grid, 3, 'stock', true)
  ui.replace(grid, '200', '-1', 'wholeCell'); eq(parts[1].stock, 200); eq(parts[3].stock, -1)
  has(ui.text(win.W.status), 'Replaced in 1 selected cell; 1 needs correcting')
end)

ui.test('the status line sums a selection exactly', function()
  local parts, grid, win = open()
  ui.clickCell(grid, 1, 'price'); ui.clickCell(grid, 3, 'supplier_id', true)
  has(ui.text(win.W.status), '6 cells, sum 12.60')
  parts[2].price = 0.2; has(ui.text(win.W.status), '6 cells, sum 0.30 ')
  ui.clickCell(grid, 1, 'price'); eq(ui.text(win.W.status):find('cells'), nil)
end)

ui.test('a view remembers columns, filters and order', function()
  local _, grid, win = open{columns = {'name', 'stock', 'price'}}
  ui.filter(grid, 'stock', '>100'); onHeader(win, 'name', 'Sort descending'); onHeader(win, 'price', 'Hide column')
  ui.answer('Plenty'); onHeader(win, 'name', 'Views > Save view')
  onHeader(win, 'name', 'Views > Reset view')
  eq(column(grid, 'name'), 'Bolt Axle Cog'); eq(columns(grid), 'name stock price')
  onHeader(win, 'name', 'Views > Plenty'); eq(column(grid, 'name'), 'Cog Bolt'); eq(columns(grid), 'name stock')
  onHeader(win, 'name', 'Views > Delete view > Plenty')
  raises('the menu offers', onHeader, win, 'name', 'Views > Plenty')
end)

ui.test('a text field has the usual menu', function()
  local parts, _, win = open()
  local function pick(item) ui.rightClick(win.W.name); ui.pick(win, item) end
  pick('Select all'); pick('Cut'); eq(ui.clipboard(), 'Bolt'); eq(ui.text(win.W.name), '')
  pick('Paste'); pick('Paste'); eq(parts[1].name, 'BoltBolt')
  pick('Undo'); eq(parts[1].name, 'Bolt')
end)

ui.test('a secret cannot be cut or copied', function()
  local win = skang.window{'Login', w.password{'word'}, stuff = fx.parent{'word', default = 'sesame'}}
  ui.rightClick(win.W.word); eq(table.concat(ui.menu(win), ', '), 'Paste, Select all')
end)

ui.test('the sum is of the grid in use, though the selection moves in another', function()
  local win = skang.window{'Parts', w.grid{name = 'one'}, w.grid{name = 'two'}, w.status{}, stuff = fx.parts()}
  ui.clickCell(win.W.one, 1, 'stock'); ui.clickCell(win.W.one, 3, 'stock', true)
  has(ui.text(win.W.status), '3 cells, sum 405')
end)

ui.test('a hidden column comes back to show its problem', function()
  local parts = fx.parts()
  local win = skang.window{'Parts', w.grid{columns = {'name', 'stock'}}, stuff = parts}
  ui.typeCell(win.W.grid, 1, 'stock', 'lots'); onHeader(win, 'stock', 'Hide column')
  ui.press(win, 'ctrl S'); eq(columns(win.W.grid), 'name stock')
end)
