//! Splitting a PHP file into its members, so that an edit can be traced to a method.

use smarty_compiler::php_tokens::{Kind as TokenKind, Token};

/// The name of the member that holds all code outside of classes and functions.
pub const OUTSIDE: &str = "code outside of classes";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberKind {
    /// A class's declaration, up to its opening brace.
    Class,
    Method,
    Property,
    Constant,
    /// A function, the use of a trait, or the code outside of classes.
    Other,
}

pub struct Member<'a> {
    pub kind: MemberKind,
    /// The name of its class, without the namespace. Empty outside of a class.
    pub class: String,
    /// Without `$` or brackets.
    pub name: String,
    pub tokens: Vec<Token<'a>>,
}

impl Member<'_> {
    /// As it is shown to operators, and listed in the table: `Smarty::fetch()`, or `class Smarty`.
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

/// How many tokens lead up to and include the first one outside of all brackets that `is_end` accepts. A closing
/// bracket counts as outside of its own pair. With no such token, it is all of them.
pub fn length_through(tokens: &[Token], is_end: impl Fn(&Token) -> bool) -> usize {
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += nesting(token);
        depth < 0 || depth == 0 && is_end(token)
    });
    end.map_or(tokens.len(), |end| end + 1)
}

/// Each token belongs to one member, but for the braces around a class's members. The last member is [`OUTSIDE`].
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

/// The names with which some code could reach a member that no class of its own declares: those of the methods that it
/// asks for or passes as a callback, those of the getters and setters that it calls, which `__call()` may answer, and those of
/// the properties that it uses. A method is in lower case and followed by `()`, and a property comes after a `$`.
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
