-- Tries the server in Neovim, set up by the very lines of docs/editors.md. Run it with make editors.

local patience = 30000 -- milliseconds
local folder = vim.fn.tempname()
local passed = 0

local function expect(what, got, want)
  assert(vim.deep_equal(got, want), what .. ": got " .. vim.inspect(got) .. ", want " .. vim.inspect(want))
  passed = passed + 1
end

local function await(what, condition)
  expect(what, vim.wait(patience, condition, 10), true)
end

local function open(name, lines)
  vim.fn.writefile(lines, folder .. "/" .. name)
  vim.cmd("edit " .. folder .. "/" .. name)
  await("a server for " .. name, function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized == true
  end)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "x", false)
end

local function hover(keys)
  press(keys .. "K")
  await("a hover", function() return vim.b.lsp_floating_preview ~= nil end)
  local window = vim.b.lsp_floating_preview
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  vim.api.nvim_win_close(window, true)
  vim.b.lsp_floating_preview = nil
  return table.concat(lines, "\n"):lower()
end

-- listed returns the lines that some keys put in the quickfix list.
local function listed(keys)
  vim.fn.setqflist({})
  press(keys)
  await("a list after " .. keys, function() return #vim.fn.getqflist() > 0 end)
  vim.cmd("cclose")
  return vim.tbl_map(function(item) return item.lnum end, vim.fn.getqflist())
end

-- complete applies the first offer at the end of a new last line, and returns that line.
local function complete(typed)
  vim.api.nvim_buf_set_lines(0, -1, -1, false, { typed })
  local params = vim.lsp.util.make_position_params()
  params.position = { line = vim.fn.line("$") - 1, character = select(2, vim.str_utfindex(typed)) }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/completion", params, patience))
  vim.lsp.util.apply_text_edits({ answer.result.items[1].textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
  return vim.fn.getline("$")
end

local function try()
  vim.fn.mkdir(folder)
  local page = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
  assert(loadstring(page:match("```lua\n(.-)```")))()

  open("count.lz", { "  x = 2²,", "1 x = x - 1,", "  y = x² + @,", "  SP 1,", "  STOP" })
  await("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  expect("its place, in bytes", { found.lnum, found.col }, { 2, #"  y = x² + " })
  vim.api.nvim_buf_set_lines(0, 2, 4, false, { "  PRINT x.", "  CP 1," })
  await("no diagnostic once it is mended", function() return #vim.diagnostic.get(0) == 0 end)
  expect("hover on CP", hover("4G^"):find("negative") ~= nil, true)
  press("4G^f1gd")
  await("the definition of label 1", function() return vim.fn.line(".") == 2 end)
  expect("references to x", listed("1G^gr"), { 1, 2, 2, 3 })
  expect("symbols", listed("gO"), { 1, 2 })
  expect("a keyword", complete("PRI"), "PRINT")
  expect("a superscript", complete("y = x² + x^2"), "y = x² + x²")

  open("root.mer", { "y = φ sqrt (2)", "400 (y)", "end" })
  expect("hover on a function", hover("1Gfq"):find("square root") ~= nil, true)
  expect("hover on a machine order", hover("2G^"):find("load") ~= nil, true)
  expect("an arrow", complete("a ->"), "a →")

  open("loop.asm", { "  .machine whirlwind", "again: ca again", "  sp again" })
  expect("hover on an order", hover("2Gfc"):find("ca x") ~= nil, true)
  expect("references to a label", listed("3G$gr"), { 2, 2, 3 })
end

local ok, trouble = xpcall(try, debug.traceback)
vim.fn.delete(folder, "rf")
io.stdout:write(ok and ("\nneovim: " .. passed .. " passed, 0 failed\n") or ("\n" .. trouble .. "\n"))
vim.cmd(ok and "qall!" or "cquit")
