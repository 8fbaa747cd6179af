//! Functions that PHP calls.

pub mod diagnostics;
mod parameters;
pub mod public;

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use ext_php_rs::args::Arg;
use ext_php_rs::builders::FunctionBuilder;
use ext_php_rs::flags::DataType;
pub use ext_php_rs::types::Zval as ReturnSlot;
pub use ext_php_rs::zend::ExecuteData as CallFrame;

pub use self::parameters::{Function, Optional, Parameter, Passed};
use super::module::extension;
use super::{Result, Thrown, Value, error, fiber};

unsafe extern "C" {
    fn sn_arguments(call: *mut CallFrame, count: *mut u32) -> *const Value;
}

/// A Rust function that the extension's own PHP code can call, under a name in the extension's namespace.
///
/// The stubs' methods are one-line calls of natives, which do the work. A native takes its arguments by value, and the types of
/// its [parameters](Parameter) say how they are converted. An `Err` means that an exception is pending, which PHP then throws.
///
/// ```ignore
/// const NATIVES: &[Native] = natives!["repeat" => repeat];
///
/// fn repeat(text: Str, times: Option<i64>) -> Result<Str> {
///     Ok(Str::new(text.repeat(times.unwrap_or(2).max(0) as usize)))
/// }
/// ```
pub struct Native {
    name: &'static str,
    handler: Handler,
}

type Handler = unsafe extern "C" fn(&mut CallFrame, &mut ReturnSlot);

/// A list of [`Native`]s, from `"php_name" => function` pairs. Each function takes [`Parameter`]s, and returns a `Result` of
/// something that converts to a [`Value`]. `tests/natives.rs` checks the stubs' calls against these lists.
#[macro_export]
macro_rules! natives {
    ($($name:literal => $function:expr),* $(,)?) => {
        &[$({
            unsafe extern "C" fn handler(call: &mut $crate::native::CallFrame, result: &mut $crate::native::ReturnSlot) {
                let function = $crate::native::of_arguments(|arguments| $crate::native::Function::call_with($function, arguments));
                // SAFETY: only PHP calls a handler.
                unsafe { $crate::native::dispatch(call, result, function) };
            }
            // SAFETY: the handler does nothing else.
            const { unsafe { $crate::Native::new($name, handler) } }
        }),*]
    };
}

impl Native {
    /// # Safety
    /// The handler passes its arguments to [`dispatch`], and does nothing else with them.
    #[doc(hidden)]
    pub const unsafe fn new(name: &'static str, handler: Handler) -> Self {
        Self { name, handler }
    }

    pub(super) fn builder(&self) -> FunctionBuilder<'static> {
        self.builder_named([extension().namespace, "\\", self.name].concat())
            .arg(Arg::new("arguments", DataType::Mixed).is_variadic())
    }

    fn builder_named(&self, name: String) -> FunctionBuilder<'static> {
        // SAFETY: the types differ only in `unsafe`, and the builder gives the handler to nobody but PHP.
        FunctionBuilder::new(name, unsafe {
            std::mem::transmute::<Handler, extern "C" fn(&mut CallFrame, &mut ReturnSlot)>(self.handler)
        })
    }
}

/// The arguments of a call.
#[derive(Clone, Copy)]
pub struct Arguments<'a>(pub &'a [Value]);

impl<'a> Arguments<'a> {
    /// The argument, if it was passed.
    #[inline]
    pub fn get(self, position: usize) -> Option<&'a Value> {
        self.0.get(position)
    }

    /// The arguments from a position on.
    pub fn rest(self, position: usize) -> &'a [Value] {
        self.0.get(position..).unwrap_or_default()
    }
}

impl From<()> for Value {
    fn from((): ()) -> Self {
        Self::NULL
    }
}

/// Tells a closure its type.
#[doc(hidden)]
#[inline(always)]
pub fn of_arguments<T, F: Fn(Arguments) -> Result<T>>(function: F) -> F {
    function
}

/// # Safety
/// PHP has just called a [`Native`]'s handler with this frame and this slot.
#[doc(hidden)]
#[inline]
pub unsafe fn dispatch<T: Into<Value>>(
    call: &mut CallFrame,
    result: &mut ReturnSlot,
    function: impl Fn(Arguments) -> Result<T>,
) {
    let mut count = 0;
    // SAFETY: the arguments are defined, passed by value, and stay on PHP's stack during the call.
    let arguments = unsafe { std::slice::from_raw_parts(sn_arguments(call, &raw mut count), count as usize) };
    let run = || fiber::check_stack().and_then(|()| function(Arguments(arguments)));
    if let Ok(value) = without_panics(|| run().map(Into::into)) {
        // SAFETY: the slot is a live zval that holds null.
        unsafe { value.swap_into(std::ptr::from_mut(result).cast()) };
    }
}

/// Runs what PHP has called. It turns a panic into an `Error`, since unwinding into PHP would abort the process.
#[inline]
pub(super) fn without_panics<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    super::no_php::forget_open_scopes();
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(report(panic)))
}

#[cold]
fn report(panic: Box<dyn Any + Send>) -> Thrown {
    if let Some(&stop) = panic.downcast_ref::<super::Stop>() {
        drop(panic);
        return stop.raise();
    }
    let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    error::throw("Error", format!("Internal error in {}: {}", extension().name, message.unwrap_or("unknown cause")))
}
