//! As much of JavaScript's lexer as tells code from strings, comments and regular expressions.

use crate::backslash::Backslash;
use crate::sink::{Flow, Sink};
use crate::word::{BitStack, Word};

/// After these, a slash starts a regular expression.
const BEFORE_VALUES: [&str; 14] = [
    "await",
    "case",
    "delete",
    "do",
    "else",
    "in",
    "instanceof",
    "new",
    "of",
    "return",
    "throw",
    "typeof",
    "void",
    "yield",
];
/// And so it does after the parentheses of these.
const BEFORE_CONDITIONS: [&str; 4] = ["for", "if", "while", "with"];
const BEFORE_NAMES: [&str; 5] = ["class", "const", "function", "let", "var"];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Token {
    #[default]
    Code,
    Slash,
    String(Quote),
    Template,
    TemplateDollar,
    Regex,
    RegexClass,
    LineComment,
    BlockComment,
    BlockCommentStar,
    /// It is nested too deeply to follow.
    Lost,
}

/// What a string has begun with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Quote {
    Double = b'"',
    Single = b'\'',
}

/// What a script's lexer has read.
#[derive(Clone, Copy)]
pub enum Lexeme {
    /// A byte of code, which may be the one that opens a string, a comment or a regular expression.
    Code(u8),
    /// A byte of a string, with its escapes decoded.
    Text(u8),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Script {
    pub token: Token,
    pub backslash: Backslash,
    /// So a slash would divide.
    pub follows_value: bool,
    awaits_condition: bool,
    awaits_name: bool,
    /// The name, with any dot before it, or the operator that is being read.
    word: Word,
    /// For each parenthesis and square bracket, whether it holds a condition.
    parentheses: BitStack,
    /// For each brace within a template literal, whether it leads back into that.
    braces: BitStack,
    pub flow: Flow,
}

pub fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

/// How many bytes at the start of a text mean nothing in a string or a comment, nor to the markup around that.
pub fn prose_length(text: &[u8]) -> usize {
    const IS_SYNTAX: [bool; 256] = {
        let (mut table, mut syntax) = ([false; 256], b"\"'`\\$*<&\n\r".as_slice());
        while let [first, rest @ ..] = syntax {
            (table[*first as usize], syntax) = (true, rest);
        }
        table
    };
    text.iter().position(|&byte| IS_SYNTAX[usize::from(byte)]).unwrap_or(text.len())
}

impl Script {
    /// Whether this is within a string or a comment, where no escape or delimiter has begun.
    pub fn is_in_prose(&self) -> bool {
        matches!(self.token, Token::String(_) | Token::Template | Token::LineComment | Token::BlockComment)
            && self.backslash == Backslash::NONE
    }

    /// Whether what follows would go on with a name or a number, or be the name of a declaration.
    pub fn is_within_name(&self) -> bool {
        self.awaits_name || (self.has_name() && !self.word.is_any(&BEFORE_VALUES))
    }

    fn has_name(&self) -> bool {
        self.word.bytes().first().is_some_and(|&first| is_in_name(first) || first == b'.')
    }

    pub fn is_in_string(&self) -> bool {
        matches!(self.token, Token::String(_) | Token::Template | Token::TemplateDollar)
    }

    pub fn is_in_comment(&self) -> bool {
        matches!(self.token, Token::LineComment | Token::BlockComment | Token::BlockCommentStar)
    }

    /// In a regular expression: whether a backslash would take what comes next, and whether a class is open.
    pub fn unfinished_parts(&self) -> (bool, bool) {
        (self.backslash == Backslash::BEGUN, self.token == Token::RegexClass)
    }

    /// What the browser will take a string for that stands here.
    pub fn sink(&self) -> Sink {
        self.flow.sink_at(self.parentheses.depth())
    }

    /// Takes it that an operand comes next, and not the rest of an operator.
    pub fn expect_operand(&mut self) {
        self.flow.settle(self.parentheses.depth());
    }

    /// Whether a literal would run together with the keyword or the minus before it.
    pub fn would_join(&self, literal: &[u8]) -> bool {
        match literal.first() {
            Some(b'-') => self.word.bytes().ends_with(b"-"),
            first => self.has_name() && first.is_some_and(u8::is_ascii_alphanumeric),
        }
    }

