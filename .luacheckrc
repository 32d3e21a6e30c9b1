std = 'lua52'
read_globals = {'getfenv', 'setfenv', 'loadstring', 'unpack'}
max_line_length = 120
include_files = {'**/*.lua', '**/*.skang'}
exclude_files = {'**/target/**'}
