local skang, check = require 'skang', require 'check'
local case, same, raises = check.case, check.same, check.raises

case('every form declares in the same parent', function()
  local boat = {}
  skang.thingasm(boat, 'a', 'First', 1, 'integer', 'edit', true)
  skang.thing{boat, {'b', 'bee'}, 'Second', 'x'}
  boat{'c', default = false}
  boat('d', 'Fourth', 2.5)
  skang.thingasm{boat, names = 'e, ee', types = {'date'}}
  same(check.listed(boat), 'a=1 b=x c=false d=2.5')
  local a = boat:stuff 'a'
  same(table.concat({a.help, a.types[1], a.widget, tostring(a.required)}, ' '), 'First integer edit true')
  same(table.concat(boat:stuff('ee').names, ' '), 'e ee')
  same(boat:stuff('c').types[1], 'boolean')
  same(boat:stuff('d').types[1], 'number')
end)

case('with no parent a Thing is a global', function()
  skang.thingasm('depth', 'How deep', 12)
  same(_G.depth, 12)
  same(rawget(_G, 'depth'), nil)
  same(_G.stuff, nil)
  skang.remove(_G, 'depth')
  same(_G.depth, nil)
end)

case('declaring again changes only what is given', function()
  local boat = check.parent{'crew,c', 'People', 2, min = 1}
  boat.crew = 5
  same(boat{'crew,hands', max = 4}, boat:stuff 'c')
  same(boat.hands, 5)
  same(boat:stuff('crew').help, 'People')
  same(boat:stuff('crew').min, 1)
  same(check.problems(boat), 'crew:max')
end)

case('a type that came from the default outlives it', function()
  local boat = check.parent{'crew', default = 2, min = 1}
  skang.reset(boat, 'crew', 'default')
  same(boat.crew, nil)
  same(boat:stuff('crew').types[1], 'number')
end)

case('a mistake raises and declares nothing', function()
  local boat = check.parent{'crew,c'}
  raises("'c' cannot be a name of 'cargo': it belongs to 'crew'", function() boat{'cargo,c'} end)
  raises("unknown type 'interger'; did you mean 'integer'?", function() boat{'x', types = 'interger'} end)
  raises("'x': bad pattern '[a'", function() boat{'x', pattern = '[a'} end)
  raises("min 'soon' does not suit the type 'date'", function() boat{'x', types = 'date', min = 'soon'} end)
  raises("the choice '1' does not suit the type 'string'", function() boat{'x', choices = {1, 2}} end)
  raises("default '3' does not suit the type 'table'", function() boat{'x', types = 'table', default = 3} end)
  raises("bad format 'HH:mm'", function() boat{'x', types = 'date', format = 'HH:mm'} end)
  raises('compute must be a function', function() boat{'x', compute = 1} end)
  raises('a Thing needs a name', function() boat{help = 'Nameless'} end)
  raises('parent or name of this Thing is nil', function() skang.thingasm(nil, 'x') end)
  same(boat:stuff().stuff.cargo or boat:stuff().stuff.x, nil)
end)

case('a value that is there already is adopted', function()
  local boat = {crew = 3, n = 'Ada', hull = {length = 9}, mast = 1, hail = function(who) return 'Ahoy ' .. who end}
  skang.thingasm{boat, 'crew'}
  boat{'name,n'}
  boat{'hull'}
  boat.hull{'length'}
  boat{'hail', types = 'string'}
  same(rawget(boat, 'crew'), nil)
  same(boat.crew .. boat.name .. boat.hull.length .. boat.hail 'you', '3Ada9Ahoy you')
  same(skang.isValid(boat), true)
  raises("bad argument #1 to 'hail'", function() boat.hail(1) end)
  raises('holds a table, not a number', function() boat{'mast', types = 'table'} end)
  same(rawget(boat, 'mast'), 1)
end)

case('an instance of a class keeps its methods', function()
  local Boat = {__tostring = function(self) return 'boat of ' .. self.crew end}
  Boat.__index = Boat
  function Boat:hire() self.crew = self.crew + 1 end
  local early, late = setmetatable({}, Boat), check.parent{'crew', default = 5}
  skang.thingasm{early, 'crew', default = 1}
  setmetatable(late, Boat)
  local copy = skang.copy(early, 'copy')
  early:hire()
  late:hire()
  copy:hire()
  copy:hire()
  same(tostring(early) .. ', ' .. tostring(late) .. ', ' .. tostring(copy), 'boat of 2, boat of 6, boat of 3')
end)

case('attributes read back, with their defaults', function()
  local boat = check.parent{'unit_price', colour = 'teal'}
  local stuff = skang.stuff(boat, 'unit_price')
  same(table.concat({stuff.label, stuff.action, stuff.hasCrashed, stuff.colour}, ' '), 'Unit price nada 0 teal')
  same(stuff.isKeyed, false)
  skang.set(boat, 'unit_price', 'label', 'Each')
  same(skang.get(boat, 'unit_price', 'label'), 'Each')
  skang.reset(boat, 'unit_price', 'label')
  same(stuff.label, 'Unit price')
  same(getmetatable(boat).__self, skang.stuff(boat))
end)

case('a Thing or a plain key wins over a method', function()
  local boat = check.parent{'stuff', default = 'rope'}
  boat.isValid = 7
  same(boat.stuff .. boat.isValid, 'rope7')
end)

case('a command checks its arguments and counts its crashes', function()
  local boat = check.parent{'steer', 'Turn', function(by, why) return 360 / assert(by ~= 0 and by), why end,
    'number,string?'}
  same(table.concat({boat.steer(90, 'rock')}, ' '), '4 rock')
  same(boat.steer(180, nil, nil), 2)
  raises("bad argument #1 to 'steer' (number expected, got no value)", function() boat.steer() end)
  raises("bad argument #2 to 'steer' (string expected, got table)", function() boat.steer(1, {}) end)
  raises("bad argument #3 to 'steer' (it takes only 2)", function() boat.steer(1, 'a', 2) end)
  same(pcall(boat.steer, 0), false)
  same(boat:stuff('steer').hasCrashed, 1)
  boat.steer = function() return 'new body' end
  same(boat.steer(1), 'new body')
end)

case('Things and commands work in a coroutine', function()
  local boat = check.parent({'crew', default = 0}, {'wait', default = function() return coroutine.yield() end})
  local sail = coroutine.wrap(function() boat.crew = boat.wait() end)
  sail()
  sail(8)
  same(boat.crew, 8)
end)
