-- Run with: skang test samples/settings/settings_test.lua
local skang, ui = require 'skang', require 'skang.test'
local settings = require 'settings'

---Runs a case in the skin's window, from the defaults, and then puts back the settings of whoever runs it.
---@param name string
---@param body fun(win: table)
local function case(name, body)
  ui.test(name, function()
    local kept = skang.copy(settings, 'kept')
    settings.restore()
    dofile((arg[0]:gsub('_test%.lua$', '.skang')))
    local hasPassed, failure = pcall(body, ui.windows()[1])
    for _, field in ipairs{'shop', 'paper', 'copies', 'barcode'} do settings[field] = kept[field] end
    assert(hasPassed, failure)
  end)
end

case('the summary follows the form', function(win)
  ui.type(win.W.copies, '5')
  ui.choose(win.W.paper, 'Roll')
  ui.click(win.W.barcode)
  assert(ui.text(win.W.summary) == '5 x "Juniper Pantry" on Roll, with a barcode')
end)

case('too many copies are kept and explained', function(win)
  ui.type(win.W.copies, '500')
  ui.press(win, 'TAB')
  assert(ui.problem(win.W.copies) == 'Copies must be at most 99')
  assert(settings.copies == 500)
end)

case('a button restores the defaults', function(win)
  ui.type(win.W.shop, 'Quince & Co')
  ui.click(win.W.restore)
  assert(ui.text(win.W.shop) == 'Juniper Pantry')
end)
