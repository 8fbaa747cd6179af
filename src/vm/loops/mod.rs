//! Loops in progress.

mod cache;
mod counters;
mod foreach;
mod lazy_foreach;
mod section;

pub use cache::{Counters, Destination, Item, Items, LoopCache, Steps};

use zend::{Cursor, Result};

use super::smarty2;
use crate::model::Template;
use crate::model::smarty2::Smarty2;

/// An open `{foreach}` or `{section}`. The instruction that begins it pushes it on the machine's stack of loops.
pub struct Loop {
    pub progress: Progress,
    pub kind: LoopKind,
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
    /// It has run at least once, so its `{foreachelse}` does not.
    pub has_looped: bool,
}

#[repr(u8)]
pub enum LoopKind {
    Foreach(foreach::Foreach),
    Section(section::Section),
    Smarty2Foreach(smarty2::Foreach),
    Smarty2Section(smarty2::Section),
}

impl Loop {
    pub fn as_foreach(&mut self) -> Option<&mut foreach::Foreach> {
        if let LoopKind::Foreach(foreach) = &mut self.kind { Some(foreach) } else { None }
    }

    /// Moves to the next round, if there is one.
    #[inline(never)]
    pub fn advance(&mut self, template: &Template) -> Result<bool> {
        let progress = &mut self.progress;
        match &mut self.kind {
            LoopKind::Foreach(foreach) => foreach.advance(progress, template),
            LoopKind::Section(section) => section.advance(progress, template),
            LoopKind::Smarty2Foreach(foreach) => foreach.advance(progress, &Smarty2::of_template(template)?),
            LoopKind::Smarty2Section(section) => section.advance(progress, &Smarty2::of_template(template)?),
        }
    }
}
