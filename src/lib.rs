//! The Smarty template engine as a PHP extension. `docs/architecture.md` is the map.
#![allow(dead_code, unused_imports)]

mod api;
mod builtins;
mod dialect;
mod envelope;
mod model;
mod resource;
mod security;
mod takeover;
mod zend;

/// The functions that the stubs forward to, by area.
const NATIVES: &[&[zend::Native]] = &[api::NATIVES, model::NATIVES, resource::NATIVES, security::NATIVES];

/// Runs when PHP has released everything that a request held.
fn finish_request() {
    dialect::unbind();
}
