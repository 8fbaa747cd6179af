//! Post-filters, which expect to edit compiled PHP.
//!
//! They get a rendering of the statements: text in the clear, and each tag as a numbered piece of PHP. Pieces that
//! come back unchanged are the statements again; whatever else comes back is treated as a compiler plugin's output.

use memchr::memmem;

use super::{Printer, statements};
use crate::Dialect;
use crate::error::Result;
use crate::ir::{Line, Stmt, Unit};
use crate::parser::Parser;

const MARK: &[u8] = b"<?php /*smarty:";
const SEPARATOR: &[u8] = b"<?php /*smarty-body*/ ?>\n";
pub const CHANGED_STRUCTURE: &str =
    "a post-filter has changed a control structure, which smarty_native does not support";

/// A statement, and how it was shown.
pub struct Piece {
    line: Line,
    shown: Vec<u8>,
}

impl Parser<'_> {
    /// Like upstream, filters the template's own code and then that of its blocks and functions.
    pub fn post_filter(&mut self, unit: &mut Unit) -> Result<()> {
        self.filter_bodies(vec![&mut unit.main])?;
        let blocks = unit.blocks.iter_mut().map(|(_, lines)| lines);
        self.filter_bodies(blocks.chain(unit.functions.iter_mut().map(|function| &mut function.body)).collect())
    }

    fn filter_bodies(&mut self, mut bodies: Vec<&mut Vec<Line>>) -> Result<()> {
        let mut pieces = Vec::new();
        let shown: Vec<_> =
            bodies.iter_mut().map(|lines| show(std::mem::take(lines), &mut pieces, self.dialect)).collect();
        let filtered = self.ask(|host| host.post_filter(&shown.join(SEPARATOR)))?;
        let mut rest = filtered.as_slice();
        for lines in bodies {
            let end = memmem::find(rest, SEPARATOR).unwrap_or(rest.len());
            *lines = read_back(&rest[..end], &pieces).ok_or_else(|| self.fault(CHANGED_STRUCTURE))?;
            rest = rest.get(end + SEPARATOR.len()..).unwrap_or_default();
        }
        Ok(())
    }
}

pub fn show(lines: Vec<Line>, pieces: &mut Vec<Piece>, dialect: &'static Dialect) -> Vec<u8> {
    let mut code = Vec::new();
    for line in lines {
        if let Stmt::Text(text) = &line.1 {
            let mut start = 0;
            for at in memmem::find_iter(text, b"<?") {
                code.extend([&text[start..at], b"<?php echo '<?'; ?>\n"].concat());
                start = at + 2;
            }
            code.extend(&text[start..]);
            continue;
        }
        let mut printer = Printer::new(dialect);
        let echo = if let Stmt::Print(value) = &line.1 { Some(printer.source(value)) } else { None };
        let echo =
            echo.filter(|_| printer.arguments.is_empty()).map(|value| [b" echo ", value.as_slice(), b";"].concat());
        let shown = [MARK, pieces.len().to_string().as_bytes(), b"*/", &echo.unwrap_or_default(), b"?>"].concat();
        code.extend([&shown, b"\n".as_slice()].concat());
        pieces.push(Piece { line, shown });
    }
    code
}

pub fn read_back(code: &[u8], pieces: &[Piece]) -> Option<Vec<Line>> {
    let (mut lines, mut start) = (Vec::<Line>::new(), 0);
    let add_edited = |lines: &mut Vec<Line>, edited: &[u8]| {
        let line = lines.last().map_or(1, |last| last.0);
        lines.extend(statements(edited, Vec::new())?.statement.map(|statement| Line(line, statement)));
        Some(())
    };
    for at in memmem::find_iter(code, MARK) {
        let digits = code[at + MARK.len()..].iter().take_while(|byte| byte.is_ascii_digit());
        let number =
            digits.fold(0_usize, |number, digit| number.saturating_mul(10).saturating_add(usize::from(digit - b'0')));
        let Some(piece) = pieces.get(number).filter(|piece| at >= start && code[at..].starts_with(&piece.shown)) else {
            continue;
        };
        add_edited(&mut lines, &code[start..at])?;
        lines.push(piece.line.clone());
        start = at + piece.shown.len();
        start += usize::from(code.get(start) == Some(&b'\n'));
    }
    add_edited(&mut lines, &code[start..]).map(|()| lines)
}
