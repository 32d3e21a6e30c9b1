-- The list of a database's tables: grouped by schema, with each schema's views after its tables.
local caption = require('skang.open.native').caption

local contents = {}

---Where two names would read alike, each is shown as it is spelt.
local function addGroup(choices, names, prefix, group)
  local uses, first = {}, #choices + 1
  for _, name in ipairs(names) do
    local label = caption(name:sub(#prefix + 1))
    uses[label] = (uses[label] or 0) + 1
    choices[#choices + 1] = {value = name, label = label, group = group}
  end
  for i = first, #choices do
    if uses[choices[i].label] > 1 then choices[i].label = choices[i].value:sub(#prefix + 1) end
  end
end

---@param db table
---@return {value: string, label: string, group: string?}[] choices
---@return table<string, boolean> isView
function contents.list(db)
  local schemas, isView, choices = db:schemas(), {}, {}
  for _, name in ipairs(db:views()) do isView[name] = true end
  for i, schema in ipairs(schemas) do
    local tables, views = {}, {}
    for _, name in ipairs(schema.tables) do table.insert(isView[name] and views or tables, name) end
    local prefix, isNamed = i > 1 and schema.name .. '.' or '', #schemas > 1 and schema.name ~= ''
    addGroup(choices, tables, prefix, isNamed and schema.name or (#views > 0 or #schemas > 1) and 'Tables' or nil)
    addGroup(choices, views, prefix, isNamed and schema.name .. ' views' or 'Views')
  end
  return choices, isView
end

return contents
