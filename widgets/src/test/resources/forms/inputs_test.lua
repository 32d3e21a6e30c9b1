local skang, w, ui, fx = require 'skang', require 'widget', require 'skang.test', require 'fixtures'
local eq, has, raises = fx.eq, fx.has, fx.raises

local function open(thing, widget)
  local data = fx.parent(thing)
  local win = skang.window{'Inputs', widget or w.form{}, w.button 'elsewhere', stuff = data}
  return data, win.W[thing[1]], win
end

ui.test('edit: shows and takes text, and an emptied field has no value', function()
  local data, name = open({'name'}, w.edit 'name')
  data.name = 'Ærø 🚲'
  eq(ui.text(name), 'Ærø 🚲')
  ui.type(name, ' two  spaces ')
  eq(data.name, ' two  spaces ')
  ui.type(name, '')
  eq(next(getmetatable(data).__values), nil)
end)

ui.test('edit: a line break survives editing on one line', function()
  local data, name = open({'name'}, w.edit 'name')
  data.name = 'one\ntwo'
  eq(ui.text(name), 'one\ntwo')
  ui.type(name, 'one\ntwo\nthree')
  eq(data.name, 'one\ntwo\nthree')
end)

ui.test('text: holds several lines, and Enter stays inside', function()
  local data, notes, win = open({'notes'}, w.text 'notes')
  ui.type(notes, 'first')
  ui.press(win, 'ENTER')
  eq(data.notes, 'first\n')
  ui.press(win, 'TAB')
  eq(ui.focused(win), win.W.elsewhere)
end)

ui.test('password: hides what it holds', function()
  local data, password = open{'password'}
  ui.type(password, 'sesame')
  eq(data.password, 'sesame')
  eq(ui.text(password), '••••••')
end)

ui.test('number: keeps every digit, and uses its format only at rest', function()
  local data, total, win = open({'total', types = 'decimal', format = '#,##0.00'}, w.number 'total')
  ui.type(total, '2147483647.2147483647')
  eq(data.total, '2147483647.2147483647')
  ui.press(win, 'TAB')
  eq(ui.text(total), '2,147,483,647.21')
  ui.click(total)
  eq(ui.text(total), '2147483647.2147483647')
end)

ui.test('number: bad text is kept, and explained once the field is left', function()
  local data, age, win = open{'age', types = 'integer'}
  ui.type(age, 'thirty')
  eq(ui.problem(age), nil)
  ui.press(win, 'TAB')
  eq(ui.problem(age), 'Age must be a whole number')
  eq(ui.text(age), 'thirty'); eq(data.age, 'thirty')
  ui.type(age, '30')
  eq(ui.problem(age), nil)
end)

ui.test('check: a click toggles it', function()
  local data, urgent = open{'urgent', types = 'boolean'}
  ui.click(urgent)
  eq(data.urgent, true); eq(ui.text(urgent), 'Yes')
  ui.click(urgent)
  eq(data.urgent, false)
end)

ui.test('choice: picks from the list, or completes what is typed', function()
  local data, size, win = open{'size', choices = {'Small', 'Medium', 'Large'}}
  ui.choose(size, 'Large')
  eq(data.size, 'Large')
  ui.type(size, 'me')
  ui.press(win, 'ENTER')
  eq(data.size, 'Medium'); eq(ui.text(size), 'Medium')
  raises("no choice 'Lrage'; did you mean 'Large'", ui.choose, size, 'Lrage')
end)

ui.test('choice: offers the keys of rows by name', function()
  local _, suppliers = fx.parts()
  local data, maker = open({'maker', types = 'integer'}, w.choice{'maker', stuff = suppliers})
  ui.choose(maker, 'Sudwerk')
  eq(data.maker, 3)
  data.maker = 2
  eq(ui.text(maker), 'Nordlys')
end)

ui.test('link: arrows steer through the matches, and an unknown name is kept and refused', function()
  local _, suppliers = fx.parts()
  local data, supplier, win = open{'supplier_id', types = 'integer', link = {suppliers}}
  ui.type(supplier, 'nord')
  ui.press(win, 'DOWN')
  ui.press(win, 'TAB')
  eq(data.supplier_id, 2)
  ui.type(supplier, 'Westco')
  ui.press(win, 'TAB')
  eq(ui.text(supplier), 'Westco'); has(ui.problem(supplier), "no choice called 'Westco'")
  ui.type(supplier, 'Sud'); ui.press(win, 'ESCAPE')
  eq(ui.text(supplier), 'Westco')
end)

ui.test('radio: chooses by click and by arrow', function()
  local data, size, win = open{'size', choices = {'S', 'M', 'L'}, widget = 'radio'}
  ui.choose(size, 'M')
  eq(data.size, 'M')
  ui.press(win, 'RIGHT')
  eq(data.size, 'L'); eq(ui.text(size), 'L')
end)

