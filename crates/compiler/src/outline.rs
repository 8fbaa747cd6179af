//! Where a template's tags are, and its first fault: what a linter needs of the parser.

use std::ops::Range;

use crate::Error;

/// What reading a template has found, up to its first fault. Positions are byte offsets in the source.
#[derive(Debug, Default)]
pub struct Outline {
    /// With their delimiters. Comments and literal text are left out.
    pub tags: Vec<Range<usize>>,
    /// The tags that are open at the fault, or else at the end, outermost first: each one's name and start.
    pub open: Vec<(Vec<u8>, usize)>,
    pub fault: Option<Fault>,
}

/// What is wrong, other than a tag that is still open at the end.
#[derive(Debug)]
pub struct Fault {
    pub message: Vec<u8>,
    pub offset: usize,
    /// The start of the outermost tag that was being read.
    pub tag: Option<usize>,
}

impl Fault {
    pub(crate) fn new(error: Error, tag: Option<usize>, source: &[u8]) -> Self {
        let start_of = |line: u32| {
            let ends = memchr::memchr_iter(b'\n', source).take((line as usize).saturating_sub(1));
            ends.last().map_or(0, |end| end + 1)
        };
        let (message, offset) = match error {
            Error::Syntax(error) | Error::Limit(error) | Error::Unsupported(error) => (error.message, error.offset),
            Error::Php { message, line } => (message, tag.unwrap_or_else(|| start_of(line))),
            Error::General(message) => (message, tag.unwrap_or(0)),
            Error::Raised => (Vec::new(), tag.unwrap_or(0)),
        };
        Self { message, offset, tag }
    }
}
