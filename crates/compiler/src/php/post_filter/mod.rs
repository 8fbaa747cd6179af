//! Post-filters, which expect to edit compiled PHP.
//!
//! They get a rendering of the statements, which is as close to upstream's code as can be read back:
//!
//! - Text and plugins' PHP stand as they are.
//! - An expression is PHP that would run (`expressions.rs`). If the filter edits an expression, that PHP takes its place.
//! - A print is an `echo`. If the filter makes something else of it, that is treated as a compiler plugin's output.
//! - Any other statement follows a numbered marker, and is fixed text around its expressions (`statements.rs`). An edit to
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
use crate::ir::{Expr, Line, Name, Php, Stmt};

/// A marker is a call of this function in the code that a filter sees, which says where a statement stands. If a filter
/// hides a marker from us, so that the call runs, the function raises an error.
const MARKER: &str = r"\SmartyNative\tag";
/// What surrounds the code of a nocache tag, within a string.
const NOCACHE: [&[u8]; 2] = [b"/*%%SmartyNocache:0%%*/", b"/*/%%SmartyNocache:0%%*/"];

/// Statements as a post-filter sees them.
pub struct Rendering {
    dialect: &'static Dialect,
    /// It keeps what `$_args` stands for, and which plugins the code calls.
    printer: Printer,
    /// The statements that follow a marker, by its number.
    numbered: Vec<ShownStatement>,
    /// One for each `echo` in the code, in order. `None` for one that is no print of the template's.
    echoes: Vec<Option<ShownStatement>>,
}

/// A statement, and how each of its expressions was shown.
#[derive(Clone)]
struct ShownStatement {
    line: Line,
    holes: Vec<Vec<u8>>,
    /// For a nocache tag, the `echo`s within its string.
    echoes: Vec<Option<ShownStatement>>,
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
        Self { dialect, printer, numbered: Vec::new(), echoes: Vec::new() }
    }

    /// Each body stands between two markers that have no number.
    pub fn show_bodies(&mut self, bodies: &[&mut Vec<Line>]) -> Vec<u8> {
        let edge = format!("<?php {MARKER}();?>\n");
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
        let (is_print, piece) = (statements::is_print(&line.1), ShownStatement { line, holes, echoes });
        if is_print {
            self.echoes.push(Some(piece));
            return [&b"<?php "[..], &code, if is_smarty2 { b" ?>\n" } else { b"?>" }].concat();
        }
        let marker = format!("<?php {MARKER}({}, {});?><?php ", self.dialect.php_context(), self.numbered.len());
        self.numbered.push(piece);
        self.unrecognised([marker.as_bytes(), &code, if is_smarty2 { b" ?>" } else { b"?>" }].concat())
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
