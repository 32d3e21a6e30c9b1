-- Run with: skang test samples/clinic/clinic_test.lua
local squeal, ui = require 'squeal', require 'skang.test'

---Runs a case on the sample, with a database in memory that no other case sees.
---@param name string
---@param body fun(db: table, win: table)
local function case(name, body)
  ui.test(name, function()
    package.loaded.clinic, package.loaded.practice = nil, squeal.database{url = 'jdbc:h2:mem:'}
    local app = require 'clinic'
    body(app.db, app.window)
  end)
end

case('an owner, a pet and its visit are saved together', function(db, win)
  ui.press(win, 'ctrl N')
  ui.type(win.W.first_name, 'Odile')
  ui.type(win.W.last_name, 'Verhaegen')
  ui.typeCell(win.W.pets, 1, 'name', 'Tuba')
  ui.typeCell(win.W.pets, 1, 'type_id', 'Dog')
  ui.typeCell(win.W.visits, 1, 'vet_id', 'Hester Quill')
  ui.typeCell(win.W.visits, 1, 'reason', 'First check')
  ui.press(win, 'ctrl S')
  assert(db:value [[select reason from visit join pet on pet.id = pet_id join owner on owner.id = owner_id
    where last_name = 'Verhaegen' and name = 'Tuba' and vet_id = 3]] == 'First check')
end)

case('the visits follow the pet', function(_, win)
  ui.type(win.W.grid, 'solvang')
  assert(ui.cell(win.W.visits, 2, 'reason') == 'Grass seed in the left ear')
  ui.select(win.W.pets, 2)
  assert(ui.cell(win.W.visits, 1, 'reason') == 'Chipped tooth')
end)

case('a pet cannot be born in the future', function(db, win)
  ui.typeCell(win.W.pets, 1, 'born', '2999-01-01')
  ui.press(win, 'ctrl S')
  assert(ui.problem(win.W.pets, 1, 'born'):find '^Born must')
  assert(db:value "select born from pet where name = 'Admiral'" == '2011-06-01')
end)

case('specialities are ticked on and off', function(db, win)
  ui.choose(win.W.pages, 'Vets')
  ui.choose(win.W.specialities, 'Dentistry')
  ui.choose(win.W.specialities, 'Dermatology')
  ui.press(win, 'ctrl S')
  assert(db:value [[select listagg(speciality_id, ',') within group (order by speciality_id)
    from vet_speciality where vet_id = 1]] == '2,4')
end)
