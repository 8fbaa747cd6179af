//! Beginning and ending a `{foreach}` while no PHP code runs, where its variables are there from an earlier time.
//!
//! Nothing could tell such a variable from a new one, so the loop borrows its object, and only the value is put aside.

use zend::{Arr, Cursor, NoPhp, Str, Value, Writable};

use super::foreach::{Companion, Foreach, Hidden};
use super::rounds::can_replace;
use super::{Kind, Loop, Progress};
use crate::vm::paths::VALUE_SLOT;
use crate::vm::shortcuts::FrameView;

/// For a loop over an array that has no properties and no name.
#[inline(always)]
pub fn begin_plain<'s>(
    view: &FrameView<'s>,
    no_php: NoPhp<'s>,
    from: &Arr,
    item: &Str,
    key: Option<&Str>,
) -> Option<Loop> {
    let variables = view.template.filter(|template| template.assigns_locally())?.own_variables(no_php)?;
    let value = borrowable(view, no_php, variables, item)?;
    let key = match key.filter(|_| !from.is_empty()) {
        Some(name) => Some((name, borrowable(view, no_php, variables, name).filter(|key| !key.is(value))?)),
        None => None,
    };
    // The copy comes first, since the array may be the value of either.
    let progress = Progress { cursor: Some(Cursor::over_array(from.clone())), ..Progress::default() };
    let key = key.map(|(name, key)| Companion { name: name.clone(), hidden: Hidden::Value(key.replace(Value::NULL)) });
    Some(Loop { progress, kind: Kind::Foreach(Foreach::plain(item.clone(), value.replace(Value::NULL), key)) })
}

/// Ends the innermost loop, if it is such a one.
#[inline(always)]
pub fn end_plain<'s>(view: &FrameView<'s>, no_php: NoPhp<'s>, loops: &mut Vec<Loop>) -> Option<()> {
    let (Loop { progress, kind: Kind::Foreach(foreach) }, outer) = loops.split_last_mut()? else { return None };
    let shares_item = |outer: &Loop| matches!(&outer.kind, Kind::Foreach(outer) if outer.item == foreach.item);
    let is_plain = foreach.record.is_none() && !foreach.counts_on_item && !outer.iter().any(shares_item);
    progress.cursor.as_ref().filter(|cursor| is_plain && cursor.is_over_shared_array())?;
    let variables = view.template?.own_variables(no_php)?;
    let value = borrowable(view, no_php, variables, &foreach.item).filter(|_| foreach.hidden_item.is_some())?;
    can_replace(value, progress)?;
    match &mut foreach.key {
        Some(Companion { name, hidden: Hidden::Value(hidden) }) => {
            let key = borrowable(view, no_php, variables, name).filter(|key| key.get().is_scalar())?;
            key.replace(std::mem::take(hidden));
        }
        Some(_) => return None,
        None => {}
    }
    value.replace(foreach.hidden_item.take().into()).release_without_collecting();
    progress.cursor.take().into_iter().for_each(Cursor::release_without_collecting);
    loops.truncate(loops.len() - 1);
    Some(())
}

/// The value of a variable that has nothing else, and that nothing else holds.
#[inline(always)]
fn borrowable<'s>(view: &FrameView, no_php: NoPhp<'s>, variables: &'s Arr, name: &Str) -> Option<Writable<'s>> {
    let variable = variables.peek_named(name).filter(|variable| variable.is_unshared())?.as_obj()?;
    no_php.writable_slot(variable, VALUE_SLOT).filter(|_| variable.is_as_new_after_first_slot(view.variable_class))
}
