---@meta widget

---@alias widget.OfRow fun(row: skang.Parent): any
---@alias widget.Action string|fun(row: skang.Parent?, widget: widget.Widget)

---@alias widget.Style skang.Style|fun(row: skang.Parent): skang.Style?

---A grid's column with options.
---@class widget.Column
---@field [1] string The field
---@field width? number
---@field hidden? boolean
---@field frozen? boolean
---@field style? widget.Style

---A name or children, and properties.
---@class widget.Spec
---@field [integer] string|widget.Widget|false
---@field value? any
---@field text? string|widget.OfRow
---@field label? string
---@field title? string
---@field help? string
---@field enabled? boolean|widget.OfRow
---@field visible? boolean|widget.OfRow
---@field readOnly? boolean|widget.OfRow
---@field style? widget.Style
---@field action? widget.Action
---@field stuff? skang.Holder|skang.Stuff|string|false
---@field choices? any[]
---@field notes? table<any, string>|fun(): table<any, string> What a list says beside its choices
---@field format? string
---@field columns? (string|widget.Column)[]|integer A grid's fields, or how many columns a form has
---@field totals? string[]
---@field shape? 'bar'|'line'|'pie'
---@field by? string The field that labels a chart's groups
---@field values? string[] The fields that a chart draws
---@field search? boolean
---@field vertical? boolean
---@field ratio? number
---@field x? number
---@field y? number
---@field width? number
---@field height? number

---@class widget.Widget: widget.Spec
---@field name string
---@field kind string
---@field window widget.Window?
---@field rows squeal.Rows?
---@field field string?
---@field focus fun(self: widget.Widget): widget.Widget
---@field show fun(self: widget.Widget): widget.Widget
---@field hide fun(self: widget.Widget): widget.Widget
---@field toggle fun(self: widget.Widget): widget.Widget

---@class widget.Container: widget.Widget
---@field W table<string, widget.Widget>
---@field add fun(self: widget.Container, child: widget.Widget|string): widget.Widget
---@field remove fun(self: widget.Container, child: widget.Widget): widget.Container
---@field clear fun(self: widget.Container): widget.Container

---@class widget.Window: widget.Container
---@field focused widget.Widget?
---@field isClosed boolean
---@field save fun(self: widget.Window): boolean
---@field close fun(self: widget.Window): boolean
---@field reveal fun(self: widget.Window, row: skang.Parent, field?: string): boolean
---@field inform fun(self: widget.Window, text: string): widget.Window
---@field run fun(self: widget.Window, action: widget.Action): widget.Window
---@field key fun(self: widget.Window, key: string, action?: widget.Action): widget.Window
---@field command fun(self: widget.Window, name: string, fn: fun(rows: squeal.Rows?), label?: string): widget.Window

---@alias widget.Make fun(spec: string|widget.Spec): widget.Widget
---@alias widget.MakeContainer fun(spec: widget.Spec): widget.Container

---@class widget
---@field edit widget.Make
---@field text widget.Make Several lines
---@field password widget.Make
---@field number widget.Make
---@field check widget.Make
---@field choice widget.Make
---@field radio widget.Make
---@field date widget.Make
---@field time widget.Make
---@field datetime widget.Make
---@field image widget.Make
---@field file widget.Make
---@field checklist widget.Make
---@field field widget.Make Whichever input suits the Thing
---@field label widget.Make
---@field button widget.Make
---@field grid widget.Make
---@field list widget.Make
---@field history widget.Make The saved changes to the current row, with a button that restores one
---@field chart widget.Make Bars, lines or a pie of its rows
---@field figure widget.Make A large number under its label
---@field status widget.Make
---@field toolbar widget.MakeContainer
---@field menu widget.MakeContainer
---@field form widget.MakeContainer
---@field row widget.MakeContainer
---@field column widget.MakeContainer
---@field group widget.MakeContainer
---@field tabs widget.MakeContainer
---@field split widget.MakeContainer
---@field define fun(kind: string, make: fun(spec: widget.Spec): widget.Widget): widget.MakeContainer
---@field theme fun(name: 'light'|'dark')
local widget = {}

return widget
