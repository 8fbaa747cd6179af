//! Post-filters, which expect to edit compiled PHP.
//!
//! They get a rendering of the statements, which is as close to upstream's code as can be read back:
//!
//! - Text and plugins' PHP stand as they are.
//! - An expression is PHP that would run (`expressions.rs`). If the filter edits an expression, that PHP takes its place.
//! - A print is an `echo`. If the filter makes something else of it, that is treated as a compiler plugin's output.
//! - Any other statement follows a numbered mark, and is fixed text around its expressions (`statements.rs`). An edit to
//!   the fixed text is refused.
//!
//! This file makes the rendering, and `reading.rs` reads it back.

mod expressions;
mod reading;
mod statements;

use memchr::memmem;
use rustc_hash::FxHashMap;

use self::statements::Layout;
use super::tokens::Tokens;
use super::{Printer, single_quoted};
use crate::Dialect;
use crate::error::Result;
use crate::ir::{Expr, Line, Name, Php, Stmt, Unit};
use crate::lower::Lowerer;

/// The function that marks seem to call. It refuses, should a filter hide a mark from us and have it run.
const MARK: &str = r"\SmartyNative\tag";
/// What surrounds the code of a nocache tag, within a string.
const NOCACHE: [&[u8]; 2] = [b"/*%%SmartyNocache:0%%*/", b"/*/%%SmartyNocache:0%%*/"];

impl Lowerer<'_> {
    /// Like upstream, filters the template's own code and then that of its blocks and functions.
    pub fn post_filter(&mut self, unit: &mut Unit) -> Result<()> {
        let mut rendering = Rendering::new(self.dialect);
        let shown = rendering.show(&unit.main);
        if !shown.is_empty() || self.dialect.filters_empty_code {
            let filtered = self.ask(|host| host.post_filter(&shown))?;
            unit.main = rendering.read_back(&filtered)?;
        }

        for function in &mut unit.functions {
            function.body.insert(0, Line(function.line, Stmt::Defaults(std::mem::take(&mut function.defaults))));
        }
        let blocks = unit.blocks.iter_mut().map(|(_, lines)| lines);
        let bodies: Vec<_> = blocks.chain(unit.functions.iter_mut().map(|function| &mut function.body)).collect();
        let mut rendering = Rendering::new(self.dialect);
        let shown = rendering.show_bodies(&bodies);
        if !shown.is_empty() || self.dialect.filters_empty_code {
            let filtered = self.ask(|host| host.post_filter(&shown))?;
            let read = rendering.read_bodies(&filtered, bodies.len())?;
            bodies.into_iter().zip(read).for_each(|(body, lines)| *body = lines);
        }
        for function in &mut unit.functions {
            function.body.retain_mut(|Line(_, statement)| {
                let Stmt::Defaults(defaults) = statement else { return true };
                function.defaults = std::mem::take(defaults);
                false
            });
        }
        Ok(())
    }
}

/// Statements as a post-filter sees them.
pub struct Rendering {
    dialect: &'static Dialect,
    /// It keeps what `$_args` stands for, and which plugins the code calls.
    printer: Printer,
    /// The statements that follow a mark, by its number.
    marked: Vec<Piece>,
    /// One for each `echo` in the code, in order. `None` for one that is no print of the template's.
    echoes: Vec<Option<Piece>>,
}

/// A statement, and how each of its expressions was shown.
#[derive(Clone)]
struct Piece {
    line: Line,
    holes: Vec<Vec<u8>>,
    /// For a nocache tag, the `echo`s within its string.
    echoes: Vec<Option<Piece>>,
}

/// What a [`Printer`] notes while it prints for a post-filter.
#[derive(Default)]
pub struct Notes {
    /// The functions of plugins that must be declared before they are called, each with its file unless it is built in.
    plugins: FxHashMap<Name, Option<Name>>,
    /// For each of `$_args` that has expressions within it, how those were shown.
    holes: FxHashMap<usize, Vec<Vec<u8>>>,
}

/// Lays a statement out as code.
struct Writer<'r> {
    printer: &'r mut Printer,
    code: Vec<u8>,
    holes: Vec<Vec<u8>>,
}

