//! The lines that upstream reports for errors.

/// Where lowering has got to in the source, which is where upstream's lexer would stand. Errors and the host get their
/// lines from here.
pub struct Location<'s> {
    source: &'s [u8],
    /// The end of the last token that has been lowered.
    pub offset: usize,
    /// Where the last tag that has been begun starts, even if that is within another tag and has ended.
    pub tag_start: usize,
    /// Where the outermost tag starts, while it is being lowered.
    pub outer_tag: Option<usize>,
    /// The tag is one token, so upstream has read the next token by the time that it finds an error in the tag.
    pub is_after_simple_tag: bool,
    /// Where the line that was last asked for starts, and its number.
    counted: (usize, u32),
    /// Where that line ends, or an earlier position.
    line_end: usize,
    /// The start of a tag, and its line.
    tag_line: (usize, u32),
}

impl<'s> Location<'s> {
    pub fn new(source: &'s [u8]) -> Self {
        Self {
            source,
            offset: 0,
            tag_start: 0,
            outer_tag: None,
            is_after_simple_tag: false,
            counted: (0, 1),
            line_end: 0,
            tag_line: (0, 1),
        }
    }

    #[inline]
    pub fn line_at(&mut self, offset: usize) -> u32 {
        if !(self.counted.0..=self.line_end).contains(&offset) {
            self.count_lines_to(offset);
        }
        self.counted.1
    }

    fn count_lines_to(&mut self, offset: usize) {
        let source = self.source;
        if offset < self.counted.0 {
            let before = &source[..self.counted.0];
            let start = memchr::memrchr(b'\n', &before[..offset]).map_or(0, |end| end + 1);
            self.counted = (start, self.counted.1 - memchr::memchr_iter(b'\n', &before[offset..]).count() as u32);
            self.line_end = offset;
        }
        loop {
            let rest = &source[self.line_end..];
            self.line_end += memchr::memchr(b'\n', rest).unwrap_or(rest.len());
            if self.line_end >= offset {
                return;
            }
            self.line_end += 1;
            self.counted = (self.line_end, self.counted.1 + 1);
        }
    }

    /// The line that the current tag starts on.
    #[inline]
    pub fn tag_line(&mut self) -> u32 {
        // Counted once for each tag: going back for it at every variable would make a long tag quadratic.
        if self.tag_line.0 != self.tag_start {
            self.tag_line = (self.tag_start, self.line_at(self.tag_start));
        }
        self.tag_line.1
    }
}
