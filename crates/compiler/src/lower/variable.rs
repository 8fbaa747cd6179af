//! Variables, and the keys, properties and methods below them.

use smarty_syntax::{Kind, Node, Operator, Parts, Symbol};

use super::{Lowerer, expression, special};
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Shape};
use crate::host::Permission;
use crate::ir::{Expr, Method, Path, Root, Special, Step};
use crate::limits::CALL_COST;

const PRIVATE_MEMBER: &str = "Security error: Call to private object member not allowed";
const DYNAMIC_MEMBER: &str = "Security error: Call to dynamic object member not allowed";

/// A variable or config variable, with its steps.
pub fn variable(lowerer: &mut Lowerer, node: Node) -> Result<FlatExpr> {
    variable_and_shape(lowerer, node).map(|(value, shape)| FlatExpr::from(value).shaped(shape))
}

/// `$a++` or `++$a`.
pub fn increment(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let is_decrement = |operator: Node| operator.kind() == Kind::Operator(Operator::Decrement);
    let first = lowerer.part(parts)?;
    if first.is_leaf() {
        let variable = lowerer.part(parts)?;
        let place = Box::new(Path::new(Root::Variable(variable_name(lowerer, &mut variable.parts())?), Vec::new()));
        let increment = Expr::Increment { place, decrement: is_decrement(first), post: false };
        return Ok(FlatExpr::from(increment).shaped(Shape::Compound));
    }
    let ((value, shape), operator) = (variable_and_shape(lowerer, first)?, lowerer.part(parts)?);
    let place = match value {
        Expr::Path(mut place) => {
            if lowerer.dialect.variables_are_values
                && !place.steps.is_empty()
                && matches!(place.root, Root::Variable(_))
            {
                let copy = Path::new(std::mem::replace(&mut place.root, Root::Value(Expr::NULL)), Vec::new());
                place.root = Root::Value(Expr::Group(Box::new(copy.into())));
            }
            place
        }
        // Upstream's grammar takes this too, and then PHP refuses to write to the result of a call.
        _ if shape == Shape::ConfigVariable => Path::new(Root::Value(Expr::Group(Box::new(value))), Vec::new()).into(),
        // A part of `$smarty` that is no variable, such as `$smarty.now`.
        _ => {
            lowerer.log.blame(operator.text());
            let expected = [b"\", expected one of: \"", lowerer.options.right_delimiter, b"\""].concat();
            return Err(lowerer.error_here([b" - Unexpected \"", operator.text(), &expected].concat()));
        }
    };
    Ok(Expr::Increment { place, decrement: is_decrement(operator), post: true }.into())
}

pub fn instance_of(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let variable = lowerer.part(parts)?;
    let (value, _) = variable_and_shape(lowerer, variable)?;
    lowerer.part(parts)?;
    Ok(Expr::InstanceOf(Box::new([value, name_or_variable(lowerer, parts)?])).into())
}

