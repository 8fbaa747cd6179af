//! What differs between Smarty's versions, named by behaviour. A request is bound to one dialect.
//!
//! Start with [`Dialect`]. Code asks a switch and never the version, so that each difference has a name and one place.

/// Declares a group of switches: a struct, and a constant for each dialect. A switch lists its values by Smarty's major version, as
/// in `name: bool { 5 => true, 4 => false }`. Smarty 3.1 and 2 have Smarty 4's value unless they are listed too.
macro_rules! switches {
    ($(#[$doc:meta])* $group:ident {$(
        $(#[$switch_doc:meta])*
        $switch:ident: $type:ty { 5 => $five:expr, 4 => $four:expr $(, 3 => $three:expr)? $(, 2 => $two:expr)? $(,)? }
    )*}) => {
        $(#[$doc])*
        pub struct $group {
            $($(#[$switch_doc])* pub $switch: $type,)*
        }

        // In some groups Smarty 2 lists every switch.
        #[allow(clippy::needless_update)]
        impl $group {
            pub(super) const SMARTY_5: Self = Self { $($switch: $five,)* };
            pub(super) const SMARTY_4: Self = Self { $($switch: $four,)* };
            pub(super) const SMARTY_3: Self = Self { $($($switch: $three,)?)* ..Self::SMARTY_4 };
            pub(super) const SMARTY_2: Self = Self { $($($switch: $two,)?)* ..Self::SMARTY_4 };
        }
    };
}

pub mod api;
pub mod caching;
pub mod classes;
pub mod modifiers;
pub mod rendering;
pub mod resources;
pub mod security;
pub mod tags;
pub mod takeover;

use zend::ProcessCell;

/// How many dialects there are.
pub const COUNT: usize = 4;

/// One version of Smarty, as the switches in which it differs from the others.
///
/// A request is bound to a dialect when it loads Smarty, and [`dialect()`] returns that dialect from then on. The engine is written
/// once, and asks a switch wherever the versions behave differently, as in `dialect().rendering.copies_variables`. The switches are
/// grouped by the part of the engine that asks them. Those of the template language belong to the compiler, which has no PHP.
pub struct Dialect {
    /// A number below [`COUNT`] that no other dialect has, for tables by dialect.
    pub index: usize,
    pub language: &'static smarty_compiler::Dialect,
    pub caching: caching::CacheRules,
    pub api: api::ApiRules,
    pub takeover: takeover::TakeoverRules,
    pub resources: resources::ResourceRules,
    pub classes: classes::ClassNames,
    pub modifiers: modifiers::ModifierRules,
    pub rendering: rendering::RenderRules,
    pub security: security::SecurityRules,
    pub tags: tags::TagRules,
}

/// Declares a dialect, from each group's constant of the same name.
macro_rules! dialect {
    ($name:ident = $index:literal) => {
        pub static $name: Dialect = Dialect {
            index: $index,
            language: &smarty_compiler::Dialect::$name,
            caching: caching::CacheRules::$name,
            api: api::ApiRules::$name,
            takeover: takeover::TakeoverRules::$name,
            resources: resources::ResourceRules::$name,
            classes: classes::ClassNames::$name,
            modifiers: modifiers::ModifierRules::$name,
            rendering: rendering::RenderRules::$name,
            security: security::SecurityRules::$name,
            tags: tags::TagRules::$name,
        };
    };
}

dialect!(SMARTY_5 = 0);
dialect!(SMARTY_4 = 1);
// `src/smarty2` has its own API, resources, cache and security, so nothing asks Smarty 2's switches for those.
dialect!(SMARTY_2 = 2);
// Smarty 3.1 has Smarty 4's classes. The copy's plugin files tell which of Smarty 4's built-ins it lacks.
dialect!(SMARTY_3 = 3);

/// The dialects that are available with no copy of upstream on disk.
pub static STANDALONE: [&Dialect; 3] = [&SMARTY_5, &SMARTY_4, &SMARTY_2];

/// The dialect that was bound last, in this request or an earlier one.
static LATEST: ProcessCell<&Dialect> = ProcessCell::new(&SMARTY_5);
static IS_BOUND: ProcessCell<bool> = ProcessCell::new(false);

/// The request's dialect, if it has one yet.
#[inline]
pub fn bound() -> Option<&'static Dialect> {
    IS_BOUND.get().then(dialect)
}

/// The request's dialect. Only code that calls the native functions directly can ask before there is one.
#[inline(always)]
pub fn dialect() -> &'static Dialect {
    LATEST.get()
}

pub fn bind(dialect: &'static Dialect) {
    LATEST.set(dialect);
    IS_BOUND.set(true);
}

pub fn unbind() {
    IS_BOUND.set(false);
}
