//! Reaching the stubs' properties by slot.

use std::sync::OnceLock;

use zend::request::Global;
use zend::{
    Arr, Class, Lasting, NoPhp, Obj, ProcessCell, RequestCell, Result, Slot, Str, Thrown, Value, Writable, without_php,
};

use crate::dialect::{self, dialect};

/// Declares a view of the objects of a stub class, with a method for each property.
///
/// The class is named by a function of the dialect. A view dereferences to the view of its parent class.
macro_rules! object {
    ($(#[$doc:meta])* $name:ident($parent:ty) = $class:expr; $($method:ident $(= $property:literal)?),* $(,)?) => {
        $(#[$doc])*
        #[derive(Clone, ref_cast::RefCast)]
        #[repr(transparent)]
        pub struct $name($parent);

        impl $crate::model::View for $name {
            #[inline]
            fn view(object: &zend::Obj) -> &Self {
                ref_cast::RefCast::ref_cast(<$parent as $crate::model::View>::view(object))
            }

            #[inline(always)]
            fn includes(object: &zend::Obj) -> bool {
                Self::class().is_ok_and(|class| object.class().is_a(class))
            }
        }

        // Every view has the whole set, whichever part it needs.
        #[allow(dead_code)]
        impl $name {
            /// The stub class, bound if need be.
            #[inline(always)]
            pub fn class() -> zend::Result<zend::Class> {
                static CLASS: $crate::model::ClassCache = $crate::model::ClassCache::new($class);
                CLASS.get()
            }

            /// A new object whose constructor has not run.
            #[inline]
            pub fn instantiate() -> zend::Result<Self> {
                Ok(Self::class()?.instantiate()?.into())
            }

            /// The view, if the value is an instance.
            #[inline]
            pub fn of(value: &zend::Value) -> Option<Self> {
                let object = value.as_obj()?;
                object.class().is_a(Self::class().ok()?).then(|| object.clone().into())
            }

            /// The view, or a `TypeError`.
            #[inline]
            pub fn require(value: &zend::Value) -> zend::Result<Self> {
                Self::of(value).ok_or_else(|| $crate::model::mismatch(Self::class(), value))
            }

            #[inline]
            pub fn object(&self) -> &zend::Obj {
                self
            }
        }

        impl zend::Parameter<'_> for $name {
            #[inline(always)]
            fn convert(argument: &zend::Value) -> zend::Result<Self> {
                Self::require(argument)
            }
        }

        /// For an object that is known to be an instance.
        impl From<zend::Obj> for $name {
            #[inline]
            fn from(object: zend::Obj) -> Self {
                Self(object.into())
            }
        }

        impl From<&$name> for zend::Value {
            #[inline]
            fn from(view: &$name) -> Self {
                view.object().into()
            }
        }

        impl From<$name> for zend::Value {
            #[inline]
            fn from(view: $name) -> Self {
                view.0.into()
            }
        }

        impl std::ops::Deref for $name {
            type Target = $parent;

            #[inline]
            fn deref(&self) -> &$parent {
                &self.0
            }
        }

        $crate::model::properties!(pub $name; $($method $(= $property)?),*);
    };
}

/// Adds properties to a view: `method`, or `method = "phpName"`. Outside `model` they are not for other folders, who
/// would use them with no import to show it.
macro_rules! properties {
    (@name $method:ident) => { stringify!($method) };
    (@name $method:ident $property:literal) => { $property };
    ($visibility:vis $name:ident; $($method:ident $(= $property:literal)?),* $(,)?) => {
        impl $name {
            $(
                #[inline(always)]
                $visibility fn $method(&self) -> $crate::model::Property<'_> {
                    static SLOT: $crate::model::SlotCache =
                        $crate::model::SlotCache::new($crate::model::properties!(@name $method $($property)?));
                    $crate::model::Property { object: self, slot: SLOT.get(Self::class) }
                }
            )*
        }
    };
}

pub(crate) use {object, properties};

