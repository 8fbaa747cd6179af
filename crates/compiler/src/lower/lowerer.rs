//! The state of one compilation, and the steps that the lowering of every tag is made of.

use bumpalo::Bump;
use smarty_syntax::{ErrorKind, NESTING_COST, Node, Parts, Tree, smarty3};

use super::location::Location;
use super::state::{CurrentTag, OpenTag, Opened, Output, State};
use crate::diagnostics::ErrorLog;
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::host::{Answer, Host, Permission, Refusal};
use crate::ir::{Deferred, Expr, Line, Stmt, Temporary};
use crate::{Dialect, Error, Options, SyntaxError, Text};

/// One compilation of a template of Smarty 3.1, 4 or 5.
///
/// The functions that lower tags and values all take this. It holds the settings, the host and what has been built so far,
/// and its methods are the steps that those functions share: moving through a node's parts, adding statements, opening and
/// closing pairs of tags, asking the host, and making errors with the lines that upstream gives them.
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
        self.next_part(parts)?.ok_or_else(|| self.error_here("the tag is incomplete"))
    }

    /// The text of the leaf that the grammar demands next.
    #[inline]
    pub fn part_text(&mut self, parts: &mut Parts) -> Result<&'s [u8]> {
        self.part(parts).map(|part| self.text(part))
    }

    /// What PHP makes of a row of operands and operators.
    #[inline]
    pub fn resolve(&mut self, flat: FlatExpr) -> Result<Expr> {
        flat.into_expr().map_err(|message| self.php_error(message))
    }

    pub fn resolve_all(&mut self, list: Vec<FlatExpr>) -> Result<Vec<Expr>> {
        list.into_iter().map(|flat| self.resolve(flat)).collect()
    }

    /// A row of operands and operators in parentheses.
    pub fn group(&mut self, flat: FlatExpr) -> Result<Expr> {
        Ok(Expr::Group(Box::new(self.resolve(flat)?)))
    }
}

/// Building statements.
impl<'s> Lowerer<'s> {
    /// Adds a statement to the current tag.
    pub fn emit(&mut self, statement: Stmt) {
        self.emit_at(self.state.tag.lines.len(), statement);
        self.state.tag.swallows_newline = false;
    }

    /// Adds the last statement of a tag that swallows a newline.
    pub fn emit_swallowing(&mut self, statement: Stmt) {
        self.emit(statement);
        self.state.tag.swallows_newline = true;
    }

    pub fn emit_at(&mut self, position: usize, statement: Stmt) {
        let line = self.line();
        self.state.tag.lines.insert(position, Line(line, statement));
    }

    /// Ends a [`Stmt::BeginBuffer`], and yields the text.
    pub fn end_buffer(&mut self) -> Expr {
        let text = self.new_temporary();
        self.emit(Stmt::EndBuffer(text));
        Expr::Temporary(text)
    }

    /// Evaluates a value before the rest of the tag.
    pub fn ahead_of_tag(&mut self, value: Expr) -> Expr {
        let kept = self.new_temporary();
        self.emit(Stmt::Evaluate(Expr::Keep(kept, Box::new(value))));
        Expr::Temporary(kept)
    }

    /// Moves the current tag's statements to the body.
    pub fn finish_tag(&mut self) {
        let is_deferred = self.options.caching && self.state.is_nocache() && !self.state.tag.is_never_deferred;
        let State { tag, output, .. } = &mut self.state;
        if let Some(&Line(line, _)) = tag.lines.first() {
            output.flush();
            output.swallows_newline = tag.swallows_newline && !is_deferred;
            if is_deferred {
                let lines = std::mem::take(&mut tag.lines);
                let deferred = Deferred { depth: self.depth, lines, swallows_newline: tag.swallows_newline };
                output.lines.push(Line(line, Stmt::Deferred(deferred)));
            }
            output.lines.append(&mut tag.lines);
            output.marks_newlines = self.options.has_post_filters;
            if output.marks_newlines && !output.swallows_newline {
                output.lines.push(Line(0, Stmt::Text(Text::default())));
            }
        }
        *tag =
            CurrentTag { lines: std::mem::take(&mut tag.lines), unfinished: tag.unfinished, ..CurrentTag::default() };
    }

