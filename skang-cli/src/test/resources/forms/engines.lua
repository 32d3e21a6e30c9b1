-- Form tests that each get a new database on several engines.
local squeal, ui = require 'squeal', require 'skang.test'
local engines = {ALL = 'h2 sqlite postgres mariadb'}

local function run(engine, schema, body)
  local file = os.tmpname()
  local name, serverUrl = 'forms' .. file:gsub('%W', ''):lower():sub(-20), os.getenv('SKANG_TEST_' .. engine:upper())
  local server = serverUrl and squeal.database{url = serverUrl}
  local url = engine == 'h2' and 'jdbc:h2:mem:' or 'jdbc:sqlite:' .. file
  if server then
    server:execute('create database ' .. name)
    url = serverUrl:gsub('(//[^/?]+)[^?]*', '%1/' .. name, 1)
  end
  local db = squeal.database{url = url}
  local ok, err = pcall(function()
    db:execute(schema)
    body(db)
  end)
  db:close()
  os.remove(file)
  if server then
    server:execute('drop database ' .. name .. (engine == 'postgres' and ' with (force)' or ''))
    server:close()
  end
  if not ok then error(err, 0) end
end

--- Runs body(db) after the schema, on each of the named engines that is embedded or has a server.
function engines.case(title, names, schema, body)
  for engine in names:gmatch '%S+' do
    if engine == 'h2' or engine == 'sqlite' or os.getenv('SKANG_TEST_' .. engine:upper()) then
      ui.test(title .. ' (' .. engine .. ')', function() run(engine, schema, body) end)
    end
  end
end

return engines
