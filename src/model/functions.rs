//! Which `{function}`s a template can call.
//!
//! `tplFunctions` maps a name to the code that defines it or, in a cached page, to the resource to load that from.

use zend::{Result, Str, Value};

use super::{Smarty, Template, TemplateBase};

/// Makes a function known whose template is loaded only if it is called.
pub fn declare(template: &Template, name: &Str, resource: &Str) -> Result<()> {
    publish(template, name, resource.as_value())
}

/// An included template's function also serves those that include it, unless they have one of that name.
pub fn publish(template: &Template, name: &Str, definition: &Value) -> Result<()> {
    let add = |holder: &TemplateBase, replaces: bool| {
        // Writing the same definition again would copy a table that is shared.
        if holder.functions().element(name).is_none_or(|known| replaces && !known.is_identical(definition)) {
            holder.functions().assign(name, definition);
        }
    };
    add(template, true);
    let mut is_included = false;
    for includer in template.ancestors().map_while(|parent| Template::of(parent.as_value())) {
        add(&includer, false);
        is_included = true;
    }
    add(&*template.smarty()?, !is_included);
    Ok(())
}

#[inline]
pub fn find(template: &Template, smarty: &Smarty, name: &Str) -> Option<Value> {
    template.functions().element(name).or_else(|| smarty.functions().element(name))
}
