local squeal, cases = require 'squeal', require 'rights'

local function freshName()
  local file = os.tmpname()
  os.remove(file)
  return 'rights' .. file:gsub('%W', ''):lower():sub(-16)
end

local function using(owner, url, name, sql, body)
  local theirs
  local ok, err = pcall(function()
    owner:execute((sql:gsub('WHO', name)))
    theirs = squeal.database{url = url, user = name, password = 'p'}
    body(theirs, owner)
  end)
  if theirs then theirs:close() end
  owner:close()
  return ok, err
end

cases('H2', function(sql, body)
  local name = freshName()
  local url = 'jdbc:h2:mem:' .. name
  assert(using(squeal.database{url = url}, url, name, "create user WHO password 'p';" .. sql, body))
end)

for _, engine in ipairs{'POSTGRES', 'MARIADB'} do
  local newUser = ("create user WHO %s 'p';"):format(engine == 'POSTGRES' and 'password' or 'identified by')
  local address = os.getenv('SKANG_TEST_' .. engine)
  if address then
    local server = squeal.database{url = address}
    cases(engine, function(sql, body)
      local name = freshName()
      local url = address:gsub('(//[^/?]+)[^?]*', '%1/' .. name, 1)
      server:execute('create database ' .. name)
      local ok, err = using(squeal.database{url = url}, (url:gsub('%?.*', '')), name, newUser .. sql, body)
      server:execute('drop database ' .. name .. (engine == 'POSTGRES' and ' with (force)' or ''))
      server:execute('drop user if exists ' .. name)
      assert(ok, err)
    end)
  end
end