    pub fn step(&mut self, byte: u8, emit: &mut dyn FnMut(Lexeme)) {
        use Token::*;
        let is_escaped = match self.token {
            String(_) | Template => self.backslash.step(byte, &mut |decoded| emit(Lexeme::Text(decoded))),
            Regex | RegexClass => self.backslash.step(byte, &mut |_| {}),
            _ => false,
        };
        if is_escaped {
            return;
        }
        self.token = match (self.token, byte) {
            (Code, _) => {
                emit(Lexeme::Code(byte));
                self.code(byte).unwrap_or(Lost)
            }
            (Slash, b'/') => LineComment,
            (Slash, b'*') => BlockComment,
            (Slash, _) => {
                self.token = if std::mem::take(&mut self.follows_value) { Code } else { Regex };
                return self.step(byte, emit);
            }
            (TemplateDollar, b'{') => {
                self.follows_value = false;
                self.braces.push(true).map_or(Lost, |()| Code)
            }
            (TemplateDollar, _) => {
                emit(Lexeme::Text(b'$'));
                self.token = Template;
                return self.step(byte, emit);
            }
            (String(quote), _) if byte == quote as u8 => self.end_value(),
            (Template, b'`') | (Regex, b'/') | (String(_) | Regex | RegexClass, b'\n' | b'\r') => self.end_value(),
            (Template, b'$') => TemplateDollar,
            (String(_) | Template, _) => {
                emit(Lexeme::Text(byte));
                self.token
            }
            (Regex, b'[') => RegexClass,
            (RegexClass, b']') => Regex,
            (LineComment, b'\n' | b'\r') | (BlockCommentStar, b'/') => Code,
            (BlockComment | BlockCommentStar, b'*') => BlockCommentStar,
            (BlockCommentStar, _) => BlockComment,
            (token, _) => token,
        };
    }

    fn end_value(&mut self) -> Token {
        self.follows_value = true;
        Token::Code
    }

    fn continue_name(&mut self, byte: u8) {
        if !self.has_name() {
            self.word = Word::EMPTY;
            self.expect_operand();
            // A name right after a value starts a new statement, whose semicolon was left out.
            if self.follows_value {
                self.flow = Flow::default();
            }
        }
        // No keyword has a digit, and so all numbers and numbered names can lead to the same context.
        if byte.is_ascii_digit() { self.word = Word::of("0") } else { self.word.push(byte) }
    }

    fn end_name(&mut self) {
        self.awaits_condition = self.word.is_any(&BEFORE_CONDITIONS);
        self.awaits_name = self.word.is_any(&BEFORE_NAMES);
        self.follows_value = !self.word.is_any(&BEFORE_VALUES);
        self.flow.read_name(self.word.bytes());
    }

    fn code(&mut self, byte: u8) -> Option<Token> {
        if is_in_name(byte) {
            self.continue_name(byte);
            return Some(Token::Code);
        }
        if self.word.bytes().last().is_some_and(|&last| is_in_name(last)) {
            self.end_name();
        }
        let previous = std::mem::take(&mut self.word);
        self.awaits_name &= byte.is_ascii_whitespace();
        if !matches!(byte, b'=' | b'>') {
            self.expect_operand();
        }
        if byte.is_ascii_whitespace() || byte == b'/' {
            return Some(if byte == b'/' { Token::Slash } else { Token::Code });
        }
        let (followed_value, is_condition) =
            (std::mem::take(&mut self.follows_value), std::mem::take(&mut self.awaits_condition));
        let mut token = Token::Code;
        match (byte, previous.bytes()) {
            (b'"', _) => token = Token::String(Quote::Double),
            (b'\'', _) => token = Token::String(Quote::Single),
            (b'`', _) => token = Token::Template,
            (b'(' | b'[', _) => self.parentheses.push(is_condition)?,
            (b')' | b']', _) => self.follows_value = !self.parentheses.pop(),
            (b'{', _) if !self.braces.is_empty() => self.braces.push(false)?,
            (b'}', _) if self.braces.pop() => return Some(Token::Template),
            (b'+', b"+") => self.follows_value = true,
            (b'-', b"-") => (self.follows_value, self.word) = (true, Word::of("--")),
            (b'-', b"<!-") => token = Token::LineComment,
            (b'<', _) => self.word = Word::of("<"),
            (b'!', b"<") => self.word = Word::of("<!"),
            (b'-', b"<!") => self.word = Word::of("<!-"),
            (b'+' | b'-', _) if followed_value => self.word.push(byte),
            (b'-', _) => self.word = Word::of("(-"),
            // Several dots spread a value.
            (b'.', b"." | b"(.") => self.word = Word::of("(."),
            (b'.', _) => self.word = Word::of("."),
            _ => {}
        }
        self.flow.read_mark(byte, self.parentheses.depth());
        Some(token)
    }
}
