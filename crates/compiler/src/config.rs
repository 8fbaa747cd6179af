//! Config files.

use rustc_hash::FxHashMap;

use crate::bytecode::Constant;
use crate::{SyntaxError, literals, normalise_line_ends};

/// The settings that reading a config file depends on.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// A repeated name replaces the earlier value, instead of making a list.
    pub overwrite: bool,
    /// `on`, `yes` and `true`, and their opposites, are booleans.
    pub booleanize: bool,
    /// Sections whose names start with a dot are read too.
    pub read_hidden: bool,
}

/// Names and their values.
pub type Variables = Vec<(Vec<u8>, Constant)>;

/// A config file's content, in the order of first mention.
#[derive(Debug, Default, PartialEq)]
pub struct File {
    /// The variables before the first section.
    pub variables: Variables,
    /// The name and the variables of each section.
    pub sections: Vec<(Vec<u8>, Variables)>,
}

/// Reads a config file of Smarty 3.1, 4 or 5.
pub fn parse(source: &[u8], options: Options) -> Result<File, SyntaxError> {
    let text = [&normalise_line_ends(source), b"\n".as_slice()].concat();
    let mut reader = Reader { text: &text, rest: text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&text), options };
    if let Some(encoding) = crate::wide_encoding(source) {
        return Err(reader.error(format!("the file is encoded as {encoding}; save it as UTF-8").into()));
    }
    let mut tables = Tables::new();
    loop {
        crate::limits::checkpoint();
        reader.skip_blanks();
        match reader.rest.first() {
            None => break,
            Some(b'\n' | b'#' | b';') => reader.end_line()?,
            Some(b'[') => tables.open(reader.section()?),
            Some(_) => reader.variable().map(|(name, value)| tables.set(name, value, options.overwrite))?,
        }
    }
    Ok(tables.into_file())
}

/// A file's content while it is read.
pub(crate) struct Tables<'a> {
    tables: Vec<Table<'a>>,
    sections: FxHashMap<&'a [u8], usize>,
    current: usize,
}

impl<'a> Tables<'a> {
    const GLOBAL: usize = 0;
    const HIDDEN: usize = 1;

    pub fn new() -> Self {
        Self { tables: vec![Table::default(), Table::default()], sections: FxHashMap::default(), current: Self::GLOBAL }
    }

    /// Starts or continues a section. A hidden one has no name.
    pub fn open(&mut self, section: Option<&'a [u8]>) {
        self.current = section.map_or(Self::HIDDEN, |name| {
            *self.sections.entry(name).or_insert_with(|| {
                self.tables.push(Table { name, ..Table::default() });
                self.tables.len() - 1
            })
        });
    }

    pub fn set(&mut self, name: &'a [u8], value: Constant, overwrite: bool) {
        self.tables[self.current].set(name, value, overwrite);
    }

    pub fn into_file(mut self) -> File {
        let sections =
            self.tables.drain(Self::HIDDEN + 1..).map(|table| (table.name.into(), table.variables)).collect();
        File { variables: self.tables.swap_remove(Self::GLOBAL).variables, sections }
    }
}

#[derive(Default)]
struct Table<'a> {
    name: &'a [u8],
    variables: Variables,
    positions: FxHashMap<&'a [u8], usize>,
}

impl<'a> Table<'a> {
    fn set(&mut self, name: &'a [u8], value: Constant, overwrite: bool) {
        let position = *self.positions.entry(name).or_insert(self.variables.len());
        match self.variables.get_mut(position) {
            None => self.variables.push((name.into(), value)),
            Some((_, earlier)) if overwrite => *earlier = value,
            Some((_, Constant::Array(list))) => list.push((Constant::Int(list.len() as i64), value)),
            Some((_, earlier)) => {
                *earlier = Constant::Array(vec![(Constant::Int(0), earlier.clone()), (Constant::Int(1), value)])
            }
        }
    }
}

struct Reader<'a> {
    /// Ends with a newline.
    text: &'a [u8],
    rest: &'a [u8],
    options: Options,
}

/// Whether nothing but blanks comes before the line's end or a comment.
fn ends_value(rest: &[u8]) -> bool {
    matches!(rest.iter().find(|byte| !b" \t".contains(byte)), Some(b'\n' | b'#' | b';'))
}

