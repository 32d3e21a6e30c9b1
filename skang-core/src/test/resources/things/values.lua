local skang, check = require 'skang', require 'check'
local case, same, raises = check.case, check.same, check.raises

case('empty values are values, and nil is the default', function()
  local p = check.parent({'flag', default = true}, {'n', default = 4}, {'s', default = 'x'}, {'blank'})
  p.flag, p.n, p.s, p.plain = false, 0, '', 1
  same(check.listed(p), 'flag=false n=0 s= plain=1')
  p.flag, p.s = nil, nil
  skang.reset(p, 'n')
  same(check.listed(p), 'flag=true n=4 s=x plain=1')
  same(p.blank, '')
end)

for _, rule in ipairs{
  {'type', {}, 'text', 5},
  {'type', {types = 'integer'}, 3, 2.5},
  {'type', {types = 'integer'}, '9007199254740993', 2 ^ 60},
  {'type', {types = 'integer'}, 123456789012345, 123456789012345.5},
  {'type', {types = 'number'}, 2.5, '2.5'},
  {'type', {types = 'boolean'}, false, 'no'},
  {'type', {types = 'date'}, '2000-02-29', '1900-02-29'},
  {'type', {types = 'time'}, '23:59:59', '24:00:00'},
  {'type', {types = 'string,number'}, 7, true},
  {'required', {required = true}, ' ', ''},
  {'pattern', {pattern = '%d%d'}, '42', '421'},
  {'min', {types = 'number', min = 1}, 1, 0.999},
  {'max', {types = 'date', max = '2030-01-01'}, '2030-01-01', '2030-01-02'},
  {'maxLength', {maxLength = 2}, 'é😀', 'abc'},
  {'scale', {types = 'decimal', scale = 1}, 1.5, '1234567890123456.25'},
  {'choices', {choices = {'S', 'M'}}, 'M', 'm'},
  {'choices', {types = 'number', choices = '1, 2.5'}, 2.5, 2},
  {'isValid', {types = 'number', isValid = function(_, _, value) return value % 2 == 0 end}, 2, 3},
} do
  local name, declaration, good, bad = table.unpack(rule)
  case(('%s accepts %s, and keeps and reports %s'):format(name, tostring(good), tostring(bad)), function()
    declaration[1] = 'x'
    local p, reports = check.parent(declaration), {}
    skang.on(p, 'invalid', function(problem) reports[#reports + 1] = problem.rule end)
    p.x = good
    same(p.x, good)
    same(p:isValid(), true)
    p.x = bad
    same(p.x, bad)
    same(check.problems(p), 'x:' .. name)
    same(table.concat(reports), name)
  end)
end

case('isValid runs only on a value that passes the other rules', function()
  local seen = {}
  local p = check.parent{'x', types = 'number', min = 0, isValid = function(stuff, parent, value)
    seen[#seen + 1] = stuff.names[1] .. parent.tag .. value
    return false, 'Never'
  end}
  p.tag = '!'
  same(p:isValid(), true)
  p.x = -1
  p.x = 1
  same(table.concat(seen), 'x!1')
  same(p:stuff('x').errors[1], 'Never')
end)

case('the rule across fields, and the errors of a parent', function()
  local p = check.parent({'from', default = 1, min = 0}, {'to', default = 2})
  p:stuff().isValid = function(_, span) return span.from <= span.to, 'Backwards' end
  p.from = 3
  same(check.problems(p), ':isValid')
  same(p:stuff().errors[1], 'Backwards')
  p.from = -1
  same(p:isValid(), false)
  same(p:stuff().errors[1], 'From must be at least 0')
  p.from = 0
  same(p:isValid(), true)
  same(#p:stuff().errors, 0)
end)

case('long numbers are strings, and Lua numbers are rounded to the scale', function()
  local p = check.parent({'id', types = 'integer'}, {'sum', types = 'decimal', scale = 2})
  for given, read in pairs{['999999999999999'] = 999999999999999, ['1000000000000001'] = '1000000000000001'} do
    p.id = given
    same(p.id, read)
  end
  for given, read in pairs{[2.675] = 2.68, [-0.005] = -0.01, [0.1 + 0.2] = 0.3, ['7.50'] = 7.5} do
    p.sum = given
    same(p.sum, read)
  end
  p.sum = '12345678901234567.8'
  same(p.sum, '12345678901234567.80')
  p.sum = '1.005'
  same(check.problems(p), 'sum:scale')
end)

case('dates are ISO text, and bytes come back unchanged', function()
  local p = check.parent({'at', types = 'datetime'}, {'t', types = 'time'}, {'raw', types = 'bytes'})
  p.at, p.t = '2031-07-04T09:30', '9:30'
  same(p.at .. ' ' .. p.t, '2031-07-04 09:30:00 09:30:00')
  p.at = '2031-07-04 09:30:00.250+02:00'
  same(p.at, '2031-07-04 09:30:00.25+02:00')
  p.raw = '\0\255\128a'
  same(p.raw, '\0\255\128a')
end)

case('read-only and computed Things refuse assignment', function()
  local p = check.parent({'id', default = 1, isReadOnly = true}, {'twice', compute = function(q) return q.id * 2 end},
    {'list', default = {1}, isReadOnly = true})
  skang.fixNames(p, 'card')
  raises("'card.id' is read-only", function() p.id = 2 end)
  raises("'card.twice' is computed", function() p.twice = 2 end)
  raises('read-only', function() skang.append(p, 'list', 2) end)
  same(p.twice, 2)
  same(p:isValid(), true)
end)

case('append adds to text and to lists', function()
  local p = check.parent({'log'}, {'list', default = {'a'}}, {'bag', types = 'any', default = {}})
  skang.append(p, 'log', 'x')
  skang.append(p, 'log', 1)
  skang.append(p, 'list', 'b')
  skang.append(p, 'bag', 'c')
  table.insert(p.list, 'd')
  same(p.log .. table.concat(p.list) .. p.bag[1], 'x1abdc')
end)

case('isBoolean', function()
  for _, value in ipairs{false, 0, '', 'False', '0', 'bad', 'G', 'no', 'unset', 'zero', skang.nada} do
    same(skang.isBoolean(value), false)
  end
  for _, value in ipairs{true, -1, 'yes', 'off', ' ', {}, function() return 't' end} do
    same(skang.isBoolean(value), true)
  end
  same(skang.isBoolean(nil), false)
end)

case('dates count', function()
  local date = require 'skang.date'
  same(date.add('2031-01-31', {months = 1}), '2031-02-28')
  same(date.add('2032-02-29 13:05', {years = -1, days = 1}), '2031-03-01 13:05:00')
  same(date.days('2031-03-06', '2031-02-20 23:59'), -14)
  same(date.days(date.today(), date.today()) <= 1, true)
  same(date.parts('2031-03-09').weekday, 7)
  same(date.parts(date.now()).second < 60, true)
  raises("'2031-02-30' is not a date", function() date.parts('2031-02-30') end)
  raises('date expected, got nil', function() date.days('2031-02-03', nil) end)
  raises("did you mean 'days'", function() date.add('2031-02-03', {day = 1}) end)
  raises('months must be a whole number', function() date.add('2031-02-03', {months = 1.5}) end)
  raises('outside the years', function() date.add('2031-02-03', {years = 9000}) end)
end)

case('a value formats as in a widget', function()
  same(skang.format(0.25, '0%'), '25%')
  same(skang.format('12345678901234567890', '0 kg'), '12345678901234567890 kg')
  same(skang.format('2031-03-09', 'dd.MM.yyyy'), '09.03.2031')
  same(skang.format(nil, '0') .. skang.format('007') .. skang.format('n/a', '0'), '007n/a')
  same(skang.format(3, check.parent({'n', default = 1, format = '000'}):stuff 'n'), '003')
  raises('a number needs one like', function() skang.format(3, 'd MMM') end)
  raises('a date or time needs one like', function() skang.format('2031-03-09', '0.00') end)
  raises('got table', function() skang.format({}) end)
end)
