local skang, t = require 'skang', require 'support'

local function store(db)
  t.run(db, [[
    create table item (id int primary key, stock int not null);
    create table sale (id {id}, state varchar(9) default 'Open' not null, invoice int unique, note varchar(20));
    create table line (id {id}, sale_id int not null, item_id int not null, amount int not null,
      foreign key (sale_id) references sale (id) on delete cascade);
    insert into item values (1, 10), (2, 10);
    insert into sale (state, invoice) values ('Sent', 1), ('Open', null), ('Open', null);
    insert into line (sale_id, item_id, amount) values (1, 1, 1), (2, 1, 2), (2, 2, 3)]])
  local sales = db:getTable('sale'):read()
  return sales, sales:detail('lines', 'line')
end

local function lockSent(sales, except)
  return sales:lock{when = function(stored) return stored.state == 'Sent' end, message = 'It has gone', except = except}
end

local function log(rows, event)
  local seen = {}
  skang.on(rows, event, function(row, change)
    seen[#seen + 1] = ('%s %s [%s] %s'):format(change.kind, tostring(row.id), table.concat(change.fields, ','),
      change.old and tostring(change.old.state or change.old.amount) or '-')
  end)
  return function()
    local text = table.concat(seen, '; ')
    seen = {}
    return text
  end
end

local function csv(text)
  local path = t.folder .. '/rules.csv'
  local out = assert(io.open(path, 'wb'))
  out:write(text)
  out:close()
  return path
end

local function stock(db) return db:value 'select sum(stock) from item' end

t.case('each event describes the change', function(db)
  local sales, lines = store(db)
  local before, during, after = log(sales, 'beforeWrite'), log(sales, 'write'), log(sales, 'afterWrite')
  local details = log(lines, 'write')
  sales[1].lines[1].amount = 4
  sales[2].state = 'Sent'
  t.eq(sales:stored(2).state, 'Open')
  t.eq(sales:stored(sales:add{note = 'new'}), nil)
  sales:delete(3)
  t.eq(sales:write(), 4)
  t.eq(before(), 'update 1 [] Sent; update 2 [state] Open; delete 3 [] Open; insert nil [state,note] -')
  local written = during()
  t.eq(written:gsub('insert %d', 'insert'),
    'update 1 [] Sent; update 2 [state] Open; delete 3 [] Open; insert [state,note] -')
  t.eq(after(), written)
  t.eq(details(), 'update 1 [amount] 1')
  t.eq(sales:stored(2).state, 'Sent')
end)

t.case('old values are those in the database', function(db)
  local sales = store(db)
  local during = log(sales, 'write')
  sales[2].note = 'mine'
  db:execute "update sale set state = 'Sent' where id = 2"
  sales:write()
  t.eq(during(), 'update 2 [note] Sent')
end)

t.case('a failure takes back what handlers did, and saving again does it once', function(db)
  local sales = store(db)
  local items, told = db:getTable('item'):read(), 0
  skang.on(items, 'afterWrite', function() told = told + 1 end)
  skang.on(sales, 'beforeWrite', function(sale)
    db:execute 'update item set stock = stock - 1 where id = 1'
    sale.note = (sale.note or '') .. 'x'
    sale.lines:add{item_id = 1, amount = 1}
    sale.lines:delete(1)
    items:find(2).stock = items:find(2).stock - 1
    items:write()
  end)
  sales[2].invoice = 1
  for _ = 1, 2 do
    t.eq(t.fails(sales.write, sales).kind, 'constraint')
    t.eq(stock(db), 20)
    t.eq(t.column(items, 'stock'), '10 10')
    t.eq(sales[2].note, nil)
    t.eq(t.column(sales[2].lines, 'amount'), '2 3')
    t.eq(items:isDirty() or sales[2].lines:isDirty(), false)
  end
  t.eq(told, 0)
  t.eq(sales:undo(), true)
  t.eq(sales:isDirty(), false)
  sales[2].invoice = 2
  sales:write()
  t.eq(stock(db), 18)
  t.eq(told, 1)
  t.eq(db:value 'select note from sale where id = 2', 'x')
  t.eq(t.column(sales[2].lines, 'amount'), '3 1')
end)

