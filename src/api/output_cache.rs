//! The methods of the output cache that may render.

use zend::{Result, Str, Value, output};

use crate::cache;
use crate::model::Template;
use crate::render::RENDERER;

/// Returns the page's output, whether or not it was cached before.
pub fn get_cached_content(template: Template) -> Result<Str> {
    output::capture(|| cache::render(&template, false, RENDERER).map(drop))
}

/// A cache resource's `getCachedContent()`
pub fn get_stored_content(template: Template) -> Result<Option<Str>> {
    cache::stored_output(&template, RENDERER)
}

/// The `render()` method of a cached template.
pub fn cached_render(cached: &Value, template: Template, skips_output_filters: bool) -> Result<()> {
    cache::render_entry(cached, &template, !skips_output_filters, RENDERER)
}
