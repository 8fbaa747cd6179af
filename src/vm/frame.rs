//! One running body.

use std::cell::Cell;
use std::rc::Rc;

use smarty_compiler::bytecode::BodyId;
use zend::{Arr, Location, Str, Value};

use super::inheritance::ActiveBlock;
use super::lazy::Lazy;
use crate::model::Template;
use crate::vm::Code;

/// One run of a body: a template, a `{block}` or a `{function}`.
///
/// The [machine](super::machine::Machine) keeps a stack of frames, as PHP does for functions. A frame has the code, the position in
/// it, and the template whose variables that code sees. Its registers, loops and captures lie on stacks that all frames share,
/// from its [`Base`] on. Its [`Role`] says what to undo when it ends.
pub struct Frame {
    pub code: Code,
    pub body: BodyId,
    /// While the frame is lazy, the template of the nearest frame that is not.
    pub template: Template,
    /// Set while the frame runs without a template object of its own: see [`lazy`](super::lazy).
    pub lazy: Option<Lazy>,
    pub role: Role,
    /// The next instruction.
    pub next: Cell<u32>,
    /// In a cached page, the template that the running instructions came from.
    pub origin: Cell<Option<Str>>,
    /// Set when the frame starts.
    pub base: Option<Base>,
}

/// Where a frame's share of each of the machine's stacks begins.
#[derive(Clone, Copy)]
pub struct Base {
    pub registers: usize,
    pub loops: usize,
    pub buffers: usize,
    pub captures: usize,
}

/// Why a frame runs, which says what to undo when it ends.
pub enum Role {
    /// What the machine was started for.
    Entry,
    Included,
    /// `deferring` is set once the page that is being cached has been told to repeat the call's scope for its nocache tags.
    Function {
        attributes: Arr,
        deferring: Cell<bool>,
    },
    /// `outer_source` is the template's source from before the block.
    Block {
        active: Rc<ActiveBlock>,
        outer_source: Value,
    },
    /// A part of a body that PHP from a plugin has called: see `emitted.rs`. It has the block that the PHP runs in, if any. Loops and
    /// captures that it leaves open stay open for the next segment.
    Segment(Option<Rc<ActiveBlock>>),
}

impl Role {
    pub fn active_block(&self) -> Option<&Rc<ActiveBlock>> {
        match self {
            Self::Block { active, .. } | Self::Segment(Some(active)) => Some(active),
            _ => None,
        }
    }
}

impl Frame {
    #[inline]
    pub fn new(code: Code, body: BodyId, template: Template, role: Role) -> Self {
        Self { code, body, template, lazy: None, role, next: Cell::new(0), origin: Cell::new(None), base: None }
    }

    /// The file that the running instructions came from.
    #[inline]
    pub fn file(&self) -> Str {
        let origin = self.origin.take();
        self.origin.set(origin.clone());
        origin.unwrap_or_else(|| self.code.file.clone())
    }

    /// The file that errors name.
    pub fn reported_file(&self) -> Str {
        self.code.compiled_file.get().cloned().unwrap_or_else(|| self.file())
    }

    /// Makes errors point at [`Frame::reported_file`].
    #[inline(always)]
    pub fn locate(&self, location: &Location) {
        let origin = self.origin.take();
        location.set_file(self.code.compiled_file.get().or(origin.as_ref()).unwrap_or(&self.code.file));
        self.origin.set(origin);
    }

    /// The folder of [`Frame::file`].
    pub fn folder(&self) -> Str {
        let file = self.file();
        let is_inline = file.starts_with(b"string:") || file.starts_with(b"eval:");
        let is_path = !is_inline && (file.starts_with(b"/") || memchr::memmem::find(&file, b"://").is_some());
        match file.iter().rposition(|&byte| byte == b'/') {
            Some(slash) if is_path => Str::new(&file[..slash.max(1)]),
            _ => Str::new("."),
        }
    }
}
