---@meta squeal

---@class squeal.TableOptions
---@field keyField? string|string[]
---@field where? string
---@field listName? string|string[]|fun(row: skang.Parent): string
---@field select? string|string[]
---@field orderBy? string|string[]
---@field readOnly? boolean
---@field version? string
---@field stufflets? string[]

---What a failed write raises.
---@class squeal.Failure
---@field kind 'invalid'|'constraint'|'conflict'|'denied'|'readOnly'|'connection'|'sql'
---@field message string
---@field problems skang.Problem[]
---@field saved? skang.Parent[] The rows that were saved all the same

---What `beforeWrite`, `write` and `afterWrite` pass after the row.
---@class squeal.Change
---@field kind 'insert'|'update'|'delete'
---@field fields string[] The changed fields
---@field old? table<string, any> The stored values; nil for an insert

---@class squeal.Lock
---@field when fun(stored: table<string, any>): any
---@field message? string
---@field except? string|string[] The fields and details that may still change

---@class squeal.Counts
---@field inserted integer
---@field updated integer
---@field deleted integer
---@field unchanged integer

---@class squeal.ExportOptions
---@field raw? boolean
---@field format? string
---@field asShown? boolean Captions and link names
---@field excel? boolean CSV as the locale's Excel expects it
---@field locale? string
---@field fields? string|string[]

---A table's rows. Calling them adds a field or changes one.
---@class squeal.Rows
---@field [integer] skang.Parent
---@field current skang.Parent?
---@field autoRefresh number? Seconds
---@field read fun(self: squeal.Rows, ...: any): squeal.Rows Everything, a key, an array of keys, or values by field
---@field where fun(self: squeal.Rows, sql?: string, ...: any): squeal.Rows
---@field search fun(self: squeal.Rows, text?: string, options?: {loose?: boolean}): squeal.Rows
---@field sort fun(self: squeal.Rows, ...: string): squeal.Rows A leading minus descends
---@field find fun(self: squeal.Rows, key: any): skang.Parent?
---@field sum fun(self: squeal.Rows, field: string): number|string
---@field summary fun(self: squeal.Rows, options: skang.SummaryOptions): squeal.Rows Read-only, one for each group
---@field refresh fun(self: squeal.Rows): squeal.Rows
---@field stuff fun(self: squeal.Rows, field?: string): skang.Stuff
---@field fields fun(self: squeal.Rows): skang.Stuff[]
---@field stufflet fun(self: squeal.Rows, field?: string): skang.Stuff
---@field add fun(self: squeal.Rows, values?: table): skang.Parent
---@field delete fun(self: squeal.Rows, row: skang.Parent|integer): squeal.Rows
---@field write fun(self: squeal.Rows, row?: skang.Parent|integer): integer Raises a `squeal.Failure`
---@field stored fun(self: squeal.Rows, row: skang.Parent|integer): table<string, any>? Nil for a new row
---@field lock fun(self: squeal.Rows, lock: squeal.Lock): fun() Returns what takes the lock away
---@field isDirty fun(self: squeal.Rows): boolean
---@field may fun(self: squeal.Rows, action: 'read'|'insert'|'update'|'delete'): boolean
---@field isValid fun(self: squeal.Rows, db?: squeal.Database): boolean, skang.Problem[]?
---@field duplicateWithDetails fun(self: squeal.Rows, row: skang.Parent): skang.Parent
---@field revert fun(self: squeal.Rows, row?: skang.Parent|integer): squeal.Rows
---@field undo fun(self: squeal.Rows): boolean
---@field redo fun(self: squeal.Rows): boolean
---@field resolve fun(self: squeal.Rows, side: 'mine'|'theirs', problem?: skang.Problem): squeal.Rows
---@field detail fun(self: squeal.Rows, name: string, table: string, options?: {by: string|string[]}): squeal.Rows
---@field many fun(self: squeal.Rows, name: string, junction: string, options?: {by: string}): skang.Stuff
---@field referrers fun(self: squeal.Rows): {table: string, by: string[], isJunction: boolean}[]
---@field import fun(self: squeal.Rows, file: string, options?: table): squeal.Counts
---@field export fun(self: squeal.Rows, file: string, options?: squeal.ExportOptions): integer
---@field sync fun(self: squeal.Rows, source: table, options?: table): squeal.Counts
---@field hasHistory fun(self: squeal.Rows): boolean
---@field history fun(self: squeal.Rows, row?: skang.Parent|integer): squeal.History Read-only, newest first
---@overload fun(declaration: skang.Stuff): skang.Stuff

---Each row has `at`, `who`, `kind`, `key`, `field`, `old` and `new`.
---@class squeal.History: squeal.Rows
---@field restore fun(self: squeal.History, change: skang.Parent|integer): skang.Parent An unsaved edit

---@class squeal.Field: skang.Stuff
---@field name? string In place of the first item
---@field references? string|false The table that it links to
---@field onDelete? 'cascade'|'set null'|'restrict' What deleting the linked row does to this one
---@field was? string Its earlier name

---@class squeal.Plan
---@field sql string
---@field misfitCount integer
---@field misfits {key: string, field: string, value: string?, message: string}[] The first hundred
---@field losses {table: string, field: string?, count: integer}[]
---@field apply fun(self: squeal.Plan)

---@class squeal.Database
---@field [string] squeal.Rows
---@field user string Who is connected
---@field hasRole fun(self: squeal.Database, role: string): boolean
---@field getTable fun(self: squeal.Database, name: string, ...: string|squeal.TableOptions): squeal.Rows
---@field read fun(self: squeal.Database, sql: string, ...: any): squeal.Rows
---@field execute fun(self: squeal.Database, sql: string, ...: any): integer
---@field value fun(self: squeal.Database, sql: string, ...: any): any
---@field script fun(self: squeal.Database, file: string): integer
---@field transaction fun(self: squeal.Database, fn: fun(): ...): ...
---@field tables fun(self: squeal.Database): string[]
---@field views fun(self: squeal.Database): string[]
---@field schemas fun(self: squeal.Database): {name: string, tables: string[]}[] The default schema comes first
---@field createTable fun(self: squeal.Database, table: string, stuff: skang.Stuff|skang.Parent): squeal.Rows
---@field define fun(self: squeal.Database, table: string, fields: squeal.Field[]): squeal.Rows
---@field keepHistory fun(self: squeal.Database, tables: string[]) Every Skang program then records its changes
---@field describe fun(self: squeal.Database, table: string): squeal.Field[]
---@field plan fun(self: squeal.Database, edit: table): squeal.Plan
---@field sync fun(self: squeal.Database, source: squeal.Database|string, options?: table): table<string, squeal.Counts>
---@field migrate fun(self: squeal.Database, folder: string): integer How many files it applied
---@field recordMigration fun(self: squeal.Database, file: string) Records a file as applied, without running it
---@field backup fun(self: squeal.Database, file: string, options?: {replace?: boolean}): string The file that it wrote
---@field close fun(self: squeal.Database)

---@class squeal
---@field NULL table Stands for NULL where a nil would leave its key out of a table
---@field database fun(name: string|table, host?: string, database?: string, ...: string): squeal.Database
---@field follow fun(row: skang.Parent, field: string): skang.Parent?
local squeal = {}

return squeal
