-- A vet's practice: owners with their pets, each pet's visits, and the vets with their specialities.
local skang, squeal, w = require 'skang', require 'squeal', require 'widget'

-- A test opens a database called practice of its own before it loads this file.
local db = package.loaded.practice or squeal.database('practice', nil, skang.dataFolder() .. '/clinic')
if #db:tables() == 0 then db:script 'schema.sql' end

local types = db:getTable('pet_type'):read():sort 'name'
local specialities = db:getTable('speciality'):read():sort 'name'
local vets = db:getTable('vet'):read():sort 'last_name'
local owners = db:getTable('owner'):read():sort('last_name', 'first_name')
local pets = owners:detail('pets', 'pet')
local visits = pets:detail('visits', 'visit')
vets:many('specialities', 'vet_speciality')

local function today() return os.date '%Y-%m-%d' end
owners{'telephone', pattern = '%+?[%d ]+'}
pets{'born', isValid = function(_, _, born) return born <= today(), 'Born must not be in the future' end}
visits{'visited', label = 'Date', default = today}

local win = skang.window{'Clinic', width = 1160, height = 700,
  w.toolbar{},
  w.tabs{name = 'pages',
    'Owners', w.split{ratio = 0.47,
      w.grid{columns = {'last_name', 'first_name', 'city', 'telephone'}},
      w.column{
        w.form{'first_name', 'last_name', 'address', 'city', 'telephone', columns = 2},
        w.group{'Pets', w.grid{'pets', columns = {'name', 'type_id', 'born'}}},
        w.group{'Visits of this pet', w.grid{'visits', stuff = visits, columns = {'visited', 'vet_id', 'reason'}}},
      },
    },
    'Vets', w.split{name = 'staff', stuff = vets, ratio = 0.42,
      w.grid{'vets', columns = {'last_name', 'first_name'}},
      w.form{'first_name', 'last_name', 'specialities'},
    },
    'Pet types', w.grid{'types', stuff = types, columns = {'name'}},
    'Specialities', w.grid{'subjects', stuff = specialities, columns = {'name'}},
  },
}
win.stuff = owners

return {db = db, window = win}
