local skang, w, ui = require 'skang', require 'widget', require 'skang.test'
local raises = require('fixtures').raises

local function trip()
  local thing = {}
  skang.thingasm{thing, 'out_from', types = 'integer'}
  skang.thingasm{thing, 'out_to', types = 'integer'}
  return thing
end

local range = w.define('range', function(spec)
  return w.row{w.number{spec.name .. '_from', label = spec.caption}, w.number{spec.name .. '_to', label = 'to'}}
end)

ui.test('a declared kind is made, found and bound like any other', function()
  local thing = trip()
  local win = skang.window{'Trip', w.range{'out', caption = 'Days'}, stuff = thing}
  assert(win.W.out.kind == 'range' and win.W.out.name == 'out')
  assert(win.W.out_from.label == 'Days')
  ui.type(win.W.out.W.out_to, '7')
  assert(thing.out_to == 7)
end)

ui.test('define returns the function that makes it, which takes a name alone', function()
  assert(range == w.range)
  assert(range('out').W.out_from and range{name = 'back'}.W.back_to)
end)

ui.test('the common properties reach what is inside', function()
  local thing = trip()
  local win = skang.window{'Trip', w.range{'out', stuff = thing, readOnly = true}}
  assert(not ui.isUsable(win.W.out_from))
  win.W.out.readOnly = false
  ui.type(win.W.out_from, '2')
  assert(thing.out_from == 2)
  win.W.out:hide()
  assert(not ui.isUsable(win.W.out_from))
end)

ui.test('its label titles its tab', function()
  local win = skang.window{'Trip', w.tabs{name = 'pages', w.range{'out', label = 'Outward'}}, stuff = trip()}
  assert(ui.text(win.W.pages) == 'Outward')
end)

ui.test('the function gets the children, and the script keeps its table', function()
  w.define('framed', function(spec) return w.group{spec.name, table.unpack(spec)} end)
  local spec = {'Notes', w.label{'first', text = 'one'}, w.label{'second', text = 'two'}}
  local win = skang.window{'Framed', w.framed(spec)}
  assert(ui.text(win.W.Notes.W.second) == 'two')
  assert(spec[1] == 'Notes' and spec.name == nil and #spec == 3)
end)

ui.test('declared kinds can be made of each other', function()
  w.define('journey', function() return w.column{w.range 'out'} end)
  local thing = trip()
  local win = skang.window{'Trip', w.journey{}, stuff = thing}
  ui.type(win.W.out_to, '3')
  assert(thing.out_to == 3)
end)

ui.test('a name in use is refused until it is freed', function()
  raises('widget.grid exists already', w.define, 'grid', print)
  w.own = 'mine'
  raises('widget.own exists already', w.define, 'own', print)
  assert(w.own == 'mine')
  w.own = nil
  w.define('own', function() return w.label 'x' end)
  assert(w.own{}.kind == 'own')
end)

ui.test('bad arguments are named', function()
  raises('cannot name a kind of widget', w.define, 'two words', print)
  raises("bad argument #2 to 'define'", w.define, 'nothing')
  raises('width of the range', w.range, {'out', width = 'wide'})
end)

ui.test('a function that returns no widget is named', function()
  w.define('broken', function() return 5 end)
  raises("the function of the widget kind 'broken' must return a widget, not number", w.broken, {})
end)

ui.test("a script's own field called define takes its place", function()
  local original = w.define
  w.define = function() return 'mine' end
  assert(w.define() == 'mine' and w.range 'out'.kind == 'range')
  w.define = original
end)

ui.test("a script's own field that is nearly called define reads as nil", function()
  assert(w.defined == nil and w.refine == nil)
  raises("widget has no 'gird'; did you mean 'grid'?", function() return w.gird end)
end)
