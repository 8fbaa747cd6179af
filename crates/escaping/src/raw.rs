//! Finding the end of an element that holds no markup, such as a script.

use crate::word::Word;

/// The search for the end tag of an element that holds no markup.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Raw {
    pub element: &'static str,
    /// What has been read since a `<`, while that could still matter.
    pub pending: Word,
    /// In a script: 1 after `<!--`, and 2 after a further `<script>`, which hides the next end tag.
    pub hiding: u8,
    dashes: u8,
}

impl Raw {
    pub fn is_at_rest(&self) -> bool {
        self.pending.is_empty() && self.hiding == 0
    }

    /// Whether a text's first byte would go on with a tag that has begun.
    pub fn is_continued_by(&self, text: &[u8]) -> bool {
        let mut after = *self;
        let goes_on = |&first: &u8| after.step(first) || !after.pending.is_empty() || after.hiding != self.hiding;
        !self.pending.is_empty() && text.first().is_some_and(goes_on)
    }

    /// Returns whether the byte ends the name of the end tag.
    pub fn step(&mut self, byte: u8) -> bool {
        let name = self.pending.bytes().strip_prefix(b"</");
        if byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>') {
            match (name == Some(self.element.as_bytes()), self.hiding) {
                (true, 2) => self.hiding = 1,
                (true, _) => return true,
                (false, 1) if self.pending.is("<script") => self.hiding = 2,
                _ => {}
            }
        }
        if byte == b'>' && self.dashes == 2 {
            self.hiding = 0;
        }
        self.dashes = if byte == b'-' && self.hiding > 0 { 2.min(self.dashes + 1) } else { 0 };
        if byte == b'<' {
            self.pending = Word::of("<");
        } else if !self.pending.is_empty() {
            self.pending.push_lower(byte);
            if self.element == "script" && self.hiding == 0 && self.pending.is("<!--") {
                (self.hiding, self.dashes) = (1, 2);
            }
            let may_end =
                self.pending.bytes().strip_prefix(b"</").is_some_and(|it| self.element.as_bytes().starts_with(it));
            if !may_end && (self.element != "script" || !self.pending.begins_any(&["<!-", "<script"])) {
                self.pending = Word::EMPTY;
            }
        }
        false
    }
}
