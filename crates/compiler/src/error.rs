//! Why a source did not compile.

/// Why a source did not compile: the first error that upstream would meet in it.
///
/// The variants follow the ways in which upstream reports errors, since the extension must throw the same class with the same
/// message and line. Tools that want every error, with spans, call [`diagnose`](crate::diagnose) instead.
///
/// ```
/// use smarty_compiler::{Dialect, Error, Options, compile};
/// # mod support { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/application.rs")); }
/// # let mut host = support::Application::default();
///
/// let outcome = compile(b"a\n{include}{nope}", &Options::new(&Dialect::SMARTY_5), &mut host);
/// let Err(Error::Syntax(error)) = outcome else { panic!() };
/// assert_eq!((error.line, &error.message[..]), (2, &b"missing 'file' attribute"[..]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// An error in the source, which upstream reports with its compiler exception.
    Syntax(SyntaxError),
    /// The source is past one of the [limits](crate::Limits).
    Limit(SyntaxError),
    /// Something that upstream compiles and this compiler cannot. The message is a sentence, with its full stop.
    Unsupported(SyntaxError),
    /// An error that upstream reports with its general exception and no position.
    General(Vec<u8>),
    /// An error that upstream leaves to PHP, which raises a `ParseError` on the code generated for this line.
    Php {
        /// PHP's wording.
        message: Vec<u8>,
        /// The template's line, from 1.
        line: u32,
    },
    /// The host has raised an error of its own.
    Raised,
}

/// An error at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Upstream's wording: what follows the quoted source line in its message.
    pub message: Vec<u8>,
    /// The line that upstream reports, from 1.
    pub line: u32,
    /// The byte offset of the error or of its tag, in the source with its line ends normalised.
    pub offset: usize,
}

/// Boxed, to keep the stack frames of lowering small.
pub(crate) type Result<T> = std::result::Result<T, Box<Error>>;

/// The source with CRLF and CR as LF.
pub fn normalise_line_ends(source: &[u8]) -> std::borrow::Cow<'_, [u8]> {
    if memchr::memchr(b'\r', source).is_none() {
        return source.into();
    }
    let (mut normal, mut start) = (Vec::with_capacity(source.len()), 0);
    for at in memchr::memchr_iter(b'\r', source) {
        normal.extend_from_slice(&source[start..at]);
        if source.get(at + 1) != Some(&b'\n') {
            normal.push(b'\n');
        }
        start = at + 1;
    }
    normal.extend_from_slice(&source[start..]);
    normal.into()
}

/// A line of the source, counted from 1, as error messages quote it.
pub fn source_line(source: &[u8], line: u32) -> Vec<u8> {
    let mut text =
        source.split(|&byte| byte == b'\n').nth(line.saturating_sub(1) as usize).unwrap_or_default().to_vec();
    text.dedup_by(|next, previous| (*next, *previous) == (b'\t', b'\t'));
    text.iter_mut().filter(|byte| **byte == b'\t').for_each(|byte| *byte = b' ');
    text.trim_ascii().to_vec()
}
