-- A table's fields as rows to edit, and the edit for `db:plan` that their changes amount to.
local skang, squeal = require 'skang', require 'squeal'
local native = require 'skang.open.native'
local say = native.say

local draft = {}

local TYPES = {'string', 'integer', 'decimal', 'number', 'boolean', 'date', 'time', 'datetime', 'bytes'}
local ATTRIBUTES = {'types', 'isKey', 'required', 'isUnique', 'references', 'onDelete', 'default', 'maxLength',
  'scale', 'min', 'max', 'choices'}
local BOUNDED = {integer = true, decimal = true, number = true, date = true}
local ONLY_FOR = {maxLength = {string = true}, scale = {decimal = true}, min = BOUNDED, max = BOUNDED,
  choices = {string = true, integer = true, decimal = true, number = true, date = true, time = true, datetime = true}}
local USUAL_PLACES = 2

local typeNamed = {[say 'type.any'] = 'any'}
for _, name in ipairs(TYPES) do typeNamed[say('type.' .. name)] = name end

local ON_DELETE = {['restrict'] = say 'onDelete.restrict', ['cascade'] = say 'onDelete.cascade',
  ['set null'] = say 'onDelete.setNull'}
local actionNamed = {}
for action, label in pairs(ON_DELETE) do actionNamed[label] = action end

---@class Draft
---@field db table
---@field table string? Nil for a table that is not there yet.
---@field form {tableName: string, fields: table} What the widgets edit.
---@field before table<string, table> The rows as they were at first, by their keys in `form.fields`.
---@field order string[] Those keys.
local Draft = {}
Draft.__index = Draft

local function trim(text)
  return (text or ''):match '^%s*(.-)%s*$'
end

---Whether an attribute means anything for a row's type.
---@param row table?
---@param attribute string
---@return boolean
function draft.suits(row, attribute)
  if attribute == 'onDelete' then return row ~= nil and (row.references or '') ~= '' end
  local types = ONLY_FOR[attribute]
  return row ~= nil and (not types or types[typeNamed[row.types]] == true)
end

local function rowOf(field)
  local choices = {}
  for i, choice in ipairs(field.choices or {}) do choices[i] = native.spell(choice) end
  return {name = field.name, types = say('type.' .. field.types), isKey = field.isKey or false,
    required = field.required or false, isUnique = field.isUnique or false, references = field.references,
    onDelete = ON_DELETE[field.onDelete or 'restrict'],
    default = field.defaultSql or native.spell(field.default), maxLength = field.maxLength, scale = field.scale,
    min = native.spell(field.min), max = native.spell(field.max), choices = table.concat(choices, '\n')}
end

