//! Modifiers, and functions in expressions.

use smarty_builtins::{Property, modifier_has};

use smarty_syntax::{Kind, Node, Parts};

use super::state::ExplicitEscape;
use super::{Lowerer, expression};
use crate::bytecode::{Callee, Constant, PluginKind, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Infix, Shape};
use crate::ir::Expr;
use crate::limits::CALL_COST;
use crate::{Error, host, php};

/// `|name:argument:argument`
#[derive(Clone)]
pub struct ModifierCall<'s> {
    pub name: &'s [u8],
    pub arguments: Vec<FlatExpr>,
}

impl ModifierCall<'_> {
    /// Whether it leaves nothing that an `|escape` earlier in its chain would have had to mend.
    fn encodes_markup(&self) -> bool {
        let mode = self.arguments.first().and_then(FlatExpr::single).and_then(Expr::as_text);
        self.name == b"escape" && matches!(mode, Some(b"htmlall" | b"url" | b"urlpathinfo" | b"force"))
    }
}

fn builtin(name: &str, arguments: Vec<Expr>) -> Expr {
    Expr::Call(Box::new(Callee::Builtin { kind: PluginKind::Modifier, name: name.into() }), arguments)
}

/// Lowers the arguments of the modifiers that come next. The modifiers are looked up when they are applied.
pub fn modifiers<'s>(lowerer: &mut Lowerer<'s>, parts: &mut Parts) -> Result<Vec<ModifierCall<'s>>> {
    let mut modifiers = Vec::new();
    while let Some(mut inside) = parts.accept(Kind::Modifier).map(Node::parts) {
        while inside.next_if(|kind| matches!(kind, Kind::Symbol(_))).is_some() {}
        let mut modifier = ModifierCall { name: lowerer.part_text(&mut inside)?, arguments: Vec::new() };
        lowerer.deepen(CALL_COST)?;
        while lowerer.next_part(&mut inside)?.is_some() {
            modifier.arguments.push(lowerer.nested(|lowerer| expression::operand(lowerer, &mut inside))?);
        }
        modifiers.push(modifier);
    }
    Ok(modifiers)
}

pub fn apply_all(lowerer: &mut Lowerer, value: FlatExpr, modifiers: Vec<ModifierCall>) -> Result<FlatExpr> {
    let before = lowerer.state.tag.explicit_escape;
    let last_encoding = modifiers.iter().rposition(ModifierCall::encodes_markup);
    modifiers.into_iter().enumerate().try_fold(value, |value, (position, ModifierCall { name, mut arguments })| {
        if Some(position) == last_encoding && lowerer.state.tag.explicit_escape == ExplicitEscape::Postponed {
            lowerer.state.tag.explicit_escape = before;
        }
        arguments.insert(0, value);
        let found = look_up_modifier(lowerer, name, |host| host.modifier(name), true)?;
        Ok(apply(lowerer, name, found, arguments)?.shaped(Shape::Value))
    })
}

/// `name(…)`
pub fn apply_function(lowerer: &mut Lowerer, name: &[u8], arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
    let found = look_up_modifier(lowerer, name, |host| host.function(name), lowerer.dialect.functions_are_modifiers)?;
    apply(lowerer, name, found, arguments)
}

/// Asks the host for a modifier or a function. The answer is `Unknown` only when every error is being collected.
fn look_up_modifier(
    lowerer: &mut Lowerer,
    name: &[u8],
    question: impl FnOnce(&mut dyn host::Host) -> host::Answer<host::Modifier>,
    is_modifier: bool,
) -> Result<host::Modifier> {
    let error = match lowerer.ask(question) {
        Ok(host::Modifier::Unknown) if is_modifier => lowerer.error_about("unknown modifier ", name, ""),
        Ok(host::Modifier::Unknown) => lowerer.error_here([b"unknown function '", name, b"'"].concat()),
        Ok(found) => return Ok(found),
        Err(refusal) => refusal,
    };
    lowerer.log.tolerate(name, error).map(|()| host::Modifier::Unknown)
}

fn apply(lowerer: &mut Lowerer, name: &[u8], found: host::Modifier, arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
    lowerer.state.tag.names_escape |= name == b"escape";
    Ok(match found {
        host::Modifier::Unknown => Expr::php("unknown", lowerer.resolve_all(arguments)?).into(),
        host::Modifier::Compiler => emitted_modifier(lowerer, name, arguments)?,
        host::Modifier::Call(Callee::Builtin { name, .. }) if !arguments.is_empty() => {
            builtin_modifier(lowerer, &name, arguments)?
        }
        host::Modifier::Call(callee) => {
            lowerer.state.note_callee(&callee);
            Expr::Call(Box::new(callee), lowerer.resolve_all(arguments)?).into()
        }
    })
}

