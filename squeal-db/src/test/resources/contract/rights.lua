local t, squeal = require 'support', require 'squeal'

local function office(db)
  t.run(db, [[create table staff (id {id}, name varchar(9), pay int, note varchar(9));
    create table shift (id {id}, title varchar(9), staff_id int, foreign key (staff_id) references staff (id));
    insert into staff (name, pay, note) values ('Ola', 5, 'n'), ('Per', 6, 'm');
    insert into shift (title, staff_id) values ('early', 1), ('late', 2)]])
end

--- As t.asUser, but H2 has a database of its own, which the user can share with its owner.
local function asUser(db, grants, body)
  if t.engine ~= 'H2' then
    office(db)
    return t.asUser(db, grants, function(theirs) body(theirs, db) end)
  end
  local url = 'jdbc:h2:mem:' .. t.folder:gsub('%W', '')
  local owner = squeal.database{url = url}
  office(owner)
  owner:execute("create user clerk password 'p'; " .. grants:gsub('WHO', 'clerk'))
  local theirs = squeal.database{url = url, user = 'clerk', password = 'p'}
  body(theirs, owner)
  theirs:close()
  owner:close()
end

local function fields(rows)
  local names = {}
  for i, field in ipairs(rows:fields()) do names[i] = field.names[1] end
  return table.concat(names, ' ')
end

