-- The window is made in Java, because only a DataSource can slow each statement down.
local skang, bench = require 'skang', require 'bench'

bench.stalls(...)
-- The program would otherwise end now, having opened no window of its own.
skang.after(3600, skang.nada)
