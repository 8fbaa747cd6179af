//! A digest of what a PHP file does, which edits that change nothing leave the same.
//!
//! Operators put these digests in their settings, so the digest of a given file must never change. A digest is no
//! defence against an attacker: whoever can edit a copy can run code in any case.

use smarty_compiler::normalise_line_ends;
use smarty_compiler::php_tokens::{Token, TokenKind, Tokens};
use xxhash_rust::xxh3::xxh3_64;

/// The digest of a file's bytes, ignoring the kind of line ends. It is quick, and recognises a file that nobody has
/// touched.
pub fn of_bytes(content: &[u8]) -> u64 {
    xxh3_64(&normalise_line_ends(content))
}

/// The digest of a file's code. These do not count:
///
/// - Comments, white space, line ends, a last `?>`, and the order of a class's methods.
/// - Other spellings: `[]` and `array()`, `(bool)` and `(boolean)`, `var` and `public`, either kind of quotes around
///   plain text, the case of `true`, `false` and `null`, and a comma at the end of a list.
/// - What newer PHP asks for and that has no effect: `?` on a type whose default is null, the types `mixed` and `void`,
///   `#[AllowDynamicProperties]` and `#[ReturnTypeWillChange]`.
///
/// ```
/// use smarty_releases::digest::of_code;
///
/// let original = of_code(b"<?php $sizes = array(1, 2);");
/// assert_eq!(of_code(b"<?php\n// Reformatted.\n$sizes = [1, 2,];\n"), original);
/// assert_ne!(of_code(b"<?php $sizes = array(1, 3);"), original);
/// ```
pub fn of_code(content: &[u8]) -> u64 {
    let content = normalise_line_ends(content);
    of_tokens(&Vec::from_iter(Tokens::of_file(&content)))
}

/// [`of_code`], for a part of a file.
pub fn of_tokens(tokens: &[Token]) -> u64 {
    let (mut normaliser, mut at) = (Normaliser::default(), 0);
    while at < tokens.len() {
        at += normaliser.take(tokens[..at].last(), &tokens[at..]);
    }
    xxh3_64(&normaliser.text) ^ normaliser.methods
}

/// Writes a file's tokens in a normal form, in which equivalent spellings come out the same.
#[derive(Default)]
struct Normaliser {
    text: Vec<u8>,
    /// The sum of the methods' digests. A sum does not depend on the order of the methods.
    methods: u64,
    open: Vec<Bracket>,
    expects_class_body: bool,
    /// Where the class member that is being read starts in `text`.
    member_start: usize,
}

#[derive(PartialEq)]
enum Bracket {
    /// `array(`
    Array,
    ClassBody,
    Other,
}

impl Normaliser {
    /// Writes the first of the remaining tokens, and returns how many tokens it has consumed.
    fn take(&mut self, previous: Option<&Token>, rest: &[Token]) -> usize {
        let is = |ahead: usize, text: &str| rest.get(ahead).is_some_and(|token| token.is(text));
        let follows = |text: &str| previous.is_some_and(|token| token.is(text));
        let Token { kind, text, .. } = rest[0];
        match (kind, text) {
            (TokenKind::Open, _) if previous.is_none() => {}
            (TokenKind::Close, _) if rest.len() == 1 => {}
            (TokenKind::Close, _) => self.write(b"?>"),
            (TokenKind::String, [b'"' | b'\'', inside @ .., _])
                if !inside.iter().any(|byte| br#"\$'""#.contains(byte)) =>
            {
                self.text.push(b'\'');
                self.write(inside);
            }
            (TokenKind::Symbol, b"#[") if is(2, "]") && is_inert_attribute(rest[1].text) => return 3,
            (TokenKind::Symbol, b"?") if defaults_to_null(&rest[1..]) => {}
            (TokenKind::Symbol, b":")
                if follows(")") && (is(1, "void") || is(1, "mixed")) && (is(2, "{") || is(2, ";")) =>
            {
                return 2;
            }
            (TokenKind::Symbol, b",") if is(1, ")") || is(1, "]") => {}
            (TokenKind::Symbol, b"(" | b"[" | b"#[" | b"{") => self.open(text),
            (TokenKind::Symbol, b")" | b"]" | b"}") => self.close(text),
            (TokenKind::Symbol, b";") if self.is_among_members() => self.write_last_of_member(text),
            (TokenKind::Name, [b'0'..=b'9', ..]) => self.write(text),
            (TokenKind::Name, _) if follows("->") || follows("::") => self.write(text),
            (TokenKind::Name, _) if is(0, "array") && is(1, "(") => {
                self.open.push(Bracket::Array);
                self.write(b"[");
                return 2;
            }
            (TokenKind::Name, _) if is(0, "mixed") && rest.get(1).is_some_and(|it| it.kind == TokenKind::Variable) => {}
            (TokenKind::Name, _) if is(0, "public") && (is(1, "function") || is(1, "static") && is(2, "function")) => {}
            // Adding the backslash only mends a type that named a missing class, and that made upstream throw.
            (TokenKind::Name, [b'\\', class @ ..]) if defaults_to_null(rest) => self.write(class),
            (TokenKind::Name, _) => {
                self.expects_class_body |= is(0, "class");
                self.write(usual_word(text, follows("(") && is(1, ")")));
            }
            _ => self.write(text),
        }
        1
    }

    fn write(&mut self, token: &[u8]) {
        self.text.extend_from_slice(token);
        self.text.push(0);
    }

    fn is_among_members(&self) -> bool {
        self.open.last() == Some(&Bracket::ClassBody)
    }

    fn write_last_of_member(&mut self, token: &[u8]) {
        self.write(token);
        self.member_start = self.text.len();
    }

    fn open(&mut self, bracket: &[u8]) {
        // An anonymous class counts as it is written.
        if bracket == b"{" && std::mem::take(&mut self.expects_class_body) && self.open.is_empty() {
            self.open.push(Bracket::ClassBody);
            return self.write_last_of_member(bracket);
        }
        self.open.push(Bracket::Other);
        self.write(bracket);
    }

    fn close(&mut self, bracket: &[u8]) {
        let closed = self.open.pop();
        self.write(if closed == Some(Bracket::Array) { b"]" } else { bracket });
        if bracket == b"}" && self.is_among_members() {
            self.methods = self.methods.wrapping_add(xxh3_64(&self.text[self.member_start..]));
            self.text.truncate(self.member_start);
        }
    }
}

fn is_inert_attribute(name: &[u8]) -> bool {
    matches!(name.strip_prefix(b"\\").unwrap_or(name), b"AllowDynamicProperties" | b"ReturnTypeWillChange")
}

/// `Type $name = null`
fn defaults_to_null(tokens: &[Token]) -> bool {
    matches!(tokens, [class, name, equals, default, ..]
        if class.kind == TokenKind::Name && name.kind == TokenKind::Variable && equals.is("=") && default.is("null"))
}

fn usual_word(word: &[u8], is_cast: bool) -> &[u8] {
    const WORDS: [(&str, &str); 4] = [("true", "true"), ("false", "false"), ("null", "null"), ("var", "public")];
    const CASTS: [(&str, &str); 3] = [("boolean", "bool"), ("integer", "int"), ("double", "float")];
    let mut known = WORDS.iter().chain(CASTS.iter().filter(|_| is_cast));
    known.find(|(other, _)| word.eq_ignore_ascii_case(other.as_bytes())).map_or(word, |(_, usual)| usual.as_bytes())
}
