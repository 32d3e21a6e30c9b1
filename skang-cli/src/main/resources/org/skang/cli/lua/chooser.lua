-- The window of `skang open` with no database: pick a file, enter a connection, or make a database.
local skang, w = require 'skang', require 'widget'
local login, recent = require 'skang.open.login', require 'skang.open.recent'
local native = require 'skang.open.native'
local say = native.say

local chooser = {}

local FILE, SERVER, NEW = 1, 2, 4
local SCHEMES = {PostgreSQL = 'postgresql', MariaDB = 'mariadb'}
local ENDINGS = {SQLite = '.sqlite', H2 = '.mv.db'}

local function newChoice(readOnly)
  local choice = {}
  skang.thingasm{choice, 'engine', label = say 'chooser.engine', default = 'PostgreSQL', widget = 'radio',
    choices = {'PostgreSQL', 'MariaDB'}}
  choice{'file', label = say 'chooser.file'}
  choice{'url', say 'chooser.url.help', label = say 'chooser.url'}
  choice{'host', say 'chooser.host.help', label = say 'chooser.host', default = 'localhost'}
  choice{'database', label = say 'chooser.database'}
  choice{'user', label = say 'login.user'}
  choice{'password', label = say 'login.password'}
  choice{'readOnly', say 'chooser.readOnly.help', label = say 'chooser.readOnly', default = readOnly or false}
  choice{'newName', label = say 'chooser.name'}
  choice{'folder', label = say 'chooser.folder', default = native.locate '.'}
  choice{'newEngine', label = say 'chooser.engine', default = 'SQLite', widget = 'radio', choices = {'SQLite', 'H2'}}
  return choice
end

---Makes an empty database, and never touches a file that is there.
---@return Request
local function create(choice)
  local name, ending = choice.newName:match '^%s*(.-)%s*$', ENDINGS[choice.newEngine] or ENDINGS.SQLite
  if name:sub(-#ending):lower() == ending then name = name:sub(1, -#ending - 1) end
  if name == '' then error(say 'chooser.noName', 0) end
  local file = native.freeFile(choice.folder, name .. ending)
  require('squeal').database{file = file, create = true}:close()
  return {place = file}
end

local function given(text)
  return text ~= '' and text or nil
end

local function escape(text)
  return (text:gsub('[%%/?&#+ ]', function(char) return ('%%%02X'):format(char:byte()) end))
end

---@return Request? request
---@return string? problem
local function requestOf(choice, source)
  if source == FILE then
    return given(choice.file) and {place = choice.file, readOnly = choice.readOnly}, say 'chooser.noFile'
  end
  local scheme = source == SERVER and SCHEMES[choice.engine]
  if scheme and not (given(choice.host) and given(choice.database)) then
    return nil, say 'chooser.noHost'
  elseif not scheme and not login.urlOf(choice.url) then
    return nil, say 'chooser.noUrl'
  end
  return {
    place = scheme and ('jdbc:%s://%s/%s'):format(scheme, choice.host, escape(choice.database)) or choice.url,
    user = given(choice.user), password = given(choice.password), readOnly = choice.readOnly,
  }
end

---@return table|false list False if no database has been opened yet.
local function recentList(requests, open)
  local choices = {}
  for i, request in ipairs(requests) do choices[i] = {value = tostring(i), label = recent.labelOf(request)} end
  return #choices > 0 and w.list{'recent', label = say 'chooser.recent', choices = choices,
    action = function(_, list) open(requests[tonumber(list.value)]) end}
end

---Shows the window, which stays until a database has opened or the user gives up.
---@param readOnly boolean?
---@param windows Windows
---@param isNew boolean? Whether to start at making a database.
---@return table window
function chooser.open(readOnly, windows, isNew)
  local choice, win = newChoice(readOnly), nil

  local function open(request)
    local asked = {place = request.place, user = request.user, password = request.password,
      readOnly = request.readOnly or choice.readOnly}
    if windows:open(asked) then win:close() end
  end

  local function submit()
    if win.W.source.value == NEW then
      local isMade, made = pcall(create, choice)
      if not isMade then return skang.alert(login.describe(made)) end
      return windows:open(made) and win:close()
    end
    local request, problem = requestOf(choice, win.W.source.value)
    if request then open(request) else skang.alert(problem) end
  end

  local function browse()
    local file = skang.chooseFile{title = say 'chooser.title', file = given(choice.file)}
    if file then
      choice.file = file
      submit()
    end
  end

  local function browseFolders()
    choice.folder = skang.chooseFile{title = say 'chooser.folder', folder = true, file = given(choice.folder)}
      or choice.folder
  end

  local source = w.tabs{name = 'source',
    say 'chooser.file', w.column{
      say 'chooser.file.help',
      w.row{w.form{'file'}, w.button{'browse', text = say 'browse', action = browse}},
      recentList(windows.recent and windows.recent:list() or {}, open),
    },
    say 'chooser.server', w.form{'engine', 'host', 'database', 'user', 'password'},
    say 'chooser.jdbc', w.form{'url', 'user', 'password'},
    not readOnly and w.column{label = say 'chooser.new',
      say 'chooser.new.help',
      w.form{'newName', 'newEngine', 'folder',
        w.row{w.button{'browseFolders', text = say 'browse', action = browseFolders}}},
    },
  }
  local function isOpening() return source.value ~= NEW end
  win = skang.window{say 'chooser.title', width = 560, height = 400, stuff = choice, source,
    w.row{w.form{'readOnly', enabled = isOpening},
      w.button{'open', action = submit,
        text = function() return say(isOpening() and 'chooser.open' or 'chooser.create') end},
      w.button{'cancel', text = say 'cancel', action = function() win:close() end}},
  }
  skang.watch(source, 'value', function(tab) if tab == NEW then win.W.newName:focus() end end)
  if isNew then source.value = NEW end
  win:key('ctrl O', browse):key('ctrl ENTER', submit)
  return win
end

return chooser