/// The next part, where the grammar has a fixed name or a variable that holds one.
fn name_or_variable(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Expr> {
    if parts.is_next(Kind::Name) {
        return lowerer.part_text(parts).map(Expr::text);
    }
    lowerer
        .nested(|lowerer| lowerer.part(parts).and_then(|node| variable_and_shape(lowerer, node)))
        .map(|(value, _)| value)
}

fn variable_and_shape(lowerer: &mut Lowerer, node: Node) -> Result<(Expr, Shape)> {
    let parts = &mut node.parts();
    if node.kind() == Kind::ConfigVariable {
        return config_variable(lowerer, parts).map(|value| (value, Shape::ConfigVariable));
    }
    let (name, keys) = name_and_keys(lowerer, parts)?;
    if let Some(property) = loop_property_name(lowerer, parts)? {
        return Ok((Path::new(Root::VariableProperty(name, property.into()), Vec::new()).into(), Shape::Variable));
    }
    let is_class = parts.is_next(Kind::StaticMember);
    if is_class {
        lowerer.permit(Permission::DynamicClass)?;
    }
    let value = match node.kind() {
        // What is assigned to is not read.
        Kind::Target => Path::new(Root::Variable(name), keys).into(),
        _ if name.as_text() == Some(b"smarty") && !keys.is_empty() => special::special_variable(lowerer, keys)?,
        _ => read_variable(lowerer, name, keys)?,
    };
    if is_class {
        let class = lowerer.ahead_of_tag(value);
        return Ok((class_member(lowerer, class, None, parts)?, Shape::Value));
    }
    Ok((members(lowerer, value, parts)?, Shape::Variable))
}

/// A variable's name, and the keys that follow it. The first Smarty's `$outer/inner/name` is `$name[outer][inner]`.
pub fn name_and_keys(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<(Expr, Vec<Step>)> {
    let (mut name, mut keys) = (variable_name(lowerer, parts)?, Vec::new());
    while let Some(step) = parts.accept(Kind::SectionStep) {
        lowerer.deepen(1)?;
        keys.push(Step::Index(section_property(lowerer, name.as_text().unwrap_or_default(), b"index")?));
        (name, lowerer.location.offset) = (Expr::text(&step.text()[1..]), step.span().end);
    }
    lower_keys(lowerer, keys, parts).map(|keys| (name, keys))
}

/// The name in any `@name` that comes next.
fn loop_property_name<'s>(lowerer: &mut Lowerer<'s>, parts: &mut Parts) -> Result<Option<&'s [u8]>> {
    let Some(mut step) = parts.accept(Kind::LoopProperty).map(Node::parts) else { return Ok(None) };
    lowerer.part(&mut step)?;
    lowerer.part_text(&mut step).map(Some)
}

/// A use of a variable. If that is not cacheable, neither is the tag.
pub fn read_variable(lowerer: &mut Lowerer, name: Expr, steps: Vec<Step>) -> Result<Expr> {
    if let Some(name) = name.as_text() {
        lowerer.state.tag.nocache |= lowerer.ask(|host| host.is_nocache_variable(name))?;
    }
    Ok(Path::new(Root::Variable(name), steps).into())
}

