//! `_tag_stack`, where block plugins look for their parents.

use smarty_compiler::bytecode::{Const, Entry};
use zend::{Arr, NoPhp, Result, Value, text, without_php};

use super::code::Part;
use super::interpreter::Running;
use crate::dialect::dialect;
use crate::model::Template;
use crate::model::smarty2::Smarty2;

impl Running<'_> {
    #[inline(never)]
    pub fn push_tag(&self, name: &Const, attributes: &[Entry]) -> Result<()> {
        let pair = |attributes: Arr| Arr::list([self.code.constant(*name).clone(), attributes.into()]).into();
        let mut entry = match self.code.shared.constant_attributes(attributes) {
            Some(constant) => self.code.shared.derived(Part::of(name), || pair(constant)),
            None => pair(self.array(attributes)?),
        };
        update(self.template, |stack| Some(stack.push_on_stack(std::mem::take(&mut entry))))
    }

    #[inline(never)]
    pub fn pop_tag(&self) -> Result<()> {
        update(self.template, Arr::pop_from_stack)
    }
}

#[inline(always)]
pub fn push_in_place(template: &Template, no_php: NoPhp, entry: &Value) -> Option<()> {
    change_in_place(template, no_php, |stack| {
        stack.has_room_on_stack().then(|| drop(stack.push_on_stack(entry.clone())))
    })?
}

#[inline(always)]
pub fn pop_in_place(template: &Template, no_php: NoPhp) -> Option<()> {
    change_in_place(template, no_php, |stack| stack.pop_from_stack_if(Value::drops_quietly).map(drop))?
}

#[inline(always)]
fn change_in_place<T>(template: &Template, no_php: NoPhp, change: impl FnOnce(&mut Arr) -> T) -> Option<T> {
    if dialect().rendering.is_smarty2 {
        let smarty = Smarty2::in_place(template, no_php)?;
        return no_php.change_array(smarty, smarty.tag_stack().slot, change);
    }
    let smarty = template.smarty_in_place(no_php)?;
    no_php.change_array(smarty, smarty.notes().slot, |notes| notes.change_nested(text!("_tag_stack"), change))?
}

/// `change` runs once, and returns what it removes.
#[inline(always)]
fn update(template: &Template, mut change: impl FnMut(&mut Arr) -> Option<Value>) -> Result<()> {
    if dialect().rendering.is_smarty2 {
        return Smarty2::of_template(template).map(|smarty2| drop(smarty2.tag_stack().update(change)));
    }
    if without_php(|no_php| change_in_place(template, no_php, &mut change)).is_none() {
        template.smarty()?.notes().update(|notes| {
            let mut entry = notes.entry(text!("_tag_stack"));
            let mut stack = entry.replace(Value::NULL).into_arr().unwrap_or_default();
            let removed = change(&mut stack);
            entry.replace(stack.into());
            removed
        });
    }
    Ok(())
}
