local skang, check = require 'skang', require 'check'
local case, same, raises = check.case, check.same, check.raises

local function house()
  local p = check.parent{'roof', types = 'table'}
  p.roof{'kind,k', default = 'tile'}
  p.roof{'pitch', types = 'integer', max = 60}
  p.roof{'vent', types = 'table'}
  return p
end

local function store()
  local p = check.parent{'bins', types = 'Stuff'}
  p.bins{'qty,q', types = 'integer', min = 0}
  p.bins{'price', types = 'decimal'}
  return p, p.bins
end

case('assigning a table keeps its identity and drops what is not given', function()
  local p = house()
  local roof = p.roof
  p.roof = {k = 'slate', pitch = 70, note = 'old'}
  same(check.listed(roof), 'kind=slate pitch=70 vent note=old')
  same(check.problems(p), 'roof.pitch:max')
  same(check.problems(roof), 'pitch:max')
  p.roof = nil
  same(check.listed(roof), 'kind=tile vent')
  same(p.roof, roof)
end)

case('a wrong table changes nothing', function()
  local p = house()
  p.roof.pitch = 30
  raises("'roof' holds a table, not a string", function() p.roof = 'flat' end)
  raises("'roof.vent' holds a table, not a number", function() p.roof = {kind = 'tin', vent = 1} end)
  raises("'roof.kind' is given twice", function() p.roof = {kind = 'tin', k = 'lead'} end)
  same(check.listed(p.roof), 'kind=tile pitch=30 vent')
end)

case('a table from other Stuff brings its defaults', function()
  local p = house()
  p.roof = check.parent({'kind', default = 'reed'}, {'pitch', compute = function() return 45 end})
  same(check.listed(p.roof), 'kind=reed pitch=45 vent')
end)

