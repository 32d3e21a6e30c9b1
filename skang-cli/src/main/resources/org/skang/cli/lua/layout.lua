-- Decides what a table's screen has, as plain data: `skang open` builds it, and `skang new` prints it.
local native = require 'skang.open.native'

local layout = {}

---A widget to be: its name or children by position, and its properties under `with`.
---@class Node
---@field kind string
---@field with table<string, any>
---@field title string? What its tab says, if it is in one.

---A child table or a junction table, as a field of the rows.
---@class Relation
---@field method 'detail'|'many'
---@field name string
---@field table string
---@field by string[]? Given only where the table refers to the rows more than once.

local MOST_BESIDE_GRID = 2
local FORM_COLUMNS = 3
local LINES_OF_WHOLE_ROW = 2
local MOST_LINES_OVER_TABS = 5

local function node(kind, with, items)
  items.kind, items.with = kind, with
  return items
end

---The name of a field or of rows.
---@param stuff table
---@return string
function layout.nameOf(stuff)
  return stuff.names[1]
end

---Field names ignore case, and a dot or a comma in one has a meaning.
local function freeName(wanted, taken)
  local stem = wanted:gsub('[^%w_\128-\255]+', '_')
  local name, copy = stem, 1
  while taken[name:lower()] do
    copy = copy + 1
    name = copy == 2 and stem .. '_rows' or stem .. '_' .. copy
  end
  taken[name:lower()] = true
  return name
end

---In a fixed order, so that a detail has the same name on each run.
local function sortedReferrers(rows)
  local referrers = rows:referrers()
  local function rank(referrer)
    return (referrer.isJunction and '2' or '1') .. referrer.table .. '\0' .. table.concat(referrer.by, '\0')
  end
  table.sort(referrers, function(a, b) return rank(a) < rank(b) end)
  return referrers
end

---Gives rows a field for each table that refers to them.
---@param rows table
---@return Relation[]
local function relate(rows)
  local referrers, taken, uses, relations = sortedReferrers(rows), {}, {}, {}
  for _, field in ipairs(rows:fields()) do taken[layout.nameOf(field):lower()] = true end
  uses[layout.nameOf(rows:stuff())] = 1
  for _, referrer in ipairs(referrers) do uses[referrer.table] = (uses[referrer.table] or 0) + 1 end

  for i, referrer in ipairs(referrers) do
    local by = uses[referrer.table] > 1 and referrer.by or nil
    local role = by and '_by_' .. table.concat(by, '_'):gsub('_[iI][dD]$', ''):gsub('(%l)I[dD]$', '%1') or ''
    local method, name = referrer.isJunction and 'many' or 'detail', freeName(referrer.table .. role, taken)
    local related = rows[method](rows, name, referrer.table, by and {by = by})
    if method == 'detail' then native.declareOwnedDetails(related) end
    relations[i] = {method = method, name = name, table = referrer.table, by = by}
  end
  return relations
end

local function checklistFor(rows, relation)
  local field = rows:stuff(relation.name)
  -- It lists the other table's rows, whatever the junction is called.
  local label = (relation.by and field or field.link[1]:stuff()).label
  return node('column', {label = label}, {node('checklist', {label = ''}, {relation.name})})
end

local function tabsFor(rows, relations)
  local tabs = node('tabs', {name = 'related'}, {})
  for i, relation in ipairs(relations) do
    tabs[i] = relation.method == 'detail' and node('grid', {}, {relation.name}) or checklistFor(rows, relation)
    tabs[i].title = tabs[i].with.label or rows:stuff(relation.name).label
  end
  return #tabs > 0 and tabs or nil
end

---About how many lines a form takes. A picture or a long text takes several, across all the columns.
local function linesOf(rows, names, columns)
  local lines, used = 0, columns
  for _, name in ipairs(names) do
    if native.takesWholeRow(rows:stuff(name)) then
      lines, used = lines + LINES_OF_WHOLE_ROW, columns
    elseif used == columns then
      lines, used = lines + 1, 1
    else
      used = used + 1
    end
  end
  return lines
end

---Grids need width, so the parts go one under another unless the table has very few columns. A form that would leave
---the tabs too little height becomes the first of them.
local function arrange(rows, names, tabs)
  local grid, form = node('grid', {}, {}), node('form', {name = 'fields'}, names)
  if #names <= MOST_BESIDE_GRID and linesOf(rows, names, 1) == #names then
    return node('split', {ratio = tabs and 0.36 or 0.55}, {grid, tabs and node('column', {}, {form, tabs}) or form})
  end
  form.with.columns = FORM_COLUMNS
  if not tabs then return node('split', {vertical = true}, {grid, form}) end
  local lines = linesOf(rows, names, FORM_COLUMNS)
  if lines <= MOST_LINES_OVER_TABS then
    return node('split', {vertical = true, ratio = (46 - 2 * lines) / 100}, {grid, form, tabs})
  end
  form.with.label = rows:stuff().label
  table.insert(tabs, 1, form)
  return node('split', {vertical = true, ratio = math.max(28, 88 - 6 * lines) / 100}, {grid, tabs})
end

---The names of the fields that are columns.
---@param rows table
---@param relations Relation[]
---@return string[]
function layout.columnsOf(rows, relations)
  local isRelation, names = {}, {}
  for _, relation in ipairs(relations) do isRelation[relation.name] = true end
  for _, field in ipairs(rows:fields()) do
    if not isRelation[layout.nameOf(field)] then names[#names + 1] = layout.nameOf(field) end
  end
  return names
end

---Declares the details and many-to-many fields of a table's rows, and lays out a screen for it all.
---@param rows table
---@return Node screen
---@return Relation[] relations
function layout.plan(rows)
  local relations = relate(rows)
  return arrange(rows, layout.columnsOf(rows, relations), tabsFor(rows, relations)), relations
end

return layout
