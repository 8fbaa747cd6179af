//! Reaching the stubs' properties by slot.

use std::sync::atomic::{AtomicU32, Ordering};

use crate::dialect::{self, dialect};
use crate::zend::{Arr, Class, Obj, RequestLocal, Result, Str, Value};

/// Declares a view of the objects of a stub class, with a method for each property.
///
/// The class is named by a function of the dialect. A view dereferences to the view of its parent class.
#[macro_export]
macro_rules! object {
    ($(#[$doc:meta])* $name:ident($parent:ty) = $class:expr; $($method:ident $(= $property:literal)?),* $(,)?) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name($parent);

        // Every view has the whole set, whichever part it needs.
        #[allow(dead_code)]
        impl $name {
            /// The stub class, bound if need be.
            #[inline]
            pub fn class() -> $crate::zend::Result<$crate::zend::Class> {
                static CLASS: $crate::model::ClassCache = $crate::model::ClassCache::new($class);
                CLASS.get()
            }

            /// A new object whose constructor has not run.
            #[inline]
            pub fn instantiate() -> $crate::zend::Result<Self> {
                Ok(Self::class()?.instantiate()?.into())
            }

            /// The view, if the value is an instance.
            #[inline]
            pub fn of(value: &$crate::zend::Value) -> Option<Self> {
                let object = value.as_obj()?;
                object.class().is_a(Self::class().ok()?).then(|| object.clone().into())
            }

            /// The view, or a `TypeError`.
            #[inline]
            pub fn require(value: &$crate::zend::Value) -> $crate::zend::Result<Self> {
                let class = Self::class()?;
                Self::of(value).ok_or_else(|| {
                    let message = format!("Expected {}, {} given", class.name(), value.type_name());
                    $crate::zend::error::throw("TypeError", message)
                })
            }

            #[inline]
            pub fn object(&self) -> &$crate::zend::Obj {
                self
            }
        }

        /// For an object that is known to be an instance.
        impl From<$crate::zend::Obj> for $name {
            #[inline]
            fn from(object: $crate::zend::Obj) -> Self {
                Self(object.into())
            }
        }

        impl From<&$name> for $crate::zend::Value {
            #[inline]
            fn from(view: &$name) -> Self {
                view.object().into()
            }
        }

        impl From<$name> for $crate::zend::Value {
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

        $crate::properties!($name; $($method $(= $property)?),*);
    };
}

/// Adds properties to a view: `method`, or `method = "phpName"`.
#[macro_export]
macro_rules! properties {
    (@name $method:ident) => { stringify!($method) };
    (@name $method:ident $property:literal) => { $property };
    ($name:ident; $($method:ident $(= $property:literal)?),* $(,)?) => {
        impl $name {
            $(
                #[inline]
                pub fn $method(&self) -> $crate::model::Property<'_> {
                    static SLOT: $crate::model::SlotCache =
                        $crate::model::SlotCache::new($crate::properties!(@name $method $($property)?));
                    $crate::model::Property { object: self, slot: SLOT.get(Self::class) }
                }
            )*
        }
    };
}

/// A stub class, looked up once in each request.
pub struct ClassCache {
    name: fn(&dialect::Dialect) -> &'static str,
    class: RequestLocal<Option<Class>>,
}

impl ClassCache {
    pub const fn new(name: fn(&dialect::Dialect) -> &'static str) -> Self {
        Self { name, class: RequestLocal::new() }
    }

    #[inline]
    pub fn get(&'static self) -> Result<Class> {
        self.class.with(|class| *class).map_or_else(|| self.load(), Ok)
    }

    #[cold]
    fn load(&'static self) -> Result<Class> {
        let class = Class::require(&Str::new((self.name)(dialect())))?;
        self.class.with(|known| *known = Some(class));
        Ok(class)
    }
}

/// A property's slot in each dialect. The stubs never change, so it is looked up once in each process.
pub struct SlotCache {
    name: &'static str,
    slots: [AtomicU32; dialect::COUNT],
}

const UNKNOWN: u32 = u32::MAX;
const ABSENT: u32 = u32::MAX - 1;

impl SlotCache {
    pub const fn new(name: &'static str) -> Self {
        Self { name, slots: [const { AtomicU32::new(UNKNOWN) }; dialect::COUNT] }
    }

    #[inline]
    pub fn get(&self, class: fn() -> Result<Class>) -> u32 {
        match self.slots.get(dialect::bound_index()).map(|slot| slot.load(Ordering::Relaxed)) {
            Some(UNKNOWN) => self.look_up(class),
            known => known.unwrap_or(ABSENT),
        }
    }

    #[cold]
    fn look_up(&self, class: fn() -> Result<Class>) -> u32 {
        let Ok(class) = class() else { return ABSENT };
        let slot = class.slot_of(self.name).unwrap_or(ABSENT);
        self.slots[dialect().index].store(slot, Ordering::Relaxed);
        slot
    }
}

/// A property of one object. One that the dialect lacks reads as null and ignores writes.
#[derive(Clone, Copy)]
pub struct Property<'a> {
    pub object: &'a Obj,
    pub slot: u32,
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
    #[inline]
    pub fn replace(self, value: impl Into<Value>) -> Value {
        self.object.replace_slot(self.slot, value.into())
    }

    #[inline]
    pub fn is_true(self) -> bool {
        self.get().is_true()
    }

    #[inline]
    pub fn is_set(self) -> bool {
        !self.get().is_null()
    }

    #[inline]
    pub fn to_str(self) -> Result<Str> {
        self.get().to_str()
    }

    #[inline]
    pub fn to_int(self) -> Result<i64> {
        self.get().to_int()
    }

    /// The array that it holds, or else an empty one.
    #[inline]
    pub fn array(self) -> Arr {
        self.get().into_arr().unwrap_or_default()
    }

    /// An element of the array that it holds.
    #[inline]
    pub fn element(self, key: &Str) -> Option<Value> {
        match key.first() {
            Some(b'0'..=b'9' | b'-') => self.array().get(key),
            _ => self.object.slot_element(self.slot, key),
        }
    }

    /// Changes the array that it holds, in place. See [`Obj::update_slot`].
    #[inline]
    pub fn update<T>(self, change: impl FnOnce(&mut Arr) -> T) -> T {
        self.object.update_slot(self.slot, change)
    }
}