local function allowed(rows)
  local actions = {}
  for action in ('read insert update delete'):gmatch '%S+' do
    actions[#actions + 1] = rows:may(action) and action or nil
  end
  return table.concat(actions, ' ')
end

local function denied(part, fn, ...)
  local err = t.fails(fn, ...)
  t.eq(err.kind, 'denied')
  t.has(err.message, part)
end

t.case('an owner may do everything that the rows allow', function(db)
  office(db)
  t.eq(allowed(db:getTable 'staff'), 'read insert update delete')
  t.eq(allowed(db:getTable('staff', {readOnly = true})), 'read')
  t.eq(allowed(db:read 'select count(*) as n from staff'), 'read')
  t.has(t.fails(allowed, {may = function() return db:getTable('staff'):may 'drop' end}), "not 'drop'")
  assert(#db.user > 0)
  t.eq(db:hasRole "no such ' role", false)
end)

t.case('rows called user or hasRole are still found by their names', function(db)
  office(db)
  t.eq(db:getTable('user', 'staff'), db.user)
  t.eq(db:getTable('hasRole', 'shift'), db.hasRole)
end)

t.case('each action follows its grant, and a refresh takes in a new one', 'H2 POSTGRES MARIADB', function(db)
  local grants = 'grant select, delete on staff to WHO; grant select, insert, update on shift to WHO'
  asUser(db, grants, function(theirs, owner)
    local staff = theirs:getTable('staff'):read()
    t.eq(allowed(staff), 'read delete')
    t.eq(allowed(theirs:getTable 'shift'), 'read insert update')
    t.eq(allowed(staff:detail('shifts', 'shift')), 'read insert update')
    t.eq(allowed(theirs:read 'select id, name from staff'), 'read delete')
    owner:execute('grant update on staff to ' .. theirs.user .. '; revoke delete on staff from ' .. theirs.user)
    t.eq(allowed(staff:refresh()), 'read update')
  end)
end)

t.case('a table that cannot be read is not listed, linked to or searched', 'H2 POSTGRES MARIADB', function(db)
  asUser(db, 'grant all on shift to WHO', function(theirs, owner)
    local listed = ' ' .. table.concat(theirs:tables(), ' ') .. ' '
    assert(listed:find ' shift ' and not listed:find ' staff ', listed)
    t.eq(table.concat(theirs:schemas()[1].tables, ' '), 'shift')
    local rows = theirs:getTable('shift'):read()
    t.eq(rows:stuff('staff_id').link, nil)
    t.eq(t.column(rows:sort '-staff_id', 'title'), 'late early')
    t.eq(t.column(rows:search 'ear', 'title'), 'early')
    t.eq(rows:export(t.folder .. '/shifts.csv'), 1)
    rows[1].staff_id = 2
    t.eq(rows:write(), 1)
    rows[1].staff_id = 9
    t.eq(t.fails(rows.write, rows).kind, 'constraint')
    t.eq(owner:value 'select min(staff_id) from shift', 2)
    denied('permission', function() theirs:getTable('staff'):read() end)
  end)
end)

t.case('a table that cannot be read is no referrer, but still keeps its rows', 'H2 POSTGRES MARIADB', function(db)
  asUser(db, 'grant all on staff to WHO', function(theirs)
    local rows = theirs:getTable('staff'):read()
    t.eq(#rows:referrers(), 0)
    rows:delete(1)
    t.eq(t.fails(rows.write, rows).kind, 'constraint')
  end)
end)

t.case('a column that cannot be read is left out, and keeps its value', 'POSTGRES MARIADB', function(db)
  asUser(db, 'grant select (id, name), update (name, pay), insert (name), delete on staff to WHO', function(theirs)
    local rows = theirs:getTable('staff'):read()
    t.eq(fields(rows), 'id name')
    t.eq(#rows:search 'm', 0)
    t.eq(t.column(rows:search(), 'name'), 'Ola Per')
    rows[1].name = 'Ole'
    rows:add{name = 'Gro'}
    t.eq(rows:write(), 2)
    rows:delete(3)
    t.eq(rows:write(), 1)
    t.eq(t.counts(rows:import(t.csv('id,name', '2,Pia'))), '0 1 0 0')
    rows:refresh():export(t.folder .. '/staff.csv', {raw = true})
    local file = assert(io.open(t.folder .. '/staff.csv'))
    t.has(file:read('*a'):gsub('%s+', ' '), 'id,name 1,Ole 2,Pia')
    file:close()
    denied("'pay'", rows.stuff, rows, 'pay')
    denied("'pay'", rows.sort, rows, 'pay')
    rows{'pay', label = 'Wage'}
    rows{'seen', default = false}
    t.eq(fields(rows), 'id name seen')
    denied("'pay'", function() rows[1].pay = 9 end)
    denied("'pay'", rows.add, rows, {pay = 9})
  end)
  t.eq(t.listed(db, 'select name, pay, note from staff order by id'), 'Ole:5:n Pia:6:m')
end)

t.case('a link is named and searched by the columns that can be read', 'POSTGRES MARIADB', function(db)
  asUser(db, 'grant select (id, note) on staff to WHO; grant select on shift to WHO', function(theirs)
    local rows = theirs:getTable('shift'):read()
    t.eq(squeal.follow(rows[2], 'staff_id').note, 'm')
    t.eq(#rows:search 'Ola', 0)
    t.eq(#rows:search():sort 'staff_id', 2)
    t.eq(#theirs:getTable('staff'):referrers(), 1)
  end)
end)

t.case('rows whose key cannot be read are read-only, and nothing links to them', 'POSTGRES MARIADB', function(db)
  asUser(db, 'grant select (name), update (name) on staff to WHO; grant select on shift to WHO', function(theirs)
    local rows = theirs:getTable('staff'):read()
    t.eq(t.column(rows:sort '-name', 'name'), 'Per Ola')
    t.eq(allowed(rows), 'read')
    t.eq(#rows:referrers(), 0)
    t.eq(theirs:getTable('shift'):stuff('staff_id').link, nil)
  end)
end)

t.case('rights come through roles within roles', 'H2 POSTGRES MARIADB', function(db)
  local grants = [[create role WHO_in; create role WHO_out; create role WHO_not; grant WHO_in to WHO_out;
    grant WHO_out to WHO; grant select on staff to WHO_out; grant delete on staff to WHO_in;
    grant update on staff to WHO_not]] .. (t.engine == 'MARIADB' and '; set default role WHO_out for WHO' or '')
  asUser(db, grants, function(theirs, owner)
    local user = theirs.user:lower()
    local seen = {allowed(theirs:getTable 'staff')}
    for role in ('in out not'):gmatch '%S+' do seen[#seen + 1] = tostring(theirs:hasRole(user .. '_' .. role)) end
    for role in ('in out not'):gmatch '%S+' do
      if t.engine == 'POSTGRES' then owner:execute('drop owned by ' .. user .. '_' .. role) end
      owner:execute('drop role ' .. user .. '_' .. role)
    end
    t.eq(table.concat(seen, ', '), 'read delete, true, true, false')
  end)
end)

t.case('a grant on databases may name them by a pattern', 'MARIADB', function(db)
  local name = db:value 'select database()'
  asUser(db, ('grant select, insert on `%s_%%`.* to WHO; grant delete on `%s\\_`.* to WHO')
      :format(name:sub(1, -3), name:sub(1, -2)), function(theirs)
    t.eq(allowed(theirs:getTable 'staff'), 'read insert')
  end)
end)

t.case('a file that is opened for reading allows nothing else', 'SQLITE H2', function()
  local url = (t.engine == 'H2' and 'jdbc:h2:' or 'jdbc:sqlite:file:') .. t.folder .. '/office'
  local db = squeal.database{url = url}
  office(db)
  db:close()
  local option = t.engine == 'H2' and ';ACCESS_MODE_DATA=r' or '?mode=ro'
  for _, how in ipairs{{url = url, readOnly = true}, {url = url .. option}} do
    db = squeal.database(how)
    t.eq(allowed(db:getTable('staff'):read()), 'read')
    db:close()
  end
end)

t.case('a user who may only read sees the same keys as the owner', 'POSTGRES MARIADB', function(db)
  asUser(db, 'grant select on staff to WHO; grant select on shift to WHO', function(theirs)
    t.eq(squeal.follow(theirs:getTable('shift'):read()[2], 'staff_id').name, 'Per')
    t.eq(theirs:getTable('staff'):referrers()[1].table, 'shift')
  end)
end)