/// `arguments` is not empty.
fn builtin_modifier(lowerer: &mut Lowerer, name: &str, mut arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
    if matches!(name, "default" | "isset") {
        // These become a chain with a link for each argument.
        lowerer.deepen(CALL_COST * arguments.len().saturating_sub(2))?;
    }
    // Upstream tests these arguments' source text, not their values.
    let spelled =
        |position: usize| arguments.get(position).map(|argument| argument.single().cloned().unwrap_or(Expr::NULL));
    match name {
        "default" => return default(lowerer, arguments).map(FlatExpr::from),
        "noprint" => return Ok(Expr::text("").into()),
        "raw" => {
            lowerer.state.tag.is_raw = true;
            return Ok(arguments.swap_remove(0));
        }
        "cat" => {
            let parts = arguments
                .into_iter()
                .map(|part| lowerer.group(part).map(FlatExpr::from))
                .collect::<Result<Vec<_>>>()?;
            return Ok(parts
                .into_iter()
                .reduce(|left, right| left.joined(Infix::Concat, right))
                .unwrap_or(Expr::NULL.into()));
        }
        "isset" => {
            let tests = arguments
                .into_iter()
                .map(|value| expression::is_not_null(lowerer, value).map(FlatExpr::from))
                .collect::<Result<Vec<_>>>()?;
            let all =
                tests.into_iter().reduce(|left, right| left.joined(Infix::And, right)).unwrap_or(Expr::NULL.into());
            return lowerer.group(all).map(FlatExpr::from);
        }
        "empty" | "is_array" if arguments.len() != 1 => {
            return Err(lowerer
                .tag_error(format!("Invalid number of arguments for {name}. {name} expects exactly 1 parameter.")));
        }
        "empty" => return expression::is_empty(lowerer, arguments.swap_remove(0)).map(FlatExpr::from),
        "escape" => {
            if let Some(escaped) = escape(lowerer, &mut arguments)? {
                return Ok(escaped);
            }
        }
        "unescape" if arguments.get(1).is_some_and(|mode| plain_literal(mode).is_none()) => {
            return Err(Box::new(Error::General(
                "$param[1] is not a literal and is thus not evaluatable at compile time".into(),
            )));
        }
        // The cast binds to the first operand alone, so PHP's function may get something other than a number.
        "round" if arguments[0].single().is_none() => {
            let casts = [UnaryOp::ToFloat, UnaryOp::ToInt, UnaryOp::ToInt];
            let cast = arguments.into_iter().zip(casts).map(|(argument, cast)| argument.prefixed(cast)).collect();
            let function = Callee::Function { name: name.into(), file: None };
            return Ok(Expr::Call(Box::new(function), lowerer.resolve_all(cast)?).into());
        }
        "count_characters" => {
            let with_spaces = matches!(spelled(1), Some(Expr::Literal(Constant::Bool(true))));
            arguments.splice(1.., [Expr::bool(with_spaces).into()]);
        }
        "strip_tags" => {
            let with_spaces = spelled(1).is_none_or(|flag| match flag {
                Expr::Quoted(text) => *text == *b"true",
                other => matches!(other, Expr::Literal(Constant::Bool(true))),
            });
            arguments.splice(1.., [Expr::bool(with_spaces).into()]);
        }
        _ => {}
    }
    if arguments[0].shape == Shape::Compound && modifier_has(name, Property::CastsValue) {
        arguments[0] = arguments[0].clone().prefixed(UnaryOp::ToString);
    }
    lowerer.state.needs_plugin_files |=
        smarty_builtins::has_plugin_file("modifier", name, 4) || modifier_has(name, Property::LoadsPluginFile);
    let arguments = lowerer.resolve_all(arguments)?;
    let computed = arguments.iter().filter(|value| !matches!(value, Expr::Literal(_) | Expr::Quoted(_)));
    if modifier_has(name, Property::EvaluatesBackwards) && computed.count() > 1 {
        return Ok(
            builtin("last_first", [Expr::text(name)].into_iter().chain(arguments.into_iter().rev()).collect()).into()
        );
    }
    Ok(builtin(name, arguments).into())
}

