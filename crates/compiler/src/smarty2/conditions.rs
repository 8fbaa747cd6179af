//! The conditions of `{if}` and `{elseif}`, which are PHP's expressions with words for some operators.

use smarty_syntax::{Kind, Node, Operator, Symbol};

use super::Smarty2Lowerer;
use super::tags::NamedTag;
use super::values::{self, push_operator, single, word_value};
use super::variables::named_constant;
use crate::bytecode::{BinaryOp, Callee, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{Infix, Piece, Pieces};
use crate::ir::Expr;
use crate::limits::OPERATOR_COST;

const NESTING_COST: usize = 24;

/// A token of the PHP code that upstream would write for a condition.
enum ConditionToken<'s> {
    Piece(Piece),
    Word(&'s [u8]),
    Open,
    Close,
    Comma,
}

type ConditionTokens<'s> = std::iter::Peekable<std::vec::IntoIter<ConditionToken<'s>>>;

/// Whether a token is a value that Smarty translates, and not a word that it leaves to PHP.
fn is_value(token: Node) -> bool {
    token.kind().is_value() && token.kind() != Kind::Word
}

fn piece(operator: Operator) -> Piece {
    match operator {
        _ if let Some(infix) = Infix::of(operator) => Piece::Infix(infix),
        Operator::BitNot => Piece::Prefix(UnaryOp::BitNot),
        Operator::Silence => Piece::Silence,
        _ => Piece::Prefix(UnaryOp::Not),
    }
}

fn cast(word: &[u8]) -> Option<UnaryOp> {
    Some(match word.to_ascii_lowercase().as_slice() {
        b"int" | b"integer" => UnaryOp::ToInt,
        b"bool" | b"boolean" => UnaryOp::ToBool,
        b"float" | b"double" => UnaryOp::ToFloat,
        b"string" => UnaryOp::ToString,
        b"array" => UnaryOp::ToArray,
        b"object" => UnaryOp::ToObject,
        _ => return None,
    })
}

fn is_in_isset(tokens: &[ConditionToken]) -> bool {
    let arguments = tokens
        .iter()
        .rev()
        .take_while(|token| matches!(token, ConditionToken::Piece(_) | ConditionToken::Comma))
        .count();
    matches!(tokens[..tokens.len() - arguments], [.., ConditionToken::Word(word), ConditionToken::Open] if word.eq_ignore_ascii_case(b"isset"))
}

fn binary<'s>(op: BinaryOp) -> ConditionToken<'s> {
    ConditionToken::Piece(Piece::Infix(Infix::Binary(op)))
}

pub fn condition(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<Expr> {
    let written = Vec::from_iter(tag.rest.peek().into_iter().flat_map(Node::parts));
    // An error of the whole condition is an empty leaf at its end.
    if let Some(&error) = written.last().filter(|last| last.text().is_empty()) {
        if written.len() == 1 {
            lowerer.ask(|host| host.lacks_attributes())?;
        }
        return Err(lowerer.syntax_error(error));
    }
    let mut tokens = lower_tokens(lowerer, &written)?.into_iter().peekable();
    let condition = expression(lowerer, &mut tokens)?;
    if tokens.peek().is_some() { Err(malformed(lowerer)) } else { Ok(condition) }
}

fn malformed(lowerer: &Smarty2Lowerer) -> Box<crate::Error> {
    lowerer.php_error("syntax error, unexpected token in a condition")
}

fn lower_tokens<'s>(lowerer: &mut Smarty2Lowerer, mut written: &[Node<'s>]) -> Result<Vec<ConditionToken<'s>>> {
    // Where an `is` would find its subject: at the last token, or after `)` at the last `(`, matching or not.
    let (mut tokens, mut subject, mut opened) = (Vec::new(), 0, Vec::new());
    while let [first, rest @ ..] = written {
        crate::limits::checkpoint();
        lowerer.deepen(OPERATOR_COST)?;
        written = rest;
        let start = tokens.len();
        let (is_term, text) = (is_value(*first) && first.kind() != Kind::Modified, first.text());
        match first.kind() {
            kind if is_term
                && kind != Kind::Number
                && rest.first().is_some_and(|next| next.text() == b"(")
                && !text.last().is_some_and(|last| b"+-*/%)".contains(last)) =>
            {
                lowerer.log.blame(text);
                let message = [b"variable function call '", text, b"' not allowed in if statement"].concat();
                return Err(lowerer.error(message));
            }
            // The default modifiers would leave no variable to test.
            _ if is_term && is_in_isset(&tokens) => {
                tokens.extend(values::unmodified(lowerer, *first)?.into_iter().map(ConditionToken::Piece))
            }
            _ if is_value(*first) => {
                tokens.extend(values::value(lowerer, *first)?.into_iter().map(ConditionToken::Piece))
            }
            Kind::Symbol(Symbol::OpenParen) => {
                opened.push(start - usize::from(matches!(tokens.last(), Some(ConditionToken::Word(_)))));
                tokens.push(ConditionToken::Open);
            }
            Kind::Word if text.eq_ignore_ascii_case(b"is") => {
                if matches!(tokens.last(), Some(ConditionToken::Close)) {
                    subject = opened.pop().unwrap_or(subject);
                }
                let tested = tokens.split_off(subject.min(start));
                tokens.extend(test(lowerer, tested, &mut written)?);
                continue;
            }
            _ => tokens.push(token(lowerer, *first)?),
        }
        subject = start;
    }
    Ok(tokens)
}

