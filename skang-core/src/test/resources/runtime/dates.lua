local cases = require 'cases'

local every = ('aAbBcCdDeFgGhHIjmMprRSTuUVwWxXyYzZ%'):gsub('.', '%%%0|')
for _ = 1, 400 do
  local time = cases.int(0, 2e9) * 2 - 1e9
  local utc = os.date('!*t', time)
  print(os.date('!' .. every, time))
  print(utc.year, utc.month, utc.day, utc.hour, utc.min, utc.sec, utc.wday, utc.yday, utc.isdst)
  local fields = {year = cases.int(1980, 2030), month = cases.int(-3, 16), day = cases.int(-5, 40)}
  fields.min = cases.int(0, 99)
  print(os.date('%F %T', os.time(fields)))
end
cases.try(os.time, {year = 2024})
cases.try(os.date, '%Q')
