//! The Smarty template engine as a PHP extension. `docs/architecture.md` is the map.
#![allow(dead_code, unused_imports)]

mod builtins;
mod dialect;
mod envelope;
mod model;
mod security;
mod zend;

/// The functions that the stubs forward to, by area.
const NATIVES: &[&[zend::Native]] = &[model::NATIVES, security::NATIVES];

/// Runs when PHP has released everything that a request held.
fn finish_request() {
    dialect::unbind();
}
