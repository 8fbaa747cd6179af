//! Variables, which are paths into the Smarty object's properties.

use smallvec::SmallVec;
use smarty_syntax::{Kind, Node};

use super::{Smarty2Lowerer, values};
use crate::bytecode::{self, BinaryOp, Smarty2Property};
use crate::error::Result;
use crate::ir::{Expr, Method, Path, Root, Special, Step};
use crate::limits::OPERATOR_COST;
use crate::literals;

/// The steps below a variable: keys, indexes, members and a method's arguments.
type Accesses<'a, 't> = &'a [Node<'t>];

/// What follows a dot or an arrow.
#[derive(Clone, Copy)]
enum Name<'t> {
    Fixed(&'t [u8]),
    InVariable(&'t [u8]),
}

impl<'t> Name<'t> {
    fn of(step: Node<'t>) -> Self {
        let written = step.parts().next_back().map_or(&[][..], Node::text);
        written.strip_prefix(b"$").map_or(Self::Fixed(written), Self::InVariable)
    }
}

pub fn steps_of(variable: Node<'_>) -> SmallVec<[Node<'_>; 4]> {
    variable.parts().skip(1).collect()
}

const CALL_COST: usize = 20;

pub fn smarty2_path(property: Smarty2Property, steps: impl IntoIterator<Item = Step>) -> Expr {
    Path::new(Root::Smarty2(property), steps.into_iter().collect()).into()
}

pub fn section_property(section: &[u8], property: &[u8]) -> Expr {
    smarty2_path(Smarty2Property::Sections, [section, property].map(|key| Step::Index(Expr::text(key))))
}

fn template_variable(name: &[u8]) -> Expr {
    smarty2_path(Smarty2Property::Variables, [Step::Index(Expr::text(name))])
}

fn name_value(name: Name) -> Expr {
    match name {
        Name::Fixed(name) => Expr::text(name),
        Name::InVariable(name) => template_variable(name),
    }
}

fn source_of(accesses: Accesses) -> Vec<u8> {
    accesses.iter().flat_map(|step| step.text()).copied().collect()
}

/// After an operator a name needs no `$`, and upstream drops its first character without looking at it.
pub fn lower_variable(lowerer: &mut Smarty2Lowerer, variable: Node) -> Result<Expr> {
    let name = variable.parts().next().map_or(&[][..], |name| &name.text()[1..]);
    named_variable(lowerer, name, &steps_of(variable))
}

pub fn named_variable(lowerer: &mut Smarty2Lowerer, name: &[u8], accesses: Accesses) -> Result<Expr> {
    let (start, accesses) =
        if name == b"smarty" { special(lowerer, accesses)? } else { (template_variable(name), accesses) };
    accessed(lowerer, start, accesses)
}

pub fn accessed(lowerer: &mut Smarty2Lowerer, mut value: Expr, mut accesses: Accesses) -> Result<Expr> {
    while let [access, rest @ ..] = accesses {
        crate::limits::checkpoint();
        lowerer.deepen(OPERATOR_COST)?;
        accesses = rest;
        let step = match (access.kind(), rest) {
            (Kind::Key, _) => Step::Index(name_value(Name::of(*access))),
            (Kind::Index, _) => Step::Index(index(lowerer, *access)?),
            (Kind::Member, [call]) if call.kind() == Kind::Arguments => {
                lowerer.deepen(CALL_COST)?;
                let (name, mut arguments) = (member(lowerer, Name::of(*access))?, Vec::new());
                for argument in call.values() {
                    crate::limits::checkpoint();
                    arguments
                        .push(values::lower_argument(lowerer, argument).and_then(|pieces| lowerer.resolve(pieces))?);
                }
                return Ok(Expr::Method(Box::new(Method { target: value, name, arguments, is_static: false })));
            }
            (Kind::Member, _) => Step::Property(member(lowerer, Name::of(*access))?),
            _ => return Err(lowerer.error("an array's element cannot be called")),
        };
        value = value.followed_by(vec![step]);
    }
    Ok(value)
}

/// What stands in brackets: a number, a variable, or a section and any property of it.
fn index(lowerer: &mut Smarty2Lowerer, index: Node) -> Result<Expr> {
    lowerer.check_parts(index)?;
    match index.values().next() {
        Some(variable) if variable.kind() == Kind::Variable => return lower_variable(lowerer, variable),
        Some(number) => return lowerer.resolve(values::number(lowerer, number.text())?),
        None => {}
    }
    let inside = &index.text()[1..index.text().len() - 1];
    let mut words = inside.split(|byte| *byte == b'.');
    Ok(section_property(words.next().unwrap_or_default(), words.next().unwrap_or(b"index")))
}

fn member(lowerer: &mut Smarty2Lowerer, name: Name) -> Result<Expr> {
    let is_secure = lowerer.options.security.is_some();
    let refusal = match name {
        Name::Fixed([b'_', b'_', ..]) => "call to internal object members is not allowed",
        Name::Fixed([b'_', ..]) if is_secure => "(secure) call to private object member is not allowed",
        Name::InVariable(_) if is_secure => "(secure) call to dynamic object member is not allowed",
        Name::Fixed(name) => return Ok(Expr::text(name)),
        Name::InVariable(variable) => return Ok(checked_member(lowerer, template_variable(variable))),
    };
    Err(lowerer.error(refusal))
}

/// A computed name, unless it is empty or that of a magic member.
fn checked_member(lowerer: &mut Smarty2Lowerer, name: Expr) -> Expr {
    let kept = lowerer.new_temporary();
    let start = Expr::php("substr", vec![Expr::Temporary(kept), Expr::int(0), Expr::int(2)]);
    let is_allowed = [Expr::Keep(kept, Box::new(name)), Expr::binary(BinaryOp::NotEqual, start, Expr::text("__"))];
    let message = vec![Expr::text("cannot access property \""), Expr::Temporary(kept), Expr::text("\"")];
    let refusal = smarty2_method("trigger_error", vec![Expr::Concat(message)]);
    Expr::Ternary(Box::new([Expr::And(Box::new(is_allowed)), Expr::Temporary(kept), refusal]))
}

/// `$smarty.…`, and the accesses that remain.
fn special<'a, 's>(lowerer: &mut Smarty2Lowerer, accesses: Accesses<'a, 's>) -> Result<(Expr, Accesses<'a, 's>)> {
    let invalid = |lowerer: &Smarty2Lowerer, shown: Accesses| {
        lowerer.error([b"$smarty", &source_of(shown)[..], b" is an invalid reference"].concat())
    };
    let leading = &accesses[..accesses.len().min(2)];
    if leading.iter().any(|access| access.kind() != Kind::Key)
        || accesses.last().is_some_and(|last| last.kind() == Kind::Arguments)
    {
        return Err(invalid(lowerer, leading));
    }
    let (word, rest) = accesses.split_first().map_or((&[][..], accesses), |(key, rest)| (&key.text()[1..], rest));
    let security = lowerer.options.security.as_ref();
    let refusal = match word {
        b"const" if security.is_some_and(|security| !security.allow_constants) => Some("constants"),
        _ if superglobal(word).is_some() && security.is_some_and(|security| !security.allow_super_globals) => {
            Some("super global access")
        }
        _ => None,
    };
    if let Some(what) = refusal {
        lowerer.warn(&format!("(secure mode) {what} not permitted"))?;
    }
    let value = match (word, rest) {
        _ if word == b"capture" || refusal.is_some() => {
            smarty2_path(Smarty2Property::Specials, [Step::Index(Expr::text(word))])
        }
        (b"request", _) if !lowerer.options.uses_auto_globals => {
            Expr::php(r"SmartyNative\Classic\request_variables", vec![smarty2_path(Smarty2Property::This, [])])
        }
        (b"now", []) => Expr::special(bytecode::Special::Now),
        (b"template", []) => Expr::text(lowerer.options.name),
        (b"version", []) => Expr::text(lowerer.options.version),
        (b"ldelim", _) => Expr::text(lowerer.options.left_delimiter),
        (b"rdelim", _) => Expr::text(lowerer.options.right_delimiter),
        (b"config", [] | [_] | [_, _]) => {
            smarty2_path(Smarty2Property::Config, [Expr::int(0), Expr::text("vars")].map(Step::Index))
        }
        (b"section", [_, ..]) => smarty2_path(Smarty2Property::Sections, []),
        (b"foreach", [name, properties @ ..]) => {
            match (derived_loop_property(Name::of(*name), properties), properties) {
                (Some(value), [_]) => return Ok((value, &[])),
                (Some(_), _) => return Err(invalid(lowerer, properties)),
                (None, _) => smarty2_path(Smarty2Property::Loops, []),
            }
        }
        (b"const", [name]) => return Ok((Expr::Silenced(Box::new(constant(Name::of(*name)))), &[])),
        (b"const", _) => return Err(invalid(lowerer, rest)),
        (b"now" | b"template" | b"version" | b"config" | b"section" | b"foreach", _) => {
            return Err(invalid(lowerer, accesses));
        }
        _ => match superglobal(word) {
            Some(name) => Path::new(Root::Superglobal(name.into()), Vec::new()).into(),
            None => return Err(lowerer.error([b"$smarty.", word, b" is an unknown reference"].concat())),
        },
    };
    Ok((value, rest))
}

/// A call of one of the Smarty object's methods.
pub fn smarty2_method(name: &str, arguments: Vec<Expr>) -> Expr {
    let target = smarty2_path(Smarty2Property::This, []);
    Expr::Method(Box::new(Method { target, name: Expr::text(name), arguments, is_static: false }))
}

pub fn named_constant(name: &[u8]) -> Expr {
    literals::keyword(name).map_or_else(|| Expr::Special(Special::Constant(name.into()), None), Expr::Literal)
}

fn constant(name: Name) -> Expr {
    match name {
        Name::Fixed(name) => named_constant(name),
        Name::InVariable(_) => Expr::php("constant", vec![name_value(name)]),
    }
}

/// A `{foreach}` keeps only its iteration and its total, from which the other properties follow.
fn derived_loop_property(name: Name, properties: Accesses) -> Option<Expr> {
    let kept = |key: &str| smarty2_path(Smarty2Property::Loops, [name_value(name), Expr::text(key)].map(Step::Index));
    let (op, left, right) = match properties.first()?.text() {
        b".index" => (BinaryOp::Subtract, "iteration", Expr::int(1)),
        b".first" => (BinaryOp::LessOrEqual, "iteration", Expr::int(1)),
        b".last" => (BinaryOp::Equal, "iteration", kept("total")),
        b".show" => (BinaryOp::Greater, "total", Expr::int(0)),
        _ => return None,
    };
    Some(Expr::Group(Box::new(Expr::binary(op, kept(left), right))))
}

fn superglobal(word: &[u8]) -> Option<&'static str> {
    Some(match word {
        b"get" => "_GET",
        b"post" => "_POST",
        b"cookies" => "_COOKIE",
        b"env" => "_ENV",
        b"server" => "_SERVER",
        b"session" => "_SESSION",
        b"request" => "_REQUEST",
        _ => return None,
    })
}
