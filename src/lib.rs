//! The Smarty template engine as a PHP extension. `docs/architecture.md` is the map.
//!
//! The modules are layers, listed here from the top. Each uses only those below it, which `tests/layers.rs` checks.
#![forbid(unsafe_code)]
#![deny(clippy::disallowed_macros, clippy::disallowed_methods)]

mod api;

mod render;
mod smarty2;

mod cache;

mod compile;

mod vm;

mod resource;

mod plugins;

mod debug;
mod escaping;

mod builtins;

mod limits;
mod security;

mod takeover;

mod model;

mod fast_paths;

mod dialect;
mod settings;

// SAFETY: the two lints above keep this crate from starting a thread, and from keeping values in a `thread_local!`.
zend::export_module!(unsafe EXTENSION);

static EXTENSION: zend::Extension = zend::Extension {
    name: "smarty_native",
    version: env!("CARGO_PKG_VERSION"),
    settings: settings::ALL,
    namespace: "SmartyNative",
    natives: &[
        api::NATIVES,
        cache::NATIVES,
        cache::REDIS_NATIVES,
        cache::RESOURCE_NATIVES,
        smarty2::NATIVES,
        compile::NATIVES,
        debug::NATIVES,
        render::NATIVES,
        vm::NATIVES,
        model::NATIVES,
        resource::NATIVES,
        security::NATIVES,
    ],
    functions: api::FUNCTIONS,
    hooks: zend::hooks::Hooks {
        is_enabled: || settings::ENABLED.get(),
        answer_include: takeover::answer_include,
        answer_absent_file: takeover::answer_absent_file,
        supply_class: takeover::supply_class,
        supply_missing_class: takeover::supply_missing_class,
    },
    info_rows: api::info_rows,
    refuse_for_stack: limits::refuse_for_stack,
    shared_words: takeover::SHARED_WORDS,
    on_opcache_invalidation: takeover::note_invalidation,
    start_module: || {
        smarty_compiler::set_checkpoint(zend::checkpoint);
        if zend::server::serves_requests() {
            takeover::prepare_workers();
        }
    },
    finish_request: || {
        dialect::unbind();
        vm::store::make_room();
        model::memo::make_room();
    },
};
