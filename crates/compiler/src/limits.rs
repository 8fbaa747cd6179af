//! How large and how deep a template may be. The messages name the extension's settings.

use smarty_syntax::ErrorKind;
pub(crate) use smarty_syntax::checkpoint;

/// What an operator counts for in the depth of a tag's syntax tree. Calls and brackets count for more.
pub(crate) const OPERATOR_COST: usize = 4;
/// What a modifier, a member or a test counts for: generating a call takes more stack than an operator does.
pub(crate) const CALL_COST: usize = 2 * OPERATOR_COST;
/// The most stack that compiling takes for each unit of that depth, which `tests/limits.rs` checks.
const STACK_PER_UNIT: usize = if cfg!(debug_assertions) { 1024 } else { 384 };

/// How large and how deep a template may be.
///
/// A template past a limit gives [`Error::Limit`](crate::Error::Limit), so that no source can exhaust the stack. Limits on time
/// and memory are not here: they work through [`set_checkpoint`](crate::set_checkpoint).
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// In bytes.
    pub template_size: usize,
    /// Pairs of tags inside each other.
    pub tag_depth: usize,
    /// Operators in a row.
    pub expression_depth: usize,
    /// The bytes of stack that the compiler may use. It recurses on expressions, and on nothing else.
    pub stack: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { template_size: 16 << 20, tag_depth: 5000, expression_depth: 500, stack: 2 << 20 }
    }
}

/// The message for a limit that has been passed.
type Passed = std::result::Result<(), String>;

impl Limits {
    /// Refuses a source of more bytes than [`Limits::template_size`], with the message to give.
    pub fn check_size(&self, size: usize) -> Passed {
        let limit = self.template_size;
        if size <= limit {
            return Ok(());
        }
        Err(format!("the source is larger than {limit} bytes (smarty_native.max_template_size)"))
    }

    pub(crate) fn check_open_tags(&self, count: usize) -> Passed {
        let limit = self.tag_depth;
        if count <= limit {
            return Ok(());
        }
        Err(format!("tags are nested more than {limit} deep (smarty_native.max_tag_depth)"))
    }

    /// The greatest depth that [`Limits::check_tree`] accepts.
    pub(crate) fn deepest_tree(&self) -> usize {
        self.expression_depth.saturating_mul(OPERATOR_COST).min(self.stack / STACK_PER_UNIT)
    }

    /// The limit that a syntax error says has been passed, if it is such an error.
    pub(crate) fn check_syntax(&self, error: &smarty_syntax::Error) -> Passed {
        match error.kind {
            ErrorKind::TooLarge => self.check_size(usize::MAX),
            ErrorKind::TooDeep => self.check_tree(self.deepest_tree().saturating_add(1)),
            _ => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn check_tree(&self, depth: usize) -> Passed {
        if depth <= self.expression_depth.saturating_mul(OPERATOR_COST) {
            return self.check_stack(depth);
        }
        let limit = self.expression_depth;
        Err(format!("the expression is deeper than {limit} operators (smarty_native.max_expression_depth)"))
    }

    #[inline]
    pub(crate) fn check_stack(&self, depth: usize) -> Passed {
        if depth <= self.stack / STACK_PER_UNIT {
            return Ok(());
        }
        Err("the expression is too deep for the stack that is left (fiber.stack_size, or ulimit -s)".into())
    }
}
