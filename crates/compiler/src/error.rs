//! Why a source did not compile.

/// Why a source did not compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// A fault in the source, which upstream reports with its compiler exception.
    Syntax(SyntaxError),
    /// A fault that upstream reports with its general exception and no position.
    General(Vec<u8>),
    /// A fault that upstream leaves to PHP, which raises a `ParseError` on the code generated for this line.
    Php { message: Vec<u8>, line: u32 },
    /// The host has raised an error of its own.
    Raised,
}

/// A fault at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Upstream's wording: what follows the quoted source line in its message.
    pub message: Vec<u8>,
    /// The line that upstream reports, from 1.
    pub line: u32,
    /// The byte offset of the fault, in the source with its line ends normalised.
    pub offset: usize,
}
