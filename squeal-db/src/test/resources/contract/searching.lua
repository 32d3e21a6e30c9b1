local t = require 'support'
local eq, column = t.eq, t.column

local function people(db)
  t.run(db, [[create table town (id int primary key, name varchar(20));
    create table person (id int primary key, given varchar(20), family varchar(20), town_id int references town (id));
    insert into town values (55, 'Århus'), (56, 'Łódź')]])
  local rows = db:getTable('person'):read()
  for _, row in ipairs{
    {7, 'Zed', 'Lee', 55}, {8, 'Cy', 'ΚΉΠΟΣ', 56}, {9, 'Rene\204\129e', 'Straße'}, {10, 'Sæ', "O'N[e]il 50%"},
    {1003, 'Ann', 'Müller', 56},
  } do
    rows:add{id = row[1], given = row[2], family = row[3], town_id = row[4]}
  end
  rows:write()
  return rows
end

t.case('a loose search takes words, in any case and with any accents', 'H2 SQLITE POSTGRES MARIADB', function(db)
  local rows = people(db)
  for typed, want in pairs{
    ['muller'] = '1003', ['MÜL'] = '1003', ['  lee   zed '] = '7', ['lée'] = '7', ['lee ann'] = '', ['κηπος'] = '8',
    ['renee'] = '9', ['renée'] = '9', ['strasse'] = '9', ['straß'] = '9', ['stras'] = '9', ['sae'] = '10',
    ["o'n[e]"] = '10', ['%'] = '10', ['_'] = '', ['.*'] = '', ['\\'] = '', ['?'] = '', [' '] = '7 8 9 10 1003',
    ['lodz'] = '8 1003', ['ann lodz'] = '1003', ['arhus'] = '7',
  } do
    eq(typed .. ': ' .. column(rows:search(typed, {loose = true}), 'id'), typed .. ': ' .. want)
  end
  eq(#rows:search 'muller', 0)
  eq(#rows:search 'zed lee', 0)
end)

t.case('a loose search finds whole numbers', 'H2 SQLITE POSTGRES MARIADB', function(db)
  local rows = people(db)
  for typed, want in pairs{
    ['1003'] = '1003', ['#1003'] = '1003', ['100'] = '', ['007 zed'] = '7', ['50'] = '10', ['55'] = '',
    ['99999999999'] = '', [('9'):rep(30)] = '',
  } do
    eq(typed .. ': ' .. column(rows:search(typed, {loose = true}), 'id'), typed .. ': ' .. want)
  end
  eq(#rows:search '1003', 0)
end)

t.case('a loose search covers sql fields and paths', 'H2 SQLITE POSTGRES MARIADB', function(db)
  local rows = people(db)
  rows{'twice', sql = 'id * 2', types = 'integer'}
  rows{'town_id.id'}
  eq(column(rows:search('2006', {loose = true}), 'id'), '1003')
  eq(column(rows:search('55', {loose = true}), 'id'), '7')
end)
