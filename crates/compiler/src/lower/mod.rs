//! Lowers the syntax tree of Smarty 3.1, 4 and 5 to statements.
//!
//! Upstream compiles each tag while it parses it, so a plugin runs, and an unknown modifier is refused, before a syntax
//! error further on is noticed. Lowering keeps that order by taking a tag's parts from left to right, and by reporting a
//! syntax error only when it reaches the error's leaf.
//!
//! [`Lowerer`] holds the state. `template` goes through the root's children, `tag` takes a tag apart, and `tags` says what
//! each tag means. The other files lower values.

mod errors;
mod expression;
mod modifiers;
mod special;
mod strings;
mod tag;
mod template;
mod variable;

pub use modifiers::Modifier;
pub use tag::{Attribute, Condition, Target};

use bumpalo::Bump;
use smarty_syntax::{Node, Parts};

use crate::diagnostics::ErrorLog;
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::host::Host;
use crate::ir::{Expr, Temporary};
use crate::tags::State;
use crate::{Dialect, Options};
use errors::Location;

/// One compilation of a template of Smarty 3.1, 4 or 5: its settings, its host, and what its tags have built so far.
pub struct Lowerer<'s> {
    pub source: &'s [u8],
    /// For names that are not in the source.
    pub arena: &'s Bump,
    pub options: &'s Options<'s>,
    pub dialect: &'static Dialect,
    pub host: &'s mut dyn Host,
    pub state: State<'s>,
    pub location: Location<'s>,
    pub log: ErrorLog<'s>,
    /// An upper bound on the depth of the current tag's expressions.
    pub depth: usize,
    temporaries: Temporary,
}

impl<'s> Lowerer<'s> {
    pub fn new(source: &'s [u8], options: &'s Options<'s>, host: &'s mut dyn Host, arena: &'s Bump) -> Self {
        Self {
            source,
            arena,
            options,
            dialect: options.dialect,
            host,
            state: State::default(),
            location: Location::new(source),
            log: ErrorLog::new(source),
            depth: 0,
            temporaries: 0,
        }
    }

    pub fn new_temporary(&mut self) -> Temporary {
        self.temporaries += 1;
        self.temporaries
    }

    /// A node's text, which unlike the node lasts as long as the source.
    #[inline]
    pub fn text(&self, node: Node) -> &'s [u8] {
        &self.source[node.span()]
    }

    /// Moves on to a node's next part, if it has one. The leaf of a syntax error gives that error.
    #[inline]
    pub fn next_part<'t>(&mut self, parts: &mut Parts<'t>) -> Result<Option<Node<'t>>> {
        let Some(part) = parts.next() else { return Ok(None) };
        if let Some(error) = part.error() {
            return Err(self.syntax_error(part.tree(), error));
        }
        if part.is_leaf() {
            self.location.offset = part.span().end;
        }
        Ok(Some(part))
    }

    /// Moves on to a part that the grammar demands, so that either it or a syntax error comes next.
    #[inline]
    pub fn part<'t>(&mut self, parts: &mut Parts<'t>) -> Result<Node<'t>> {
        self.next_part(parts)?.ok_or_else(|| self.fault("the tag is incomplete"))
    }

    /// The text of the leaf that the grammar demands next.
    #[inline]
    pub fn part_text(&mut self, parts: &mut Parts) -> Result<&'s [u8]> {
        self.part(parts).map(|part| self.text(part))
    }

    /// What PHP makes of a row of operands and operators.
    #[inline]
    pub fn resolve(&mut self, flat: FlatExpr) -> Result<Expr> {
        flat.into_expr().map_err(|message| self.php_fault(message))
    }

    pub fn resolve_all(&mut self, list: Vec<FlatExpr>) -> Result<Vec<Expr>> {
        list.into_iter().map(|flat| self.resolve(flat)).collect()
    }

    /// A row of operands and operators in parentheses.
    pub fn group(&mut self, flat: FlatExpr) -> Result<Expr> {
        Ok(Expr::Group(Box::new(self.resolve(flat)?)))
    }
}
