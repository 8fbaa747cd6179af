//! Calling PHP. An argument that is a [`Reference`](super::Reference) is passed by reference where the callee asks.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr;

use super::no_php::running_php;
use super::raw::{self, Zval};
use super::{Arr, Class, InlineCache, Obj, RequestLocal, Result, Str, Value, error};

unsafe extern "C" {
    fn sn_find_function(name: *const u8, length: usize) -> *mut u8;
    fn sn_find_method(class: *mut raw::Class, name: *const u8, length: usize) -> *mut u8;
    fn sn_abandon(target: *const CallTarget);
    fn sn_may_read_argument(target: *const CallTarget, position: u32) -> bool;
    fn sn_takes_reference(target: *const CallTarget, position: u32) -> bool;
}

running_php! {
    fn sn_resolve(callable: *const Value, target: *mut CallTarget) -> bool;
    fn sn_call(callable: *const Value, target: *const CallTarget, arguments: *const Value, count: u32, result: *mut Zval);
    fn sn_call_bare(target: *const CallTarget, result: *mut Zval);
    fn sn_call_giving(target: *const CallTarget, arguments: *const Value, count: u32, result: *mut Zval) -> bool;
    fn sn_aim(target: *mut CallTarget, method: *mut u8, object: *mut raw::Object, class: *mut raw::Class);
    fn sn_get_method(object: *mut raw::Object, name: *mut raw::String, cache: *mut usize, target: *mut CallTarget);
    fn sn_get_static_method(class: *mut raw::Class, name: *mut raw::String, target: *mut CallTarget);
    fn sn_evaluate(expression: *const u8, length: usize, origin: *const u8, result: *mut Zval);
}

#[derive(Clone, Copy)]
#[repr(C)]
struct CallTarget {
    function: *mut u8,
    object: *mut raw::Object,
    scope: *mut raw::Class,
}

impl CallTarget {
    const NONE: Self = Self { function: ptr::null_mut(), object: ptr::null_mut(), scope: ptr::null_mut() };

    /// # Safety
    /// The target is live, or has no function and comes with a callable.
    #[inline]
    unsafe fn call(&self, callable: *const Value, arguments: &[Value]) -> Result<Value> {
        // SAFETY: by the contract. PHP copies the arguments.
        Value::produced_by(|result| unsafe {
            sn_call(callable, self, arguments.as_ptr(), arguments.len() as u32, result)
        })
    }

    #[inline]
    fn takes_reference(&self, position: usize) -> bool {
        // SAFETY: the function is live.
        self.takes_references() && unsafe { sn_takes_reference(self, position as u32) }
    }

    /// False only if no parameter does.
    #[inline]
    fn takes_references(&self) -> bool {
        // SAFETY: the function is null or live.
        unsafe { self.function.cast::<raw::Function>().as_ref() }
            .is_some_and(|function| function.reference_flags != [0; 3] || function.parameters > raw::FLAGGED_PARAMETERS)
    }
}

/// Anything that `is_callable()`, looked up once.
#[derive(Clone)]
pub struct Callable {
    value: Value,
    target: CallTarget,
    /// An array's element may be a reference, through which PHP could drop the object.
    _receiver: Option<Value>,
}

impl Callable {
    pub fn new(value: &Value) -> Result<Option<Self>> {
        let (value, mut target) = (value.dereferenced(), CallTarget::NONE);
        // SAFETY: PHP reads the value and fills the target.
        let callable = unsafe { sn_resolve(&raw const value, &raw mut target) };
        error::check()?;
        Ok(callable.then(|| Self { _receiver: value.as_arr().and_then(|pair| pair.get(0)), value, target }))
    }

    /// The callable, or PHP's `TypeError`.
    pub fn require(value: &Value) -> Result<Self> {
        Self::new(value)?.ok_or_else(|| match value.as_str() {
            Some(name) => error::throw("Error", [b"Call to undefined function ", name.bytes(), b"()"].concat()),
            None => error::throw("TypeError", format!("Value of type {} is not callable", value.type_name())),
        })
    }

