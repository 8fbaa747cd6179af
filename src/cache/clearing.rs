//! `clearCache()` and `clearAllCache()`.

use zend::{Obj, Optional, Result, Value};

use super::resources;
use crate::dialect::dialect;
use crate::model::Smarty;

pub fn clear_cache(
    smarty: Smarty,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    age: &Value,
    kind: Optional,
) -> Result<Value> {
    prepare(&smarty, kind)?.call("clear", &[smarty.as_value(), name, cache_id, compile_id, age].map(Value::clone))
}

pub fn clear_all_cache(smarty: Smarty, age: &Value, kind: Optional) -> Result<Value> {
    prepare(&smarty, kind)?.call("clearAll", &[smarty.into(), age.clone()])
}

/// The cache resource to clear. Remembered templates would go on serving their pages, so they are dropped.
fn prepare(smarty: &Smarty, kind: &Value) -> Result<Obj> {
    if dialect().rendering.shares_templates {
        smarty.call("_clearTemplateCache", &[])?;
    }
    resources::of(smarty, kind)
}