local function declare(fields, described)
  local types = {}
  for i, name in ipairs(TYPES) do types[i] = say('type.' .. name) end
  for _, field in ipairs(described) do
    if field.types == 'any' then types[#TYPES + 1] = say 'type.any' end
  end
  fields{'name', label = say 'field.name', required = true}
  fields{'types', label = say 'field.kind', required = true, default = types[1], choices = types}
  fields{'isKey', say 'field.isKey.help', label = say 'field.isKey', default = false}
  fields{'required', label = say 'field.required', default = false}
  fields{'isUnique', say 'field.isUnique.help', label = say 'field.isUnique', default = false}
  fields{'references', say 'field.references.help', label = say 'field.references'}
  fields{'onDelete', say 'field.onDelete.help', label = say 'field.onDelete', default = ON_DELETE.restrict,
    choices = {ON_DELETE.restrict, ON_DELETE.cascade, ON_DELETE['set null']}}
  fields{'default', say 'field.default.help', label = say 'field.default'}
  fields{'maxLength', label = say 'field.maxLength', types = 'integer'}
  fields{'scale', label = say 'field.scale', types = 'integer'}
  fields{'min', label = say 'field.min'}
  fields{'max', label = say 'field.max'}
  fields{'choices', say 'field.choices.help', label = say 'field.choices', widget = 'text'}
end

---A link may lead to any table, and that includes the one that is being made.
function Draft:offerTables()
  local isOffered, names = {[''] = true}, {}
  local function offer(name)
    if name and not isOffered[name] then names[#names + 1], isOffered[name] = name, true end
  end
  for _, name in ipairs(self.db:views()) do isOffered[name] = true end
  for _, name in ipairs(self.db:tables()) do offer(name) end
  for _, row in pairs(self.before) do offer(row.references) end
  local stuff = skang.stuff(self.form, 'fields').stuff.references
  local function update()
    local all, own = {table.unpack(names)}, trim(self.form.tableName)
    if not isOffered[own] then all[#all + 1] = own end
    stuff.choices = all
  end
  update()
  skang.watch(self.form, 'tableName', update)
end

---A link has the type of the key that it leads to, and a decimal is mostly money.
function Draft:fillInAsTyped()
  skang.watch(self.form, 'fields.references', function(target, _, row)
    local isKnown, fields = pcall(self.db.describe, self.db, target)
    for _, field in ipairs(isKnown and fields or {}) do
      if field.isKey then row.types = say('type.' .. field.types) end
    end
  end)
  skang.watch(self.form, 'fields.types', function(label, _, row)
    if typeNamed[label] == 'decimal' and not row.scale then row.scale = USUAL_PLACES end
  end)
end

---@param db table
---@param name string? Nil for a new table, which starts with a key.
---@return Draft
function draft.of(db, name)
  local self = setmetatable({db = db, table = name, form = {}, before = {}, order = {}}, Draft)
  local described = name and db:describe(name) or {{name = 'id', types = 'integer', isKey = true, required = true}}
  skang.thingasm{self.form, 'tableName', label = say 'design.tableName'}
  self.form{'fields', types = 'Keyed'}
  declare(self.form.fields, described)
  for i, field in ipairs(described) do
    -- Rows that are added get numbers, so none can be taken for one that was deleted.
    local key = 'old' .. i
    self.order[i], self.before[key], self.form.fields[key] = key, rowOf(field), rowOf(field)
  end
  if name then self.form.fields{'isKey', isReadOnly = true} end
  self:offerTables()
  self:fillInAsTyped()
  return self
end

local function constant(row, attribute, text)
  local types = typeNamed[row.types]
  return types == 'string' and text or native.parse(types, text)
    or error(say('field.unsuitable', say('field.' .. attribute), row.name, text, row.types), 0)
end

---An attribute as `db:plan` takes it, where false takes it away.
local function valueOf(row, attribute)
  local value = row[attribute]
  if attribute == 'types' then return typeNamed[value] end
  if value == nil or value == '' or not draft.suits(row, attribute) then
    return attribute == 'default' and typeNamed[row.types] == 'boolean' and squeal.NULL or false
  end
  if attribute == 'onDelete' then return actionNamed[value] end
  if attribute == 'choices' then
    local choices, isIn = {}, {}
    for line in value:gmatch '[^\r\n]+' do
      local choice = trim(line) ~= '' and constant(row, attribute, line)
      if choice and not isIn[choice] then choices[#choices + 1], isIn[choice] = choice, true end
    end
    return #choices > 0 and choices
  end
  local isConstant = attribute == 'default' or attribute == 'min' or attribute == 'max'
  return isConstant and constant(row, attribute, value) or value
end

local function differs(row, before, attribute)
  return (row[attribute] or '') ~= (before[attribute] or '')
end

local function isEdited(row, before)
  for _, attribute in ipairs(ATTRIBUTES) do
    if differs(row, before, attribute) then return true end
  end
  return row.name ~= before.name
end

---Only what the user changed is passed on, so whatever the designer cannot show stays as it is.
local function fieldOf(row, before)
  local field = {trim(row.name)}
  if before and row.name == before.name then field[1] = before.name elseif before then field.was = before.name end
  for _, attribute in ipairs(ATTRIBUTES) do
    if before and differs(row, before, attribute) then
      field[attribute] = valueOf(row, attribute)
    elseif not before then
      field[attribute] = valueOf(row, attribute) or nil
    end
  end
  if field.references then field.types = nil end
  -- A link that is made anew would forget what it did.
  if field.references or field.onDelete ~= nil then field.onDelete = valueOf(row, 'onDelete') or nil end
  return field
end

---The fields that have been added, changed and deleted. The first two are pairs of a row and what it was.
function Draft:changes()
  local added, changed, removed = {}, {}, {}
  for key, row in pairs(self.form.fields) do
    local before = self.before[key]
    if not before or isEdited(row, before) then table.insert(before and changed or added, {row, before}) end
  end
  for _, key in ipairs(self.order) do
    if not self.form.fields[key] then removed[#removed + 1] = self.before[key].name end
  end
  return added, changed, removed
end

---@return boolean
function Draft:isChanged()
  local added, changed, removed = self:changes()
  return #added + #changed + #removed > 0 or self.form.tableName ~= ''
end

---Raises a plain message for what is not filled in properly.
---@return table edit
function Draft:edit()
  local isValid, problems = skang.isValid(self.form)
  if not isValid then error(problems[1].message, 0) end
  if not self.table then
    local edit = {create = trim(self.form.tableName), fields = {}}
    if edit.create == '' then error(say 'design.noName', 0) end
    for _, row in pairs(self.form.fields) do table.insert(edit.fields, fieldOf(row)) end
    return edit
  end
  local added, changed, removed = self:changes()
  for _, list in ipairs{added, changed} do
    for i, pair in ipairs(list) do list[i] = fieldOf(pair[1], pair[2]) end
  end
  return {change = self.table, add = added, set = changed, remove = removed}
end

return draft
