-- The list of a database's tables: grouped by schema, with each schema's views after its tables.
local native = require 'skang.open.native'
local caption, say = native.caption, native.say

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
    local heading = (#views > 0 or #schemas > 1) and say 'contents.tables' or nil
    addGroup(choices, tables, prefix, isNamed and schema.name or heading)
    addGroup(choices, views, prefix, isNamed and say('contents.schemaViews', schema.name) or say 'contents.views')
  end
  return choices, isView
end

return contents
