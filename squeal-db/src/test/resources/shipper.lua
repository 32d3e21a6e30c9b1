-- Ships open orders, picked at random, until none is left. Several of these run at once, and some are killed.
local skang, squeal = require 'skang', require 'squeal'

local db = squeal.database(arg[1])
local orders = db:getTable 'orders'
orders:detail('lines', 'line')
orders:lock{when = function(stored) return stored.status ~= 'Open' end}

skang.on(orders, 'beforeWrite', function(order) db:execute('insert into audit values (?)', order.id) end)
skang.on(orders, 'write', function(order)
  if order.status ~= 'Shipped' then return end
  -- The number is drawn first, so that each refusal would leave a gap if it were not taken back.
  db:execute 'update counter set drawn = drawn + 1'
  order.invoice = db:value 'select drawn from counter'
  for _, line in ipairs(order.lines) do
    if db:execute('update item set stock = stock - ? where id = ? and stock >= ?', line.units, line.item_id,
        line.units) == 0 then
      skang.refuse 'Not in stock'
    end
  end
end)

local function save(order, status)
  local ok, err = pcall(function()
    order.status = status
    orders:write()
  end)
  if ok then return 'saved' end
  orders:revert()
  local isBusy = err.kind == 'sql' and err.message:find 'Someone else is changing'
  assert(isBusy or err.kind == 'invalid' or err.kind == 'conflict' or err.kind == 'readOnly', tostring(err))
  return err.kind
end

while #orders:read{status = 'Open'} > 0 do
  -- Few to choose from, so that writers often meet on one order.
  local order = orders[math.random(math.min(#orders, 12))]
  local outcome = order and save(order, 'Shipped')
  if outcome == 'saved' then
    io.write(('shipped %d %d\n'):format(order.id, order.invoice))
    io.flush()
  elseif outcome == 'invalid' then
    save(order, 'Refused')
  end
end