    /// Adds a statement that runs while the page is cached, ahead of the current tag.
    pub fn emit_undeferred(&mut self, statement: Stmt) {
        let line = self.line();
        self.state.output.flush();
        self.state.output.lines.push(Line(line, statement));
    }

    /// Starts the body of a `{block}` or `{function}`, and returns the one that it interrupts. Within another tag,
    /// upstream leaves the content to that tag, and the body stays empty.
    pub fn begin_body(&mut self) -> Option<Output> {
        (self.state.tag.nesting == 0).then(|| std::mem::take(&mut self.state.output))
    }

    pub fn end_body(&mut self, outer: Option<Output>) -> Vec<Line> {
        outer.map(|outer| std::mem::replace(&mut self.state.output, outer).finish()).unwrap_or_default()
    }

    /// Opens a pair of tags. If the current tag is nocache, so is everything up to the closing one.
    pub fn open(&mut self, name: &'s [u8], opened: Opened) {
        let nocache = self.state.tag.nocache;
        self.state.nocache_depth += usize::from(nocache);
        self.state.open.push(OpenTag { name, start: self.location.outer_tag.unwrap_or(0), nocache, opened });
    }

    /// Closes the innermost pair, which must have one of these names.
    pub fn close(&mut self, names: &[&[u8]]) -> Result<OpenTag<'s>> {
        let Some(tag) = self.state.open.pop_if(|tag| names.contains(&tag.name)) else {
            if let Some(name) = self.host.plugins_tags().pop().filter(|name| names.contains(&name.as_slice())) {
                let reason = b"} that a plugin has opened is closed by the language's own tag, which smarty_native does not offer.";
                return Err(self.unsupported([b"a {", &name[..], reason].concat()));
            }
            self.log.blame_pairing();
            let Options { left_delimiter, right_delimiter, .. } = self.options;
            return Err(match self.state.open.last().map(|tag| tag.name) {
                Some(name) => {
                    self.error_here([b"unclosed '", *left_delimiter, name, right_delimiter, b"' tag"].concat())
                }
                None => self.tag_error("unexpected closing tag"),
            });
        };
        self.state.nocache_depth -= usize::from(tag.nocache);
        self.state.tag.nocache = tag.nocache;
        Ok(tag)
    }

    /// Goes on to the next part of the innermost pair, as `{else}` does.
    pub fn reopen(&mut self, names: &[&[u8]], name: &'s [u8]) -> Result<()> {
        let tag = self.close(names)?;
        self.state.nocache_depth += usize::from(tag.nocache);
        self.state.open.push(OpenTag { name, ..tag });
        Ok(())
    }
}

