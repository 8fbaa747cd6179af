//! `clearCache()` and `clearAllCache()`.

use zend::{Arguments, Obj, Result, Value};

use super::resources;
use crate::dialect::dialect;
use crate::model::Smarty;

/// `clearCache($smarty, $template, $cacheId, $compileId, $age, $type)`
pub fn clear_cache(arguments: Arguments) -> Result<Value> {
    prepare(&arguments[0], &arguments[5])?.call("clear", &[0, 1, 2, 3, 4].map(|position| arguments[position].clone()))
}

/// `clearAllCache($smarty, $age, $type)`
pub fn clear_all_cache(arguments: Arguments) -> Result<Value> {
    prepare(&arguments[0], &arguments[2])?.call("clearAll", &[arguments[0].clone(), arguments[1].clone()])
}

/// The cache resource to clear. Remembered templates would go on serving their pages, so they are dropped.
fn prepare(smarty: &Value, kind: &Value) -> Result<Obj> {
    let smarty = Smarty::require(smarty)?;
    if dialect().rendering.shares_templates {
        smarty.call("_clearTemplateCache", &[])?;
    }
    resources::of(&smarty, kind)
}
