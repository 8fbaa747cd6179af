//! Exceptions and warnings.

use super::no_php::running_php;
use super::raw::{self, Zval};
use super::{Class, Obj, Str, Value};
use crate::text;

unsafe extern "C" {
    static sn_exception: *const *mut raw::Object;
    static sn_error_reporting: *mut i32;
    fn sn_is_exiting() -> bool;
    fn sn_is_ending_request() -> bool;
}

running_php! {
    fn sn_raise(level: i32, message: *mut raw::String);
    fn sn_throw(class: *mut raw::Class, message: *mut raw::String);
    fn sn_take_exception(result: *mut Zval);
    fn zend_throw_exception_object(exception: *const Value);
}

/// A PHP exception is pending, or `exit()` is unwinding. Return to PHP without calling into it.
#[derive(Clone, Copy, Debug)]
pub struct Thrown;

impl std::fmt::Display for Thrown {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("a PHP exception is pending")
    }
}

impl std::error::Error for Thrown {}

pub type Result<T> = std::result::Result<T, Thrown>;

/// The level of a message.
#[derive(Clone, Copy)]
pub enum Level {
    Warning = 2,
    Notice = 8,
    UserWarning = 512,
    UserNotice = 1024,
    Deprecated = 8192,
    UserDeprecated = 16384,
}

/// The levels that `@` leaves on.
const FATAL_LEVELS: i32 = 4437;

/// Fails if an exception is pending.
#[inline]
pub fn check() -> Result<()> {
    // SAFETY: the shim points at the executor's field.
    if unsafe { (*sn_exception).is_null() } { Ok(()) } else { Err(Thrown) }
}

/// Raises a message. The application's handler runs, and may throw.
#[cold]
pub fn raise(level: Level, message: impl AsRef<[u8]>) -> Result<()> {
    // SAFETY: PHP only reads the message.
    unsafe { sn_raise(level as i32, Str::new(message).raw()) };
    check()
}

/// Throws an exception of a class, without running its constructor.
#[cold]
pub fn throw(class: &str, message: impl AsRef<[u8]>) -> Thrown {
    if check().is_ok()
        && let Ok(class) = Class::require(&Str::new(class))
        && Class::find(text!("Throwable")).is_some_and(|throwable| class.is_a(throwable))
    {
        // SAFETY: the class is throwable, and PHP copies the message.
        unsafe { sn_throw(class.raw(), Str::new(message).raw()) };
    }
    Thrown
}

#[cold]
pub fn throw_object(exception: Obj) -> Thrown {
    let exception = std::mem::ManuallyDrop::new(exception);
    // SAFETY: PHP takes the object over, and checks that it is throwable.
    unsafe { zend_throw_exception_object(exception.as_value()) };
    Thrown
}

impl Thrown {
    /// Whether `exit()` or a Fiber's destruction is unwinding, which nothing may catch.
    pub fn is_exit(self) -> bool {
        // SAFETY: an exception is pending.
        check().is_err() && unsafe { sn_is_exiting() }
    }

    /// Whether it is `exit()` that is unwinding.
    pub fn ends_request(self) -> bool {
        // SAFETY: a plain call.
        unsafe { sn_is_ending_request() }
    }

    /// Takes the pending exception, as `catch` does.
    pub fn catch(self) -> Result<Obj> {
        if check().is_ok() || self.is_exit() {
            return Err(self);
        }
        // SAFETY: an exception is pending, and PHP hands it over.
        Value::produced_by(|result| unsafe { sn_take_exception(result) })?.into_obj().ok_or(self)
    }
}

/// Runs `cleanup` after `outcome`, also after a failure, as `finally` does. It is skipped during `exit()`.
pub fn finally<T>(outcome: Result<T>, cleanup: impl FnOnce() -> Result<()>) -> Result<T> {
    match outcome {
        Ok(value) => cleanup().map(|()| value),
        Err(thrown) => {
            let exception = thrown.catch()?;
            cleanup()?;
            Err(throw_object(exception))
        }
    }
}

/// What `error_reporting()` returns.
#[inline]
pub fn level() -> i32 {
    // SAFETY: the shim points at the executor's field.
    unsafe { *sn_error_reporting }
}

/// Starts PHP's `@`, and returns the level for [`unsilence`].
#[inline]
pub fn silence() -> i32 {
    // SAFETY: the shim points at the executor's field.
    unsafe { sn_error_reporting.replace(*sn_error_reporting & FATAL_LEVELS) }
}

/// Ends PHP's `@`, unless the code under it has set a level of its own.
#[inline]
pub fn unsilence(saved: i32) {
    // SAFETY: the shim points at the executor's field.
    unsafe {
        if *sn_error_reporting & !FATAL_LEVELS == 0 {
            *sn_error_reporting = saved;
        }
    }
}

/// Runs `body` under PHP's `@`.
pub fn silently<T>(body: impl FnOnce() -> T) -> T {
    let saved = silence();
    let outcome = body();
    unsilence(saved);
    outcome
}