ui.test('date: takes the locale and ISO, and refuses a day that does not exist', function()
  local data, day, win = open({'day', types = 'date'}, w.date 'day')
  ui.type(day, '10/17/2023')
  eq(data.day, '2023-10-17')
  ui.type(day, '2024-02-29'); ui.press(win, 'TAB')
  eq(ui.text(day), '2/29/2024')
  ui.type(day, '2023-02-29'); ui.press(win, 'TAB')
  has(ui.problem(day), 'must be a date')
end)

ui.test('time: takes both clocks', function()
  local data, at = open({'at', types = 'time'}, w.time 'at')
  ui.type(at, '1:05 pm')
  eq(data.at, '13:05:00')
end)

ui.test('datetime: another day keeps the time, fraction and all', function()
  local data, at, win = open({'at', types = 'datetime'}, w.datetime 'at')
  ui.type(at, '2001-02-03 04:05:06.789')
  eq(data.at, '2001-02-03 04:05:06.789')
  ui.press(win, 'ctrl ;')
  eq(data.at:sub(11), ' 04:05:06.789'); assert(data.at > '2020')
end)

ui.test('file: loads, saves and clears bytes', function()
  local data, attachment = open{'attachment', types = 'bytes'}
  local source, copy, content = os.tmpname(), os.tmpname(), '\0\255\254binary'
  assert(io.open(source, 'wb')):write(content):close()
  ui.answer(source); ui.click(attachment)
  eq(data.attachment, content); eq(ui.text(attachment), '9 bytes')
  ui.answer(copy); ui.choose(attachment, 'Save')
  eq(assert(io.open(copy, 'rb')):read '*a', content)
  os.remove(source); os.remove(copy)
  ui.answer(source); ui.click(attachment)
  has(table.concat(ui.dialogs()), 'there is no such file'); eq(data.attachment, content)
  ui.choose(attachment, 'Clear')
  eq(data.attachment, nil)
end)

ui.test('image: the preview changes when a picture is loaded', function()
  local data, photo, win = open({'photo', types = 'bytes'}, w.image 'photo')
  local file = os.tmpname()
  local function picture()
    ui.screenshot(win, file)
    return assert(io.open(file, 'rb')):read '*a'
  end
  local empty = picture()
  ui.answer(file); ui.click(photo)
  eq(data.photo, empty)
  local previewed = picture()
  data.photo = ('x'):rep(#empty)
  assert(picture() ~= previewed, 'a picture and other bytes of the same size look alike')
  os.remove(file)
end)

ui.test('checklist: ticks keys of a link to many', function()
  local _, suppliers = fx.parts()
  local data, makers = open{'makers', link = {suppliers, many = true}}
  ui.choose(makers, 'Sudwerk'); ui.choose(makers, 'Norde')
  eq(data.makers:gsub(' ', ''), '3,1'); eq(ui.text(makers), 'Sudwerk, Norde')
  ui.choose(makers, 'Sudwerk')
  eq(data.makers, '1')
end)

ui.test('a required field shows no problem until it is left or a save is tried', function()
  local data = fx.parent({'first', required = true}, {'last', required = true})
  local win = skang.window{'Name', w.form{}, stuff = data}
  eq(ui.problem(win.W.first), nil)
  ui.press(win, 'ENTER')
  eq(ui.problem(win.W.first), 'First is required'); eq(ui.problem(win.W.last), nil)
  ui.press(win, 'ctrl S')
  eq(ui.problem(win.W.last), 'Last is required'); eq(ui.focused(win), win.W.first)
end)

ui.test('Esc drops the edit in progress, with what watchers made of it', function()
  local data = fx.parent({'net', default = 10}, {'gross', default = 12})
  skang.watch(data, 'net', function(net) data.gross = net * 1.2 end)
  local win = skang.window{'Tax', w.form{}, stuff = data}
  ui.type(win.W.net, '-'); ui.type(win.W.net, '50')
  eq(data.gross, 60); eq(#ui.dialogs(), 0)
  ui.press(win, 'ESCAPE')
  eq(data.net, 10); eq(data.gross, 12); eq(ui.text(win.W.net), '10')
end)

ui.test('a watcher that rewrites the value does not disturb the typing', function()
  local data, code, win = open{'code'}
  skang.watch(data, 'code', function(text) data.code = text:upper() end)
  ui.type(code, 'abc')
  eq(ui.text(code), 'abc')
  ui.press(win, 'TAB')
  eq(ui.text(code), 'ABC')
end)

ui.test('a rule across fields shows under the form', function()
  local data = fx.parent({'from', default = 1}, {'to', default = 2})
  skang.stuff(data).isValid = function(_, range) return range.from <= range.to, 'From must come first' end
  local form = w.form{}
  local win = skang.window{'Range', form, stuff = data}
  ui.type(win.W.from, '3'); ui.press(win, 'TAB')
  eq(ui.problem(form), 'From must come first')
end)
