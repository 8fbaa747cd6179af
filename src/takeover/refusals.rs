//! Refusing something that upstream can do and the extension cannot.
//!
//! Every such refusal must come through [`refusal`], directly or by one of the other functions here, because later
//! requests for the same script are then left to upstream. An error that upstream would raise too is no refusal, and
//! neither is a limit that has been passed.

use zend::{Class, Obj, Result, Str, Thrown};

use crate::model;

/// Records a refusal, and returns the message for the error that the caller must now raise.
///
/// `reason` is a sentence that names what was asked for, with its full stop.
#[cold]
pub fn refusal(reason: impl AsRef<[u8]>) -> Vec<u8> {
    super::sites::note_refusal(reason.as_ref());
    [reason.as_ref(), b" Set smarty_native.enabled=0 for this application to use it."].concat()
}

/// Records a [`refusal`], and throws it as the dialect's general exception.
#[cold]
pub fn refuse(reason: impl AsRef<[u8]>) -> Thrown {
    model::fail(refusal(reason))
}

/// Refuses a class, method or property of upstream's engine, by its name.
#[cold]
pub fn refuse_internal(name: impl AsRef<[u8]>) -> Thrown {
    refuse(
        [name.as_ref(), b" is internal to Smarty's own engine, which the smarty_native extension replaces."].concat(),
    )
}

/// Refuses an object that has its own version of one of some methods, which the extension would never call.
#[cold]
pub fn refuse_overrides(object: &Obj, stub: Class, methods: &[&str]) -> Result<()> {
    let is_own = |method: &&&str| model::overrides(object, stub, &Str::new(method.to_ascii_lowercase()));
    methods.iter().find(is_own).map_or(Ok(()), |method| Err(refuse_override(object.class(), method)))
}

/// Refuses a class for its own version of a method that the extension would never call.
#[cold]
pub(super) fn refuse_override(class: Class, method: &str) -> Thrown {
    // The name of an anonymous class goes on after a zero byte.
    let name = class.name().to_string();
    refuse(format!(
        "{} overrides {method}(), which is internal to Smarty's own engine and which the smarty_native extension does \
         not call.",
        name.split('\0').next().unwrap_or_default()
    ))
}
