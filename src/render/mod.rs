//! Making template objects and rendering them: everything around the VM.

pub mod config;
mod create;
pub mod default_plugin;
mod execute;
pub mod functions;
pub mod include;
mod remembered;
mod steps;

pub use create::{Settings, construct};
pub use execute::evaluate;
pub use functions::declare_function;
pub use steps::{begin, end, run_compiled};

use crate::natives;
use crate::zend::Native;

pub const NATIVES: &[Native] = natives![
    "template_init" => create::template_init,
    "create_template" => create::create_template,
    "do_create_template" => create::do_create_template,
    "fetch" => execute::fetch,
    "display" => execute::display,
    "is_cached" => execute::is_cached,
    "render_sub_template" => include::render_sub_template,
    "sub_template_render" => include::sub_template_render,
    "config_load" => config::config_load,
];

/// The `CACHING_*` constants.
pub mod caching {
    pub const OFF: i64 = 0;
    pub const LIFETIME_CURRENT: i64 = 1;
    pub const LIFETIME_SAVED: i64 = 2;
    /// An included template whose output becomes part of the page being cached.
    pub const WITH_PAGE: i64 = 9999;
}
