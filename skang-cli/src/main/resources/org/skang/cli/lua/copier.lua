-- What `skang open` does with an Access file or a workbook: it offers to copy it into a database, and opens that.
local skang, w = require 'skang', require 'widget'
local login, native = require 'skang.open.login', require 'skang.open.native'
local say = native.say

local copier = {}

local function showReport(name, lines)
  local result, win = {}, nil
  skang.thingasm{result, 'report', default = table.concat(lines, '\n')}
  local function save()
    local path = skang.chooseFile{title = say 'copier.saveList', extensions = {'txt'}, save = true,
      file = name .. '.txt'}
    if path then native.writeFile(path, result.report .. '\n') end
  end
  win = skang.window{say('copier.copied', name), width = 760, height = 450, stuff = result,
    w.text{'report', label = '', readOnly = true, height = 380},
    w.row{w.button{'saveList', text = say 'copier.save', action = save},
      w.button{'close', action = function() win:close() end}},
  }
  win:key('ESCAPE', function() win:close() end)
end

---Shows the offer, which stays until the copy has opened or the user gives up.
---@param request Request|{table: string?}
---@param windows Windows
---@return table window
function copier.offer(request, windows)
  local name, choice, win = login.titleOf(request.place), {}, nil
  skang.thingasm{choice, 'target', say 'copier.target.help', label = say 'copier.target',
    default = native.locate(request.place):gsub('%.%w+$', '') .. '.mv.db'}

  local function copy()
    if (choice.target or '') == '' then return skang.alert(say 'copier.noName') end
    local lines
    if not native.exists(choice.target) then
      lines = native.copyFile(request.place, choice.target)
    -- Copying again would undo what has been typed into the copy since.
    elseif not skang.confirm(say('copier.exists', login.titleOf(choice.target))) then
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
    choice.target = skang.chooseFile{title = say 'copier.target', save = true, file = choice.target} or choice.target
  end

  win = skang.window{say('copier.title', name), width = 640, height = 160, stuff = choice,
    w.label{text = say('copier.offer', name)},
    say 'copier.promise',
    w.row{w.form{'target'}, w.button{'browse', text = say 'browse', action = browse}},
    w.row{w.button{'copyAndOpen', text = say 'copier.accept', action = submit},
      w.button{'cancel', action = function() win:close() end}},
  }
  return win:key('ctrl ENTER', submit)
end

return copier