/// `$name`, which may be put together from words and expressions: `$name_{$index}`.
pub fn variable_name(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Expr> {
    let first = Expr::text(&lowerer.part(parts)?.text()[1..]);
    if !parts.is_next(Kind::Embedded) {
        return Ok(first);
    }
    let mut pieces = vec![first];
    while parts.is_next(Kind::Name) || parts.is_next(Kind::Embedded) {
        let part = lowerer.part(parts)?;
        pieces.push(if part.is_leaf() {
            Expr::text(part.text())
        } else {
            expression::enclosed(lowerer, &mut part.parts())?
        });
    }
    Ok(Expr::Concat(pieces))
}

/// Adds the keys and indexes that come next to a list of steps.
fn lower_keys(lowerer: &mut Lowerer, mut steps: Vec<Step>, parts: &mut Parts) -> Result<Vec<Step>> {
    while let Some(step) = parts.next_if(|kind| matches!(kind, Kind::Key | Kind::Index)) {
        let inside = &mut step.parts();
        lowerer.part(inside)?;
        steps.push(if step.kind() == Kind::Key { Step::Index(key(lowerer, inside)?) } else { index(lowerer, inside)? });
        lowerer.deepen(1)?;
    }
    Ok(steps)
}

/// What follows a dot.
fn key(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Expr> {
    let key = lowerer.part(parts)?;
    let inside = &mut key.parts();
    match key.kind() {
        Kind::Name => Ok(Expr::text(key.text())),
        Kind::Number => expression::numeral(lowerer, key.text()),
        Kind::Embedded => expression::enclosed(lowerer, inside),
        _ => {
            let (name, property) = (variable_name(lowerer, inside)?, loop_property_name(lowerer, inside)?);
            read_variable(lowerer, name, Vec::from_iter(property.map(|name| Step::Property(Expr::text(name)))))
        }
    }
}

/// What follows an opening bracket.
fn index(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Step> {
    let key = match parts.peek().map(Node::kind) {
        Some(Kind::Symbol(Symbol::CloseBracket)) => Step::Append,
        Some(Kind::Name) => {
            let section = lowerer.part_text(parts)?;
            let has_property = parts.accept(Kind::Symbol(Symbol::Dot)).is_some();
            let property = if has_property { lowerer.part_text(parts)? } else { b"index" };
            Step::Index(section_property(lowerer, section, property)?)
        }
        _ => Step::Index(expression::inner_expression(lowerer, parts)?),
    };
    lowerer.part(parts).map(|_| key)
}

/// `$smarty.section.SECTION.PROPERTY`
fn section_property(lowerer: &mut Lowerer, section: &[u8], property: &[u8]) -> Result<Expr> {
    special::special_variable(lowerer, [b"section", section, property].map(|key| Step::Index(Expr::text(key))).into())
}

/// The first Smarty's `%section.property%`.
pub fn percent_property(lowerer: &mut Lowerer, node: Node) -> Result<FlatExpr> {
    let mut names = node.parts().filter(|part| part.kind() == Kind::Name).map(Node::text);
    lowerer.location.offset = node.span().end;
    section_property(lowerer, names.next().unwrap_or_default(), names.next().unwrap_or_default()).map(FlatExpr::from)
}

fn config_variable(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Expr> {
    lowerer.part(parts)?;
    let name = name_or_variable(lowerer, parts)?;
    lowerer.part(parts)?;
    let keys = lower_keys(lowerer, Vec::new(), parts)?;
    lowerer.next_part(parts)?;
    Ok(config_element(lowerer, name, keys))
}

/// Keys apply only to a config variable that is an array.
pub fn config_element(lowerer: &mut Lowerer, name: Expr, keys: Vec<Step>) -> Expr {
    let value = Expr::Special(Special::Config, Some(Box::new(name)));
    if keys.is_empty() {
        return value;
    }
    let kept = lowerer.new_temporary();
    let is_array = Expr::php("is_array", vec![Expr::Keep(kept, Box::new(value))]);
    Expr::Group(Box::new(Expr::Ternary(Box::new([is_array, Expr::Temporary(kept).followed_by(keys), Expr::NULL]))))
}

/// Any `->property` and `->method()` after a value. A `?->` that meets null skips all that follow it.
pub fn members(lowerer: &mut Lowerer, mut value: Expr, parts: &mut Parts) -> Result<Expr> {
    let mut guarded = Vec::new();
    while let Some(member) = lowerer.next_part(parts)? {
        let inside = &mut member.parts();
        let arrow = lowerer.part(inside)?;
        lowerer.deepen(CALL_COST)?;
        if arrow.kind() == Kind::Symbol(Symbol::NullSafeArrow) {
            lowerer.state.unit.uses_added_operators = true;
            lowerer.deepen(CALL_COST)?;
            let object = lowerer.new_temporary();
            guarded.push((object, std::mem::replace(&mut value, Expr::Temporary(object))));
        }
        let name = lowerer.part(inside)?;
        value = lower_member(lowerer, value, name, parts)?;
    }
    Ok(guarded.into_iter().rfold(value, |rest, (kept, object)| Expr::NullSafe(kept, Box::new([object, rest]))))
}

/// The member of a name, with its arguments or its keys.
fn lower_member(lowerer: &mut Lowerer, target: Expr, name: Node, parts: &mut Parts) -> Result<Expr> {
    if parts.is_next(Kind::Arguments) {
        let name = method_name(lowerer, name)?;
        let arguments =
            expression::lower_arguments(lowerer, parts).and_then(|arguments| lowerer.resolve_all(arguments))?;
        return Ok(Expr::Method(Box::new(Method { target, name, arguments, is_static: false })));
    }
    let steps = if name.kind() == Kind::Name {
        forbid(lowerer, name.text().starts_with(b"_"), PRIVATE_MEMBER)?;
        lower_keys(lowerer, vec![Step::Property(Expr::text(name.text()))], parts)?
    } else {
        vec![Step::Property(computed_property(lowerer, name)?)]
    };
    Ok(target.followed_by(steps))
}

/// The keys after a computed name belong to the name.
fn computed_property(lowerer: &mut Lowerer, node: Node) -> Result<Expr> {
    let parts = &mut node.parts();
    let name = if node.kind() == Kind::Variable {
        let (name, keys) = name_and_keys(lowerer, parts)?;
        read_variable(lowerer, name, keys)?
    } else {
        let (prefix, embedded) = (parts.accept(Kind::Name), lowerer.part(parts)?);
        let name =
            expression::enclosed(lowerer, &mut embedded.parts())?.followed_by(lower_keys(lowerer, Vec::new(), parts)?);
        match prefix {
            Some(prefix) => Expr::Concat(vec![Expr::text(prefix.text()), name]),
            None => name,
        }
    };
    lowerer.next_part(parts)?;
    if lowerer.options.policy.is_some() { Err(lowerer.error_after_next_token(DYNAMIC_MEMBER)) } else { Ok(name) }
}

/// A method's name, which is a word or a plain variable.
fn method_name(lowerer: &mut Lowerer, name: Node) -> Result<Expr> {
    lowerer.location.offset = name.span().end;
    let Some(variable) = name.text().strip_prefix(b"$") else {
        return forbid(lowerer, name.text().starts_with(b"_"), PRIVATE_MEMBER).map(|()| Expr::text(name.text()));
    };
    forbid(lowerer, true, DYNAMIC_MEMBER)?;
    let variable = read_variable(lowerer, Expr::text(variable), Vec::new())?;
    Ok(lowerer.ahead_of_tag(variable))
}

fn forbid(lowerer: &mut Lowerer, applies: bool, message: &str) -> Result<()> {
    if applies && lowerer.options.policy.is_some() { Err(lowerer.error_here(message)) } else { Ok(()) }
}

/// `Class::…`
pub fn named_class_member(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let class = lowerer.part_text(parts)?;
    if class.eq_ignore_ascii_case(b"self") || class.eq_ignore_ascii_case(b"parent") {
        lowerer.log.blame(class);
        return Err(lowerer
            .error_here([b"static class '", class, b"' is undefined or not allowed by security setting"].concat()));
    }
    class_member(lowerer, Expr::NULL, Some(class), parts).map(FlatExpr::from)
}

/// `::member` and the steps after it, on a computed class or else a `named` one.
fn class_member(lowerer: &mut Lowerer, computed: Expr, named: Option<&[u8]>, parts: &mut Parts) -> Result<Expr> {
    let mut step = lowerer.part(parts)?.parts();
    lowerer.part(&mut step)?;
    let written = lowerer.part(&mut step)?;
    let is_constant = written.kind() == Kind::Name;
    let name = &written.text()[usize::from(!is_constant)..];
    let method = parts.is_next(Kind::Arguments).then(|| method_name(lowerer, written)).transpose()?;
    let arguments = if method.is_some() { expression::lower_arguments(lowerer, parts)? } else { Vec::new() };
    let (arguments, mut class) = (lowerer.resolve_all(arguments)?, computed);
    let mut spelled = Vec::new();
    if let Some(named) = named {
        lowerer.permit(match method {
            Some(_) => Permission::StaticMethod { class: named, name },
            None if is_constant => Permission::StaticConstant { class: named, name },
            None => Permission::StaticProperty { class: named, name },
        })?;
        spelled = match method {
            Some(_) => [name, b"(", &crate::php::generated_source_of_list(&arguments, lowerer.dialect), b")"].concat(),
            None => written.text().to_vec(),
        };
        class = Expr::text(lowerer.ask(|host| host.class(named))?);
    }
    let member = match method {
        Some(name) => Expr::Method(Box::new(Method { target: class, name, arguments, is_static: true })),
        None if is_constant => Expr::Special(Special::ClassConstant(name.into()), Some(Box::new(class))),
        None => Path::new(Root::StaticProperty(class, name.into()), lower_keys(lowerer, Vec::new(), parts)?).into(),
    };
    let value = members(lowerer, member, parts)?;
    // Upstream gets to the class only after the calls that follow, and so after any classes in their arguments.
    named.map_or(Ok(()), |named| lowerer.ask(|host| host.note_class_member(named, &spelled)))?;
    Ok(value)
}
