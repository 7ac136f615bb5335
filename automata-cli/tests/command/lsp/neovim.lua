-- Uses each feature of the server from Neovim, on a buffer with CRLF and text outside the BMP.

local function same(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect({ found = found, expected = expected }))
end

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

local function put_cursor(line, text)
  vim.api.nvim_win_set_cursor(0, { line, lines()[line]:find(text, 1, true) - 1 })
end

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  return assert(reply.result, vim.inspect(reply))
end

local function pluck(list, key)
  return vim.tbl_map(function(entry) return entry[key] end, list)
end

local function main()
  vim.fn.writefile({
    "/* 😀 */ let digit = '0'..='9';\r",
    "machine Pin =  '😀'? digit{2};\r",
    "/* 😀😀 */ assert Pin <= digit*;\r",
  }, "pin.fsm")
  vim.cmd("edit pin.fsm")

  await("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  assert(diagnostic.message:find('"😀00"', 1, true), diagnostic.message)
  same(lines()[3]:sub(diagnostic.col + 1, diagnostic.end_col), "Pin <= digit*")
  vim.api.nvim_buf_set_lines(0, 2, 3, true, { "/* 😀😀 */ assert Pin <= '😀'? digit*;" })
  await("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)

  put_cursor(3, "Pin")
  local hover = ask("hover").contents.value
  assert(hover:find("4 states.*strategy: .*accepts \"00\", \"😀00\""), hover)
  same(pluck(ask("documentSymbol"), "name"), { "digit", "Pin" })

  put_cursor(2, "digit")
  assert(vim.tbl_contains(pluck(ask("completion"), "label"), "digit"))
  same(#ask("references", { context = { includeDeclaration = true } }), 3)
  vim.lsp.buf.definition()
  await("the jump", function() return vim.fn.line(".") == 1 end)
  same(lines()[1]:sub(vim.fn.col(".")), "digit = '0'..='9';")

  vim.lsp.buf.rename("ziffer")
  await("the rename", function() return lines()[1]:find("ziffer") ~= nil end)
  local edits = ask("formatting", vim.lsp.util.make_formatting_params())
  vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), "utf-16")
  vim.cmd("write")
  same(vim.fn.readfile("pin.fsm", "b"), {
    "/* 😀 */ let ziffer = '0'..='9';\r",
    "machine Pin = '😀'? ziffer{2};\r",
    "/* 😀😀 */ assert Pin <= '😀'? ziffer*;\r",
    "",
  })
end

local passed, failure = xpcall(main, debug.traceback)
io.stdout:write(passed and "passed" or failure)
vim.cmd(passed and "qall!" or "cquit!")
