-- Writes the scripts that `skang new` and the Report dialog give.
local layout, login = require 'skang.open.layout', require 'skang.open.login'
local native = require 'skang.open.native'

local script = {}

local WIDTH = 110

---Any text as a Lua string on one line.
local function quote(text)
  local escaped = text:gsub("[\\']", '\\%0'):gsub('[\0-\31\127]', function(char)
    return ('\\%03d'):format(char:byte())
  end)
  return "'" .. escaped .. "'"
end

local function literal(value)
  return type(value) == 'string' and quote(value) or tostring(value)
end

local function properties(with)
  local items = {}
  for name, value in pairs(with) do items[#items + 1] = name .. ' = ' .. literal(value) end
  table.sort(items)
  return items
end

---Items with commas between them, on as few lines as fit.
local function fill(opening, items, indent)
  local lines = {indent .. opening}
  for i, item in ipairs(items) do
    if i > 1 and #lines[#lines] + #item > WIDTH then
      lines[#lines] = lines[#lines] .. ','
      lines[#lines + 1] = indent .. '  ' .. item
    else
      lines[#lines] = lines[#lines] .. (i > 1 and ', ' or '') .. item
    end
  end
  return table.concat(lines, '\n')
end

---@param node Node
local function widget(node, indent)
  local opening, with = 'w.' .. node.kind .. '{', properties(node.with)
  if type(node[1]) == 'table' then
    local lines = {fill(opening, with, indent) .. (#with > 0 and ',' or '')}
    for _, child in ipairs(node) do lines[#lines + 1] = widget(child, indent .. '  ') .. ',' end
    return table.concat(lines, '\n') .. '\n' .. indent .. '}'
  end
  local items = {}
  for i, name in ipairs(node) do items[i] = quote(name) end
  for _, property in ipairs(with) do items[#items + 1] = property end
  return fill(opening, items, indent) .. '}'
end

---@param relation Relation
local function declaration(relation)
  local by = {}
  for i, column in ipairs(relation.by or {}) do by[i] = quote(column) end
  return ('rows:%s(%s, %s%s)'):format(relation.method, quote(relation.name), quote(relation.table),
    #by > 0 and ', {by = {' .. table.concat(by, ', ') .. '}}' or '')
end

local function connection(request, shown)
  local url = login.urlOf(shown)
  local items = {url and 'url = ' .. quote(url) .. ', create = false'
    or 'file = ' .. quote(shown)}
  if request.user then items[#items + 1] = 'user = ' .. quote(request.user) end
  if request.password or native.hasPassword(request.place) then
    items[#items + 1] = "password = os.getenv 'DB_PASSWORD'"
  end
  return fill('local db = squeal.database{', items, '') .. '}'
end

---The script behind a table's screen.
---@param db table
---@param name string The table.
---@param request Request How the database was opened.
---@param shown string The database's absolute path, or its URL without any password.
---@return string
function script.write(db, name, request, shown)
  -- Reading shows now, and not when the script is run, that the table is off limits.
  local rows = db:getTable(name):read()
  local screen, relations = layout.plan(rows)
  local example = quote(layout.nameOf(rows:fields()[1]))
  local lines = {
    '-- Run this with "skang --watch FILE", and the window follows each change that you save.',
    "local skang, squeal, w = require 'skang', require 'squeal', require 'widget'",
    '',
    connection(request, shown),
    ('local rows = db:getTable(%s):read()'):format(quote(layout.nameOf(rows:stuff()))),
  }
  for _, relation in ipairs(relations) do lines[#lines + 1] = declaration(relation) end
  return table.concat(lines, '\n') .. ([[


-- Change a field, or add one that is worked out:
-- rows{%s, label = 'Caption', help = 'Tooltip'}
-- rows{'summary', compute = function(row) return 'No. ' .. tostring(row[%s]) end}

local win = skang.window{%s, width = 1080, height = 740,
  w.toolbar{},
%s,
}
win.stuff = rows
]]):format(example, example, quote(rows:stuff().label), widget(screen, '  '))
end

---What the Report dialog has been told. Fields go by their names.
---@class ReportPlan
---@field table string
---@field title string
---@field columns string[]
---@field groups string[]
---@field periodOf table<string, string> The field behind each group that has a period.
---@field totals string[]
---@field search string?
---@field order string?
---@field chart string?
---@field landscape boolean?

local function list(property, names)
  local items = {}
  for i, name in ipairs(names) do items[i] = quote(name) end
  return fill(property .. ' = {', items, '    ') .. '},'
end

---A pie can show only one total.
---@param plan ReportPlan
---@return string ... Its lines.
local function chart(plan)
  local by = plan.groups[1]
  local field, sums, values = plan.periodOf[by] or by, {}, {}
  for i = 1, math.min(#plan.totals, plan.chart == 'pie' and 1 or math.huge) do
    local name = plan.totals[i]
    sums[i], values[i] = quote(name), (name == field or name:lower() == 'count') and 'sum_' .. name or name
  end
  return ('  report.chart{shape = %s, by = %s,'):format(quote(plan.chart), quote(field)),
    list('values', #values > 0 and values or {'count'}),
    ('    stuff = rows:summary{by = {%s}%s},'):format(quote(by),
      #sums > 0 and ', sum = {' .. table.concat(sums, ', ') .. '}' or ''),
    '  },'
end

---Lua that makes `listing` out of `db` and `report`.
---@param plan ReportPlan
---@return string
function script.listing(plan)
  local lines = {
    ('local rows = db:getTable(%s):read()%s%s'):format(quote(plan.table),
      plan.search and ':search(' .. quote(plan.search) .. ', {loose = true})' or '',
      plan.order and ':sort(' .. quote(plan.order) .. ')' or ''),
    '',
    ('local listing = report{%s, rows = rows,%s'):format(quote(plan.title),
      plan.landscape == nil and '' or ' landscape = ' .. tostring(plan.landscape) .. ','),
  }
  local function add(...)
    for _, line in ipairs{...} do lines[#lines + 1] = line end
  end
  if plan.chart then add(chart(plan)) end
  add('  report.table{', list('columns', plan.columns))
  if #plan.groups > 0 then add(list('groups', plan.groups)) end
  if #plan.totals > 0 then add(list('totals', plan.totals)) end
  add('  },', '}')
  return table.concat(lines, '\n')
end

---A whole script for a report.
---@param plan ReportPlan
---@param request Request How the database was opened.
---@return string
function script.report(plan, request)
  return table.concat({
    '-- "skang FILE" previews this report, and "skang FILE report.pdf" saves it.',
    "local squeal, report = require 'squeal', require 'skang.report'",
    '',
    connection(request, native.locate(request.place)),
    script.listing(plan),
    '',
    'if arg[1] then listing:save(arg[1]) else listing:preview() end',
    '',
  }, '\n')
end

return script
