//! The request's variables, which with `request_use_auto_globals` off are in PHP 4's `$HTTP_*_VARS`.

use zend::{Result, Value, call_function, text};

use crate::model::properties;
use crate::model::smarty2::Smarty2;

properties!(pub(super) Smarty2; request_vars_order);

/// `$smarty.request` without auto globals. It is put together once for each object.
pub fn request_variables(smarty: Smarty2) -> Result<Value> {
    if let Some(known) = smarty.specials().element(text!("request")) {
        return Ok(known);
    }
    let order = smarty.request_vars_order().to_str()?;
    let names = order.iter().filter_map(|letter| match letter.to_ascii_uppercase() {
        b'E' => Some("ENV"),
        b'G' => Some("GET"),
        b'P' => Some("POST"),
        b'C' => Some("COOKIE"),
        b'S' => Some("SERVER"),
        _ => None,
    });
    let arrays = names.chain(["SESSION"]).map(|name| Ok(smarty.request_array(name)?.to_arr()?.into()));
    let merged = call_function("array_merge", &arrays.collect::<Result<Vec<Value>>>()?)?;
    smarty.specials().assign("request", &merged);
    Ok(merged)
}
