-- What the form tests share: assertions, and small Keyed tables.
local skang = require 'skang'

local fixtures = {}

---Raises at the caller's line unless two values are equal.
---@param got any
---@param want any
function fixtures.eq(got, want)
  if got ~= want then error(('got <%s>, want <%s>'):format(tostring(got), tostring(want)), 2) end
end

---Raises at the caller's line unless a text contains another.
---@param text string?
---@param part string
function fixtures.has(text, part)
  if not tostring(text):find(part, 1, true) then error(('<%s> lacks <%s>'):format(tostring(text), part), 2) end
end

---Raises at the caller's line unless a function raises a message that contains a text.
---@param part string
---@param fn function
function fixtures.raises(part, fn, ...)
  local ok, message = pcall(fn, ...)
  if ok or not tostring(message):find(part, 1, true) then
    error(('expected an error with <%s>, got <%s>'):format(part, tostring(message)), 2)
  end
end

---A parent with Things, each given as the table that `skang.thingasm` takes.
---@return table
function fixtures.parent(...)
  local parent = {}
  for _, thing in ipairs{...} do skang.thingasm(parent, thing) end
  return parent
end

---A Keyed table with such fields.
---@param name string
---@return table
function fixtures.keyed(name, ...)
  local rows = fixtures.parent{name, types = 'Keyed'}[name]
  for _, field in ipairs{...} do rows(field) end
  return rows
end

---Three parts, and the suppliers that they link to.
---@return table parts
---@return table suppliers
function fixtures.parts()
  local suppliers = fixtures.keyed('suppliers', {'name'})
  for key, name in ipairs{'Norde', 'Nordlys', 'Sudwerk'} do suppliers[key] = {name = name} end
  local parts = fixtures.keyed('parts',
    {'name', required = true, maxLength = 20},
    {'stock', types = 'integer', min = 0},
    {'price', types = 'decimal', scale = 2},
    {'supplier_id', types = 'integer', link = {suppliers}},
    {'active', types = 'boolean'},
    {'worth', types = 'decimal', scale = 2, compute = function(part) return (part.stock or 0) * (part.price or 0) end})
  parts[1] = {name = 'Bolt', stock = 200, price = 0.1, supplier_id = 1, active = true}
  parts[2] = {name = 'Axle', stock = 5, price = 12.5, supplier_id = 3, active = false}
  parts[3] = {name = 'Cog', stock = 200}
  return parts, suppliers
end

return fixtures
