//! The Smarty template engine as a PHP extension. `docs/architecture.md` is the map.

mod api;
mod builtins;
mod cache;
mod classic;
mod compile;
mod debug;
mod dialect;
mod limits;
mod model;
mod render;
mod resource;
mod security;
mod takeover;
mod vm;
mod zend;

/// The functions that the stubs forward to, by area.
const NATIVES: &[&[zend::Native]] = &[
    api::NATIVES,
    cache::NATIVES,
    cache::REDIS_NATIVES,
    cache::RESOURCE_NATIVES,
    classic::NATIVES,
    compile::NATIVES,
    debug::NATIVES,
    render::NATIVES,
    vm::NATIVES,
    model::NATIVES,
    resource::NATIVES,
    security::NATIVES,
];

/// Runs when PHP has released everything that a request held.
fn finish_request() {
    dialect::unbind();
    compile::store::make_room();
}
