//! Lines and columns.

use crate::Span;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnUnit {
    /// Bytes.
    Byte,
    /// UTF-16 code units, as the Language Server Protocol does by default.
    Utf16,
    /// Unicode characters.
    Char,
}

/// A line and a column, both counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in the [unit](ColumnUnit) that was asked for.
    pub column: usize,
}

/// Converts between byte offsets and [positions](Position).
///
/// A line ends at LF, CRLF or a lone CR. Bytes that are not UTF-8 count as the replacement characters that an editor
/// shows for them. An offset or a position that lies outside the source is moved to the nearest place inside it. The
/// index does not hold the source, so each method that needs the source takes it again.
///
/// ```
/// use smarty_syntax::{ColumnUnit, LineIndex, Position};
///
/// let source = "a\r\n😀{$b}".as_bytes();
/// let (lines, position) = (LineIndex::new(source), Position { line: 1, column: 2 });
/// assert_eq!(lines.position(source, 7, ColumnUnit::Utf16), position);
/// assert_eq!(lines.offset(source, position, ColumnUnit::Utf16), 7);
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex {
    /// Each line without its line end.
    lines: Vec<Span>,
}

impl LineIndex {
    /// Finds the lines of a source.
    pub fn new(source: &[u8]) -> Self {
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', source) {
            // The LF of a CRLF lies before the start of the next line.
            if end >= start {
                lines.push(start..end);
                start = end + if source[end..].starts_with(b"\r\n") { 2 } else { 1 };
            }
        }
        lines.push(start..source.len());
        Self { lines }
    }

    /// How many lines there are. A line end at the very end of the source is followed by an empty line.
    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// The line that an offset lies on, from 0.
    pub fn line(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset) - 1
    }

    /// Where a line lies, without its line end.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        self.lines.get(line).cloned()
    }

    /// The position of an offset. An offset within a character counts as that character's start.
    pub fn position(&self, source: &[u8], offset: usize, unit: ColumnUnit) -> Position {
        let line = self.line(offset);
        let text = &source[self.lines[line].clone()];
        let length = (offset - self.lines[line].start).min(text.len());
        if unit == ColumnUnit::Byte || text[..length].is_ascii() {
            return Position { line, column: length };
        }
        // Four bytes further on, the character at the offset is complete.
        let reached = boundaries(&text[..text.len().min(length + 4)], unit).take_while(|(end, _)| *end <= length);
        Position { line, column: reached.last().map_or(0, |(_, column)| column) }
    }

    /// The offset of a position. A column within a character counts as that character's start.
    pub fn offset(&self, source: &[u8], position: Position, unit: ColumnUnit) -> usize {
        let Some(line) = self.line_span(position.line) else { return source.len() };
        if unit == ColumnUnit::Byte {
            return line.start + position.column.min(line.len());
        }
        let reached = boundaries(&source[line.clone()], unit).take_while(|(_, column)| *column <= position.column);
        line.start + reached.last().map_or(0, |(end, _)| end)
    }
}

/// The offset and the column at which each character of a line ends.
fn boundaries(line: &[u8], unit: ColumnUnit) -> impl Iterator<Item = (usize, usize)> {
    let sizes = line.utf8_chunks().flat_map(move |chunk| {
        let width = move |character: char| if unit == ColumnUnit::Utf16 { character.len_utf16() } else { 1 };
        let invalid = Some((chunk.invalid().len(), 1)).filter(|(length, _)| *length > 0);
        chunk.valid().chars().map(move |character| (character.len_utf8(), width(character))).chain(invalid)
    });
    sizes.scan((0, 0), |total, (length, width)| {
        *total = (total.0 + length, total.1 + width);
        Some(*total)
    })
}
