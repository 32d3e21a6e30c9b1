-- The history pane of `skang open`, under the table that is on show.
local skang, w = require 'skang', require 'widget'
local login, say = require 'skang.open.login', require('skang.open.native').say

local history = {}

---@param browser Browser
local function setVisible(browser, isVisible)
  browser.historyPane = browser.historyPane or browser.panes:add(w.history{'historyPane'})
  browser.historyPane.visible = isVisible
end

---Turns history on for the table that is on show, if the user agrees.
---@param browser Browser
function history.keep(browser)
  local screen = browser.screens[browser.shown]
  if not screen then return browser.win:inform(say 'history.noTable') end
  if not screen.rows:hasHistory() then
    if not skang.confirm(say('history.confirm', browser.shown)) then return end
    local isKept, problem = pcall(browser.db.keepHistory, browser.db, {browser.shown})
    if not isKept then return skang.alert(login.describe(problem)) end
  end
  browser.win:inform(say('history.kept', browser.shown))
  setVisible(browser, true)
end

---Shows or hides the pane. For a table that has no history, it first offers to keep one.
---@param browser Browser
function history.toggle(browser)
  local screen, pane = browser.screens[browser.shown], browser.historyPane
  if pane and pane.visible then return setVisible(browser, false) end
  local mayKeep = screen and browser.mayDesign and not browser.isView[browser.shown]
  if mayKeep and not screen.rows:hasHistory() then return history.keep(browser) end
  setVisible(browser, true)
end

return history
