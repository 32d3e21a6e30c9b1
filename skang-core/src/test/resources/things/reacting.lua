local skang, check = require 'skang', require 'check'
local case, same, raises = check.case, check.same, check.raises

case('a watcher hears real changes until it is cancelled', function()
  local p, log = check.parent{'n,alias', default = 1}, ''
  local cancel = skang.watch(p, 'alias', function(new, old, parent)
    log = log .. old .. new .. tostring(parent == p) .. ' '
  end)
  p.n = 1
  p.n = 2
  p.n = 2
  p.n = nil
  cancel()
  p.n = 3
  same(log, '12true 21true ')
end)

case('a new default or formula is a change too', function()
  local p = check.parent({'n', default = 1}, {'m', default = 5})
  local heard = check.heard(p, 'n')
  p:stuff('n').default = 2
  p:stuff('n').help = 'No change of value'
  same(heard(), '1>2')
  p:stuff('n').compute = function() return p.m end
  p.m = 6
  same(heard(), '5>6')
end)

case('a computed value follows what it read last', function()
  local other = check.parent{'rate', default = 2}
  local p = check.parent({'fixed', default = true}, {'list', default = {}},
    {'cost', compute = function(q) return q.fixed and #q.list or other.rate end})
  local heard = check.heard(p, 'cost')
  other.rate = 3
  skang.append(p, 'list', 'x')
  p.fixed = false
  other.rate = 4
  same(heard(), '0>1 1>3 3>4')
end)

case('a cycle of computed values is named', function()
  local p = check.parent({'a', compute = function(q) return q.b end}, {'b', compute = function(q) return q.a end})
  raises('computed values form a cycle: a -> b -> a', function() return p.a end)
  p{'b', compute = function() return 'mended' end}
  same(p.a, 'mended')
end)

case('a ring of links settles, and can be cut', function()
  local p = check.parent({'a', default = 1}, {'b', default = 2}, {'c', default = 3})
  skang.link(p, 'a', p, 'b')
  local cutOne, cutTwo = skang.link(p, 'b', p, 'c'), skang.link(p, 'c', p, 'a')
  same(check.listed(p), 'a=1 b=1 c=1')
  p.c = 7
  same(check.listed(p), 'a=7 b=7 c=7')
  cutOne()
  cutTwo()
  p.a = 8
  same(check.listed(p), 'a=8 b=8 c=7')
end)

case('linked Things agree after rounding, and tables link too', function()
  local p = check.parent({'rough', default = 0}, {'cents', types = 'decimal', scale = 2},
    {'here', default = {x = 1}}, {'there', default = {}})
  skang.link(p, 'rough', p, 'cents')
  p.rough = 1.239
  same(p.rough .. ' ' .. p.cents, '1.24 1.24')
  skang.link(p, 'here', p, 'there')
  same(p.there.x, 1)
  p.there = {y = 2}
  same(check.listed(p.here), 'y=2')
end)

case('handlers run in the order added', function()
  local bell, log, token = {}, '', {}
  skang.on(bell, 'ring', function(a, b, c) log = log .. a .. tostring(b) .. tostring(c == token) end)
  local cancel = skang.on(bell, 'ring', function() log = log .. '+' end)
  skang.trigger(bell, 'ring', 1, nil, token)
  cancel()
  skang.trigger(bell, 'ring', 2, false)
  skang.trigger(bell, 'unheard')
  same(log, '1niltrue+2falsefalse')
end)
