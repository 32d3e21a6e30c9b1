-- Collects the cases of one file, for ThingScriptsTest to run.
local skang = require 'skang'
local check = {cases = {}}

function check.case(name, body)
  check.cases[#check.cases + 1] = {name, body}
end

function check.same(actual, expected)
  if actual ~= expected then
    error(('expected <%s> but was <%s>'):format(tostring(expected), tostring(actual)), 2)
  end
end

-- The body must raise this text, at a line of the body's own file.
function check.raises(text, body)
  local ok, message = pcall(body)
  local place = debug.getinfo(body, 'S')
  if ok or not message:find(text, 1, true) or not message:find(place.short_src .. ':', 1, true) then
    error(('expected an error with <%s> but got <%s>'):format(text, tostring(message)), 2)
  end
end

-- A parent with these Things, whose invalid values are not reported on stderr.
function check.parent(...)
  local parent = {}
  skang.on(parent, 'invalid', skang.nada)
  for _, declaration in ipairs{...} do parent(declaration) end
  return parent
end

function check.listed(t)
  local parts = {}
  for key, value in pairs(t) do
    parts[#parts + 1] = tostring(key) .. (type(value) == 'table' and '' or '=' .. tostring(value))
  end
  return table.concat(parts, ' ')
end

function check.problems(...)
  local parts = {}
  for i, problem in ipairs(select(2, skang.isValid(...)) or {}) do parts[i] = problem.path .. ':' .. problem.rule end
  return table.concat(parts, ' ')
end

-- Watches a Thing, and returns a function that gives what was heard since it was last called.
function check.heard(parent, name)
  local log = {}
  skang.watch(parent, name, function(new, old)
    log[#log + 1] = type(new) == 'table' and 'changed' or tostring(old) .. '>' .. tostring(new)
  end)
  return function()
    local text = table.concat(log, ' ')
    log = {}
    return text
  end
end

return check