/// Errors, limits and questions to the host.
impl Lowerer<'_> {
    /// The line that the current tag starts on.
    #[inline]
    pub fn line(&mut self) -> u32 {
        self.location.tag_line()
    }

    /// Where upstream's lexer stands, and where the last tag that it has seen begins.
    fn positions(&mut self) -> (usize, usize) {
        let Location { offset, tag_start, is_after_simple_tag, .. } = self.location;
        if !is_after_simple_tag {
            return (offset, tag_start);
        }
        let (position, next_tag) = smarty3::look_past_tag(self.source, offset, &self.options.syntax());
        (position, next_tag.unwrap_or(tag_start))
    }

    fn on_line_of(&mut self, position: usize, message: Vec<u8>) -> SyntaxError {
        SyntaxError { message, line: self.location.line_at(position), offset: self.location.tag_start }
    }

    /// The compiler's error for a syntax error that lowering has reached.
    #[cold]
    pub fn syntax_error(&mut self, tree: &Tree, error: &smarty_syntax::Error) -> Box<Error> {
        self.log.blame_syntax(tree, error);
        if error.kind == ErrorKind::UnclosedPhpBlock {
            return self.tag_error(error.message.clone());
        }
        self.enforce(self.options.limits.check_syntax(error)).err().unwrap_or_else(|| {
            let line = self.location.line_at(error.reported_at);
            Box::new(Error::Syntax(SyntaxError { message: error.message.clone(), line, offset: error.span.start }))
        })
    }

    /// An error that upstream reports where its lexer stands.
    pub fn error_here(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let (position, _) = self.positions();
        Box::new(Error::Syntax(self.on_line_of(position, message.into())))
    }

    /// An error that upstream finds only once it has looked at the next token, and reports where that ends.
    pub fn error_after_next_token(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let position = smarty3::end_of_token(self.source, self.location.offset, &self.options.syntax());
        Box::new(Error::Syntax(self.on_line_of(position, message.into())))
    }

    /// An error that upstream reports at the tag's first line.
    pub fn tag_error(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let (_, tag) = self.positions();
        Box::new(Error::Syntax(self.on_line_of(tag, message.into())))
    }

    /// [`Lowerer::tag_error`], with a name in single quotes between two texts.
    pub fn error_about(&mut self, before: &str, name: &[u8], after: &str) -> Box<Error> {
        self.log.blame(name);
        self.tag_error([before.as_bytes(), b"'", name, b"'", after.as_bytes()].concat())
    }

    /// The current tag does something that upstream compiles and we cannot. `reason` is a sentence.
    pub fn unsupported(&mut self, reason: impl Into<Vec<u8>>) -> Box<Error> {
        let (_, tag) = self.positions();
        Box::new(Error::Unsupported(self.on_line_of(tag, reason.into())))
    }

    /// An error that PHP finds in upstream's compiled code.
    pub fn php_error(&mut self, message: &str) -> Box<Error> {
        Box::new(Error::Php { message: message.into(), line: self.line() })
    }

    /// Asks the host.
    pub fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Host) -> Answer<T>) -> Result<T> {
        let lines = (self.line(), self.location.line_at(self.location.offset));
        self.host.at(lines.0, lines.1);
        question(self.host).map_err(|refusal| match refusal {
            Refusal::Message(message) => self.tag_error(message),
            Refusal::Raised => Box::new(Error::Raised),
        })
    }

    pub fn permit(&mut self, permission: Permission) -> Result<()> {
        if self.options.policy.is_some() { self.ask(|host| host.permit(permission)) } else { Ok(()) }
    }

    /// Counts one more level of the current expression.
    pub fn deepen(&mut self, levels: usize) -> Result<()> {
        self.depth += levels;
        self.enforce(self.options.limits.check_tree(self.depth))
    }

    /// Refuses the current tag if a limit has been passed.
    #[inline]
    pub fn enforce(&mut self, limit: std::result::Result<(), String>) -> Result<()> {
        limit.map_err(|message| Box::new(Error::Limit(self.on_line_of(self.location.tag_start, message.into()))))
    }

    /// Lowers something that may contain itself.
    pub fn nested<T>(&mut self, lower: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.deepen(NESTING_COST)?;
        let lowered = lower(self)?;
        self.depth -= NESTING_COST - 1;
        Ok(lowered)
    }

    pub fn nested_if<T>(&mut self, is_nested: bool, lower: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if is_nested { self.nested(lower) } else { lower(self) }
    }

    /// Lowers elements that stand side by side, and so are only as deep as the deepest, until one returns `false`.
    pub fn siblings(&mut self, mut element: impl FnMut(&mut Self) -> Result<bool>) -> Result<()> {
        let (start, mut deepest) = (self.depth, self.depth);
        loop {
            crate::limits::checkpoint();
            let continues = element(self)?;
            deepest = deepest.max(std::mem::replace(&mut self.depth, start));
            if !continues {
                self.depth = deepest;
                return Ok(());
            }
        }
    }
}
