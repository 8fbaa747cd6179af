//! Drives `smarty-native lsp` over its protocol, in projects that each test writes.

mod completion;
mod diagnostics;
mod editor;
mod navigation;
mod neovim;
mod projects;
mod protocol;
mod structure;
