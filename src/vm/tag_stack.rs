//! `_tag_stack`, where block plugins look for their parents.

use smarty_compiler::bytecode::{Const, Entry};
use zend::{Arr, NoPhp, Result, Value, text, without_php};

use super::interpreter::Running;
use crate::dialect::dialect;
use crate::model::Template;
use crate::model::smarty2::Smarty2;

impl Running<'_> {
    #[inline(never)]
    pub fn push_tag(&self, name: Const, attributes: &[Entry]) -> Result<()> {
        push(self.template, self.tag_entry(name, self.array(attributes)?))
    }

    /// What the stack holds for an open tag.
    pub fn tag_entry(&self, name: Const, attributes: Arr) -> Value {
        Arr::list([self.code.constant(name).clone(), attributes.into()]).into()
    }

    #[inline(never)]
    pub fn pop_tag(&self) -> Result<()> {
        update(self.template, Arr::pop_from_stack)
    }
}

#[inline(never)]
pub fn push(template: &Template, entry: Value) -> Result<()> {
    update(template, |stack| Some(stack.push_on_stack(entry)))
}

/// `change` returns what it removes.
#[inline(always)]
fn update(template: &Template, change: impl FnOnce(&mut Arr) -> Option<Value>) -> Result<()> {
    match dialect().rendering.is_smarty2 {
        true => Smarty2::of_template(template)?.tag_stack().update(change),
        false => template.smarty()?.notes().update(|notes| notes.update(text!("_tag_stack"), change)),
    };
    zend::error::check()
}

/// The fast path of [`Smarty2::block_attributes`]. `None` if a plugin has tampered with the stack.
#[inline(always)]
pub fn peek_attributes(template: &Template) -> Option<Arr> {
    without_php(|no_php| {
        let stack = Smarty2::peek(template, &no_php)?.tag_stack().peek(&no_php)?.as_arr()?;
        stack.peek_at(stack.len() as i64 - 1)?.as_arr()?.peek_at(1)?.as_arr().cloned()
    })
}

/// The fast path of [`push`].
#[inline(always)]
pub fn try_push(template: &Template, no_php: &mut NoPhp, entry: &Value) -> Option<()> {
    try_update(template, no_php, |stack| stack.has_room_on_stack().then(|| drop(stack.push_on_stack(entry.clone()))))?
}

/// The shortcut of [`Running::pop_tag`].
#[inline(always)]
pub fn try_pop(template: &Template, no_php: &mut NoPhp) -> Option<()> {
    try_update(template, no_php, |stack| stack.pop_from_stack_if(Value::drops_quietly).map(drop))?
}

/// [`update`], if there is no reference on the way, and no array to copy.
#[inline(always)]
fn try_update<T>(template: &Template, no_php: &mut NoPhp, change: impl FnOnce(&mut Arr) -> T) -> Option<T> {
    if dialect().rendering.is_smarty2 {
        let stack = Smarty2::peek(template, no_php)?.tag_stack().writable(no_php)?;
        return no_php.change_array(stack, change);
    }
    let notes = template.peek_smarty(no_php)?.notes().writable(no_php)?;
    no_php.change_array(notes, |notes| notes.change_at(notes.position_of(text!("_tag_stack"))?, change))?
}