/// A type that an object can be borrowed as.
pub trait View {
    /// For an object that is known to be an instance.
    fn view(object: &Obj) -> &Self;

    /// Whether an object is an instance.
    fn includes(object: &Obj) -> bool;
}

impl View for Obj {
    #[inline]
    fn view(object: &Obj) -> &Self {
        object
    }

    fn includes(_: &Obj) -> bool {
        true
    }
}

/// A stub class, looked up once in each request.
pub struct ClassCache {
    name: fn(&dialect::Dialect) -> &'static str,
    /// For each dialect, the name in lower case.
    keys: [OnceLock<Lasting<Str>>; dialect::COUNT],
    class: RequestCell<Class>,
}

impl ClassCache {
    pub const fn new(name: fn(&dialect::Dialect) -> &'static str) -> Self {
        Self { name, keys: [const { OnceLock::new() }; _], class: RequestCell::new() }
    }

    /// Under [`without_php`] a class that has yet to be declared is an error with no exception. Nothing is an instance of it.
    #[inline(always)]
    pub fn get(&'static self) -> Result<Class> {
        self.class.get().map_or_else(|| self.load(), Ok)
    }

    #[cold]
    #[inline(never)]
    fn load(&'static self) -> Result<Class> {
        let name = (self.name)(dialect());
        let key = self.keys[dialect().index].get_or_init(|| Lasting::text(name.to_ascii_lowercase().as_bytes()));
        let class = match Class::find_lower_case(key) {
            Some(class) => class,
            None if zend::may_run_php() => Class::require(&Str::new(name))?,
            None => return Err(Thrown),
        };
        self.class.set(class);
        Ok(class)
    }
}

/// A property's slot. The stubs never change, so it holds until a request binds another dialect.
pub struct SlotCache {
    name: &'static str,
    slot: ProcessCell<Option<Slot>>,
}

static KNOWN_SLOTS: Global<Vec<&'static SlotCache>> = Global::new(Vec::new());

impl SlotCache {
    pub const fn new(name: &'static str) -> Self {
        Self { name, slot: ProcessCell::new(None) }
    }

    #[inline(always)]
    pub fn get(&'static self, class: fn() -> Result<Class>) -> Slot {
        self.slot.get().unwrap_or_else(|| self.look_up(class))
    }

    #[cold]
    #[inline(never)]
    fn look_up(&'static self, class: fn() -> Result<Class>) -> Slot {
        let Some(Ok(class)) = dialect::bound().map(|_| class()) else { return Slot::NONE };
        let slot = class.slot_of(self.name).unwrap_or(Slot::NONE);
        // An application's own version of the class gets its request refused, and must not mislead later ones.
        if super::is_stub(class) || class.file().is_none() {
            self.slot.set(Some(slot));
            KNOWN_SLOTS.with(|known| known.push(self));
        }
        slot
    }

    pub fn forget_all() {
        KNOWN_SLOTS.with(|known| known.drain(..).for_each(|cache| cache.slot.set(None)));
    }
}

/// A declared property of one PHP object, which is read and written by its slot, with no look-up by name.
///
/// The views have a method for each, as in `template.caching().get()`. `get` and `set` do what PHP's `->` would, references and
/// proxies included. `peek`, `is` and `look` borrow the value where it lies. A property that the bound version of Smarty lacks reads
/// as null and ignores writes.
#[derive(Clone, Copy)]
pub struct Property<'a> {
    pub object: &'a Obj,
    pub slot: Slot,
}

