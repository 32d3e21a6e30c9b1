-- Settings with no database. The same Things are the form, the options and what is kept between runs:
--   skang samples/settings/settings.lua --help
--   skang samples/settings/settings.lua --copies 3 --paper Letter
local skang = require 'skang'
local settings = skang.moduleBegin('settings', nil, nil, '1.0')

skang.thingasm{'shop,s', 'The name at the top of each label', 'Juniper Pantry', required = true, maxLength = 40,
  persist = true}
skang.thingasm{'paper,p', 'What the printer is loaded with', 'A4', choices = {'A4', 'Letter', 'Roll'}, persist = true}
skang.thingasm{'copies,c', 'Labels for each product', 2, types = 'integer', min = 1, max = 99, persist = true}
skang.thingasm{'barcode,b', 'Print a barcode under the price', false, persist = true}

skang.thingasm{'summary', 'What will be printed', compute = function()
  return ('%s x "%s" on %s%s'):format(settings.copies, settings.shop, settings.paper,
    settings.barcode and ', with a barcode' or '')
end}

skang.thingasm{'restore', 'Go back to the defaults', function()
  for _, name in ipairs{'shop', 'paper', 'copies', 'barcode'} do skang.reset(settings, name) end
end, label = 'Restore defaults'}

-- This reads the saved values and the options, and then runs settings.skang.
skang.moduleEnd(settings)
