//! The INI settings. `docs/configuration.md` says what they mean.

use zend::settings::Scope::{Anywhere, Directory, System};
use zend::settings::{Ini, Setting};

pub static ENABLED: Ini<bool> = Ini::new(c"smarty_native.enabled", c"1", Directory);
pub static STANDALONE: Ini<()> = Ini::new(c"smarty_native.standalone", c"auto", Directory);
pub static ACCEPT: Ini<()> = Ini::new(c"smarty_native.accept", c"", Directory);
pub static AUTO_FALLBACK: Ini<bool> = Ini::new(c"smarty_native.auto_fallback", c"1", Directory);
pub static LOG_FALLBACK: Ini<bool> = Ini::new(c"smarty_native.log_fallback", c"1", Directory);
pub static ESCAPING: Ini<u8> =
    Ini::choice(c"smarty_native.escaping", c"upstream", c"upstream, report, context, guard", Anywhere);
pub static ESCAPING_BASELINE: Ini<()> = Ini::new(c"smarty_native.escaping_baseline", c"", Anywhere);
pub static ERROR_FILE: Ini<u8> = Ini::choice(c"smarty_native.error_file", c"template", c"template, compiled", Anywhere);
pub static OPTIMIZE: Ini<bool> = Ini::new(c"smarty_native.optimize", c"1", Anywhere);
pub static MAX_TEMPLATE_SIZE: Ini<usize> = Ini::new(c"smarty_native.max_template_size", c"16M", Anywhere);
pub static MAX_TAG_DEPTH: Ini<usize> = Ini::new(c"smarty_native.max_tag_depth", c"5000", Anywhere);
pub static MAX_EXPRESSION_DEPTH: Ini<usize> = Ini::new(c"smarty_native.max_expression_depth", c"500", Anywhere);
pub static MAX_INCLUDE_DEPTH: Ini<usize> = Ini::new(c"smarty_native.max_include_depth", c"2000", Anywhere);
pub static MAX_CALL_DEPTH: Ini<usize> = Ini::new(c"smarty_native.max_call_depth", c"10000", Anywhere);
pub static MAX_RENDER_DEPTH: Ini<usize> = Ini::new(c"smarty_native.max_render_depth", c"256", Anywhere);
pub static PREFIX: Ini<()> = Ini::new(c"smarty_native.prefix", c"", System);
pub static STORE_SIZE: Ini<usize> = Ini::new(c"smarty_native.store_size", c"32M", System);

pub static ALL: &[&dyn Setting] = &[
    &ENABLED,
    &STANDALONE,
    &ACCEPT,
    &AUTO_FALLBACK,
    &LOG_FALLBACK,
    &ESCAPING,
    &ESCAPING_BASELINE,
    &ERROR_FILE,
    &OPTIMIZE,
    &MAX_TEMPLATE_SIZE,
    &MAX_TAG_DEPTH,
    &MAX_EXPRESSION_DEPTH,
    &MAX_INCLUDE_DEPTH,
    &MAX_CALL_DEPTH,
    &MAX_RENDER_DEPTH,
    &PREFIX,
    &STORE_SIZE,
];
