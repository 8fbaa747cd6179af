//! What differs between Smarty's versions, named by behaviour. A request is bound to one dialect.
//!
//! Start with [`Dialect`]. Code asks a switch and never the version, so that each difference has a name and one place.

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
    pub classes: classes::Names,
    pub modifiers: modifiers::ModifierRules,
    pub rendering: rendering::RenderRules,
    pub security: security::SecurityRules,
    pub tags: tags::TagRules,
}

pub static SMARTY_5: Dialect = Dialect {
    index: 0,
    language: &smarty_compiler::Dialect::SMARTY_5,
    caching: caching::SMARTY_5,
    api: api::SMARTY_5,
    takeover: takeover::SMARTY_5,
    resources: resources::SMARTY_5,
    classes: classes::SMARTY_5,
    modifiers: modifiers::SMARTY_5,
    rendering: rendering::SMARTY_5,
    security: security::SMARTY_5,
    tags: tags::SMARTY_5,
};

pub static SMARTY_4: Dialect = LIKE_SMARTY_4;

const LIKE_SMARTY_4: Dialect = Dialect {
    index: 1,
    language: &smarty_compiler::Dialect::SMARTY_4,
    caching: caching::SMARTY_4,
    api: api::SMARTY_4,
    takeover: takeover::SMARTY_4,
    resources: resources::SMARTY_4,
    classes: classes::SMARTY_4,
    modifiers: modifiers::SMARTY_4,
    rendering: rendering::SMARTY_4,
    security: security::SMARTY_4,
    tags: tags::SMARTY_4,
};

/// Smarty 4's classes, for a copy of Smarty 3.1. The copy's plugin files tell which of Smarty 4's built-ins it lacks.
pub static SMARTY_3: Dialect = Dialect {
    index: 3,
    language: &smarty_compiler::Dialect::SMARTY_3,
    resources: resources::ResourceRules { takes_callbacks: true, fixes_modes: true, ..resources::SMARTY_4 },
    modifiers: modifiers::ModifierRules { converts_entities_with_mbstring: true, ..modifiers::SMARTY_4 },
    ..LIKE_SMARTY_4
};

/// `src/smarty2` has its own API, resources, cache and security, so nothing asks the rules for those.
pub static SMARTY_2: Dialect = Dialect {
    index: 2,
    language: &smarty_compiler::Dialect::SMARTY_2,
    takeover: takeover::SMARTY_2,
    classes: classes::SMARTY_2,
    modifiers: modifiers::SMARTY_2,
    rendering: rendering::SMARTY_2,
    tags: tags::SMARTY_2,
    ..LIKE_SMARTY_4
};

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
