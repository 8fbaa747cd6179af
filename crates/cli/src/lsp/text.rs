//! A file's text, and positions in it.

use lsp_types::{Position, Range};
use smarty_syntax::{ColumnUnit, LineIndex, Span};

/// The distance in bytes between the places at which a [`Text`] knows how many UTF-16 code units came before.
const STRIDE: usize = 256;

/// The text of a file or of an editor's buffer, which converts between byte offsets and the protocol's positions.
///
/// A column counts bytes or UTF-16 code units, whichever the server has agreed on with the editor. Finding a position takes
/// the same time however long its line is, since a minified template may have thousands of tags on one line.
pub struct Text {
    string: String,
    lines: LineIndex,
    /// How many UTF-16 code units come before each multiple of [`STRIDE`]. Empty if the text is ASCII.
    units_before: Vec<usize>,
}

fn utf16_length(bytes: &[u8]) -> usize {
    bytes.iter().map(|byte| usize::from(byte & 0xC0 != 0x80) + usize::from(*byte >= 0xF0)).sum()
}

impl Text {
    pub fn new(string: String) -> Self {
        let mut units_before = Vec::new();
        if !string.is_ascii() {
            units_before.push(0);
            for chunk in string.as_bytes().chunks(STRIDE) {
                units_before.push(units_before[units_before.len() - 1] + utf16_length(chunk));
            }
        }
        Self { lines: LineIndex::new(string.as_bytes()), string, units_before }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// The line that an offset lies on, from 0.
    pub fn line(&self, offset: usize) -> u32 {
        self.lines.line(offset) as u32
    }

    /// Where each line lies, without its line end.
    pub fn line_spans(&self) -> impl Iterator<Item = Span> {
        (0..).map_while(|line| self.lines.line_span(line))
    }

    /// The offset of a position, or of the nearest place in the text. It never lies within a character.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        let position = smarty_syntax::Position { line: position.line as usize, column: position.character as usize };
        let unit = if self.units_before.is_empty() { ColumnUnit::Byte } else { unit };
        self.string.floor_char_boundary(self.lines.offset(self.string.as_bytes(), position, unit))
    }

    /// The span of a range, whichever of its ends comes first.
    pub fn span(&self, range: Range, unit: ColumnUnit) -> Span {
        let (start, end) = (self.offset(range.start, unit), self.offset(range.end, unit));
        start.min(end)..start.max(end)
    }

    /// The range of a span, widened to whole characters.
    pub fn range(&self, span: Span, unit: ColumnUnit) -> Range {
        let (start, end) = (self.string.floor_char_boundary(span.start), self.string.ceil_char_boundary(span.end));
        Range { start: self.position(start, unit), end: self.position(end, unit) }
    }

    fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let line = self.lines.line(offset);
        let Span { start, end } = self.lines.line_span(line).unwrap_or_default();
        let count = |offset: usize| match self.units_before.get(offset / STRIDE).filter(|_| unit == ColumnUnit::Utf16) {
            Some(units) => units + utf16_length(&self.string.as_bytes()[offset - offset % STRIDE..offset]),
            None => offset,
        };
        Position { line: line as u32, character: (count(offset.min(end)) - count(start)) as u32 }
    }

    /// The text with a range replaced.
    pub fn edited(&self, range: Range, replacement: &str, unit: ColumnUnit) -> Self {
        let span = self.span(range, unit);
        Self::new([&self.string[..span.start], replacement, &self.string[span.end..]].concat())
    }
}