impl Layout for Writer<'_> {
    fn fixed(&mut self, code: &[u8]) {
        self.code.extend(code);
    }

    fn hole(&mut self, value: &mut Expr) {
        let source = self.printer.source(value);
        self.code.extend(&source);
        self.holes.push(source);
    }
}

impl Rendering {
    pub fn new(dialect: &'static Dialect) -> Self {
        let mut printer = Printer::new(dialect);
        printer.notes = Some(Notes::default());
        Self { dialect, printer, marked: Vec::new(), echoes: Vec::new() }
    }

    /// Each body stands between two marks that have no number.
    fn show_bodies(&mut self, bodies: &[&mut Vec<Line>]) -> Vec<u8> {
        let edge = format!("<?php {MARK}();?>\n");
        bodies.iter().flat_map(|lines| [edge.as_bytes(), &self.show(lines), edge.as_bytes()].concat()).collect()
    }

    pub fn show(&mut self, lines: &[Line]) -> Vec<u8> {
        let (mut code, mut is_after_tag) = (Vec::new(), false);
        for line in lines {
            crate::limits::checkpoint();
            let shown = match &line.1 {
                // It stands for a newline that PHP drops.
                Stmt::Text(text) if text.is_empty() => {
                    code.extend(std::mem::take(&mut is_after_tag).then_some(b'\n'));
                    continue;
                }
                Stmt::Text(text) => self.unrecognised(escaped_text(text)),
                Stmt::Php(php) => self.show_php(php),
                _ => self.show_statement(line.clone()),
            };
            if is_after_tag && (shown.starts_with(b"\n") || shown.starts_with(b"\r")) {
                code.push(b'\n');
            }
            is_after_tag = shown.ends_with(b"?>") && !matches!(line.1, Stmt::Text(_));
            code.extend(shown);
        }
        code
    }

    /// Counts the `echo`s in code that is no statement of the template's.
    fn unrecognised(&mut self, code: Vec<u8>) -> Vec<u8> {
        self.echoes.extend(Tokens::of_file(&code).filter(|token| token.is("echo")).map(|_| None));
        code
    }

    fn show_php(&mut self, php: &Php) -> Vec<u8> {
        let value = |number| php.values.iter().find(|(known, _)| *known == number).map(|(_, value)| value);
        let code = self.printer.with_arguments(Tokens::of_file(&php.code), &php.code, value);
        self.unrecognised(code)
    }

    fn show_statement(&mut self, mut line: Line) -> Vec<u8> {
        let (mut code, mut holes, mut echoes) = (Vec::new(), Vec::new(), Vec::new());
        if let Stmt::Deferred(tag) = &line.1 {
            let outer = std::mem::take(&mut self.echoes);
            let inside = single_quoted(&[NOCACHE[0], &self.show(&tag.lines), NOCACHE[1]].concat());
            echoes = std::mem::replace(&mut self.echoes, outer);
            code.extend([b"echo ", &inside[..], b";"].concat());
        } else {
            let mut writer = Writer { printer: &mut self.printer, code, holes };
            statements::lay_out(&mut line.1, self.dialect, &mut writer);
            (code, holes) = (writer.code, writer.holes);
        }
        let is_smarty2 = self.dialect.state_is_in_smarty_object;
        let (is_print, piece) = (statements::is_print(&line.1), Piece { line, holes, echoes });
        if is_print {
            self.echoes.push(Some(piece));
            return [&b"<?php "[..], &code, if is_smarty2 { b" ?>\n" } else { b"?>" }].concat();
        }
        let mark = format!("<?php {MARK}({}, {});?><?php ", self.dialect.php_context(), self.marked.len());
        self.marked.push(piece);
        self.unrecognised([mark.as_bytes(), &code, if is_smarty2 { b" ?>" } else { b"?>" }].concat())
    }
}

/// Text in which nothing opens PHP.
pub(super) fn escaped_text(text: &[u8]) -> Vec<u8> {
    let (mut code, mut start) = (Vec::new(), 0);
    for at in memmem::find_iter(text, b"<?") {
        code.extend([&text[start..at], b"<?php echo '<?'; ?>\n"].concat());
        start = at + 2;
    }
    code.extend(&text[start..]);
    code
}
