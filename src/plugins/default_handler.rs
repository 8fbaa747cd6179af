//! Asking the application's default plugin handler.

use zend::{Callable, Reference, Result, Str, Value};

use crate::dialect::dialect;
use crate::model::Template;

/// The handler's answer.
pub struct Supplied {
    pub callback: Value,
    /// A file that defines the callback.
    pub script: Option<Str>,
    pub cacheable: bool,
}

pub fn ask(template: &Template, name: &[u8], kind: &str) -> Result<Option<Supplied>> {
    let Some(handler) = Callable::new(&template.smarty()?.default_plugin_handler_func().get())? else {
        return Ok(None);
    };
    let (callback, script, cacheable) = (Reference::new(()), Reference::new(()), Reference::new(true));
    let template = (!dialect().rendering.has_extensions).then_some(template);
    let arguments =
        [name.into(), kind.into(), template.into(), (&callback).into(), (&script).into(), (&cacheable).into()];
    if !handler.call(&arguments)?.is_true() {
        return Ok(None);
    }
    let script = script.get().if_set().map(|script| script.to_str()).transpose()?;
    Ok(Some(Supplied { callback: callback.get(), script, cacheable: cacheable.get().is_true() }))
}
