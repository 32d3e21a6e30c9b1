-- Every kind of widget in one window, to look at: skang --screenshot gallery.png gallery.lua [dark]
local skang, w = require 'skang', require 'widget'

w.theme(arg[1] or 'light')

local data = {}
skang.thingasm{data, 'topics', types = 'Keyed'}
data.topics{'name'}
for key, name in ipairs{'Birds', 'Geology', 'Maps', 'Weather'} do data.topics[key] = {name = name} end

skang.thingasm{data, 'walks', types = 'Keyed'}
local walks = data.walks
walks{'title', 'What the walk is called', required = true, maxLength = 40}
walks{'length', types = 'decimal', scale = 1, min = 0, label = 'Length (km)'}
walks{'day', types = 'date'}
walks{'start', types = 'time'}
walks{'booked', types = 'datetime'}
walks{'guided', types = 'boolean'}
walks{'topic_id', types = 'integer', link = {data.topics}}
walks{'grade', choices = {'Easy', 'Fair', 'Hard'}, widget = 'radio'}
walks{'password'}
walks{'route', types = 'bytes'}
walks{'notes'}
walks{'also', link = {data.topics, many = true}}
walks{'photo', types = 'bytes'}

local win = skang.window{'Gallery', stuff = walks, width = 1240, height = 740,
  w.menu{}, w.menu{'Help', w.button 'about'},
  w.toolbar{},
  w.split{
    w.column{
      w.grid{columns = {'title', 'length', 'day', 'guided'}, totals = {'length'}},
      w.group{'A group', w.row{w.label 'A label', w.edit{'code', stuff = false}, w.button{'go', text = 'A button'}}},
    },
    w.tabs{'Form', w.form{columns = 2}, 'Other', w.label 'Nothing here'},
  },
}

walks[1] = {title = 'Ridge and tarn', length = -12.5, day = '2025-05-17', start = '09:30:00', guided = true,
  booked = '2025-04-02 18:04:00', topic_id = 2, grade = 'Fair', password = 'secret', also = '1,3',
  notes = 'Steep after the second gate.\nBring water.', route = 'points'}
walks[2] = {title = '<html><b>Not bold</b>', length = 4, day = '2025-06-01', guided = false}
walks[3] = {title = 'Salt marsh', length = 8.2}
return win
