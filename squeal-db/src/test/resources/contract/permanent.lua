local skang, t = require 'skang', require 'support'

local function names(db) return t.listed(db, 'select name from guest order by name') end

--- Runs the body for each storage engine that cannot roll back.
local function withGuests(db, body)
  for _, engine in ipairs{'MyISAM', 'Aria'} do
    db:execute('create table guest (id int auto_increment primary key, name varchar(9), badge int unique) engine = '
      .. engine .. "; insert into guest (name, badge) values ('Old', 7), ('Out', 8)")
    body(db:getTable('guest'):read())
    db:execute 'drop table guest'
  end
end

t.case('rows that cannot be rolled back are named and marked saved', 'MARIADB', function(db)
  withGuests(db, function(rows)
    rows:delete(2)
    rows[1].name = 'Older'
    local ann, cy = rows:add{name = 'Ann', badge = 1}, rows:add{name = 'Cy', badge = 7}
    rows:add{name = 'Di', badge = 2}
    local err = t.fails(rows.write, rows)
    t.eq(err.problems[1].row, cy)
    t.eq(err.problems[1].field, 'badge')
    t.eq(#err.saved, 3)
    t.has(err.message, 'guest 3')
    t.eq(names(db), 'Ann Older')
    t.eq(rows:stored(ann).id, 3)
    t.eq(t.column(rows, 'name'), 'Older Ann Cy Di')
    cy.badge = 3
    t.eq(rows:write(), 2)
    t.eq(names(db), 'Ann Cy Di Older')
  end)
end)

t.case('rows that cannot be rolled back stay saved when a handler or a transaction fails', 'MARIADB', function(db)
  withGuests(db, function(rows)
    local ann = rows:add{name = 'Ann'}
    t.fails(db.transaction, db, function()
      rows:write()
      error 'stop'
    end)
    t.eq(rows:stored(ann).id, 3)
    skang.on(rows, 'write', function(row) if row.name == 'Cy' then skang.refuse 'Not Cy' end end)
    rows:add{name = 'Bo'}
    rows:add{name = 'Cy'}
    local err = t.fails(rows.write, rows)
    t.has(err.message, 'Not Cy')
    t.eq(#err.saved, 2)
    t.eq(rows:write(), 0)
    t.eq(names(db), 'Ann Bo Cy Old Out')
  end)
end)

t.case('a master that cannot be rolled back keeps the details that could', 'MARIADB', function(db)
  db:execute 'create table visit (id int auto_increment primary key, guest_id int, room int unique)'
  withGuests(db, function(rows)
    rows:detail('visits', 'visit', {by = 'guest_id'})
    local ann = rows:add{name = 'Ann'}
    ann.visits:add{room = 1}
    local twin = ann.visits:add{room = 1}
    local err = t.fails(rows.write, rows)
    t.eq(#err.saved, 1)
    t.eq(err.problems[1].row, twin)
    t.eq(db:value 'select count(*) from visit', 0)
    twin.room = 2
    t.eq(rows:write(), 2)
    t.eq(t.listed(db, 'select guest_id, room from visit order by room'), '3:1 3:2')
    t.eq(names(db), 'Ann Old Out')
    db:execute 'delete from visit'
  end)
end)

t.case('a view of a table that cannot roll back leaves no copies', 'MARIADB', function(db)
  withGuests(db, function()
    db:execute 'create or replace view listed as select * from guest'
    local rows = db:getTable('listed', {keyField = 'id'}):read()
    rows:add{id = 3, name = 'Ann', badge = 1}
    local cy = rows:add{id = 4, name = 'Cy', badge = 7}
    t.eq(#t.fails(rows.write, rows).saved, 1)
    cy.badge = 2
    t.eq(rows:write(), 1)
  end)
end)

t.case('a dry run writes nothing to a table that cannot roll back', 'MARIADB', function(db)
  withGuests(db, function(rows)
    t.eq(t.counts(rows:import(t.csv('id,name', '1,Older', '5,Ann'), {dryRun = true})), '1 1 0 0')
    t.eq(t.counts(rows:sync({{id = 5, name = 'Ann'}}, {dryRun = true, delete = true})), '1 0 2 0')
    t.has(t.fails(rows.import, rows, t.csv('name', 'Ann', 'far too long')).message, 'Nothing was written')
    t.eq(names(db), 'Old Out')
  end)
end)

t.case('an import that cannot be rolled back says which lines went in', 'MARIADB', function(db)
  withGuests(db, function(rows)
    local file = t.csv('name,badge', 'Ann,1', 'Bo,2', 'Cy,7', 'Di,3')
    local err = t.fails(rows.import, rows, file)
    t.has(err.message, '3 inserted, 0 updated, 0 deleted (line 2 to line 3, line 5)')
    t.eq(err.problems[1].line, 4)
    t.eq(t.column(rows, 'name'), 'Old Out Ann Bo Di')
    db:execute 'delete from guest where id > 2'
    t.eq(t.counts(rows:import(file, {skipBad = true})), '3 0 0 0')
    t.eq(names(db), 'Ann Bo Di Old Out')
  end)
end)

t.case('a sync into a table that cannot roll back is counted exactly', 'MARIADB', function(db)
  withGuests(db, function(rows)
    local source = {{id = 1, name = 'Older'}, {id = 5, name = 'Ann', badge = 8}}
    t.eq(t.counts(rows:sync(source, {delete = true})), '1 1 1 0')
    t.eq(t.counts(rows:sync(source, {delete = true})), '0 0 0 2')
  end)
end)
