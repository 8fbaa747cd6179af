//! Removes the wording of errors from a method's tokens, to recognise an edit that changes only that wording.

use memchr::memmem;
use smarty_compiler::php_tokens::{Token, TokenKind};

use crate::members::{Member, length_through, nesting};

/// The functions and methods whose first argument is the text of an error.
const REPORTERS: [&str; 6] = [
    "trigger_error",
    "trigger_template_error",
    "trigger_config_file_error",
    "_syntax_error",
    "_trigger_fatal_error",
    "_trigger_error_msg",
];

/// The methods that do nothing but describe an error and throw it.
const THROWERS: [&str; 2] = ["trigger_template_error", "trigger_config_file_error"];

/// The keywords that print, run other code, or leave a method.
const CONTROL_WORDS: &str =
    "catch die echo eval exit goto include include_once new print require require_once return throw yield";

/// The functions that only work out a text.
const TEXT_FUNCTIONS: &str = "array array_keys basename count dirname empty get_class get_debug_type getcwd gettype \
    htmlentities htmlspecialchars implode is_array is_object is_string isset join json_encode nl2br preg_replace print_r \
    realpath sprintf str_replace strlen strtolower substr trim ucfirst var_export";

fn is_among(token: &Token, words: &str) -> bool {
    words.split(' ').any(|word| token.is(word))
}

/// The tokens that decide what a member does, other than how its errors read.
pub fn without_error_texts<'a>(member: &Member<'a>) -> Vec<Token<'a>> {
    let tokens = &member.tokens[..];
    if THROWERS.contains(&member.name.as_str()) {
        return control_flow(tokens);
    }
    let mut is_text = vec![false; tokens.len()];
    for start in (1..=tokens.len()).filter(|&end| opens_error_text(&tokens[..end])) {
        let length = length_through(&tokens[start..], |token| token.is(","));
        is_text[start..start + length.saturating_sub(1)].fill(true);
    }
    let mut is_dropped = is_text.clone();
    for statement in text_assignments(tokens, &is_text) {
        is_text[statement.start + 2..statement.end].fill(true);
        is_dropped[statement].fill(true);
    }
    let is_kept = |at: &usize| !is_dropped[*at] || is_text[*at] && has_effect(tokens, *at);
    (0..tokens.len()).filter(is_kept).map(|at| tokens[at]).collect()
}

/// Whether the tokens end with `throw new Name(` or with the bracket of a call that reports an error.
fn opens_error_text(tokens: &[Token]) -> bool {
    match tokens {
        [.., throw, new, _, bracket] if throw.is("throw") && new.is("new") => bracket.is("("),
        [.., before, name, bracket] => {
            bracket.is("(") && !before.is("function") && REPORTERS.iter().any(|it| name.is(it))
        }
        _ => false,
    }
}

/// Whether a token within the text of an error could do more than add to that text.
fn has_effect(tokens: &[Token], at: usize) -> bool {
    let token = &tokens[at];
    let follows_arrow = at > 0 && (tokens[at - 1].is("->") || tokens[at - 1].is("::"));
    let is_called = tokens.get(at + 1).is_some_and(|next| next.is("("));
    match token.kind {
        TokenKind::Name if follows_arrow => is_called && !token.text.starts_with(b"get"),
        TokenKind::Name => is_among(token, CONTROL_WORDS) || is_called && !is_among(token, TEXT_FUNCTIONS),
        TokenKind::Variable => is_called,
        TokenKind::String => token.text.starts_with(b"`"),
        TokenKind::Symbol => {
            is_among(token, "++ --") || token.text.ends_with(b"=") && !is_among(token, "== === != !== <= >=")
        }
        _ => true,
    }
}

/// The statements that give a value to a local variable which is only ever used in the text of an error.
fn text_assignments(tokens: &[Token], is_text: &[bool]) -> Vec<std::ops::Range<usize>> {
    let is_assignment = |at: &usize| {
        let name = tokens[*at].text;
        tokens[*at].kind == TokenKind::Variable
            && name.iter().any(u8::is_ascii_lowercase)
            && is_among(&tokens[at - 1], "; { }")
            && is_among(&tokens[at + 1], "= .=")
    };
    let starts = (1..tokens.len().saturating_sub(1)).filter(is_assignment);
    let statements: Vec<_> = starts.map(|at| at..at + length_through(&tokens[at..], |token| token.is(";"))).collect();
    let is_only_for_errors = |name: &[u8]| {
        let mentions = |at: &usize| match tokens[*at].kind {
            TokenKind::String => {
                memmem::find(tokens[*at].text, &name[1..]).is_some() && tokens[*at].text.contains(&b'$')
            }
            _ => tokens[*at].text == name,
        };
        let is_in_own = |at: &usize| statements.iter().any(|it| tokens[it.start].text == name && it.contains(at));
        let mut uses = (0..tokens.len()).filter(mentions).filter(|at| !is_in_own(at)).peekable();
        uses.peek().is_some() && uses.all(|at| is_text[at])
    };
    statements.iter().filter(|statement| is_only_for_errors(tokens[statement.start].text)).cloned().collect()
}

/// A method's signature, and from its body only the keywords that end it, print or run other code. Each keyword follows
/// the braces that enclose it, so that moving it into a condition counts as a change.
fn control_flow<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let body = tokens.iter().position(|token| token.is("{")).unwrap_or(tokens.len());
    let (mut kept, mut open) = (tokens[..body].to_vec(), Vec::new());
    for (at, token) in tokens.iter().enumerate().skip(body) {
        match nesting(token) {
            1 => open.push(*token),
            -1 => drop(open.pop()),
            _ if is_among(token, CONTROL_WORDS) => {
                // A condition without braces ends with a bracket or with `else`.
                let condition = Some(&tokens[at - 1]).filter(|before| is_among(before, ") else"));
                let class = tokens.get(at + 1).filter(|_| token.is("new"));
                kept.extend(open.iter().chain(condition).chain([token]).chain(class));
            }
            _ => {}
        }
    }
    kept
}
