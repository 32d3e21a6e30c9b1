local checks = {}

function checks.eq(got, want)
  if got ~= want then error(('got <%s>, want <%s>'):format(tostring(got), tostring(want)), 2) end
end

function checks.has(text, part)
  if not tostring(text):find(part, 1, true) then error(('<%s> lacks <%s>'):format(tostring(text), part), 2) end
end

return checks