case('paths reach Things, rows and plain keys', function()
  local p, bins = store()
  p{'options', default = {colour = 'red'}}
  skang.set(p, 'bins.a', {q = 1})
  bins[7] = {qty = -1}
  skang.set(p, 'bins.a.qty', 2)
  same(skang.get(p, 'bins.a'), bins.a)
  same(skang.get(bins, 'a.q') .. skang.get(p, 'bins.7.qty') .. skang.get(p, 'options.colour'), '2-1red')
  same(skang.get(p, 'bins.qty', 'min'), 0)
  same(skang.get(bins, 'none'), nil)
  same(check.problems(p, 'bins.7') .. '|' .. check.problems(bins, 'a'), 'bins.7.qty:min|')
  skang.reset(bins, 'a')
  same(#bins, 1)
  raises("no field 'optoins'; did you mean 'options'?", function() skang.get(p, 'optoins.colour') end)
end)

case('a copy shares Stuff and no values', function()
  local p, bins = store()
  p{'tags', default = {'a', {'deep'}}}
  p{'bag', types = 'any', default = {}}
  bins.a = {qty = 1}
  local copy, spare = skang.copy(p, 'copy'), skang.copy(bins, 'spare')
  copy.bins.a.qty, spare.a.qty, copy.tags[2][1], copy.bag.x = 2, 3, 'mine', 1
  same(bins.a.qty .. p.tags[2][1] .. tostring(p.bag.x), '1deepnil')
  same(copy.bins.a.qty .. spare.a.qty .. copy.bag.x, '231')
  same(skang.stuff(copy, 'tags'), skang.stuff(p, 'tags'))
end)

case('rows do not share a table default', function()
  local _, bins = store()
  bins{'marks', default = {}}
  bins.a, bins.b = {}, {}
  skang.append(bins.a, 'marks', 'x')
  same(#bins.a.marks .. #bins.b.marks, '10')
end)

case('any key is a row, in insertion order', function()
  local _, bins = store()
  local object = {}
  for i, key in ipairs{'z', 'qty', 'stuff', 2, 1.5, true, '2'} do bins[key] = {qty = i} end
  bins.z = {price = 1}
  bins.qty = nil
  bins.qty = {}
  same(check.listed(bins), 'z stuff 2 1.5 true 2 qty')
  same(bins.z.qty, nil)
  bins[object] = {qty = 9}
  same(#bins .. bins[2].qty .. bins['2'].qty .. bins[object].qty, '8479')
  same(bins.isValid, nil)
  for key in pairs(bins) do bins[key] = nil end
  same(#bins, 0)
end)

case('a wrong row is not made', function()
  local _, bins = store()
  bins{'size', types = 'table'}
  raises('must be a table, not a number', function() bins.a = 1 end)
  raises("'bins.a.size' holds a table", function() bins.a = {size = true} end)
  raises('table index is nil', function() bins[nil] = {} end)
  same(#bins, 0)
end)

case('the table library works on numbered rows', function()
  local _, bins = store()
  for _, qty in ipairs{3, 1, 4, 2} do table.insert(bins, {qty = qty}) end
  table.sort(bins, function(a, b) return a.qty > b.qty end)
  same(table.remove(bins, 2).qty, 3)
  table.insert(bins, 1, {qty = 9})
  local read = ''
  for _, bin in ipairs(bins) do read = read .. bin.qty end
  same(read, '9421')
end)

case('a table inside rows is declared through its Stuff', function()
  local _, bins = store()
  local lots = bins{'lots', types = 'Keyed'}
  lots{'weight', types = 'number', min = 0}
  bins.a = {lots = {first = {weight = -1}}}
  bins.b = {}
  same(check.problems(bins), 'a.lots.first.weight:min')
  same(#bins.b.lots, 0)
end)

case('a sound row does not hide the errors of another', function()
  local p, bins = store()
  p.bins = {{qty = -1}, {qty = 1}}
  same(skang.isValid(bins), false)
  same(skang.stuff(bins, 'qty').errors[1], 'Qty must be at least 0')
end)

case('a read-only Keyed table refuses every change', function()
  local _, bins = store()
  bins.a = {qty = 1}
  skang.stuff(bins).isReadOnly = true
  raises("'bins' is read-only", function() bins.b = {} end)
  raises("'bins' is read-only", function() bins.a = nil end)
  raises("'bins' is read-only", function() bins.a.qty = 2 end)
end)

case('watchers see whole rows only', function()
  local p, bins = store()
  bins{'worth', types = 'decimal', compute = function(bin) return bin.qty * bin.price end}
  p{'total', types = 'decimal', compute = function()
    local total = 0
    for _, bin in pairs(bins) do total = total + bin.worth end
    return total
  end}
  local total, worth, qty = check.heard(p, 'total'), check.heard(bins, 'worth'), check.heard(p, 'bins.qty')
  local whole = check.heard(p, 'bins')
  local function news() return table.concat({total(), worth(), qty(), whole()}, '|') end
  bins.a = {qty = 2, price = 5}
  same(news(), '0>10|nil>10|nil>2|changed')
  bins.a = {qty = 3, price = 4}
  same(news(), '10>12|10>12|2>3|changed')
  bins.a = {qty = 3, price = 4}
  same(news(), '|||')
  p.bins = {b = {qty = 1, price = 1}}
  same(news(), '12>1|nil>1|nil>1|changed')
  bins.b = nil
  same(news(), '1>0|||changed')
end)

case('a parent that becomes a table Thing keeps its Things', function()
  local p = check.parent()
  p.home = house()
  p.home.roof.pitch = 70
  p{'home', types = 'table'}
  same(p.home.roof.k, 'tile')
  same(check.problems(p), 'home.roof.pitch:max')
end)

case('a table may come to hold itself', function()
  local p = check.parent{'inner', types = 'table'}
  p.inner = p
  same(p.inner.inner, p.inner)
end)

case('nested tables can swap places in one assignment', function()
  local p = check.parent{'t', types = 'table'}
  p.t{'home', types = 'table'}; p.t{'work', types = 'table'}
  p.t = {home = {city = 'Oslo'}, work = {city = 'Rome'}}
  p.t = {home = p.t.work, work = p.t.home}
  same(p.t.home.city .. p.t.work.city, 'RomeOslo')
end)

case('errors follow a change of attributes', function()
  local p = check.parent{'t', types = 'table'}
  p.t{'a', default = 5}
  p.t:stuff('a').max = 4
  same(p.t:stuff('a').errors[1], 'A must be at most 4')
  p.t:stuff('a').max = 9
  same(#p.t:stuff('a').errors, 0)
end)

case('append adds to text, to a table, to rows and to a list', function()
  local p = check.parent({'text', default = 'a'}, {'notes', types = 'table'}, {'tags', types = 'list'},
    {'bins', types = 'Stuff'}, {'count', types = 'integer'}, {'fixed', default = 'a', isReadOnly = true})
  local heard = check.heard(p, 'notes')
  for i = 1, 5 do skang.append(p, 'notes', i * 10) end
  same(table.concat(p.notes, ' '), '10 20 30 40 50')
  same(heard(), ('changed '):rep(4) .. 'changed')
  skang.append(p, 'text', 'b')
  same(p.text, 'ab')
  skang.append(p, 'tags', 'x')
  skang.append(p, 'tags', 'y')
  same(table.concat(p.tags), 'xy')
  skang.append(p, 'bins', {qty = 2})
  same(p.bins[1].qty, 2)
  raises('not a string or a list', function() skang.append(p, 'count', 1) end)
  raises('read-only', function() skang.append(p, 'fixed', 'b') end)
  raises('value expected', function() skang.append(p, 'text') end)
end)

case('a table of the wrong shape changes nothing', function()
  local p = house()
  p.roof.pitch = 30
  raises('holds a table, not a number', function() p.roof = {pitch = 40, vent = 3} end)
  raises('given twice', function() p.roof = {pitch = 40, kind = 'slate', k = 'tin'} end)
  same(p.roof.pitch, 30)
end)

case('a Stuff lists its attributes', function()
  same(check.listed(skang.stuff(house(), 'roof.pitch')), 'max=60 names types')
end)
