//! The methods of the output cache that may render.

use zend::{Arguments, Result, Str, output};

use crate::cache;
use crate::model::Template;
use crate::render::RENDERER;

/// `getCachedContent($template)`: the page's output, whether or not it was cached before.
pub fn get_cached_content(arguments: Arguments) -> Result<Str> {
    let template = Template::require(&arguments[0])?;
    output::capture(|| cache::render(&template, false, RENDERER).map(drop))
}

/// A cache resource's `getCachedContent($template)`
pub fn get_stored_content(arguments: Arguments) -> Result<Option<Str>> {
    cache::stored_output(&Template::require(&arguments[0])?, RENDERER)
}

/// `render($cached, $template, $noOutputFilter)`
pub fn cached_render(arguments: Arguments) -> Result<()> {
    cache::render_entry(&arguments[0], &Template::require(&arguments[1])?, !arguments[2].is_true(), RENDERER)
}
