---@meta skang.date

---@class skang.Period
---@field years? integer
---@field months? integer
---@field days? integer

---@class skang.DateParts
---@field year integer
---@field month integer
---@field day integer
---@field weekday integer Monday is 1
---@field hour integer?
---@field minute integer?
---@field second integer?

---Counts with dates, which are ISO text with or without a time.
---@class skang.date
---@field today fun(): string
---@field now fun(): string
---@field add fun(date: string, period: skang.Period): string
---@field days fun(from: string, to: string): integer
---@field parts fun(date: string): skang.DateParts
local date = {}

return date
