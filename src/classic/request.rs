//! The request's variables, which with `request_use_auto_globals` off are in PHP 4's `$HTTP_*_VARS`.

use super::engine::Engine;
use crate::zend::{Arguments, Result, Str, Value, call_function, superglobal};
use crate::{properties, text};

properties!(Engine; uses_auto_globals = "request_use_auto_globals", request_vars_order);

impl Engine {
    /// One of the request's arrays, named as `SERVER`. PHP no longer defines the old ones, so where the application
    /// has not done so either, the superglobal stands in.
    pub fn request_array(&self, name: &str) -> Result<Value> {
        if !self.uses_auto_globals().is_true()
            && let Some(array) = superglobal(&Str::new(format!("HTTP_{name}_VARS")))?
        {
            return Ok(array);
        }
        Ok(superglobal(&Str::new(format!("_{name}")))?.into())
    }
}

/// `request_variables($smarty)`: `$smarty.request` without auto globals. It is put together once for each object.
pub fn request_variables(arguments: Arguments) -> Result<Value> {
    let engine = Engine::require(&arguments[0])?;
    if let Some(known) = engine.specials().element(text!("request")) {
        return Ok(known);
    }
    let order = engine.request_vars_order().to_str()?;
    let names = order.iter().filter_map(|letter| match letter.to_ascii_uppercase() {
        b'E' => Some("ENV"),
        b'G' => Some("GET"),
        b'P' => Some("POST"),
        b'C' => Some("COOKIE"),
        b'S' => Some("SERVER"),
        _ => None,
    });
    let arrays = names.chain(["SESSION"]).map(|name| Ok(engine.request_array(name)?.to_arr()?.into()));
    let merged = call_function("array_merge", &arrays.collect::<Result<Vec<Value>>>()?)?;
    engine.specials().update(|specials| specials.insert("request", &merged));
    Ok(merged)
}
