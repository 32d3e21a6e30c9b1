---@meta skang.test

---Drives real components with no display. Each call returns once background work has settled.
---@class skang.test
---@field test fun(name: string, fn: fun())
---@field open fun(db: squeal.Database, table?: string): widget.Window The window of `skang open`
---@field type fun(widget: widget.Widget, text: string)
---@field choose fun(widget: widget.Widget, shown: string)
---@field choices fun(input: widget.Widget): string[]
---@field click fun(widget: widget.Widget)
---@field press fun(win: widget.Window, key: string)
---@field close fun(win: widget.Window): boolean
---@field text fun(widget: widget.Widget): string
---@field problem fun(widget: widget.Widget, row?: integer, field?: string): string?
---@field isUsable fun(widget: widget.Widget): boolean
---@field focused fun(win: widget.Window): widget.Widget?
---@field windows fun(): widget.Window[]
---@field wait fun(seconds: number)
---@field screenshot fun(win: widget.Window, file: string)
---@field keepDrafts fun() Has windows journal their unsaved rows, as they do on a display
---@field select fun(grid: widget.Widget, row: integer, last?: integer)
---@field clickCell fun(grid: widget.Widget, row: integer, field: string, shift?: boolean)
---@field typeCell fun(grid: widget.Widget, row: integer, field: string, text: string)
---@field paste fun(grid: widget.Widget, row: integer, field: string, text: string)
---@field clipboard fun(): string
---@field sort fun(grid: widget.Widget, field: string, shift?: boolean)
---@field filter fun(grid: widget.Widget, field: string, text: string)
---@field cell fun(grid: widget.Widget, row: integer, field: string): string
---@field mark fun(grid: widget.Widget, row: integer): 'added'|'changed'|'invalid'|'locked'|'blank'|''
---@field total fun(grid: widget.Widget, field: string): string
---@field columns fun(grid: widget.Widget): string[]
---@field answer fun(answer: string|boolean|table<string, string>)
---@field dialogs fun(): string[]
local ui = {}

return ui
