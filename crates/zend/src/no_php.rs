//! Looking at values where PHP keeps them, without counting references.

use std::marker::PhantomData;

use super::raw::{self, Zval};
use super::{Arr, Class, InlineCache, Name, Obj, ProcessCell, Slot, Str, Value};

unsafe extern "C" {
    fn sn_instantiate_holding(class: *mut raw::Class, first: *const Value, result: *mut Zval);
    fn sn_peek_superglobal(name: *mut raw::String) -> *const Value;
    fn sn_peek_constant(name: *mut raw::String) -> *const Value;
}

/// A token that says that PHP runs no code for now, so that what it holds stays where it is.
///
/// Copying a value means counting a reference, and dropping the copy may start the cycle collector; for a short
/// instruction that is most of the work. With this token a value can be borrowed from inside an array or object instead.
///
/// The token works like a cell that holds all of PHP's memory. Reading borrows the token, and
/// [writing](NoPhp::replace) borrows it mutably, so the compiler refuses a write while anything that was read is in use.
pub struct NoPhp<'scope>(PhantomData<(&'scope (), *const ())>);

/// How many closures of [`without_php`] are running, one within the other.
static OPEN_SCOPES: ProcessCell<usize> = ProcessCell::new(0);

/// Runs `look` with a [`NoPhp`].
///
/// No type can keep a closure from calling PHP, since dropping a value is enough to do so. That part is checked as the
/// program runs, in every build. While `look` runs:
///
/// - Every function of this crate that could run PHP code, or write to an object or to the output, panics instead.
/// - Dropping the last copy of an array, object or reference leaves it to the end of the request. A debug build panics.
#[inline(always)]
pub fn without_php<R>(look: impl for<'scope> FnOnce(NoPhp<'scope>) -> R) -> R {
    struct Scope(usize);
    impl Drop for Scope {
        #[inline(always)]
        fn drop(&mut self) {
            OPEN_SCOPES.set(self.0);
        }
    }

    let scope = Scope(OPEN_SCOPES.get());
    OPEN_SCOPES.set(scope.0 + 1);
    look(NoPhp(PhantomData))
}

/// False within [`without_php`].
#[inline(always)]
pub fn may_run_php() -> bool {
    OPEN_SCOPES.get() == 0
}

/// Comes before whatever could run PHP code, or change what a [`NoPhp`] has lent.
#[inline(always)]
pub(super) fn assert_may_run_php() {
    if !may_run_php() {
        refuse("PHP could run code while values are borrowed from it");
    }
}

/// Comes before a write through a token. A second token could have lent the old value.
#[inline(always)]
pub(super) fn assert_only_token() {
    if OPEN_SCOPES.get() != 1 {
        refuse("a value could be overwritten while it is borrowed");
    }
}

#[cold]
#[inline(never)]
fn refuse(message: &'static str) -> ! {
    std::panic::panic_any(message)
}

/// For where PHP calls this crate, or a fatal error has been caught. Any closure that still counts as running has been
/// abandoned by such an error, and will never go on.
#[inline(always)]
pub(super) fn forget_open_scopes() {
    OPEN_SCOPES.set(0);
}

/// Declares C functions that could run PHP code, or change what a [`NoPhp`] has lent. Each call checks that it may.
macro_rules! running_php {
    ($($visibility:vis fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)?;)*) => {$(
        /// # Safety
        /// That of the C function of this name.
        #[inline(always)]
        $visibility unsafe fn $name($($argument: $type),*) $(-> $result)? {
            unsafe extern "C" {
                fn $name($($argument: $type),*) $(-> $result)?;
            }
            $crate::no_php::assert_may_run_php();
            // SAFETY: by the caller's contract.
            unsafe { $name($($argument),*) }
        }
    )*};
}
pub(super) use running_php;

impl NoPhp<'_> {
    /// The value, or what it refers to.
    #[inline(always)]
    pub fn target<'a>(&'a self, value: &'a Value) -> &'a Value {
        if value.tag() == raw::REFERENCE {
            std::hint::cold_path();
            // SAFETY: a reference holds a defined value, which is not written while the token is borrowed.
            return unsafe { &*(&raw const (*value.payload.cast::<raw::Reference>()).value).cast() };
        }
        value
    }

    /// A declared property, by its slot. Here and below, `None` also stands for a property that only PHP can read.
    #[inline(always)]
    pub fn slot(&self, object: &Obj, slot: Slot) -> Option<&Value> {
        self.slot_itself(object, slot).map(|value| self.target(value))
    }

    /// [`NoPhp::slot`], but a reference is not followed.
    #[inline(always)]
    pub fn slot_itself(&self, object: &Obj, slot: Slot) -> Option<&Value> {
        // SAFETY: no object is freed while there is a token, and no slot is written while that is borrowed.
        unsafe { Value::in_slot(object.slot_address(slot)?) }
    }

    /// The array in a slot.
    #[inline(always)]
    pub fn slot_array(&self, object: &Obj, slot: Slot) -> Option<&Arr> {
        let held = self.slot_itself(object, slot)?;
        held.as_arr().or_else(|| self.target(held).as_arr())
    }

    /// The object in a slot.
    #[inline(always)]
    pub fn slot_object(&self, object: &Obj, slot: Slot) -> Option<&Obj> {
        let held = self.slot_itself(object, slot)?;
        held.as_obj().or_else(|| self.target(held).as_obj())
    }

    /// A property that exists, where an earlier read through the cache has shown that it is visible.
    #[inline(always)]
    pub fn property(&self, object: &Obj, name: &Name, cache: &InlineCache) -> Option<&Value> {
        let offset = cache.offset_in(object.class(), name)?;
        // SAFETY: PHP caches a declared property's distance from the object, a smaller number if it has hooks, and a
        // negative one for a dynamic property, which is in the object's table if it has one.
        unsafe {
            if offset >= size_of::<raw::Object>() as isize {
                return Value::in_slot(object.raw().byte_offset(offset).cast::<Zval>()).map(|value| self.target(value));
            }
            let table = (*object.raw()).dynamic_properties.as_ref().filter(|_| offset < 0)?;
            name.find_in_table(table).filter(|value| value.tag() <= raw::REFERENCE).map(|value| self.target(value))
        }
    }

    /// A superglobal that PHP has filled already.
    #[inline]
    pub fn superglobal(&self, name: &Str) -> Option<&Value> {
        // SAFETY: the shim returns null or a defined zval, which only PHP code can change.
        unsafe { sn_peek_superglobal(name.raw()).as_ref() }
    }

    /// A constant that is defined under just this name, and is not deprecated.
    #[inline]
    pub fn constant(&self, name: &Str) -> Option<&Value> {
        // SAFETY: the shim returns null or a defined zval, which lasts for the request.
        unsafe { sn_peek_constant(name.raw()).as_ref() }
    }

    /// A new object with a value in its [first slot](Slot::FIRST), if it is nothing but its slots and those have no types.
    #[inline(always)]
    pub fn instantiate_holding(&self, class: Class, first: &Value) -> Option<Obj> {
        let mut object = Zval::undefined();
        // SAFETY: the shim copies the value, and writes an object to the result, or nothing.
        unsafe { sn_instantiate_holding(class.raw(), first, &raw mut object) };
        Value::adopt(object)?.into_obj()
    }
}
