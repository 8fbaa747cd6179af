//! As much of JavaScript's lexer as tells code from strings, comments and regular expressions.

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
    String(u8),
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

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Script {
    pub token: Token,
    /// A backslash is waiting for its character.
    pub is_escaping: bool,
    /// So a slash would divide.
    pub follows_value: bool,
    awaits_condition: bool,
    awaits_name: bool,
    /// The name, with any dot before it, or the operator that is being read.
    word: Word,
    /// For each parenthesis, whether it holds a condition.
    parentheses: BitStack,
    /// For each brace within a template literal, whether it leads back into that.
    braces: BitStack,
}

pub fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

impl Script {
    /// Whether what follows would go on with a name or a number, or be the name of a declaration.
    pub fn is_within_name(&self) -> bool {
        self.awaits_name || (self.has_name() && !self.word.is_any(&BEFORE_VALUES))
    }

    fn has_name(&self) -> bool {
        self.word.bytes().first().is_some_and(|&first| is_in_name(first) || first == b'.')
    }

    /// Whether a literal would run together with the keyword or the minus before it.
    pub fn would_join(&self, literal: &[u8]) -> bool {
        match literal.first() {
            Some(b'-') => self.word.bytes().ends_with(b"-"),
            first => self.has_name() && first.is_some_and(u8::is_ascii_alphanumeric),
        }
    }

    pub fn step(&mut self, byte: u8) {
        use Token::*;
        if std::mem::take(&mut self.is_escaping) {
            // A line may be continued with both CR and LF.
            self.is_escaping = byte == b'\r';
            return;
        }
        self.token = match (self.token, byte) {
            (Code, _) => self.code(byte).unwrap_or(Lost),
            (Slash, b'/') => LineComment,
            (Slash, b'*') => BlockComment,
            (Slash, _) => {
                self.token = if std::mem::take(&mut self.follows_value) { Code } else { Regex };
                return self.step(byte);
            }
            (TemplateDollar, b'{') => {
                self.follows_value = false;
                self.braces.push(true).map_or(Lost, |()| Code)
            }
            (TemplateDollar, _) => {
                self.token = Template;
                return self.step(byte);
            }
            (String(_) | Template | Regex | RegexClass, b'\\') => {
                self.is_escaping = true;
                self.token
            }
            (String(quote), _) if byte == quote => self.end_value(),
            (Template, b'`') | (Regex, b'/') | (String(_) | Regex | RegexClass, b'\n' | b'\r') => self.end_value(),
            (Template, b'$') => TemplateDollar,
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

    fn code(&mut self, byte: u8) -> Option<Token> {
        if is_in_name(byte) {
            if !self.has_name() {
                self.word = Word::EMPTY;
            }
            self.word.push(byte);
            self.awaits_condition = self.word.is_any(&BEFORE_CONDITIONS);
            self.awaits_name = self.word.is_any(&BEFORE_NAMES);
            self.follows_value = !self.word.is_any(&BEFORE_VALUES);
            return Some(Token::Code);
        }
        let previous = std::mem::take(&mut self.word);
        self.awaits_name &= byte.is_ascii_whitespace();
        if byte.is_ascii_whitespace() || byte == b'/' {
            return Some(if byte == b'/' { Token::Slash } else { Token::Code });
        }
        let (followed_value, is_condition) =
            (std::mem::take(&mut self.follows_value), std::mem::take(&mut self.awaits_condition));
        match (byte, previous.bytes()) {
            (b'"' | b'\'', _) => return Some(Token::String(byte)),
            (b'`', _) => return Some(Token::Template),
            (b'(', _) => self.parentheses.push(is_condition)?,
            (b')', _) => self.follows_value = !self.parentheses.pop(),
            (b'{', _) if !self.braces.is_empty() => self.braces.push(false)?,
            (b'}', _) if self.braces.pop() => return Some(Token::Template),
            (b']', _) | (b'+', b"+") => self.follows_value = true,
            (b'-', b"-") => (self.follows_value, self.word) = (true, Word::of("--")),
            (b'-', b"<!-") => return Some(Token::LineComment),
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
        Some(Token::Code)
    }
}
