//! Classes of the application's that would have a say in upstream's engine, and have none in this one: its own versions
//! of upstream's classes, and subclasses that override what the extension never calls. Both are refused.

use zend::{Class, RequestCell, RequestLocal, Result, Str, Thrown, declared};

use super::refusals::{refuse, refuse_override};
use super::{discovery, known_installation, roles, smarty4, stubs};
use crate::dialect::dialect;

/// The classes of which an application's own version is used. The engine either ignores them or only throws them.
const REPLACEABLE: [&str; 6] = [
    r"Smarty\CompilerException",
    r"Smarty\Exception",
    "SmartyBC",
    "SmartyCompilerException",
    "SmartyException",
    "Smarty_Autoloader",
];

/// Where the last check has ended in PHP's table of classes.
static CHECKED_UP_TO: RequestCell<u32> = RequestCell::new();
/// Where the core's classes start and end in that table.
static CORE: RequestCell<(u32, u32)> = RequestCell::new();
/// Set along with [`PENDING`].
static HAS_PENDING: RequestCell<()> = RequestCell::new();
/// The positions of classes that had been compiled by then, and not yet declared.
static PENDING: RequestLocal<Vec<u32>> = RequestLocal::new();

pub(super) fn may_be_replaced(class: &[u8]) -> bool {
    REPLACEABLE.iter().any(|name| class.eq_ignore_ascii_case(name.as_bytes()))
}

/// Whether a class is the extension's, or comes from a copy of upstream.
pub fn is_stock(class: Class) -> Result<bool> {
    Ok(crate::model::is_stub(class) || class.file().map_or(Ok(None), |file| discovery::holding(&file))?.is_some())
}

#[cold]
pub(super) fn refuse_own_version(class: &Str, file: &Str) -> Thrown {
    refuse(format!(
        "The application has its own version of Smarty's class {class}, in {file}, which the smarty_native extension \
         cannot use."
    ))
}

/// Refuses an application that is declaring its own version of one of the core's classes. PHP then asks for the parent of
/// that class, and binding the core would end in a fatal error.
pub(super) fn check_core_is_free() -> Result<()> {
    match stubs::of(dialect().takeover.layout).core_classes().find(|name| declared::is_taken(name.as_bytes())) {
        Some(name) => Err(refuse(format!(
            "The application has its own version of Smarty's class {name}, which the smarty_native extension cannot use."
        ))),
        None => Ok(()),
    }
}

/// Runs the file of the core, whose many classes then need no check.
pub(super) fn declare_core(run: impl FnOnce() -> Result<()>) -> Result<()> {
    let start = declared::end();
    run().map(|()| CORE.set((start, declared::end())))
}

/// Checks the classes that have been declared since the last call. After a refusal, each later call refuses too.
#[inline]
pub fn check_classes() -> Result<()> {
    if CHECKED_UP_TO.get() == Some(declared::end()) && HAS_PENDING.get().is_none() {
        Ok(())
    } else {
        check_new_classes()
    }
}

#[inline(never)]
fn check_new_classes() -> Result<()> {
    let earlier = HAS_PENDING.get().map(|()| PENDING.with(|pending| pending.clone())).unwrap_or_default();
    let mut pending = Vec::new();
    let core = CORE.get().map_or(0..0, |(start, end)| start..end);
    for position in earlier.into_iter().chain(declared::related(CHECKED_UP_TO.get(), core, b"smarty")) {
        match declared::at(position) {
            Some((class, name)) => check(class, &name)?,
            None => pending.push(position),
        }
    }
    CHECKED_UP_TO.set(declared::end());
    if !pending.is_empty() || HAS_PENDING.get().is_some() {
        HAS_PENDING.set(());
        PENDING.with(|kept| *kept = pending);
    }
    Ok(())
}

/// Refuses a class if it replaces one of upstream's, or overrides a method that is never called. `name` is in lower case.
fn check(class: Class, name: &Str) -> Result<()> {
    let is_upstreams_name = name.starts_with(b"smarty")
        && roles::is_upstreams(dialect().takeover.layout, name)
        && smarty4::offers(name, known_installation().as_deref());
    // Only a class with a parent can override a method.
    if !is_upstreams_name && class.parent().is_none() || crate::model::is_stub(class) {
        return Ok(());
    }
    if is_upstreams_name && !may_be_replaced(name) {
        return match is_stock(class)? {
            true => Ok(()),
            false => Err(refuse_own_version(&class.name(), &class.file().unwrap_or_default())),
        };
    }
    if class.parent().is_none() {
        return Ok(());
    }
    for (ancestor, methods) in dialect().takeover.layout.other_uncalled_methods() {
        if let Some(stub) = Class::find(&Str::new(ancestor)).filter(|stub| class.is_a(*stub)) {
            check_overrides(class, stub, methods.iter().copied())?;
        }
    }
    Ok(())
}

/// Refuses a class that has its own version of one of some methods of an ancestor's, which would never be called.
pub fn check_overrides<'m>(class: Class, ancestor: Class, methods: impl IntoIterator<Item = &'m str>) -> Result<()> {
    for method in methods {
        let owner = class.owner_of(&Str::new(method.to_ascii_lowercase())).filter(|owner| !ancestor.is_a(*owner));
        if let Some(owner) = owner.filter(|owner| !crate::model::is_stub(*owner)) {
            return Err(refuse_override(owner, method));
        }
    }
    Ok(())
}
