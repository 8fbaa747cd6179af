//! Operators and values.

use smarty_syntax::{Cast, Kind, Node, Operator, Parts, Symbol, Test};

use super::{Lowerer, modifiers, strings, tag, variable};
use crate::bytecode::{BinaryOp, Constant, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Infix, Shape};
use crate::host::Permission;
use crate::ir::{Entries, Expr, Path, Root, Special, Step, Stmt};
use crate::limits::{CALL_COST, OPERATOR_COST};
use crate::literals;

/// Lowers the next part, where the grammar has a whole expression.
#[inline]
pub fn expression(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    lower_value(lowerer, parts, true)
}

/// Lowers the next part, where the grammar has one value: after an arithmetic operator, a prefix or a modifier's colon.
#[inline]
pub fn operand(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    lower_value(lowerer, parts, false)
}

/// An expression on its own, as between brackets.
pub fn inner_expression(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Expr> {
    let flat = lowerer.nested(|lowerer| expression(lowerer, parts))?;
    lowerer.resolve(flat)
}

fn lower_value(lowerer: &mut Lowerer, outer: &mut Parts, starts_term: bool) -> Result<FlatExpr> {
    crate::limits::checkpoint();
    let node = lowerer.part(outer)?;
    let parts = &mut node.parts();
    match node.kind() {
        Kind::Variable | Kind::Target | Kind::ConfigVariable => variable::variable(lowerer, node),
        Kind::Logical => logical(lowerer, parts),
        Kind::Arithmetic => arithmetic(lowerer, parts),
        Kind::Conditional => conditional(lowerer, parts),
        Kind::Unary => unary(lowerer, parts),
        Kind::Increment => variable::increment(lowerer, parts),
        Kind::InstanceOf => variable::instance_of(lowerer, parts),
        Kind::Modified => modified(lowerer, parts, starts_term),
        Kind::Group => parenthesised(lowerer, parts, starts_term),
        Kind::Array => array(lowerer, parts),
        Kind::Call => function_call(lowerer, parts),
        Kind::ClassAccess => variable::named_class_member(lowerer, parts),
        Kind::SectionProperty => variable::percent_property(lowerer, node),
        Kind::StreamVariable => Ok(stream_variable(lowerer, node)),
        Kind::DoubleQuoted => strings::double_quoted(lowerer, parts),
        Kind::Tag(_) => captured_tag(lowerer, node),
        Kind::Word => word(lowerer, node.text()),
        Kind::Number => number(lowerer, node.text()),
        Kind::SingleQuoted => Ok(single_quoted(lowerer, node.text())),
        Kind::BareText => Ok(Expr::text(node.text()).into()),
        // A point that no digits follow comes before its syntax error.
        _ => lower_value(lowerer, outer, starts_term),
    }
}

/// Moves past the next operator, if the node has a further part.
fn next_operator(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Option<Operator>> {
    Ok(lowerer.next_part(parts)?.and_then(|part| if let Kind::Operator(it) = part.kind() { Some(it) } else { None }))
}

/// Terms between logical and comparison operators. A test such as `is odd` takes only its own term.
fn logical(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let mut all = expression(lowerer, parts)?;
    while let Some(infix) = next_operator(lowerer, parts)?.and_then(Infix::of) {
        lowerer.deepen(OPERATOR_COST)?;
        all = all.joined(infix, expression(lowerer, parts)?);
    }
    Ok(all)
}

fn arithmetic(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let mut left = expression(lowerer, parts)?;
    while let Some(operator) = next_operator(lowerer, parts)? {
        let infix = Infix::of(operator);
        lowerer.deepen(if infix.is_some() && operator != Operator::Power { OPERATOR_COST } else { CALL_COST })?;
        left = match infix {
            Some(infix) => left.joined(infix, operand(lowerer, parts)?),
            None => test(lowerer, left, operator, parts)?.shaped(Shape::Compound),
        };
    }
    Ok(left)
}

/// `is …` or `matches`.
fn test(lowerer: &mut Lowerer, left: FlatExpr, operator: Operator, parts: &mut Parts) -> Result<FlatExpr> {
    let negated_if = |negated: bool, value: Expr| {
        if negated { FlatExpr::from(value).prefixed(UnaryOp::Not) } else { value.into() }
    };
    Ok(match operator {
        Operator::Is { negated, test: Test::Divisible, .. } => {
            let remainder = left.with(BinaryOp::Modulo, operand(lowerer, parts)?);
            negated_if(!negated, lowerer.group(remainder)?)
        }
        Operator::Is { negated, test, by } => {
            let tested = if by { left.with(BinaryOp::Divide, operand(lowerer, parts)?) } else { left };
            negated_if(
                negated == (test == Test::Odd),
                lowerer.group(FlatExpr::from(Expr::int(1)).with(BinaryOp::BitAnd, tested))?,
            )
        }
        Operator::IsIn { negated } => {
            let list = operand(lowerer, parts)?.prefixed(UnaryOp::ToArray);
            negated_if(negated, Expr::php("in_array", vec![lowerer.resolve(left)?, lowerer.resolve(list)?]))
        }
        _ => {
            let pattern = operand(lowerer, parts)?;
            Expr::php("preg_match", vec![lowerer.resolve(pattern)?, lowerer.resolve(left)?]).into()
        }
    })
}

fn conditional(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let drops_parentheses = lowerer.dialect.ternary_drops_parentheses;
    let condition = match parts.next_if(|kind| kind == Kind::Group && drops_parentheses) {
        Some(group) => inside_parentheses(lowerer, &mut group.parts())?,
        None => {
            let condition = expression(lowerer, parts)?;
            lowerer.deepen(CALL_COST)?;
            lowerer.state.unit.uses_added_operators |= !lowerer.dialect.has_newer_operators;
            condition
        }
    };
    lowerer.part(parts)?;
    lowerer.nested(|lowerer| choices(lowerer, condition, parts))
}

/// What follows a question mark.
fn choices(lowerer: &mut Lowerer, condition: FlatExpr, parts: &mut Parts) -> Result<FlatExpr> {
    if let Some(second) = parts.next_if(|kind| matches!(kind, Kind::Operator(_))) {
        lowerer.state.unit.uses_added_operators |= !lowerer.dialect.has_newer_operators;
        let infix = if second.kind() == Kind::Operator(Operator::Question) { Infix::Coalesce } else { Infix::Elvis };
        return Ok(condition.joined(infix, expression(lowerer, parts)?));
    }
    let chosen = expression(lowerer, parts)?;
    lowerer.part(parts)?;
    Ok(condition.joined(Infix::Question, chosen).joined(Infix::Colon, expression(lowerer, parts)?))
}

fn unary(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let op = match next_operator(lowerer, parts)? {
        Some(Operator::Minus) => UnaryOp::Negate,
        Some(Operator::Plus) => UnaryOp::Plus,
        Some(Operator::Cast(Cast::Int)) => UnaryOp::ToInt,
        Some(Operator::Cast(Cast::Bool)) => UnaryOp::ToBool,
        Some(Operator::Cast(Cast::Float)) => UnaryOp::ToFloat,
        Some(Operator::Cast(Cast::String)) => UnaryOp::ToString,
        Some(Operator::Cast(Cast::Array)) => UnaryOp::ToArray,
        Some(Operator::Cast(Cast::Object)) => UnaryOp::ToObject,
        _ => UnaryOp::Not,
    };
    Ok(lowerer.nested(|lowerer| operand(lowerer, parts))?.prefixed(op))
}

fn modified(lowerer: &mut Lowerer, parts: &mut Parts, starts_term: bool) -> Result<FlatExpr> {
    let (value, modifiers) = (lower_value(lowerer, parts, starts_term)?, modifiers::modifiers(lowerer, parts)?);
    lowerer.next_part(parts)?;
    modifiers::apply_all(lowerer, value, modifiers)
}

fn parenthesised(lowerer: &mut Lowerer, parts: &mut Parts, starts_term: bool) -> Result<FlatExpr> {
    // Parentheses that might begin a ternary are read to their end first, so a syntax error there comes first.
    if starts_term && lowerer.dialect.ternary_drops_parentheses {
        let inner = inside_parentheses(lowerer, parts)?;
        return lowerer.group(inner).map(FlatExpr::from);
    }
    enclosed(lowerer, parts).map(|inner| Expr::Group(Box::new(inner)).into())
}

fn inside_parentheses(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    lowerer.part(parts)?;
    let inner = lowerer.nested(|lowerer| expression(lowerer, parts))?;
    lowerer.part(parts).map(|_| inner)
}

/// An expression between parentheses, backticks or delimiters.
pub fn enclosed(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Expr> {
    lowerer.part(parts)?;
    let inner = inner_expression(lowerer, parts)?;
    lowerer.part(parts).map(|_| inner)
}

/// `$scheme:name`
fn stream_variable(lowerer: &mut Lowerer, node: Node) -> FlatExpr {
    let [scheme, name] = [Kind::VariableName, Kind::Name].map(|kind| node.part(kind).map_or(&[][..], Node::text));
    lowerer.location.offset = node.span().end;
    let address = [scheme.strip_prefix(b"$").unwrap_or(scheme), b"://", name].concat();
    FlatExpr::from(Expr::Special(Special::Stream(address), None)).shaped(Shape::Compound)
}

fn single_quoted(lowerer: &mut Lowerer, written: &[u8]) -> FlatExpr {
    let content = &written[1..written.len() - 1];
    let text = literals::single_quoted(content);
    lowerer.state.tag.note_spelling(&text, content, b"'");
    Expr::text(text).into()
}

/// A bare word is a constant if it has a namespace or names one, and otherwise text.
fn word(lowerer: &mut Lowerer, name: &[u8]) -> Result<FlatExpr> {
    if name.contains(&b'\\') {
        lowerer.permit(Permission::Constant(name))?;
        return Ok(Expr::Special(Special::Constant(name.into()), None).into());
    }
    Ok(constant(lowerer, name)?.unwrap_or_else(|| Expr::text(name)).into())
}

/// The constant that a bare word names, if there is one.
pub fn constant(lowerer: &mut Lowerer, name: &[u8]) -> Result<Option<Expr>> {
    let keyword = literals::keyword(name);
    if keyword.is_none() && !lowerer.host.is_constant(name) {
        return Ok(None);
    }
    lowerer.permit(Permission::Constant(name))?;
    Ok(Some(keyword.map_or_else(|| Expr::Special(Special::Constant(name.into()), None), Expr::Literal)))
}

fn number(lowerer: &mut Lowerer, written: &[u8]) -> Result<FlatExpr> {
    let number = numeral(lowerer, written)?;
    if let (Expr::Literal(value), true) = (&number, written.contains(&b'.') || matches!(written, [b'0', _, ..])) {
        lowerer.state.tag.spellings.push((value.clone(), written.into()));
    }
    Ok(number.into())
}

pub fn numeral(lowerer: &mut Lowerer, digits: &[u8]) -> Result<Expr> {
    literals::number(digits).map(Expr::Literal).ok_or_else(|| lowerer.php_error("Invalid numeric literal"))
}

fn array(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let mut entries = Entries::new();
    lowerer.part(parts)?;
    lowerer.siblings(|lowerer| {
        let Some(mut element) = parts.accept(Kind::Element).map(Node::parts) else { return Ok(false) };
        let first = match element.accept(Kind::BareText) {
            Some(key) => Expr::text(key.text()),
            None => inner_expression(lowerer, &mut element)?,
        };
        entries.push(match lowerer.next_part(&mut element)? {
            Some(_) => (Some(first), inner_expression(lowerer, &mut element)?),
            None => (None, first),
        });
        Ok(parts.accept(Kind::Symbol(Symbol::Comma)).is_some())
    })?;
    lowerer.part(parts).map(|_| Expr::Array(entries).into())
}

/// Lowers the next part, which is `(a, b)`.
pub fn lower_arguments(lowerer: &mut Lowerer, outer: &mut Parts) -> Result<Vec<FlatExpr>> {
    let (mut parts, mut arguments) = (lowerer.part(outer)?.parts(), Vec::new());
    lowerer.part(&mut parts)?;
    if !parts.is_next(Kind::Symbol(Symbol::CloseParen)) {
        lowerer.siblings(|lowerer| {
            arguments.push(lowerer.nested(|lowerer| expression(lowerer, &mut parts))?);
            Ok(parts.accept(Kind::Symbol(Symbol::Comma)).is_some())
        })?;
    }
    lowerer.part(&mut parts).map(|_| arguments)
}

fn function_call(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let (name, arguments) = (lowerer.part_text(parts)?, lower_arguments(lowerer, parts)?);
    let is =
        |known: &[u8]| name == known || (!lowerer.dialect.functions_are_modifiers && name.eq_ignore_ascii_case(known));
    let (is_isset, is_empty) = (is(b"isset"), is(b"empty"));
    if (is_isset || is_empty) && !lowerer.dialect.functions_are_modifiers {
        lowerer.permit(Permission::Function(name))?;
    }
    let call = match (is_isset, is_empty) {
        (true, _) => isset(lowerer, arguments)?.into(),
        (_, true) => empty(lowerer, arguments)?,
        _ => modifiers::apply_function(lowerer, name, arguments)?,
    };
    if parts.peek().is_none() {
        return Ok(call.shaped(Shape::Value));
    }
    let object = lowerer.resolve(call)?;
    variable::members(lowerer, object, parts).map(FlatExpr::from)
}

fn isset(lowerer: &mut Lowerer, arguments: Vec<FlatExpr>) -> Result<Expr> {
    let mut all = None;
    for argument in arguments {
        lowerer.deepen(OPERATOR_COST)?;
        let by_value = lowerer.dialect.variables_are_values;
        let test = match argument.single() {
            Some(Expr::Path(path)) if if by_value { is_plain(path) } else { is_php_variable(path) } => {
                Expr::IsSet(path.clone())
            }
            Some(Expr::NullSafe(..)) => is_not_null(lowerer, argument)?,
            _ if by_value && argument.shape == Shape::Variable => is_not_null(lowerer, argument)?,
            _ => lowerer.group(argument.with(BinaryOp::NotIdentical, Expr::NULL))?,
        };
        all = Some(match all {
            Some(earlier) => Expr::And(Box::new([earlier, test])),
            None => test,
        });
    }
    all.map(|all| Expr::Group(Box::new(all))).ok_or_else(|| {
        lowerer.error_here(if lowerer.dialect.functions_are_modifiers {
            "Invalid number of arguments for isset. isset expects at least one parameter."
        } else {
            "Illegal number of parameter in \"isset()\""
        })
    })
}

/// `null !== ($value ?? null)`
pub fn is_not_null(lowerer: &mut Lowerer, value: FlatExpr) -> Result<Expr> {
    Ok(Expr::binary(BinaryOp::NotIdentical, Expr::NULL, lowerer.group(value.joined(Infix::Coalesce, Expr::NULL))?))
}

fn empty(lowerer: &mut Lowerer, arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
    let Ok([argument]) = <[FlatExpr; 1]>::try_from(arguments) else {
        return Err(
            lowerer.error_here("Invalid number of arguments for empty. empty expects at exactly one parameter.")
        );
    };
    if lowerer.dialect.variables_are_values && argument.shape != Shape::Variable {
        return Ok(FlatExpr::from(Expr::Literal(Constant::Bool(false))).with(BinaryOp::Equal, argument));
    }
    is_empty(lowerer, argument).map(FlatExpr::from)
}

/// PHP's `empty()`.
pub fn is_empty(lowerer: &mut Lowerer, value: FlatExpr) -> Result<Expr> {
    let value = lowerer.resolve(value)?;
    let negated = |value| Expr::Group(Box::new(Expr::unary(UnaryOp::Not, Expr::Group(Box::new(value)))));
    Ok(match value.without_parentheses() {
        Expr::Path(path) => Expr::IsEmpty(path.clone()),
        Expr::NullSafe(..) => negated(Expr::Coalesce(Box::new([value, Expr::NULL]))),
        _ => negated(value),
    })
}

/// A tag as a value: it runs ahead of the tag that it stands in, and yields its output.
fn captured_tag(lowerer: &mut Lowerer, tag: Node) -> Result<FlatExpr> {
    lowerer.nested(|lowerer| output_of(lowerer, tag)).map(FlatExpr::from)
}

fn output_of(lowerer: &mut Lowerer, tag: Node) -> Result<Expr> {
    let (position, outer_tags) = (lowerer.state.tag.lines.len(), lowerer.state.open_tags());
    let is_in_loop =
        lowerer.state.innermost_tag().is_some_and(|tag| matches!(tag, b"foreach" | b"for" | b"section" | b"while"));
    tag::inner_tag(lowerer, tag)?;
    if is_in_loop && lowerer.state.open_tags() < outer_tags {
        // `{{/foreach}}` opens a buffer in each round and closes only one, which the application can see.
        lowerer.emit_at(position, Stmt::Evaluate(Expr::php("ob_start", Vec::new())));
        return Ok(lowerer.ahead_of_tag(Expr::php("ob_get_clean", Vec::new())));
    }
    lowerer.emit_at(position, Stmt::BeginBuffer);
    Ok(lowerer.end_buffer())
}

fn is_plain(path: &Path) -> bool {
    matches!(path.root, Root::Variable(_)) && path.steps.is_empty()
}

/// Whether upstream's `isset()` takes a path for a variable, which it judges by how the path's PHP code ends.
fn is_php_variable(path: &Path) -> bool {
    let last_unlike_a_name =
        path.steps.iter().rfind(|step| !matches!(step, Step::Property(name) if name.as_text().is_some()));
    let mut root = &path.root;
    while let Root::Value(Expr::Method(method)) = root {
        match &method.target {
            Expr::Path(target) if last_unlike_a_name.is_some() => root = &target.root,
            _ => return false,
        }
    }
    !matches!(last_unlike_a_name, Some(Step::Property(_))) && !matches!(root, Root::Value(_) | Root::StaticProperty(..))
}
