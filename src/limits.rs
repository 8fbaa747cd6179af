//! The limits that end a runaway template with an exception, where PHP would crash or die.

use zend::fiber::{self, STACK_RESERVE};
use zend::{Result, Stop, Str, Thrown, error};

use crate::model::{self, Template};
use crate::settings;

/// A render stops a little sooner than other calls do, since it can name its template.
const RENDER_RESERVE: usize = STACK_RESERVE / 2 * 3;
const STACK_SETTINGS: &str = "(fiber.stack_size, or ulimit -s)";
/// The bytes that a tag is taken to need. Upstream needs more for the simplest one, so nothing is refused that it could compile.
const MEMORY_PER_TAG: usize = 256;

/// Things that may nest only so deep.
#[derive(Clone, Copy)]
pub enum Nesting {
    Includes,
    Overrides,
    Calls,
    Renders,
}

impl Nesting {
    #[inline(always)]
    pub fn check(self, depth: usize, template: &Template) -> Result<()> {
        let (what, setting, limit) = match self {
            Self::Includes => ("Includes and parent templates", "include", &settings::MAX_INCLUDE_DEPTH),
            Self::Overrides => ("Definitions of one block", "include", &settings::MAX_INCLUDE_DEPTH),
            Self::Calls => ("Functions, blocks and includes", "call", &settings::MAX_CALL_DEPTH),
            Self::Renders => ("Renders", "render", &settings::MAX_RENDER_DEPTH),
        };
        if depth <= limit.get() { Ok(()) } else { Err(too_deep(what, setting, limit.get(), template)) }
    }
}

/// Whether one more frame, after so many, is sure to be within every limit.
#[inline(always)]
pub fn allow_another_frame(frames: usize) -> bool {
    frames < settings::MAX_INCLUDE_DEPTH.get().min(settings::MAX_CALL_DEPTH.get())
}

#[cold]
fn too_deep(what: &str, setting: &str, limit: usize, template: &Template) -> Thrown {
    let name = template.short_name();
    model::fail(format!("{what} are nested more than {limit} deep in '{name}' (smarty_native.max_{setting}_depth)"))
}

/// Throws for a call from PHP that has too little stack left.
#[cold]
pub fn refuse_for_stack() -> Thrown {
    let class = crate::dialect::bound().map_or("Error", |dialect| dialect.classes.exception);
    error::throw(class, format!("Too little stack is left to call Smarty {STACK_SETTINGS}"))
}

#[inline(always)]
fn has_stack_to_render() -> bool {
    fiber::current().stack_left() >= RENDER_RESERVE
}

/// Before a template is rendered.
#[inline(always)]
pub fn check_stack_for<Name: std::fmt::Display>(name: impl FnOnce() -> Name) -> Result<()> {
    if has_stack_to_render() {
        return Ok(());
    }
    std::hint::cold_path();
    Err(model::fail(format!("Too little stack is left to render '{}' {STACK_SETTINGS}", name())))
}

pub fn for_compiler() -> smarty_compiler::Limits {
    let [template_size, tag_depth, expression_depth] =
        [&settings::MAX_TEMPLATE_SIZE, &settings::MAX_TAG_DEPTH, &settings::MAX_EXPRESSION_DEPTH]
            .map(|limit| limit.get());
    // The compiler calls PHP from its deepest point.
    let stack = fiber::current().stack_left().saturating_sub(STACK_RESERVE);
    smarty_compiler::Limits { template_size, tag_depth, expression_depth, stack }
}

/// A source that is sure to pass `memory_limit` is refused in advance, with an error that can be caught.
pub fn check_tag_count(source: &[u8], left_delimiter: &[u8]) -> std::result::Result<(), smarty_compiler::Error> {
    let most = zend::settings::memory_limit() / MEMORY_PER_TAG;
    if source.len() <= most || memchr::memmem::find_iter(source, left_delimiter).nth(most).is_none() {
        return Ok(());
    }
    let message = format!("the source has more than {most} tags, too many to compile (memory_limit)").into();
    Err(smarty_compiler::Error::Limit(smarty_compiler::SyntaxError { message, line: 1, offset: 0 }))
}

/// Ends the request for a limit that has stopped the work on a template, and names the place.
#[cold]
pub fn raise_at(stop: Stop, file: &Str, line: u32) -> Thrown {
    if stop.is_reported() {
        return stop.raise();
    }
    let raised = zend::located(&mut (), |(), location| {
        location.set_file(file);
        location.set_line(line);
        Err::<(), _>(stop.raise())
    });
    raised.err().unwrap_or(Thrown)
}