fn default(lowerer: &mut Lowerer, mut arguments: Vec<FlatExpr>) -> Result<Expr> {
    if arguments.len() == 1 {
        arguments.push(Expr::text("").into());
    }
    if lowerer.dialect.default_silences {
        // The `@` reaches only the first operand of a value such as `$a|cat:$b`.
        let (value, fallback) =
            (lowerer.resolve(arguments.remove(0).silenced())?, lowerer.resolve(arguments.remove(0))?);
        let or = |value, other| Expr::Default(Box::new([value, other]));
        let further = lowerer.resolve_all(arguments)?.into_iter();
        return Ok(further.fold(or(value, fallback), |value, other| or(Expr::Silenced(Box::new(value)), other)));
    }
    let quietly = |value: FlatExpr| lowerer.resolve(value.joined(Infix::Coalesce, Expr::NULL));
    let choices = arguments.into_iter().map(quietly).collect::<Result<Vec<_>>>()?;
    Ok(choices.into_iter().reduce(|value, fallback| Expr::Default(Box::new([value, fallback]))).unwrap_or(Expr::NULL))
}

/// The modes that upstream settles while it compiles, which differ a little from the plugin's.
fn escape(lowerer: &mut Lowerer, arguments: &mut Vec<FlatExpr>) -> Result<Option<FlatExpr>> {
    let literal = |position: usize, default: Constant| arguments.get(position).map_or(Some(default), plain_literal);
    let settings =
        (literal(1, Constant::Text("html".into())), literal(2, Constant::Null), literal(3, Constant::Bool(true)));
    let (Some(Constant::Text(mode)), Some(charset), Some(double_encode)) = settings else { return Ok(None) };
    let (escapes_once, explicit) = (!lowerer.dialect.escapes_twice, &mut lowerer.state.tag.explicit_escape);
    match mode.as_slice() {
        b"html" if escapes_once && lowerer.options.escape_html && *explicit != ExplicitEscape::Kept => {
            if *explicit == ExplicitEscape::None {
                *explicit = ExplicitEscape::Postponed;
            }
            return Ok(Some(arguments.swap_remove(0)));
        }
        b"html" => {}
        b"force" if escapes_once => {}
        b"htmlall" | b"url" | b"urlpathinfo" | b"quotes" | b"javascript" => lowerer.state.tag.is_raw |= escapes_once,
        _ => return Ok(None),
    }
    let value = arguments.swap_remove(0);
    let value =
        lowerer.resolve(if value.shape == Shape::Compound { value.prefixed(UnaryOp::ToString) } else { value })?;
    let charset = match charset {
        Constant::Text(charset) => charset,
        _ => lowerer.options.charset.into(),
    };
    Ok(Some(escaped(value, if *mode == *b"force" { b"html" } else { &mode }, &charset, double_encode).into()))
}

/// What `escape_html` does to a printed value.
pub fn escaped_automatically(lowerer: &Lowerer, value: Expr) -> Expr {
    let charset = lowerer.options.charset;
    if lowerer.state.tag.names_escape {
        return escaped(value, b"html", charset, Constant::Bool(true));
    }
    Expr::auto_escaped(value, Some(charset).filter(|charset| !charset.eq_ignore_ascii_case(b"UTF-8")))
}

fn emitted_modifier(lowerer: &mut Lowerer, name: &[u8], mut arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
    let values = lowerer.resolve_all(arguments.clone())?;
    let mut printer = php::Printer::new(lowerer.dialect);
    printer.spellings.clone_from(&lowerer.state.tag.spellings);
    let sources: Vec<_> = values.iter().map(|value| printer.source(value)).collect();
    let emitted = lowerer.ask(|host| host.compile_modifier(name, &sources))?;
    lowerer.state.tag.nocache |= emitted.nocache;
    lowerer.state.tag.is_raw |= emitted.raw;
    if let Some(position) = sources.iter().position(|source| *source == emitted.code) {
        return Ok(arguments.swap_remove(position));
    }
    Ok(php::expression(emitted.code, &sources, values, printer.arguments).into())
}

fn escaped(value: Expr, mode: &[u8], charset: &[u8], double_encode: Constant) -> Expr {
    if mode == b"html" && charset.eq_ignore_ascii_case(b"UTF-8") && double_encode == Constant::Bool(true) {
        return Expr::Escape(Box::new(value));
    }
    builtin("escape_inline", vec![value, Expr::text(mode), Expr::text(charset), Expr::Literal(double_encode)])
}

/// An argument that is spelled with nothing but letters, digits, hyphens and quotes.
fn plain_literal(argument: &FlatExpr) -> Option<Constant> {
    match argument.single()? {
        Expr::Literal(Constant::Text(text)) | Expr::Quoted(text) => {
            let is_plain = !text.is_empty() && text.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-');
            is_plain.then(|| Constant::Text(text.clone()))
        }
        Expr::Literal(Constant::Float(_)) => None,
        Expr::Literal(other) => Some(other.clone()),
        _ => None,
    }
}
