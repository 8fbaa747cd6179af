//! What differs between Smarty's versions, named by behaviour. A request is bound to one dialect.

pub mod api;
pub mod caching;
pub mod classes;
pub mod modifiers;
pub mod rendering;
pub mod resources;
pub mod security;
pub mod tags;
pub mod takeover;

use std::sync::atomic::{AtomicUsize, Ordering};

/// One version of Smarty.
pub struct Dialect {
    /// Its position in [`ALL`], for tables with a row for each dialect.
    pub index: usize,
    pub language: &'static smarty_compiler::Dialect,
    pub caching: caching::Rules,
    pub api: api::Rules,
    pub takeover: takeover::Rules,
    pub resources: resources::Rules,
    pub classes: classes::Names,
    pub modifiers: modifiers::Rules,
    pub rendering: rendering::Rules,
    pub security: security::Rules,
    pub tags: tags::Rules,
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

pub static SMARTY_4: Dialect = Dialect {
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

/// `src/classic` has its own API, resources, cache and security, so nothing asks the rules for those.
pub static SMARTY_2: Dialect = Dialect {
    index: 2,
    language: &smarty_compiler::Dialect::SMARTY_2,
    caching: caching::SMARTY_4,
    api: api::SMARTY_4,
    takeover: takeover::SMARTY_2,
    resources: resources::SMARTY_4,
    classes: classes::SMARTY_2,
    modifiers: modifiers::SMARTY_2,
    rendering: rendering::SMARTY_2,
    security: security::SMARTY_4,
    tags: tags::SMARTY_2,
};

pub const COUNT: usize = 3;
pub static ALL: [&Dialect; COUNT] = [&SMARTY_5, &SMARTY_4, &SMARTY_2];
static BOUND: AtomicUsize = AtomicUsize::new(COUNT);

/// The request's dialect, if it has one yet.
#[inline]
pub fn bound() -> Option<&'static Dialect> {
    ALL.get(BOUND.load(Ordering::Relaxed)).copied()
}

/// The request's dialect. Only code that calls the native functions directly can ask before there is one.
#[inline]
pub fn dialect() -> &'static Dialect {
    /// By [`bound_index`]. A length that is a power of two spares the bounds check.
    static ROWS: [&Dialect; (COUNT + 1).next_power_of_two()] = {
        let (mut rows, mut index) = ([&SMARTY_5; _], 0);
        while index < COUNT {
            rows[index] = ALL[index];
            index += 1;
        }
        rows
    };
    ROWS[bound_index() % ROWS.len()]
}

pub fn bind(dialect: &'static Dialect) {
    BOUND.store(dialect.index, Ordering::Relaxed);
}

pub fn unbind() {
    BOUND.store(COUNT, Ordering::Relaxed);
}

/// The [`Dialect::index`] of the request's dialect; [`COUNT`] if there is none.
#[inline]
pub fn bound_index() -> usize {
    BOUND.load(Ordering::Relaxed)
}
