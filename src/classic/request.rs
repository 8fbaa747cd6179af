//! The request's variables, which with `request_use_auto_globals` off are in PHP 4's `$HTTP_*_VARS`.

use zend::{Arguments, Result, Value, call_function, text};

use crate::model::properties;
use crate::model::smarty2::Engine;

properties!(pub(super) Engine; request_vars_order);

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