impl Property<'_> {
    #[inline]
    pub fn get(self) -> Value {
        self.object.slot(self.slot)
    }

    #[inline]
    pub fn set(self, value: impl Into<Value>) {
        self.object.set_slot(self.slot, value.into());
    }

    /// Replaces the content, even if that is a reference, and returns it.
    #[inline(always)]
    pub fn replace(self, value: impl Into<Value>) -> Value {
        self.object.replace_slot(self.slot, value.into())
    }

    /// Whether it holds [this very value](Value::is_same) where it lies. No PHP code runs.
    #[inline(always)]
    pub fn is(self, value: &Value) -> bool {
        self.object.slot_is(self.slot, value)
    }

    /// [`Property::set`], which is quicker if the property has that value already.
    #[inline(always)]
    pub fn ensure(self, value: impl Into<Value>) {
        let value = value.into();
        if !self.is(&value) {
            self.set(value);
        }
    }

    /// [`Property::ensure`], with the value of another property.
    #[inline(always)]
    pub fn follow(self, other: Property) {
        if !other.look(|value| self.is(value)) {
            self.set(other.get());
        }
    }

    /// The value where it lies. `None` if only PHP can read it.
    #[inline(always)]
    pub fn peek<'a>(self, no_php: &'a NoPhp) -> Option<&'a Value> {
        no_php.slot(self.object, self.slot).or((self.slot == Slot::NONE).then_some(const { &Value::NULL }))
    }

    /// Whether it is known to be null, false, zero or empty. No PHP code runs.
    #[inline(always)]
    pub fn is_plainly_false(self) -> bool {
        self.plain_truth() == Some(false)
    }

    #[inline(always)]
    fn plain_truth(self) -> Option<bool> {
        self.object.slot_truth(self.slot).or_else(|| self.plain_truth_of_any_slot())
    }

    /// Also for a reference, and for a property that the dialect lacks.
    #[inline(never)]
    fn plain_truth_of_any_slot(self) -> Option<bool> {
        without_php(|no_php| self.peek(&no_php)?.plain_truth())
    }

    /// The object that it holds, where it lies, if that is an instance.
    #[inline(always)]
    pub fn peek_object<'a, T: View>(self, no_php: &'a NoPhp) -> Option<&'a T> {
        no_php.slot_object(self.object, self.slot).filter(|object| T::includes(object)).map(T::view)
    }

    /// Where it can be written without PHP, unless it is a reference.
    #[inline(always)]
    pub fn writable<'s>(self, no_php: &NoPhp<'s>) -> Option<Writable<'s>> {
        no_php.writable(self.object, self.slot)
    }

    /// Looks at the value, without copying it if that can be. `look` runs under [`without_php`].
    #[inline(always)]
    pub fn look<T>(self, look: impl FnOnce(&Value) -> T) -> T {
        match without_php(|no_php| match self.peek(&no_php) {
            Some(value) => Ok(look(value)),
            None => Err(look),
        }) {
            Ok(seen) => seen,
            Err(look) => {
                std::hint::cold_path();
                look(&self.get())
            }
        }
    }

    #[inline(always)]
    pub fn is_true(self) -> bool {
        self.object.slot_truth(self.slot).unwrap_or_else(|| self.is_any_slot_true())
    }

    #[inline(never)]
    fn is_any_slot_true(self) -> bool {
        self.slot != Slot::NONE && self.get().is_true()
    }

    #[inline(always)]
    pub fn is_set(self) -> bool {
        !self.look(Value::is_null)
    }

    #[inline]
    pub fn to_str(self) -> Result<Str> {
        self.get().to_str()
    }

    #[inline]
    pub fn to_int(self) -> Result<i64> {
        self.get().to_int()
    }

    /// How many elements the array has that it holds.
    #[inline]
    pub fn length(self) -> usize {
        self.look(|array| array.as_arr().map_or(0, Arr::len))
    }

    /// Adds to the list that it holds.
    #[inline]
    pub fn push(self, value: impl Into<Value>) {
        let value = value.into();
        self.update(|stack| stack.push_on_stack(value));
    }

    /// Undoes [`Property::push`].
    #[inline]
    pub fn pop(self) -> Option<Value> {
        self.update(Arr::pop_from_stack)
    }

    /// Changes the array that it holds, without copying that. See [`Obj::update_slot`].
    #[inline]
    pub fn update<T>(self, change: impl FnOnce(&mut Arr) -> T) -> T {
        self.object.update_slot(self.slot, change)
    }
}
