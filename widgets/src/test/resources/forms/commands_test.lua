local skang, w, ui, fx = require 'skang', require 'widget', require 'skang.test', require 'fixtures'
local eq, has, raises = fx.eq, fx.has, fx.raises

ui.test('toolbar: adds, duplicates, deletes and undoes', function()
  local parts = fx.parts()
  local win = skang.window{'Parts', w.toolbar{}, w.grid{}, w.form{}, stuff = parts}
  eq(ui.isUsable(win.W.undo), false)
  ui.click(win.W.duplicate)
  eq(parts[4].name, 'Bolt'); has(ui.text(win.W.status), 'Row 4 of 4')
  ui.click(win.W.delete)
  eq(#parts, 3)
  ui.click(win.W.undo)
  eq(#parts, 4)
  ui.click(win.W.stock); ui.press(win, 'ctrl N')
  eq(#parts, 5); eq(ui.focused(win), win.W.name)
  eq(ui.problem(win.W.name), nil); eq(ui.mark(win.W.grid, 5), '')
end)

ui.test('undo takes one edit at a time, and shows the row it changed', function()
  local parts = fx.parts()
  local win = skang.window{'Parts', w.grid{}, w.form{}, stuff = parts}
  ui.type(win.W.name, 'B'); ui.type(win.W.name, 'Bo'); ui.type(win.W.name, 'Bow')
  ui.typeCell(win.W.grid, 3, 'stock', '9')
  ui.press(win, 'ctrl Z')
  eq(parts[3].stock, 200); eq(parts[1].name, 'Bow')
  ui.press(win, 'ctrl Z')
  eq(ui.text(win.W.name), 'Bolt')
  ui.press(win, 'ctrl Y')
  eq(parts[1].name, 'Bow')
end)

ui.test('a refused save goes to the first bad row and field, past a search that hides it', function()
  local parts = fx.parts()
  local win = skang.window{'Parts', w.grid{}, w.form{}, stuff = parts}
  ui.select(win.W.grid, 2); ui.type(win.W.stock, '-1')
  ui.type(win.W.grid, 'cog'); ui.click(win.W.name)
  eq(ui.text(win.W.name), 'Cog')
  ui.press(win, 'ctrl S')
  eq(ui.text(win.W.name), 'Axle'); eq(ui.focused(win), win.W.stock)
  eq(ui.problem(win.W.stock), 'Stock must be at least 0')
end)

ui.test('commands follow the open tab', function()
  local parts, suppliers = fx.parts()
  local tabs = w.tabs{w.grid{stuff = parts}, w.grid{'makers', stuff = suppliers}}
  local win = skang.window{'Both', tabs}
  ui.choose(tabs, 'Suppliers'); ui.press(win, 'ctrl N')
  eq(#suppliers, 4); eq(#parts, 3)
end)

ui.test('menu: runs commands and its own buttons', function()
  local parts, ran = fx.parts(), nil
  local menu = w.menu{'Edit', 'new', '-', w.menu{'More', w.button{'Count', action = function(row) ran = row.name end}}}
  skang.window{'Parts', menu, w.grid{}, stuff = parts}
  ui.choose(menu, 'Count')
  eq(ran, 'Bolt')
  ui.choose(menu, 'New')
  eq(#parts, 4); eq(ui.text(menu), 'Edit')
end)

ui.test('button: runs a name, a call, a method or the command Thing it is named after', function()
  local calls = {}
  local function note(...) calls[#calls + 1] = table.concat({...}, '+') end
  package.loaded.billing = {add = note}
  local data = fx.parent{'recalculate', 'Works it out again', function() note 'again' end}
  local win = skang.window{'Actions', stuff = data, w.label{'menu', text = 'Shown'}, w.button 'recalculate',
    w.button{'sum', action = 'billing.add(3, -4.5, "a, b")'}, w.button{'flip', action = 'menu:toggle'},
    w.button{'wrong', action = 'svae'}}
  ui.click(win.W.sum); ui.click(win.W.recalculate); ui.click(win.W.flip); ui.click(win.W.wrong)
  eq(table.concat(calls, ' '), '3+-4.5+a, b again'); eq(win.W.menu.visible, false)
  has(ui.dialogs()[1], "no such command; did you mean 'save'?")
end)

ui.test("an input's action runs once its edit is over", function()
  local runs = 0
  local win = skang.window{'Action', w.edit{'name', action = function() runs = runs + 1 end}, w.number 'stock'}
  win.stuff = fx.parts()
  ui.type(win.W.name, 'a'); ui.type(win.W.name, 'ab')
  eq(runs, 0)
  ui.press(win, 'ENTER'); ui.click(win.W.name); ui.press(win, 'ENTER')
  eq(runs, 1)
end)

ui.test('keys are added, refused when taken, and freed', function()
  local win, presses = skang.window{'Keys', w.edit 'name'}, 0
  win:key('ctrl I', function() presses = presses + 1 end)
  ui.press(win, 'ctrl I')
  raises("already runs 'save'", win.key, win, 'Ctrl+S', 'close')
  raises('is not a key', win.key, win, 'ctrl banana', 'close')
  win:key('ctrl I', nil)
  ui.press(win, 'ctrl I')
  eq(presses, 1)
end)

ui.test('a command that a script adds appears in the toolbar, and gets the rows', function()
  local parts, got = fx.parts(), nil
  local win = skang.window{'Parts', w.toolbar{}, w.grid{}, stuff = parts}
  eq(win.W.export, nil)
  win:command('export', function(rows) got = rows end)
  ui.click(win.W.export)
  eq(got, parts)
end)

ui.test('a handler that raises shows its message and line, and the window lives on', function()
  local win = skang.window{'Fragile', w.edit 'name', w.button{'go', action = function() error 'no luck' end}}
  ui.click(win.W.go)
  assert(ui.dialogs()[1]:match 'commands_test.lua:%d+: no luck')
  ui.type(win.W.name, 'still here')
  eq(win.W.name.value, 'still here')
end)

ui.test('a widget can be declared as a Thing', function()
  local win, closed = skang.window(300, 200, 'Pixels'), false
  skang.on(win, 'close', function() closed = true end)
  skang.thingasm{win, 'closer', 'Closes it', types = 'widget', widget = '"button", "Bye", 10, 10, 100, 30'}
  skang.set(win, 'closer', 'action', 'close')
  eq(win.closer, win.W.closer); eq(ui.text(win.W.closer), 'Bye'); eq(win.W.closer.width, 100)
  raises("no kind of widget called 'buton'", skang.thingasm, {win, 'bad', types = 'widget', widget = '"buton"'})
  ui.click(win.W.closer)
  eq(closed, true)
end)

ui.test('dialogs take queued answers', function()
  skang.alert 'Done'
  ui.answer 'Yes'; ui.answer 'No'; ui.answer 'Kiruna'; ui.answer 'Cancel'; ui.answer 'notes.txt'
  eq(skang.confirm 'Sure?', true); eq(skang.confirm 'Really?', false)
  eq(skang.ask 'Where?', 'Kiruna'); eq(skang.ask 'When?', nil)
  eq(skang.chooseFile{title = 'Notes', extensions = {'txt'}}, 'notes.txt')
  eq(table.concat(ui.dialogs(), ' '), 'Done Sure? Really? Where? When? Notes')
end)

ui.test('asking for a parent insists on valid values, and Cancel restores them', function()
  local job = fx.parent{'copies', default = 1, min = 1}
  ui.answer{copies = '0'}; ui.answer 'Cancel'
  eq(skang.ask(job), nil); eq(job.copies, 1)
  ui.answer{copies = '3'}
  eq(skang.ask(job), job); eq(job.copies, 3)
end)

ui.test('timers fire once, unless cancelled', function()
  local fired = {}
  skang.after(0, function() fired[#fired + 1] = 'kept' end)
  skang.after(0, function() fired[#fired + 1] = 'cancelled' end)()
  ui.wait(0)
  eq(table.concat(fired), 'kept')
end)

ui.test('a script runs commands as the user would, with the typing committed first', function()
  local parts = fx.parts()
  local win = skang.window{'Parts', w.grid{}, w.form{}, stuff = parts}
  ui.type(win.W.supplier_id, 'Sudwerk')
  win:run 'duplicate'
  eq(parts[4].supplier_id, 3); eq(win:save(), true)
  ui.click(win.W.stock); ui.press(win, 'ctrl shift N')
  eq(#parts, 5); eq(win:save(), false)
end)

ui.test('Ctrl+F goes to the search box, and Print says when there is no printer', function()
  local win = skang.window{'Parts', w.grid{}, w.form{}, stuff = (fx.parts())}
  ui.click(win.W.stock); ui.press(win, 'ctrl F')
  eq(ui.focused(win), win.W.grid)
  win:run 'print'
  has(ui.dialogs()[1], 'no printer')
end)

ui.test('W lists the named widgets, and a removed one leaves it', function()
  local win = skang.window{'Notes', w.label 'first', w.row{w.label 'second'}}
  local first = win.W.first
  eq(first.window, win)
  win:remove(first)
  local listed = {}
  for name in pairs(win.W) do listed[#listed + 1] = name end
  eq(table.concat(listed, ' '), 'second'); eq(first.window, nil)
end)
