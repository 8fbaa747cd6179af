//! Making template objects and rendering them, in Smarty 5 and 4: everything around the VM.
//!
//! Start with `execute.rs`, which is `fetch()` and `display()`. `host.rs` answers the VM.

pub mod config;
mod create;
mod execute;
mod functions;
mod host;
mod include;
mod pending;
mod plain;
mod steps;
mod subclasses;
mod template_cache;

pub use create::{Settings, construct};
pub use host::RENDERER;

use zend::{Native, natives};

use crate::model::caching;

pub const NATIVES: &[Native] = natives![
    "template_init" => create::template_init,
    "create_template" => create::create_template,
    "do_create_template" => create::do_create_template,
    "fetch" => execute::fetch,
    "display" => execute::display,
    "render_template" => execute::render_template,
    "call_template_function" => functions::call_for_php,
    "find_template_function" => functions::find_for_php,
    "is_cached" => execute::is_cached,
    "render_sub_template" => include::render_sub_template,
    "sub_template_render" => include::sub_template_render,
    "config_load" => config::config_load,
];