impl<'a> Reader<'a> {
    fn take(&mut self, length: usize) -> &'a [u8] {
        self.rest.split_off(..length).unwrap_or_default()
    }

    fn take_while(&mut self, is_wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        self.take(self.rest.iter().take_while(|byte| is_wanted(byte)).count())
    }

    fn skip_blanks(&mut self) {
        self.take_while(|byte| b" \t".contains(byte));
    }

    fn error(&self, message: Vec<u8>) -> SyntaxError {
        let offset = self.text.len() - self.rest.len();
        SyntaxError { message, line: memchr::memchr_iter(b'\n', &self.text[..offset]).count() as u32 + 1, offset }
    }

    fn unexpected(&mut self, expected: &str) -> SyntaxError {
        let token = self.take(literals::name_length(self.rest).max(1));
        self.error([b" - Unexpected \"", token, b"\", expected one of: ", expected.as_bytes()].concat())
    }

    fn expect(&mut self, byte: u8, name: &str) -> Result<(), SyntaxError> {
        self.skip_blanks();
        if self.rest.first() == Some(&byte) { Ok(_ = self.take(1)) } else { Err(self.unexpected(name)) }
    }

    /// Skips a comment, if there is one, and the newline.
    fn end_line(&mut self) -> Result<(), SyntaxError> {
        if ends_value(self.rest) {
            self.take_while(|byte| *byte != b'\n');
        }
        self.expect(b'\n', "NEWLINE , COMMENTSTART")
    }

    /// A section's name, unless it is hidden.
    fn section(&mut self) -> Result<Option<&'a [u8]>, SyntaxError> {
        let is_hidden = self.take(if self.rest.starts_with(b"[.") { 2 } else { 1 }).len() == 2;
        let name = self.take_while(|byte| !b".=[]\n".contains(byte));
        self.expect(b']', "CLOSEB")?;
        self.end_line().map(|()| (!is_hidden || self.options.read_hidden).then_some(name))
    }

    fn variable(&mut self) -> Result<(&'a [u8], Constant), SyntaxError> {
        let name = self.take(literals::name_length(self.rest));
        if name.is_empty() {
            return Err(self.unexpected("OPENB , ID , NEWLINE , COMMENTSTART"));
        }
        self.expect(b'=', "EQUAL")?;
        self.skip_blanks();
        if let Some(content) = self.rest.strip_prefix(br#"""""#) {
            let end = (0..content.len()).find(|&at| content[at..].strip_prefix(br#"""""#).is_some_and(ends_value));
            let end = end.ok_or_else(|| self.error("missing or misspelled literal closing tag".into()))?;
            self.take(end + 6);
            return Ok((name, Constant::Text(literals::without_c_slashes(&content[..end]))));
        }
        let value = self
            .typed_value()
            .unwrap_or_else(|| Constant::Text(self.take_while(|byte| *byte != b'\n').trim_ascii_end().into()));
        Ok((name, value))
    }

    /// A number, boolean or quoted string that makes up the whole value.
    fn typed_value(&mut self) -> Option<Constant> {
        let length = match self.rest.first()? {
            b'\'' | b'"' => literals::quoted_length(self.rest)?,
            _ => self.rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'.').count(),
        };
        let word = Some(&self.rest[..length]).filter(|_| ends_value(&self.rest[length..]))?;
        let is_digits = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
        let is_any = |words: [&str; 3]| {
            self.options.booleanize && words.iter().any(|known| word.eq_ignore_ascii_case(known.as_bytes()))
        };
        let value = match word {
            [b'\'', content @ .., _] => Constant::Text(literals::single_quoted(content)),
            [b'"', content @ .., _] => Constant::Text(literals::without_c_slashes(content)),
            _ if is_digits(word) => Constant::Int(str::from_utf8(word).ok()?.parse().unwrap_or(i64::MAX)),
            _ if word.splitn(2, |byte| *byte == b'.').all(is_digits) => {
                Constant::Float(str::from_utf8(word).ok()?.parse().ok()?)
            }
            _ if is_any(["on", "yes", "true"]) => Constant::Bool(true),
            _ if is_any(["off", "no", "false"]) => Constant::Bool(false),
            _ => return None,
        };
        self.take(length);
        Some(value)
    }
}
