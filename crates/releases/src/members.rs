//! Splitting a PHP file into its members, so that an edit can be traced to a method.

use smarty_compiler::php_tokens::{Token, TokenKind};

/// The name of the member that holds all code outside of classes and functions.
pub const OUTSIDE: &str = "code outside of classes";

/// What a [`Member`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberKind {
    /// A class's declaration, up to its opening brace.
    Class,
    /// A method.
    Method,
    /// A property.
    Property,
    /// A class constant.
    Constant,
    /// A function, the use of a trait, or the code outside of classes.
    Other,
}

/// A part of a PHP file that is compared on its own: a method, a property, a constant, the head of a class, a function,
/// or the code outside of all these.
///
/// ```
/// use smarty_compiler::php_tokens::Tokens;
/// use smarty_releases::members::{OUTSIDE, split};
///
/// let tokens = Vec::from_iter(Tokens::of_file(b"<?php class Smarty { public $caching; function fetch() {} }"));
/// let labels = Vec::from_iter(split(&tokens).iter().map(|member| member.label()));
/// assert_eq!(labels, ["class Smarty", "Smarty::$caching", "Smarty::fetch()", OUTSIDE]);
/// ```
pub struct Member<'a> {
    /// What the member is.
    pub kind: MemberKind,
    /// The name of its class, without the namespace. Empty outside of a class.
    pub class: String,
    /// The member's name, without `$`. Only the name of a function ends with `()`.
    pub name: String,
    /// The member's code, with its modifiers.
    pub tokens: Vec<Token<'a>>,
}

impl Member<'_> {
    /// The member's full name, as operators see it and as the table lists it: `Smarty::fetch()`, or `class Smarty`.
    pub fn label(&self) -> String {
        let Self { class, name, .. } = self;
        match self.kind {
            MemberKind::Class => format!("class {class}"),
            MemberKind::Method => format!("{class}::{name}()"),
            MemberKind::Property => format!("{class}::${name}"),
            MemberKind::Constant => format!("{class}::{name}"),
            MemberKind::Other => name.clone(),
        }
    }

    /// The class that a class's declaration extends, without its namespace.
    pub fn parent(&self) -> Option<String> {
        let name = self.tokens.iter().skip_while(|token| !token.is("extends")).nth(1)?;
        text_of(name).rsplit('\\').next().map(Into::into)
    }

    /// Whether a keyword such as `static` comes before its name.
    pub fn has_modifier(&self, keyword: &str) -> bool {
        let is_modifier = |token: &&Token| token.kind == TokenKind::Name && !token.is("function");
        self.tokens.iter().take_while(is_modifier).any(|token| token.is(keyword))
    }
}

/// A token's text. Bytes that are not UTF-8 are replaced.
pub fn text_of(token: &Token) -> String {
    String::from_utf8_lossy(token.text).into()
}

/// By how much a token changes the depth of brackets.
pub fn nesting(token: &Token) -> isize {
    match (token.kind, token.text) {
        (TokenKind::Symbol, b"(" | b"[" | b"#[" | b"{") => 1,
        (TokenKind::Symbol, b")" | b"]" | b"}") => -1,
        _ => 0,
    }
}

/// The number of tokens up to and including the first token that `is_end` accepts outside of all brackets. A closing
/// bracket counts as outside of its own pair. If there is no such token, this is the number of all tokens.
pub fn length_through(tokens: &[Token], is_end: impl Fn(&Token) -> bool) -> usize {
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += nesting(token);
        depth < 0 || depth == 0 && is_end(token)
    });
    end.map_or(tokens.len(), |end| end + 1)
}

