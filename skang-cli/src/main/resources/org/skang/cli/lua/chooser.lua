-- The window of `skang open` with no database: pick a file, or enter a connection.
local skang, w = require 'skang', require 'widget'
local login = require 'skang.open.login'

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

---Shows the window, which stays until a database has opened or the user gives up.
---@param readOnly boolean?
---@param opened fun(db: table, request: Request)
---@return table window
function chooser.open(readOnly, opened)
  local choice, win = newChoice(readOnly), nil

  local function submit()
    local request, problem = requestOf(choice, win.W.source.value)
    local db
    if request then db, problem = login.open(request) end
    if not db then return skang.alert(problem) end
    opened(db, request)
    win:close()
  end

  local function browse()
    local file = skang.chooseFile{title = 'Open a database', file = given(choice.file)}
    if file then
      choice.file = file
      submit()
    end
  end

  win = skang.window{'Open a database', width = 520, height = 340, stuff = choice,
    w.tabs{name = 'source',
      'File', w.column{
        'An H2 or SQLite file, or a properties file that has a url.',
        w.row{w.form{'file'}, w.button{'browse', text = 'Browse…', action = browse}},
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
