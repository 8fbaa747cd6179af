//! The ways into the parser: a whole template at once, or one tag at a time.

use crate::builder::Builder;
use crate::{Context, ErrorKind, Grammar, Kind, Options, Tree, smarty2, smarty3};

/// Parses a template. Any bytes give a tree, in time and memory that are in proportion to their number.
pub fn parse<'s>(source: &'s [u8], options: &Options) -> Tree<'s> {
    struct Defaults;
    impl Context for Defaults {}

    let mut reader = Reader::new(source, *options);
    while reader.read(&mut Defaults) {}
    let mut tree = Tree::new(source, options.grammar);
    tree.fill(&mut reader.builder);
    tree
}

/// Parses a template piece by piece, each piece reaching up to the end of the next tag.
///
/// The pieces hold the same nodes as the tree from [`parse`] does. The compiler reads this way: it can stop at its first
/// error, it holds the nodes of only one tag, and what it has learnt from earlier tags can serve as the [`Context`].
///
/// ```
/// use smarty_syntax::{Context, Grammar, Options, Reader};
///
/// struct Defaults;
/// impl Context for Defaults {}
///
/// let mut reader = Reader::new(b"a{$b}c", Options::new(Grammar::Smarty5));
/// assert_eq!(reader.next_piece(&mut Defaults).unwrap().root().text(), b"a{$b}");
/// assert_eq!(reader.next_piece(&mut Defaults).unwrap().root().text(), b"c");
/// assert!(reader.next_piece(&mut Defaults).is_none());
/// ```
pub struct Reader<'s> {
    source: &'s [u8],
    options: Options<'s>,
    builder: Builder,
    piece: Tree<'s>,
    has_begun: bool,
    missing_ends: smarty2::MissingEnds,
}

impl<'s> Reader<'s> {
    /// A reader at the start of a source.
    pub fn new(source: &'s [u8], options: Options<'s>) -> Self {
        let (builder, piece) = (Builder::default(), Tree::new(source, options.grammar));
        Self { source, options, builder, piece, has_begun: false, missing_ends: smarty2::MissingEnds::default() }
    }

    /// The next piece, as a tree whose root spans just that piece; `None` at the end. Spans count from the start of the
    /// whole source.
    pub fn next_piece(&mut self, context: &mut dyn Context) -> Option<&Tree<'s>> {
        self.read(context).then(|| self.piece.fill(&mut self.builder))?;
        Some(&self.piece)
    }

    /// Adds the next piece to the builder, and returns whether there was one.
    fn read(&mut self, context: &mut dyn Context) -> bool {
        if !std::mem::replace(&mut self.has_begun, true)
            && let Some((kind, message)) = self.refusal()
        {
            self.builder.error(kind, 0..0, 0, message);
            self.builder.leaf(Kind::Skipped, self.source.len());
            return true;
        }
        if self.builder.position() == self.source.len() {
            return false;
        }
        match self.options.grammar {
            Grammar::Smarty2 => {
                smarty2::read_piece(self.source, &self.options, &mut self.missing_ends, &mut self.builder)
            }
            _ => smarty3::read_piece(self.source, &self.options, context, &mut self.builder),
        }
        true
    }

    /// Why the source cannot be parsed at all.
    fn refusal(&self) -> Option<(ErrorKind, String)> {
        let Options { left_delimiter, right_delimiter, max_size, .. } = self.options;
        if self.source.len() > max_size {
            return Some((ErrorKind::TooLarge, format!("the source is larger than {max_size} bytes")));
        }
        if left_delimiter.is_empty() || right_delimiter.is_empty() {
            return Some((ErrorKind::Unreadable, "the delimiters must not be empty".into()));
        }
        let encoding = wide_encoding(self.source)?;
        Some((ErrorKind::Unreadable, format!("the template is encoded as {encoding}; save it as UTF-8")))
    }
}

/// The encoding that a byte-order mark or a run of NUL bytes gives away, if its characters are wider than a byte.
pub fn wide_encoding(source: &[u8]) -> Option<&'static str> {
    let has_zeros = |first: usize| {
        let is_character = |pair: &[u8]| pair[first] == 0 && pair[1 - first] != 0;
        source.get(..16).is_some_and(|start| start.chunks(2).all(is_character))
    };
    match source {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        _ => (has_zeros(0) || has_zeros(1)).then_some("UTF-16"),
    }
}