fn token<'s>(lowerer: &mut Smarty2Lowerer, written: Node<'s>) -> Result<ConditionToken<'s>> {
    let text = written.text();
    let is_allowed = |security: &super::Security| security.condition_functions.iter().any(|name| name == text);
    match written.kind() {
        Kind::Operator(operator) => Ok(ConditionToken::Piece(piece(operator))),
        Kind::Symbol(Symbol::CloseParen) => Ok(ConditionToken::Close),
        Kind::Symbol(_) => Ok(ConditionToken::Comma),
        Kind::Error => Err(lowerer.syntax_error(written)),
        _ if !lowerer.options.security.as_ref().is_none_or(is_allowed) => {
            Err(lowerer.error([b"(secure mode) '", text, b"' not allowed in if statement"].concat()))
        }
        _ => Ok(ConditionToken::Word(text)),
    }
}

/// What follows `is`, as arithmetic around its subject. `is mod` is the first Smarty's `is div by`.
fn test<'s>(
    lowerer: &mut Smarty2Lowerer,
    mut subject: Vec<ConditionToken<'s>>,
    written: &mut &[Node<'s>],
) -> Result<Vec<ConditionToken<'s>>> {
    let accept = |written: &mut &[Node], word: &[u8]| {
        written.first().is_some_and(|first| first.text() == word) && written.split_off_first().is_some()
    };
    let is_negated = accept(written, b"not");
    let test = written.split_off_first().map_or(&[][..], |test| test.text());
    let has_divisor = test == b"mod" || accept(written, b"by");
    let (is_parity, holds_for_zero) = match test {
        b"even" | b"odd" => (true, test == b"even"),
        b"div" if !has_divisor => return Err(lowerer.error("expecting 'by' after 'div'")),
        b"div" | b"mod" => (false, true),
        _ => return Err(lowerer.error([b"unknown 'is' expression - '", test, b"'"].concat())),
    };
    if has_divisor {
        let divisor = match written.split_off_first().ok_or_else(|| malformed(lowerer))? {
            value if is_value(*value) => values::value(lowerer, *value)?,
            word => single(word_value(word.text())),
        };
        subject.push(binary(if is_parity { BinaryOp::Divide } else { BinaryOp::Modulo }));
        subject.extend(divisor.into_iter().map(ConditionToken::Piece));
        if is_parity {
            subject.insert(0, ConditionToken::Open);
            subject.push(ConditionToken::Close);
        }
    }
    let negations = [is_negated, holds_for_zero].into_iter().filter(|negates| *negates);
    let mut tokens: Vec<_> = negations.map(|_| ConditionToken::Piece(Piece::Prefix(UnaryOp::Not))).collect();
    tokens.push(ConditionToken::Open);
    if is_parity {
        tokens.extend([ConditionToken::Piece(Piece::Value(Expr::int(1))), binary(BinaryOp::BitAnd)]);
    }
    tokens.extend(subject.into_iter().chain([ConditionToken::Close]));
    lowerer.deepen(NESTING_COST).map(|()| tokens)
}

