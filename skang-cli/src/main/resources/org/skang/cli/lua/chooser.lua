-- The window of `skang open` with no database: pick a file, or enter a connection.
local skang, w = require 'skang', require 'widget'
local login, recent = require 'skang.open.login', require 'skang.open.recent'

local chooser = {}

local FILE, SERVER = 1, 2
local SCHEMES = {PostgreSQL = 'postgresql', MariaDB = 'mariadb'}

local function newChoice(readOnly)
  local choice = {}
  skang.thingasm{choice, 'engine', default = 'PostgreSQL', widget = 'radio', choices = {'PostgreSQL', 'MariaDB'}}
  choice{'file'}
  choice{'url', 'Such as jdbc:h2:tcp://localhost/~/shop', label = 'URL'}
  choice{'host', 'A name or an address, then :port if that is not the usual one', default = 'localhost'}
  choice{'database'}
  choice{'user'}
  choice{'password'}
  choice{'readOnly', 'Have the database refuse every change', default = readOnly or false}
  return choice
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
    return given(choice.file) and {place = choice.file, readOnly = choice.readOnly}, 'Choose a file.'
  end
  local scheme = source == SERVER and SCHEMES[choice.engine]
  if scheme and not (given(choice.host) and given(choice.database)) then
    return nil, 'Enter the host and the name of the database.'
  elseif not scheme and not login.urlOf(choice.url) then
    return nil, 'Enter a URL that starts with jdbc:'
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
  return #choices > 0 and w.list{'recent', label = 'Recent databases', choices = choices,
    action = function(_, list) open(requests[tonumber(list.value)]) end}
end

---Shows the window, which stays until a database has opened or the user gives up.
---@param readOnly boolean?
---@param windows Windows
---@return table window
function chooser.open(readOnly, windows)
  local choice, win = newChoice(readOnly), nil

  local function open(request)
    local asked = {place = request.place, user = request.user, password = request.password,
      readOnly = request.readOnly or choice.readOnly}
    if windows:open(asked) then win:close() end
  end

  local function submit()
    local request, problem = requestOf(choice, win.W.source.value)
    if request then open(request) else skang.alert(problem) end
  end

  local function browse()
    local file = skang.chooseFile{title = 'Open a database', file = given(choice.file)}
    if file then
      choice.file = file
      submit()
    end
  end

  win = skang.window{'Open a database', width = 560, height = 400, stuff = choice,
    w.tabs{name = 'source',
      'File', w.column{
        'An H2 or SQLite file, or a properties file that has a url.',
        w.row{w.form{'file'}, w.button{'browse', text = 'Browse…', action = browse}},
        recentList(windows.recent and windows.recent:list() or {}, open),
      },
      'Server', w.form{'engine', 'host', 'database', 'user', 'password'},
      'JDBC URL', w.form{'url', 'user', 'password'},
    },
    w.row{w.form{'readOnly'}, w.button{'open', action = submit},
      w.button{'cancel', action = function() win:close() end}},
  }
  win:key('ctrl O', browse):key('ctrl ENTER', submit)
  return win
end

return chooser
