-- The Report dialog of `skang open`. It previews by running the Lua that it shows, so the two cannot differ.
local skang, w = require 'skang', require 'widget'
local layout, login = require 'skang.open.layout', require 'skang.open.login'
local native, script = require 'skang.open.native', require 'skang.open.script'
local say = native.say

local reporter = {}

local FIRST_COLUMNS = 6
local PERIODS = {'day', 'week', 'month', 'quarter', 'year'}
local IS_LANDSCAPE = {[say 'report.portrait'] = false, [say 'report.landscape'] = true}
local SHAPES = {[say 'report.bar'] = 'bar', [say 'report.line'] = 'line', [say 'report.pie'] = 'pie'}
local GROUPS = {'group', 'subgroup', 'subsubgroup'}

---Captions to pick from, and the name that a script has for each.
---@class Offer
---@field labels string[]
---@field names table<string, string>
---@field periodOf table<string, string>?

---@return Offer
local function newOffer()
  return {labels = {}, names = {}}
end

---Two fields may have one caption.
local function add(offer, label, name)
  if offer.names[label] then label = ('%s (%s)'):format(label, name) end
  offer.labels[#offer.labels + 1] = label
  offer.names[label] = name
end

---@return table<'columns'|'groups'|'orders'|'totals', Offer>
local function offersOf(rows)
  local offers = {columns = newOffer(), groups = newOffer(), orders = newOffer(), totals = newOffer()}
  offers.groups.periodOf = {}
  for _, field in ipairs(rows:fields()) do
    local name, use = layout.nameOf(field), native.useInReport(field)
    if use then add(offers.columns, field.label, name) end
    if use == 'amount' then add(offers.totals, field.label, name) end
    if use and use ~= 'long' then add(offers.orders, field.label, name) end
    if use == 'date' then
      for _, period in ipairs(PERIODS) do
        add(offers.groups, say('report.by.' .. period, field.label), name .. ':' .. period)
        offers.groups.periodOf[name .. ':' .. period] = name
      end
    elseif use and use ~= 'long' then
      add(offers.groups, field.label, name)
    end
  end
  return offers
end

local function newChoice(rows, offers)
  local choice = {}
  skang.thingasm{choice, 'title', label = say 'report.title', default = rows:stuff().label}
  choice{'columns', say 'report.columns.help', label = say 'report.columns', types = 'list'}
  choice{'totals', label = say 'report.totals', types = 'list'}
  for i, name in ipairs(GROUPS) do
    choice{name, label = say(i == 1 and 'report.group' or 'report.subgroup'), choices = offers.groups.labels}
  end
  choice{'search', say 'report.search.help', label = say 'report.search'}
  choice{'order', label = say 'report.order', choices = offers.orders.labels}
  choice{'chart', say 'report.chart.help', label = say 'report.chart', default = say 'report.none', widget = 'radio',
    choices = {say 'report.none', say 'report.bar', say 'report.line', say 'report.pie'}}
  choice{'paper', label = say 'report.paper', default = say 'report.automatic',
    choices = {say 'report.automatic', say 'report.portrait', say 'report.landscape'}}
  choice.columns = {table.unpack(offers.columns.labels, 1, math.min(FIRST_COLUMNS, #offers.columns.labels))}
  return choice
end

---Adds the names behind some captions to a list that lacks them.
local function include(names, labels, offer)
  local isIn = {}
  for _, name in ipairs(names) do isIn[name] = true end
  for _, label in ipairs(labels or {}) do
    local name = offer.names[label]
    if name and not isIn[name] then names[#names + 1], isIn[name] = name, true end
  end
  return names
end

---@return ReportPlan? plan
---@return string? problem
local function planOf(choice, offers, tableName)
  local isValid, problems = skang.isValid(choice)
  if not isValid then return nil, problems[1].message end
  local plan = {table = tableName, title = choice.title or '', groups = {},
    landscape = IS_LANDSCAPE[choice.paper or ''], periodOf = offers.groups.periodOf,
    order = offers.orders.names[choice.order or ''], totals = include({}, choice.totals, offers.totals),
    chart = SHAPES[choice.chart or ''], search = (choice.search or ''):match '%S' and choice.search or nil}
  -- A total needs a column to stand under.
  plan.columns = include(include({}, choice.columns, offers.columns), choice.totals, offers.totals)
  for _, name in ipairs(GROUPS) do include(plan.groups, {choice[name]}, offers.groups) end
  if #plan.columns == 0 then return nil, say 'report.noColumn' end
  if plan.chart and #plan.groups == 0 then return nil, say 'report.noGroup' end
  return plan
end

local function checklist(name, offers)
  local labels = offers[name].labels
  return w.column{#labels > 0 and w.checklist{name, label = '', choices = labels} or say 'report.noOffer'}
end

local function saveScript(text, title)
  local path = skang.chooseFile{title = say 'report.save.title', extensions = {'lua'}, save = true,
    file = title:gsub('[^%w]+', '_'):lower() .. '.lua'}
  if path then native.writeFile(path, text) end
  return path
end

---Opens the dialog on one table or view.
---@param db table
---@param tableName string
---@param request Request? How the database was opened.
---@param listed table? The rows in the grid, whose search the report starts with.
---@return table window
function reporter.open(db, tableName, request, listed)
  local rows = db:getTable(tableName)
  local offers = offersOf(rows)
  request = request or {place = native.placeOf(rows) or 'jdbc:h2:mem:'}
  local choice, result = newChoice(rows, offers), {}
  choice.search = listed and native.searchOf(listed)
  skang.thingasm{result, 'lua', compute = function()
    local plan, problem = planOf(choice, offers, tableName)
    return plan and script.report(plan, request) or '-- ' .. problem
  end}

  ---A command that needs a complete report. What goes wrong is shown in plain words.
  local function withPlan(work)
    return function()
      local plan, problem = planOf(choice, offers, tableName)
      if not plan then return skang.alert(problem) end
      local isDone, failure = pcall(work, plan)
      if not isDone and not login.describe(failure):lower():find 'cancelled$' then
        skang.alert(login.describe(failure))
      end
    end
  end

  local win = skang.window{say('report.window', rows:stuff().label), width = 940, height = 470, stuff = choice,
    w.split{
      w.form{'title', 'search', 'group', 'subgroup', 'subsubgroup', 'order', 'chart', 'paper'},
      w.tabs{name = 'pages', say 'report.columns', checklist('columns', offers),
        say 'report.totals', checklist('totals', offers),
        'Lua', w.column{stuff = result, w.text{'lua', label = '', height = 340}}},
    },
    w.row{w.button 'preview', w.button 'copyLua', w.button 'saveLua', w.button 'close'},
    w.status{},
  }
  if listed and native.isFiltered(listed) then win:inform(say 'report.unfiltered') end
  win:command('preview', withPlan(function(plan)
    local source = 'local db, report = ...\n' .. script.listing(plan) .. '\nlisting:preview()'
    assert(load(source, '=skang.report'))(db, require 'skang.report')
  end), say 'report.preview')
  win:command('copyLua', withPlan(function()
    native.copy(result.lua)
    win:inform(say 'report.copied')
  end), say 'report.copy')
  win:command('saveLua', withPlan(function()
    local path = saveScript(result.lua, tableName)
    if path then win:inform(say('saved', path)) end
  end), say 'report.save')
  return win:key('ctrl P', 'preview'):key('ctrl S', nil):key('ctrl S', 'saveLua'):key('ESCAPE', 'close')
end

return reporter