/// Reads up to a comma or a closing parenthesis.
fn expression(lowerer: &mut Smarty2Lowerer, tokens: &mut ConditionTokens) -> Result<Expr> {
    let mut pieces = Pieces::new();
    while let Some(token) = tokens.next_if(|token| !matches!(token, ConditionToken::Close | ConditionToken::Comma)) {
        crate::limits::checkpoint();
        let piece = match token {
            ConditionToken::Piece(Piece::Infix(infix)) => {
                push_operator(&mut pieces, infix);
                continue;
            }
            // A number takes a minus sign with it, which may be the operator of `$a -1`.
            ConditionToken::Piece(Piece::Prefix(UnaryOp::Negate)) => {
                push_operator(&mut pieces, Infix::Binary(BinaryOp::Subtract));
                continue;
            }
            ConditionToken::Piece(piece) => piece,
            ConditionToken::Word(word) => lower_word(lowerer, word, &mut pieces, tokens)?,
            _ => parenthesised(lowerer, tokens)?,
        };
        pieces.push(piece);
    }
    lowerer.resolve(pieces)
}

fn parenthesised(lowerer: &mut Smarty2Lowerer, tokens: &mut ConditionTokens) -> Result<Piece> {
    let [inner] = <[Expr; 1]>::try_from(list(lowerer, tokens)?).map_err(|_| malformed(lowerer))?;
    Ok(match &inner {
        Expr::Special(crate::ir::Special::Constant(word), _) if let Some(cast) = cast(word) => Piece::Prefix(cast),
        _ => Piece::Value(Expr::Group(Box::new(inner))),
    })
}

/// What follows an opening parenthesis.
fn list(lowerer: &mut Smarty2Lowerer, tokens: &mut ConditionTokens) -> Result<Vec<Expr>> {
    lowerer.deepen(NESTING_COST)?;
    let mut values = Vec::new();
    while tokens.next_if(|token| matches!(token, ConditionToken::Close)).is_none() {
        crate::limits::checkpoint();
        values.push(expression(lowerer, tokens)?);
        tokens.next_if(|token| matches!(token, ConditionToken::Comma));
    }
    lowerer.depth -= NESTING_COST;
    Ok(values)
}

fn lower_word(
    lowerer: &mut Smarty2Lowerer,
    word: &[u8],
    pieces: &mut Pieces,
    tokens: &mut ConditionTokens,
) -> Result<Piece> {
    let lower_case = word.to_ascii_lowercase();
    match lower_case.as_slice() {
        b"xor" => return Ok(Piece::Infix(Infix::Binary(BinaryOp::Xor))),
        b"instanceof" => {
            let (Some(Piece::Value(value)), class) = (pieces.pop(), tokens.next()) else {
                return Err(malformed(lowerer));
            };
            let class = match class {
                Some(ConditionToken::Word(name)) => Expr::text(name),
                Some(ConditionToken::Piece(Piece::Value(class @ Expr::Path(_)))) => class,
                _ => return Err(malformed(lowerer)),
            };
            return Ok(Piece::Value(Expr::InstanceOf(Box::new([value, class]))));
        }
        _ if tokens.next_if(|token| matches!(token, ConditionToken::Open)).is_none() => {
            return Ok(Piece::Value(named_constant(word)));
        }
        _ => {}
    }
    let arguments = list(lowerer, tokens)?;
    call(lowerer, word, &lower_case, arguments).map(Piece::Value)
}

fn call(lowerer: &Smarty2Lowerer, name: &[u8], lower_case: &[u8], arguments: Vec<Expr>) -> Result<Expr> {
    let as_path = |value: &Expr| match value.without_parentheses() {
        Expr::Path(path) => Some(path.clone()),
        _ => None,
    };
    Ok(match (lower_case, arguments.as_slice()) {
        (b"isset", _) => {
            let tests: Option<Vec<_>> = arguments.iter().map(|value| as_path(value).map(Expr::IsSet)).collect();
            tests.into_iter().flatten().reduce(|left, right| Expr::And(Box::new([left, right]))).ok_or_else(|| {
                lowerer.php_error(
                    "Cannot use isset() on the result of an expression (you can use \"null !== expression\" instead)",
                )
            })?
        }
        (b"empty", [value]) => as_path(value).map_or_else(|| Expr::unary(UnaryOp::Not, value.clone()), Expr::IsEmpty),
        (b"empty", _) => return Err(malformed(lowerer)),
        (b"array", _) => Expr::Array(arguments.into_iter().map(|value| (None, value)).collect()),
        _ => Expr::Call(Box::new(Callee::Function { name: name.into(), file: None }), arguments),
    })
}
