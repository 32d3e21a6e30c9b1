local skang, squeal, t = require 'skang', require 'squeal', require 'support'
local eq, has, fails, column = t.eq, t.has, t.fails, t.column

t.case('details follow the current row and save with their master', function(db)
  local people = t.shop(db)
  local pets = people:detail('pets', 'pet')
  eq(column(pets:sort '-name', 'name'), 'Tom Rex')
  local seen = {}
  skang.on(pets, 'current', function(pet) seen[#seen + 1] = pet and pet.name or 'none' end)
  people.current = people[2]; people.current = people[3]; people.current = people[1]
  eq(table.concat(seen, ' '), 'Kit none Tom')
  local dee = people:add{name = 'Dee'}
  dee.pets:add{name = 'Pip'}; dee.pets:add{}
  eq(people[2].pets:add{name = 'Zoe'}.owner_id, 2)
  eq(fails(people.write, people).problems[1].message, 'Name is required')
  dee.pets:delete(2)
  eq(people:write(), 3); eq(dee.pets[1].owner_id, dee.id); eq(squeal.follow(dee.pets[1], 'owner_id'), dee)
  while #pets > 0 do pets:delete(1) end
  people:delete(1)
  eq(people:write(), 3); eq(column(pets, 'name'), 'Zoe Kit')
end)

t.case('details nest, and computed fields follow them', function(db)
  local people = t.shop(db)
  t.run(db, 'create table visit (id {id}, pet_id int not null references pet (id), fee decimal(6,2))')
  people:detail('pets', 'pet'):detail('visits', 'visit')
  people:stuff('pets').stuff.name.label = 'Pet'
  people{'fees', types = 'decimal', compute = function(person)
    local sum = 0
    for _, pet in ipairs(person.pets) do sum = sum + pet.visits:sum 'fee' end
    return sum
  end}
  local dee = people:add{name = 'Dee'}
  local visits = dee.pets:add{name = 'Pip'}.visits
  visits:add{fee = 0.1}; visits:add{fee = 0.2}
  eq(dee.fees, 0.3); eq(visits:write(), 4)
  eq(db:value 'select count(*) from visit v join pet p on p.id = v.pet_id where p.owner_id = 4', 2); eq(dee.fees, 0.3)
end)

t.case('two keys to one table need a choice', function(db)
  local people = t.shop(db)
  t.run(db, [[create table gift (id {id}, giver int references person (id), taker int references person (id), n int);
    insert into gift (giver, taker) values (1, 2)]])
  has(fails(people.detail, people, 'gifts', 'gift'), '2 foreign keys')
  people:detail('got', 'gift', {by = 'taker'})
  eq(#people[1].got, 0); eq(#people[2].got, 1); eq(#people:referrers(), 3)
end)

t.case('many-to-many is an array of keys', function(db)
  local people = t.shop(db)
  t.run(db, [[create table club (id {id}, title varchar(9));
    insert into club (title) values ('Chess'), ('Go'), ('Judo');
    create table member (person_id int references person (id), club_id int references club (id),
      primary key (person_id, club_id)); insert into member values (3, 1), (3, 2)]])
  people:many('clubs', 'member')
  eq(table.concat(people[3].clubs, ','), '1,2')
  people[3].clubs = {2, 3}
  local dee = people:add{name = 'Dee', clubs = {1}}
  eq(people:write(), 2); eq(table.concat(people[3].clubs, ','), '2,3'); eq(dee.clubs[1], 1)
  dee.clubs = {9}
  eq(fails(people.write, people).problems[1].field, 'clubs')
  people:revert(); people:delete(3)
  people:write()
  eq(db:value 'select count(*) from member', 1)
end)

t.case('a script can link by hand, to one row or a list', function(db)
  local people = t.shop(db)
  t.run(db, "create table note (id {id}, who varchar(10), cc varchar(20)); insert into note values (1, 'Bo', '1,3')")
  local notes = db:getTable('note'):read()
  notes:stuff('who').link = {people, 'name', 'name'}
  notes:stuff('cc').__link = {people, 'id', 'name', many = true}
  eq(squeal.follow(notes[1], 'who'), people[2]); eq(notes:isValid(db), true)
  eq(#notes:search 'cy', 1); eq(#notes:search 'zed', 0)
end)

t.case('a detail that is given to another master moves there when it is saved', function(db)
  local people = t.shop(db)
  people:detail('pets', 'pet')
  eq(column(people[2].pets, 'name'), 'Kit')
  people[1].pets[1].owner_id = 2
  people:write()
  eq(column(people[1].pets, 'name'), 'Tom'); eq(column(people[2].pets, 'name'), 'Rex Kit')
end)

t.case('a many-to-many array can be changed in place', function(db)
  local people = t.shop(db)
  t.run(db, [[create table minds (person_id int references person (id), pet_id int references pet (id),
    primary key (person_id, pet_id))]])
  people:many('minded', 'minds')
  local minded = people[3].minded
  table.insert(minded, 3); table.insert(minded, 1, 2); minded[#minded + 1] = 1
  eq(table.concat(people[3].minded, ' '), '2 3 1')
  table.remove(people[3].minded, 1)
  people[1].minded = people[3].minded
  people:write()
  eq(db:value 'select sum(pet_id) from minds', 8)
  local first, was = people[1], people[1].minded
  local before = table.concat(was, ' ')
  first.minded[1], first.minded[2] = first.minded[2], first.minded[1]
  eq(table.concat(first.minded, ' '), before:reverse())
  table.remove(first.minded, 1); people:undo()
  eq(#first.minded, 2); eq(next(first.minded), 1)
  first.minded = {}
  table.insert(was, 2)
  eq(#first.minded, 0)
end)

t.case('a text column can link to rows whose keys are numbers', function(db)
  local people = t.shop(db)
  people:stuff('city').link = {db:getTable 'pet', 'id', 'name'}
  people[1].city = 2
  eq(people:write(), 1); eq(people[1].city, '2'); eq(squeal.follow(people[1], 'city').name, 'Tom')
end)