    /// False only if the callee is PHP code that neither declares a parameter at this position nor looks at its surplus arguments.
    pub fn may_read_argument(&self, position: u32) -> bool {
        // SAFETY: the function is null or live.
        unsafe { sn_may_read_argument(&raw const self.target, position) }
    }

    /// What it was made from.
    pub fn as_value(&self) -> &Value {
        &self.value
    }

    #[inline]
    pub fn takes_reference(&self, position: usize) -> bool {
        self.target.takes_reference(position)
    }

    /// False only if no parameter does.
    #[inline]
    pub fn takes_references(&self) -> bool {
        self.target.takes_references()
    }

    #[inline]
    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        // SAFETY: the value keeps a closure or receiver alive, and functions last for the request.
        unsafe { self.target.call(&raw const self.value, arguments) }
    }

    /// [`Callable::call`] with arguments that the caller is done with, which spares counting them. They come back if
    /// the callee is not PHP code, or takes references.
    #[inline(always)]
    pub fn try_giving<const COUNT: usize>(
        &self,
        arguments: [Value; COUNT],
    ) -> std::result::Result<Result<Value>, [Value; COUNT]> {
        if arguments.iter().any(|argument| argument.as_reference().is_some()) {
            return Err(arguments);
        }
        let (arguments, mut result) = (ManuallyDrop::new(arguments), Zval::undefined());
        // SAFETY: as in `call`. PHP either takes all of the arguments over, or none.
        if !unsafe { sn_call_giving(&raw const self.target, arguments.as_ptr(), COUNT as u32, &raw mut result) } {
            return Err(ManuallyDrop::into_inner(arguments));
        }
        let result = Value::adopt(result).unwrap_or_default();
        Ok(error::check().map(|()| result))
    }
}

/// A method as PHP code would find it, with visibility and `__call`, ready for one call.
pub struct Method<'a>(CallTarget, PhantomData<&'a Obj>);

impl<'a> Method<'a> {
    #[inline]
    pub fn of_object(object: &'a Obj, name: &Str, cache: Option<&InlineCache>) -> Result<Self> {
        let mut method = Self(CallTarget::NONE, PhantomData);
        let cache = cache.map_or(ptr::null_mut(), |cache| cache.slots_for(name, true));
        // SAFETY: the cache is null or was filled for this name. PHP fills the target or throws.
        unsafe { sn_get_method(object.raw(), name.raw(), cache, &raw mut method.0) };
        error::check().map(|()| method)
    }

    /// The method, if the cache knows it. No PHP code runs.
    #[inline(always)]
    pub fn known(object: &'a Obj, name: &Str, cache: &InlineCache) -> Option<KnownMethod<'a>> {
        let (class, function) = (object.class(), cache.method_in(object.class(), name)?);
        // SAFETY: PHP has found the function for this class and name, and it lasts for the request.
        let is_static = unsafe { (*function.cast::<raw::Function>()).flags } & raw::STATIC != 0;
        let object = if is_static { ptr::null_mut() } else { object.raw() };
        Some(KnownMethod(CallTarget { function, object, scope: class.raw() }, PhantomData))
    }

    pub fn of_class(class: Class, name: &Str) -> Result<Self> {
        let mut method = Self(CallTarget::NONE, PhantomData);
        // SAFETY: PHP fills the target or throws.
        unsafe { sn_get_static_method(class.raw(), name.raw(), &raw mut method.0) };
        error::check().map(|()| method)
    }

    #[inline]
    pub fn takes_reference(&self, position: usize) -> bool {
        self.0.takes_reference(position)
    }

    #[inline]
    pub fn call(self, arguments: &[Value]) -> Result<Value> {
        error::check()?;
        // SAFETY: the object is borrowed, and the call uses a trampoline up.
        unsafe { ManuallyDrop::new(self).0.call(ptr::null(), arguments) }
    }
}

/// A declared method that an [`InlineCache`] has remembered, with its object.
pub struct KnownMethod<'a>(CallTarget, PhantomData<&'a Obj>);

