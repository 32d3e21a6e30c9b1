-- What `skang open` does with an Access file or a workbook: it offers to copy it into a database, and opens that.
local skang, w = require 'skang', require 'widget'
local login, native = require 'skang.open.login', require 'skang.open.native'

local copier = {}

local function showReport(name, lines)
  local result, win = {}, nil
  skang.thingasm{result, 'report', default = table.concat(lines, '\n')}
  local function save()
    local path = skang.chooseFile{title = 'Save the list', extensions = {'txt'}, save = true, file = name .. '.txt'}
    if path then native.writeFile(path, result.report .. '\n') end
  end
  win = skang.window{'Copied from ' .. name, width = 760, height = 450, stuff = result,
    w.text{'report', label = '', readOnly = true, height = 380},
    w.row{w.button{'saveList', text = 'Save…', action = save}, w.button{'close', action = function() win:close() end}},
  }
  win:key('ESCAPE', function() win:close() end)
end

---Shows the offer, which stays until the copy has opened or the user gives up.
---@param request Request|{table: string?}
---@param windows Windows
---@return table window
function copier.offer(request, windows)
  local name, choice, win = login.titleOf(request.place), {}, nil
  skang.thingasm{choice, 'target', 'An H2 file ends in .mv.db, and a SQLite file in .sqlite', label = 'New database',
    default = native.locate(request.place):gsub('%.%w+$', '') .. '.mv.db'}

  local function copy()
    if (choice.target or '') == '' then return skang.alert 'Name the new database.' end
    local lines
    if not native.exists(choice.target) then
      lines = native.copyFile(request.place, choice.target)
    -- Copying again would undo what has been typed into the copy since.
    elseif not skang.confirm(login.titleOf(choice.target) .. ' is there already. Open it as it is?') then
      return
    end
    if not windows:open{place = choice.target, readOnly = request.readOnly} then return end
    if lines then showReport(name, lines) end
    win:close()
  end

  local function submit()
    local isDone, failure = pcall(copy)
    if not isDone then skang.alert(login.describe(failure)) end
  end

  local function browse()
    choice.target = skang.chooseFile{title = 'The new database', save = true, file = choice.target} or choice.target
  end

  win = skang.window{'Copy ' .. name, width = 640, height = 160, stuff = choice,
    w.label{text = 'Skang works on a copy of ' .. name .. ', in a database of its own.'},
    'The file itself is not changed. You will get a list of what was left behind.',
    w.row{w.form{w.edit{'target', width = 400}}, w.button{'browse', text = 'Browse…', action = browse}},
    w.row{w.button{'copyAndOpen', action = submit}, w.button{'cancel', action = function() win:close() end}},
  }
  return win:key('ctrl ENTER', submit)
end

return copier
