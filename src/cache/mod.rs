//! The output cache.
//!
//! While a page is rendered for the cache, the [`recorder`] leaves markers where its nocache parts belong. The text and
//! those parts are then compiled to a program, the [`page`], which a [cache resource](resources) stores. A hit runs
//! that program. No page is ever PHP.
//!
//! Start with [`render`]. The layer above says how a page is produced, through a [`Renderer`].

mod cached;
mod clearing;
mod locking;
mod modified;
mod page;
pub mod recorder;
mod resources;
mod stored;
mod validity;

pub use modified::send_modified_check;
pub use resources::NATIVES as RESOURCE_NATIVES;
pub use resources::redis::NATIVES as REDIS_NATIVES;
pub use stored::as_constant;

use zend::{Native, Result, Str, Value, error, natives, output};

use self::cached::Cached;
use self::page::Page;
use crate::model::Template;
use crate::resource::WithSource;
use crate::vm;

pub const NATIVES: &[Native] = natives![
    "get_cached" => get_cached,
    "write_cached_content" => write_cached_content,
    "cached_is_cached" => cached_is_cached,
    "cached_process" => cached_process,
    "cached_write" => cached_write,
    "clear_cache" => clearing::clear_cache,
    "clear_all_cache" => clearing::clear_all_cache,
];

/// How templates run, which is known only above this layer.
pub struct Renderer {
    pub host: &'static dyn vm::Host,
    /// Renders a template into the current output, past its cache.
    pub produce: fn(&Template) -> Result<()>,
}

/// Plays a template's cached page into the current output, making it first if need be. Returns whether it has
/// nocache parts; if not, and if `filter_output`, the output filters ran before it was stored.
pub fn render(template: &Template, filter_output: bool, renderer: &Renderer) -> Result<bool> {
    let (cached, file) = Cached::for_rendering(template)?;
    validity::check(&cached, template, file)?;
    play(&cached, template, filter_output, renderer)
}

/// Whether the template has a cached page that is still good.
pub fn is_cached(template: &Template) -> Result<bool> {
    let (cached, file) = Cached::of_template(template)?;
    validity::check(&cached, template, file)
}

/// [`render`], once the page has been checked.
fn play(cached: &Cached, template: &Template, filter_output: bool, renderer: &Renderer) -> Result<bool> {
    if cached.valid().is_true() && !cached.processed().is_true() {
        cached.load(template, None)?;
    }
    let page = match cached.page().filter(|_| cached.valid().is_true()) {
        Some(page) => page,
        None => rebuild(cached, template, filter_output, renderer)?,
    };
    page.play(template, renderer.host)?;
    Ok(page.header.has_nocache_parts)
}

#[cold]
fn rebuild(cached: &Cached, template: &Template, filter_output: bool, renderer: &Renderer) -> Result<Page> {
    let (header, program) = match recorder::record(template, filter_output, renderer.produce) {
        Ok(recorded) => recorded,
        // The exception's trace may keep the template, whose destructor would release the lock, alive for long.
        Err(thrown) => return error::finally(Err(thrown), || cached.release_own_lock(template)),
    };
    let is_stored = cached.store(template, &page::encode(&header, &program))?;
    let page = Page::link(header, program, template)?;
    cached.set_page(&page);
    cached.processed().set(is_stored);
    Ok(page)
}

/// Seconds since 1970, as `time()` gives them.
fn now() -> i64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs() as i64)
}

fn get_cached(template: Template, forces_new: bool) -> Result<Cached> {
    let found = if forces_new { Cached::create(&template) } else { Cached::of_template(&template) };
    Ok(found?.0)
}

/// The output of the stored page, however old.
pub fn stored_output(template: &Template, renderer: &Renderer) -> Result<Option<Str>> {
    let (cached, file) = Cached::of_template(template)?;
    cached.load(template, file)?;
    cached.page().map(|page| output::capture(|| page.play(template, renderer.host))).transpose()
}

/// The content is text, where upstream would run PHP in it.
fn write_cached_content(template: Template, content: &Value) -> Result<bool> {
    if !template.caching().is_true() || template.source()?.is_recompiled() {
        return Ok(false);
    }
    let (header, program) = recorder::plain_page(&template, &content.to_str()?)?;
    Cached::of_template(&template)?.0.store(&template, &page::encode(&header, &program))
}

/// `isCached()`
fn cached_is_cached(cached: Cached, template: Template) -> Result<bool> {
    validity::check(&cached, &template, None)
}

/// `process()`
fn cached_process(cached: Cached, template: Template) -> Result<()> {
    cached.load(&template, None)
}

/// [`render`], for a `Cached` object that the application holds.
pub fn render_entry(cached: &Value, template: &Template, filter_output: bool, renderer: &Renderer) -> Result<()> {
    let cached = Cached::require(cached)?;
    validity::check(&cached, template, None)?;
    play(&cached, template, filter_output, renderer).map(drop)
}

/// `writeCache()`
fn cached_write(cached: Cached, template: Template, content: Str) -> Result<bool> {
    cached.store(&template, &content)
}