/// Splits a file's tokens into members. Each token goes to one member, except for the braces around a class's body. The
/// last member is [`OUTSIDE`].
pub fn split<'a>(tokens: &[Token<'a>]) -> Vec<Member<'a>> {
    let (mut members, mut outside, mut rest, mut depth) = (Vec::new(), Vec::<Token>::new(), tokens, 0);
    while let [first, after @ ..] = rest {
        let name = after.iter().find(|token| !token.is("&")).filter(|token| token.kind == TokenKind::Name);
        let starts_statement =
            depth == 0 && !outside.last().is_some_and(|it| ["::", "new", "use"].iter().any(|word| it.is(word)));
        let Some(name) = name.filter(|_| {
            starts_statement && ["class", "interface", "trait", "function"].iter().any(|word| first.is(word))
        }) else {
            depth += nesting(first);
            outside.push(*first);
            rest = after;
            continue;
        };
        let declaration;
        (declaration, rest) = rest.split_at(length_through(rest, |token| token.is("}")));
        if first.is("function") {
            let name = format!("{}()", text_of(name));
            members.push(Member { kind: MemberKind::Other, class: String::new(), name, tokens: declaration.to_vec() });
        } else {
            split_class(&text_of(name), declaration, &mut members);
        }
    }
    members.push(Member { kind: MemberKind::Other, class: String::new(), name: OUTSIDE.into(), tokens: outside });
    members
}

fn split_class<'a>(class: &str, declaration: &[Token<'a>], members: &mut Vec<Member<'a>>) {
    let (head, body) = declaration.split_at(declaration.iter().position(|it| it.is("{")).unwrap_or(declaration.len()));
    members.push(Member { kind: MemberKind::Class, class: class.into(), name: class.into(), tokens: head.to_vec() });
    let mut rest = body.get(1..body.len().saturating_sub(1)).unwrap_or_default();
    while !rest.is_empty() {
        let tokens;
        (tokens, rest) = rest.split_at(length_through(rest, |token| token.is(";") || token.is("}")));
        let (kind, name) = identify(tokens).unwrap_or_else(|| (MemberKind::Other, format!("the traits of {class}")));
        members.push(Member { kind, class: class.into(), name, tokens: tokens.to_vec() });
    }
}

fn identify(tokens: &[Token]) -> Option<(MemberKind, String)> {
    let at = tokens.iter().position(|it| it.is("function") || it.is("const") || it.kind == TokenKind::Variable)?;
    let before = |symbol: &str| tokens[at..].iter().take_while(|token| !token.is(symbol)).last().map(text_of);
    Some(match &tokens[at] {
        token if token.is("function") => (MemberKind::Method, before("(")?),
        token if token.is("const") => (MemberKind::Constant, before("=")?),
        token => (MemberKind::Property, text_of(token).split_off(1)),
    })
}

/// The names through which some code could reach a member that its own classes do not declare. Adding a member of such
/// a name can change what that code does. They are:
///
/// - Methods that the code asks about or passes as a callback.
/// - Getters and setters that it calls, since `__call()` may answer those.
/// - Properties that it uses.
///
/// A method's name is in lower case and ends with `()`. A property's name starts with `$`.
pub fn used_names<'a>(tokens: &'a [Token]) -> impl Iterator<Item = String> + 'a {
    tokens.windows(4).filter_map(|window| {
        let method = |name: &str| Some(format!("{}()", name.to_ascii_lowercase()));
        let is_member = ["->", "?->", "::"].iter().any(|arrow| window[1].is(arrow));
        let name = text_of(&window[2]);
        match window[2].kind {
            TokenKind::Name if is_member && window[3].is("(") => {
                method(&name).filter(|it| it.starts_with("get") || it.starts_with("set"))
            }
            TokenKind::Name if is_member && !window[1].is("::") => Some(format!("${name}")),
            TokenKind::String
                if window[1].is(",") && window[0].kind != TokenKind::String && nesting(&window[3]) < 0 =>
            {
                let word = name.trim_matches(['\'', '"']);
                method(word)
                    .filter(|_| !word.is_empty() && word.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_'))
            }
            _ => None,
        }
    })
}
