//! Smarty 2 hands the tokens of a condition to PHP. Later versions have a grammar for conditions, which is stricter.

use smarty_syntax::chars::is_space;
use smarty_syntax::{Kind, Modifier, Node, Operator};

use crate::lint::names::name_of;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "condition-syntax", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let tokens = template.of_kind(Kind::Condition).flat_map(Node::parts);
    tokens
        .flat_map(|token| [spacing(token), silence(token), divisibility(token), concatenation(token)])
        .flatten()
        .collect()
}

fn is_word(token: Node, word: &str) -> bool {
    token.is_leaf() && name_of(token).eq_ignore_ascii_case(word)
}

fn is_arithmetic(token: Node) -> bool {
    use Operator::{Divide, Minus, Modulo, Multiply, Plus};
    matches!(token.kind(), Kind::Operator(Plus | Minus | Multiply | Divide | Modulo))
}

/// `$a eq"b"` and `($a)and($b)`
fn spacing(token: Node) -> Option<Finding> {
    let is_operator = match token.kind() {
        Kind::Operator(_) => token.text().iter().all(u8::is_ascii_alphabetic),
        _ => ["is", "by", "xor", "instanceof"].iter().any(|word| is_word(token, word)),
    };
    if !is_operator {
        return None;
    }
    let (source, span) = (token.tree().source(), token.span());
    let lacks_space = |offset: usize| source.get(offset).is_some_and(|byte| !is_space(*byte));
    let before = (lacks_space(span.start - 1) && !is_word(token, "not")).then_some(span.start);
    let places = Vec::from_iter(before.into_iter().chain(lacks_space(span.end).then_some(span.end)));
    let fix = Fix::safe("Add white space", places.iter().map(|place| Edit::insert(*place, " ")));
    (!places.is_empty()).then(|| Finding::error(span, "this operator needs white space around it").with_fix(fix))
}

/// `@$a`
fn silence(token: Node) -> Option<Finding> {
    (token.kind() == Kind::Operator(Operator::Silence)).then(|| {
        Finding::error(token.span(), "there is no @ operator, and a variable that is not assigned raises no warning")
            .with_fix(Fix::safe("Remove the @", [Edit::delete(token.span())]))
    })
}

/// `1 + $a is div by 2` and `$a is div by $b+1`
fn divisibility(token: Node) -> Option<Finding> {
    let is_regrouped = if is_word(token, "is") {
        token.previous_part()?.previous_part().is_some_and(is_arithmetic)
    } else {
        is_word(token, "by") && token.next_part()?.kind() == Kind::Arithmetic
    };
    is_regrouped
        .then(|| Finding::warning(token.span(), "this test may group its operands in another way; add parentheses"))
}

/// `!$a|cat:$b` and `$a|cat:$b + 1`. Later versions turn `cat` into PHP's operator, without parentheses.
fn concatenation(token: Node) -> Option<Finding> {
    let name = Modifier::cast(token.parts().next_back()?)?.name().filter(|name| name.text() == b"cat")?;
    let binds_tighter = |other: Node| is_arithmetic(other) || other.kind() == Kind::Operator(Operator::Not);
    [token.previous_part(), token.next_part()].into_iter().flatten().any(binds_tighter).then(|| {
        Finding::warning(name.span(), "the operator next to this value applies before cat does; add parentheses")
    })
}