t.case('a refusal after the statements leaves new rows new', function(db)
  local sales = store(db)
  local allowed = false
  skang.on(sales, 'write', function(sale)
    db:execute('update item set stock = stock - ?', sale.lines[1].amount)
    sale.invoice = 7
    if not allowed then skang.refuse('Not yet', 'note') end
  end)
  local sale = sales:add{note = 'n'}
  local line = sale.lines:add{item_id = 1, amount = 2}
  local err = t.fails(sales.write, sales)
  t.eq(err.kind, 'invalid')
  t.eq(err.problems[1].row, sale)
  t.eq(err.problems[1].field .. ': ' .. err.problems[1].message, 'note: Not yet')
  t.eq(tostring(err):find 'rules.lua', nil)
  t.eq(sale.id or sale.invoice or line.id or line.sale_id, nil)
  t.eq(#sales .. ' ' .. #sale.lines .. ' ' .. stock(db), '4 1 20')
  t.eq(db:value 'select count(*) from sale', 3)
  allowed = true
  t.eq(sales:write(), 2)
  t.eq(sales:isDirty(), false)
  t.eq(stock(db), 16)
  t.eq(db:value('select invoice from sale where id = ?', line.sale_id), 7)
end)

t.case('any error in a handler rolls back, and so does an outer transaction', function(db)
  local sales = store(db)
  local fault = true
  skang.on(sales, 'write', function(sale)
    db:execute 'update item set stock = 0'
    sale.invoice = (sale.invoice or 1) + 1
    assert(not fault, 'slip')
  end)
  sales[2].note = 'a'
  t.has(t.fails(sales.write, sales), 'slip')
  fault = false
  t.fails(db.transaction, db, function()
    sales:write()
    error 'later'
  end)
  t.eq(stock(db), 20)
  t.eq(sales[2].invoice, nil)
  sales:write()
  t.eq(db:value "select invoice from sale where note = 'a'", 2)
end)

t.case('a row shows what the SQL of its handler did to it', function(db)
  local sales = store(db)
  skang.on(sales, 'write', function(sale) db:execute('update sale set invoice = 9 where id = ?', sale.id) end)
  sales[2].note = 'a'
  sales:write()
  t.eq(sales[2].invoice, 9)
  t.eq(sales:isDirty(), false)
end)

t.case('handlers may change other rows, and write, but not for ever', function(db)
  local sales, lines = store(db)
  local during = log(sales, 'write')
  skang.on(sales, 'beforeWrite', function() db:execute 'update item set stock = stock - 1 where id = 1' end)
  local cancel = skang.on(lines, 'write', function(line) sales:find(line.sale_id).note = 'total ' .. line.amount end)
  sales[2].lines[1].amount = 5
  sales:write()
  t.eq(during(), 'update 2 [] Open; update 2 [note] Open')
  t.eq(db:value 'select note from sale where id = 2', 'total 5')
  cancel()

  cancel = skang.on(sales, 'write', function(sale)
    sale.invoice = 8
    sales:write()
  end)
  sales[3].note = 'b'
  sales:write()
  t.eq(during(), 'update 3 [note] Open')
  t.eq(db:value 'select invoice from sale where id = 3', 8)
  cancel()

  skang.on(sales, 'write', function() sales:add{} end)
  sales[3].note = 'c'
  t.has(t.fails(sales.write, sales), 'never stop')
  t.eq(#sales .. ' ' .. db:value 'select count(*) from sale', '3 3')
end)

t.case('a handler holds no lock until it uses the database', function(db)
  local sales = store(db)
  local other = require('squeal').database{url = t.url}
  skang.on(sales, 'beforeWrite', function() other:execute 'update item set stock = 1' end)
  sales[2].note = 'a'
  t.eq(sales:write(), 1)
  t.eq(stock(db), 2)
end)

t.case('a lock refuses edits, deletes and details', function(db)
  local sales, lines = store(db)
  local unlock = lockSent(sales, {'note'})
  local sent = sales[1]
  for _, attempt in ipairs{
    function() sent.invoice = 5 end,
    function() sales:delete(sent) end,
    function() sent.lines[1].amount = 5 end,
    function() sent.lines:delete(1) end,
    function() lines:add{item_id = 1, amount = 1} end,
    function() lines:sync{{id = 1, amount = 5}} end,
    function() lines:import(csv 'item_id,amount\n1,1\n') end,
  } do
    local err = t.fails(attempt)
    t.eq(err.kind, 'readOnly')
    t.has(err.message, 'It has gone')
  end
  t.eq(sales:isDirty(), false)
  sent.note, sent.invoice = 'may change', 1
  t.eq(sales:write(), 1)

  sales[2].lines[1].sale_id = 1
  t.eq(t.fails(sales.write, sales).kind, 'readOnly')
  sales:revert()
  unlock()
  sent.lines[1].amount = 5
  t.eq(sales:write(), 1)
end)

t.case('a lock is checked against the database', function(db)
  local sales, lines = store(db)
  lockSent(sales)
  for _, edit in ipairs{
    function() sales[2].note = 'a' return sales end,
    function() sales:delete(2) return sales end,
    function() sales[2].lines:add{item_id = 1, amount = 1} return sales end,
    function() lines:delete(1) return lines end,
  } do
    db:execute "update sale set state = 'Open' where id = 2"
    sales:refresh()
    sales.current = 2
    local edited = edit()
    db:execute "update sale set state = 'Sent' where id = 2"
    t.eq(t.fails(edited.write, edited).kind, 'readOnly')
    t.eq(sales:isDirty(), true)
    sales:revert()
  end
  t.eq(sales[2].state, 'Sent')
  db:execute "update sale set state = 'Open' where id = 2"
  sales:refresh()
  db:execute "update sale set state = 'Sent' where id = 2"
  t.eq(t.fails(lines.sync, lines, {}, {delete = true}).kind, 'readOnly')
  t.eq(db:value 'select count(*) from line', 3)
end)

t.case('the write that locks a row can complete it', function(db)
  local sales = store(db)
  lockSent(sales)
  skang.on(sales, 'write', function(sale)
    sale.invoice = 10 + sale.id
    for _, line in ipairs(sale.lines) do line.amount = line.amount * 2 end
  end)
  sales[2].state = 'Sent'
  sales:write()
  t.eq(db:value 'select sum(amount) from line where sale_id = 2', 10)
  t.eq(t.fails(function() sales[2].invoice = 3 end).kind, 'readOnly')
  sales:sync{{id = 3, state = 'Sent'}}
  t.eq(t.column(sales, 'invoice'), '1 12 13')
  t.eq(sales:isDirty(), false)
end)

t.case('a locked detail keeps its master, and an excepted one may change', function(db)
  local sales, lines = store(db)
  lockSent(sales, 'lines')
  lines:lock{when = function(stored) return stored.amount == 3 end}
  sales[1].lines[1].amount = 9
  t.eq(sales:write(), 1)
  lines:search 'nothing like it'
  sales:delete(2)
  t.has(t.fails(sales.write, sales).message, 'This row is locked')
  sales:revert()
  t.eq(t.fails(sales.sync, sales, {{id = 1}, {id = 3}}, {delete = true}).kind, 'readOnly')
end)

t.case('a mistake in a lock is named', 'H2', function(db)
  local sales = store(db)
  t.has(t.fails(sales.lock, sales, {}), 'needs when')
  t.has(t.fails(sales.lock, sales, {when = print, exept = 'note'}), "did you mean 'except'")
  t.has(t.fails(sales.lock, sales, {when = print, except = {'noet'}}), "no field 'noet'")
  t.has(t.fails(sales.lock, sales, {when = print, message = {}}), 'must be a string')
  t.has(t.fails(sales.lock, sales, {when = print, except = 5}), 'array of names')
  local err = t.fails(skang.refuse, 'No', 'note')
  t.eq(err.kind .. ' ' .. tostring(err) .. ' ' .. err.problems[1].field, 'invalid No note')
end)

t.case('import and sync run the write event', function(db)
  local sales = store(db)
  local during = log(sales, 'write')
  sales[2].note = 'unsaved'
  skang.on(sales, 'write', function(sale)
    assert(sale.note ~= 'unsaved')
    db:execute 'update item set stock = stock - 1 where id = 1'
    if sale.note == 'bad' then skang.refuse('Not that', 'note') end
  end)
  sales:import(csv 'id,state\n1,Sent\n2,Paid\n,Open\n')
  t.eq(during(), 'update 2 [state] Open; insert 4 [state] -')
  sales:sync({{id = 1}, {id = 2}, {id = 4, note = 'a'}}, {delete = true})
  t.eq(during(), 'update 4 [note] Open; delete 3 [] Open')
  t.eq(stock(db), 16)

  local path = csv 'id,note\n7,good\n8,bad\n9,good\n'
  local err = t.fails(sales.import, sales, path)
  t.eq(err.kind, 'invalid')
  t.eq(table.concat({err.problems[1].line, err.problems[1].column, err.problems[1].message}, ' '), '3 note Not that')
  t.eq(sales:import(path, {skipBad = true, dryRun = true}).rejected, 1)
  t.eq(stock(db) .. ' ' .. t.column(sales, 'id'), '16 1 2 4')
  local counts = sales:import(path, {skipBad = true})
  t.eq(counts.inserted .. ' ' .. counts.rejected, '2 1')
  t.eq(stock(db) .. ' ' .. t.column(sales, 'id'), '14 1 2 4 7 9')
  t.eq(sales[2].note, 'unsaved')
end)

t.case('import and sync obey locks', function(db)
  local sales = store(db)
  lockSent(sales, 'note')
  local path = csv 'id,invoice,note\n1,5,a\n2,6,b\n'
  local err = t.fails(sales.import, sales, path)
  t.eq(err.kind .. ' ' .. err.problems[1].line .. ' ' .. err.problems[1].message, 'readOnly 2 It has gone')
  t.eq(t.fails(sales.sync, sales, {{id = 2}}, {delete = true}).kind, 'readOnly')
  t.eq(t.fails(sales.sync, sales, {{id = 2}}, {delete = true, dryRun = true}).kind, 'readOnly')
  t.eq(sales:import(path, {skipBad = true}).updated, 1)
  t.eq(sales:sync{{id = 1, invoice = 1, note = 'c'}}.updated, 1)
  t.eq(t.column(sales, 'invoice') .. ' ' .. t.column(sales, 'note'), '1 6 nil c b nil')
end)

t.case('handlers of a large import do not pile up savepoints', 'POSTGRES', function(db)
  local sales, most = store(db), 0
  skang.on(sales, 'write', function()
    db:execute 'update item set stock = stock + 1 where id = 1'
    most = math.max(most,
      db:value "select count(*) from pg_locks where pid = pg_backend_pid() and locktype = 'transactionid'")
  end)
  t.eq(sales:import(csv('note\n' .. ('x\n'):rep(600)), {skipBad = true}).inserted, 600)
  t.eq(stock(db), 620)
  assert(most < 10, most)
end)

t.case('a deleted row still has its binary value in the event', function(db)
  t.run(db, 'create table doc (id int primary key, body {blob})')
  local docs, body, seen = db:getTable 'doc', ('\255'):rep(5000), nil
  docs:add{id = 1, body = body}
  docs:write()
  docs = db:getTable('doc'):read()
  t.eq(docs:stored(1).body, body)
  skang.on(docs, 'write', function(_, change) seen = change.old.body end)
  docs:delete(1)
  docs:write()
  t.eq(seen, body)
end)

t.case('a script may have an event of its own that is called write', 'H2', function(db)
  local sales, heard = store(db), {}
  skang.on(sales, 'write', function(reason)
    heard[#heard + 1] = reason
    sales:write()
  end)
  sales[2].note = 'a'
  skang.trigger(sales, 'write', 'closing time')
  t.eq(table.concat(heard, ' '), 'closing time')
  t.eq(db:value 'select note from sale where id = 2', 'a')
end)

t.case('a script may keep fields of its own that are nearly newer names', 'H2', function(db)
  local sales = store(db)
  t.eq(sales.locked or sales.locks or skang.refused, nil)
  sales.lock = 'mine'
  t.eq(sales.lock, 'mine')
  t.has(t.fails(function() return sales.wirte end), "did you mean 'write'")
end)
