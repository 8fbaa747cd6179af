//! Loops in progress.

mod counters;
mod foreach;
mod lazy_foreach;
mod rounds;
mod section;

pub use rounds::{Counters, Destination, Item, Items, Rounds, Steps};

use zend::{Cursor, Result};

use super::smarty2;
use crate::model::Template;
use crate::model::smarty2::Smarty2;

pub struct Loop {
    pub progress: Progress,
    pub kind: Kind,
}

/// How far a loop has come.
#[derive(Default)]
pub struct Progress {
    /// Of a `{foreach}` that has something to loop over.
    pub cursor: Option<Cursor>,
    /// The [identity](zend::Value::identity) of the element that its item was given.
    pub element: usize,
    /// Of a `{section}`; zero until it has started.
    pub iteration: i64,
    /// The else part does not run.
    pub has_looped: bool,
}

#[repr(u8)]
pub enum Kind {
    Foreach(foreach::Foreach),
    Section(section::Section),
    Smarty2Foreach(smarty2::Foreach),
    Smarty2Section(smarty2::Section),
}

impl Loop {
    pub fn as_foreach(&mut self) -> Option<&mut foreach::Foreach> {
        if let Kind::Foreach(foreach) = &mut self.kind { Some(foreach) } else { None }
    }

    /// Moves to the next round, if there is one.
    #[inline(never)]
    pub fn advance(&mut self, template: &Template) -> Result<bool> {
        let progress = &mut self.progress;
        match &mut self.kind {
            Kind::Foreach(foreach) => foreach.advance(progress, template),
            Kind::Section(section) => section.advance(progress, template),
            Kind::Smarty2Foreach(foreach) => foreach.advance(progress, &Smarty2::of_template(template)?),
            Kind::Smarty2Section(section) => section.advance(progress, &Smarty2::of_template(template)?),
        }
    }
}
