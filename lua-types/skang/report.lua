---@meta skang.report

---Text with fields in braces, or a function whose result is printed as it is.
---@alias report.Text string|fun(row: table?): any
---@alias report.Align 'left'|'center'|'right'
---@alias report.Style string|table|fun(row: table): string|table|nil
---@alias report.Rows table|fun(row: table?): table

---@class report.Part

---@class report.PartOptions
---@field width? number Millimetres

---@class report.TextOptions: report.PartOptions
---@field text? report.Text Or the first item
---@field size? number Points
---@field level? 1|2|3 Of a heading
---@field align? report.Align
---@field style? report.Style

---@class report.Column
---@field field? string Or the first item
---@field label? string
---@field text? report.Text
---@field format? string
---@field align? report.Align
---@field width? number
---@field style? report.Style

---The first item may name a detail of the row.
---@class report.TableOptions: report.PartOptions
---@field rows? report.Rows
---@field columns? (string|report.Column)[]
---@field groups? string[]
---@field totals? string[]
---@field style? report.Style

---The items are parts. The first may name a detail of the row.
---@class report.EachOptions: report.PartOptions
---@field rows? report.Rows
---@field newPage? boolean
---@field restartNumbers? boolean

---The items are names of fields, or columns.
---@class report.FieldsOptions: report.PartOptions
---@field align? report.Align

---@class report.ImageOptions: report.PartOptions
---@field file? report.Text A file or a field. Or the first item
---@field height? number
---@field align? report.Align

---@class report.ChartOptions: report.PartOptions
---@field stuff? report.Rows|string Rows, or the name of a detail
---@field shape? 'bar'|'line'|'pie'
---@field by? string
---@field values? string[]
---@field label? report.Text
---@field height? number

---The first item is its name, or that of a field.
---@class report.FigureOptions: report.PartOptions
---@field label? report.Text
---@field text? report.Text|number
---@field format? string

---@class report.BarcodeOptions: report.PartOptions
---@field text? report.Text Or the first item
---@field type? 'code128'|'ean'|'ean13'|'ean8'|'qr'
---@field height? number
---@field align? report.Align
---@field caption? boolean

---A grid of labels, in millimetres.
---@class report.Sheet
---@field paper? 'A3'|'A4'|'A5'|'Letter'|'Legal'|{width: number, height: number}
---@field columns? integer
---@field rows? integer
---@field width? number
---@field height? number
---@field columnGap? number
---@field rowGap? number
---@field left? number
---@field top? number

---The items are parts, which go under the text.
---@class report.LabelOptions
---@field rows table
---@field sheet string|integer|report.Sheet An Avery code, or a grid
---@field title? string
---@field text? report.Text
---@field size? number Points
---@field align? report.Align
---@field style? report.Style
---@field start? integer
---@field copies? integer|string|fun(row: table): integer?
---@field padding? number
---@field outline? boolean

---@class report.PageText
---@field left? report.Text
---@field center? report.Text
---@field right? report.Text

---The items are the title and then the parts.
---@class report.Options
---@field title? string
---@field rows? table
---@field paper? 'A3'|'A4'|'A5'|'Letter'|'Legal'|{width: number, height: number}
---@field landscape? boolean
---@field margins? number|{top: number?, right: number?, bottom: number?, left: number?}
---@field header? report.Text|report.PageText|false
---@field footer? report.Text|report.PageText|false

---@class report.Report
---@field save fun(self: report.Report, file: string, row?: table): integer Returns the number of pages
---@field preview fun(self: report.Report, row?: table)
---@field print fun(self: report.Report, row?: table)

---Documents and listings, as PDF.
---@class skang.report
---@field each fun(options: report.EachOptions): report.Part
---@field heading fun(text: report.Text|report.TextOptions): report.Part
---@field text fun(text: report.Text|report.TextOptions): report.Part
---@field table fun(options?: string|report.TableOptions): report.Part
---@field fields fun(options?: report.FieldsOptions): report.Part
---@field row fun(parts: report.PartOptions): report.Part
---@field column fun(parts: report.PartOptions): report.Part
---@field image fun(file: report.Text|report.ImageOptions): report.Part
---@field barcode fun(text: report.Text|report.BarcodeOptions): report.Part
---@field labels fun(options: report.LabelOptions): report.Report
---@field rule fun(options?: report.PartOptions): report.Part
---@field space fun(millimetres?: number): report.Part
---@field pageBreak fun(): report.Part
---@field chart fun(options: report.ChartOptions): report.Part
---@field figure fun(options: string|report.FigureOptions): report.Part
---@overload fun(options: report.Options): report.Report
local report = {}

return report
