//! Headless Neovim, set up with the lines in the manual.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::editor::{COMMAND, Folder, lock};

const MANUAL: &str = include_str!("../../../../docs/editors.md");

/// Waits for the diagnostics, presses the manual's key on an include, and writes down what has happened. The time limits
/// only keep a failing test from hanging.
const SESSION: &str = r#"
local ok, result = pcall(function()
  vim.cmd('edit templates/page.tpl')
  vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end, 10)
  local found = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { 1, 18 })
  vim.cmd('normal gd')
  vim.wait(60000, function() return vim.fn.expand('%:t') ~= 'page.tpl' end, 10)
  return string.format('%d:%d %s; %s', found.lnum, found.col, found.message, vim.fn.expand('%:.'))
end)
vim.fn.writefile({ tostring(result) }, 'result')
vim.cmd('qall!')
"#;

#[test]
fn neovim_gets_diagnostics_and_a_definition_with_the_manuals_lines() {
    let (_, lines) = MANUAL.split_once("```lua\n").unwrap();
    let folder = Folder::with(&[
        ("config/nvim/init.lua", lines.split_once("```").unwrap().0),
        ("session.lua", SESSION),
        ("composer.lock", &lock("v4.5.0")),
        ("templates/page.tpl", "😀é{include 'parts/head.tpl'}\né😀{$a|}\n"),
        ("templates/parts/head.tpl", ""),
    ]);
    let path = format!("{}:{}", Path::new(COMMAND).parent().unwrap().display(), env::var("PATH").unwrap());
    let homes =
        ["CONFIG", "DATA", "STATE", "CACHE"].map(|it| (format!("XDG_{it}_HOME"), folder.0.join(it.to_lowercase())));
    let output = Command::new("nvim")
        .args(["--headless", "-n", "-i", "NONE", "-c", "luafile session.lua"])
        .current_dir(&folder.0)
        .env("PATH", path)
        .envs(homes)
        .stdin(Stdio::null())
        .output()
        .expect("Neovim is needed: `scripts/install-dependencies test` installs it");
    let result = fs::read_to_string(folder.0.join("result")).unwrap_or_default();
    assert_eq!(
        result,
        "1:10 unexpected \"}\"; templates/parts/head.tpl\n",
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
