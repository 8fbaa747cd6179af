//! What an application's own Smarty and template classes can expect.

use zend::{Class, Obj, RequestCell, Result, Value, error, text};

use crate::dialect::dialect;
use crate::model::{self, Smarty, Template};
use crate::takeover;

model::properties!(Smarty; handler = "ext");

/// Refuses a class that overrides what upstream would call and we would not.
#[inline]
pub fn check_smarty(smarty: &Smarty) -> Result<()> {
    static PASSED: RequestCell<Class> = RequestCell::new();
    let (class, stub) = (smarty.object().class(), Smarty::class()?);
    takeover::check_classes()?;
    check_handler(smarty)?;
    if class != stub && PASSED.get() != Some(class) {
        takeover::refuse_overrides(smarty, stub, dialect().takeover.layout.uncalled_smarty_methods())?;
        PASSED.set(class);
    }
    Ok(())
}

/// The engine calls nothing in Smarty 4's `ext`, so an object that has been put there would be ignored.
#[inline]
fn check_handler(smarty: &Smarty) -> Result<()> {
    static PASSED: RequestCell<Class> = RequestCell::new();
    let class = smarty.handler().look(|handler| handler.as_obj().map(Obj::class));
    let Some(class) = class.filter(|class| PASSED.get() != Some(*class)) else { return Ok(()) };
    if class.name() != "Smarty_Internal_Extension_Handler" {
        return Err(takeover::refuse_internal(format!("$smarty->ext, which holds a {},", class.name())));
    }
    PASSED.set(class);
    Ok(())
}

pub fn check_template(template: &Template) -> Result<()> {
    static PASSED: RequestCell<Class> = RequestCell::new();
    if PASSED.get() != Some(template.object().class()) {
        takeover::refuse_overrides(
            template,
            Template::class()?,
            dialect().takeover.layout.uncalled_template_methods(),
        )?;
        PASSED.set(template.object().class());
    }
    Ok(())
}

#[inline]
pub fn is_own(template: &Template) -> Result<bool> {
    Ok(template.object().class() != Template::class()?)
}

#[inline]
pub fn has_own_render(template: &Template) -> Result<bool> {
    Ok(dialect().rendering.clones_includer && model::overrides(template, Template::class()?, text!("render")))
}

#[inline]
pub fn has_own_register(template: &Template) -> Result<bool> {
    Ok(model::overrides(template, Template::class()?, text!("_subtemplateregister")))
}

/// In Smarty 4, `compiled` and `cached` are dynamic properties of a template that has been rendered. While it renders
/// they lie in slots, behind `__get()`.
pub fn showing_parts(template: &Template, render: impl FnOnce() -> Result<Value>) -> Result<Value> {
    check_template(template)?;
    let parts = [(text!("compiled"), template.compiled_property()), (text!("cached"), template.cached_slot())];
    for (name, slot) in parts {
        template.swap_dynamic_property(name, &Value::NULL)?.if_set().into_iter().for_each(|part| slot.set(part));
    }
    error::finally(render(), || {
        parts.into_iter().try_for_each(|(name, slot)| template.swap_dynamic_property(name, &slot.replace(())).map(drop))
    })
}