impl KnownMethod<'_> {
    /// False only if no parameter does.
    #[inline(always)]
    pub fn takes_references(&self) -> bool {
        self.0.takes_references()
    }

    #[inline(always)]
    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        // SAFETY: the function lasts for the request, and the object is borrowed.
        unsafe {
            match arguments {
                [] => Value::produced_by(
                    #[inline(always)]
                    |result| sn_call_bare(&raw const self.0, result),
                ),
                _ => self.0.call(ptr::null(), arguments),
            }
        }
    }
}

impl Drop for Method<'_> {
    fn drop(&mut self) {
        // SAFETY: the target was not called, so a trampoline is still ours.
        unsafe { sn_abandon(&raw const self.0) };
    }
}

/// Calls a declared method of any visibility; `None` if there is none.
fn call_declared(class: Class, object: *mut raw::Object, name: &str, arguments: &[Value]) -> Option<Result<Value>> {
    let mut target = CallTarget::NONE;
    // SAFETY: the class is live, the object is null or the caller's, and PHP fills the target or throws.
    unsafe {
        let method = sn_find_method(class.raw(), name.as_ptr(), name.len());
        (!method.is_null()).then(|| {
            sn_aim(&raw mut target, method, object, class.raw());
            error::check()?;
            target.call(ptr::null(), arguments)
        })
    }
}

impl Obj {
    /// Calls a method of any visibility, or else `__call`.
    pub fn call(&self, method: &str, arguments: &[Value]) -> Result<Value> {
        call_declared(self.class(), self.raw(), method, arguments)
            .unwrap_or_else(|| Method::of_object(self, &Str::new(method), None)?.call(arguments))
    }
}

impl Class {
    /// Calls a static method of any visibility, or else `__callStatic`.
    pub fn call(self, method: &str, arguments: &[Value]) -> Result<Value> {
        call_declared(self, ptr::null_mut(), method, arguments)
            .unwrap_or_else(|| Method::of_class(self, &Str::new(method))?.call(arguments))
    }
}

fn find_function(name: &[u8]) -> Option<CallTarget> {
    // SAFETY: PHP only reads the name.
    let function = unsafe { sn_find_function(name.as_ptr(), name.len()) };
    (!function.is_null()).then_some(CallTarget { function, ..CallTarget::NONE })
}

/// Whether a function exists, given its name in lower case.
pub fn function_exists(name: impl AsRef<[u8]>) -> bool {
    find_function(name.as_ref()).is_some()
}

/// Calls a function, given its name in lower case.
pub fn call_function(name: &str, arguments: &[Value]) -> Result<Value> {
    let missing = || error::throw("Error", format!("Call to undefined function {name}()"));
    // SAFETY: functions last for the request.
    unsafe { find_function(name.as_bytes()).ok_or_else(missing)?.call(ptr::null(), arguments) }
}

/// The closure that a PHP expression gives. Errors name `origin` as its file.
///
/// PHP keeps some of whatever it has compiled until the request ends, so each is compiled once.
pub fn closure(expression: &Str, origin: &Str) -> Result<Value> {
    static CLOSURES: RequestLocal<Arr> = RequestLocal::new();
    let key = Str::concat(&[expression, b"\0", origin]);
    if let Some(known) = CLOSURES.with(|closures| closures.get(&key)) {
        return Ok(known);
    }
    // SAFETY: both strings are terminated, and PHP writes the result.
    let made = Value::produced_by(|result| unsafe {
        sn_evaluate(expression.as_ptr(), expression.len(), origin.as_ptr(), result)
    })?;
    CLOSURES.with(|closures| closures.insert(&key, &made));
    Ok(made)
}

/// `include_once`
pub fn include_once(path: &Str) -> Result<()> {
    let includer = closure(
        crate::text!("static function ($path) { include_once $path; }"),
        &Str::new(super::module::extension().name),
    )?;
    Callable::require(&includer)?.call(&[path.into()]).map(drop)
}
