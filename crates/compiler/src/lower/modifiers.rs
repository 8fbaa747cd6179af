//! Modifiers, and functions in expressions.

use smarty_builtins::{Property, modifier_has};

use smarty_syntax::{Kind, Node, Parts};

use super::Lowerer;
use super::errors::CALL_COST;
use crate::Error;
use crate::bytecode::{Callee, Constant, PluginKind, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Infix, Shape};
use crate::host;
use crate::ir::Expr;
use crate::php;
use crate::tags::ExplicitEscape;

/// `|name:argument:argument`
#[derive(Clone)]
pub struct Modifier<'s> {
    pub name: &'s [u8],
    pub arguments: Vec<FlatExpr>,
}

impl Modifier<'_> {
    /// Whether it leaves nothing that an `|escape` earlier in its chain would have had to mend.
    fn encodes_markup(&self) -> bool {
        let mode = self.arguments.first().and_then(FlatExpr::single).and_then(Expr::as_text);
        self.name == b"escape" && matches!(mode, Some(b"htmlall" | b"url" | b"urlpathinfo" | b"force"))
    }
}

fn builtin(name: &str, arguments: Vec<Expr>) -> Expr {
    Expr::Call(Box::new(Callee::Builtin { kind: PluginKind::Modifier, name: name.into() }), arguments)
}

impl<'s> Lowerer<'s> {
    /// Lowers the arguments of the modifiers that come next. The modifiers are looked up when they are applied.
    pub fn modifiers(&mut self, parts: &mut Parts) -> Result<Vec<Modifier<'s>>> {
        let mut modifiers = Vec::new();
        while let Some(mut inside) = parts.accept(Kind::Modifier).map(Node::parts) {
            while inside.next_if(|kind| matches!(kind, Kind::Symbol(_))).is_some() {}
            let mut modifier = Modifier { name: self.part_text(&mut inside)?, arguments: Vec::new() };
            self.deepen(CALL_COST)?;
            while self.next_part(&mut inside)?.is_some() {
                modifier.arguments.push(self.nested(|lowerer| lowerer.operand(&mut inside))?);
            }
            modifiers.push(modifier);
        }
        Ok(modifiers)
    }

    pub fn apply_all(&mut self, value: FlatExpr, modifiers: Vec<Modifier>) -> Result<FlatExpr> {
        let before = self.state.tag.explicit_escape;
        let last_encoding = modifiers.iter().rposition(Modifier::encodes_markup);
        modifiers.into_iter().enumerate().try_fold(value, |value, (position, Modifier { name, mut arguments })| {
            if Some(position) == last_encoding && self.state.tag.explicit_escape == ExplicitEscape::Postponed {
                self.state.tag.explicit_escape = before;
            }
            arguments.insert(0, value);
            let found = self.look_up_modifier(name, |host| host.modifier(name), true)?;
            Ok(self.apply(name, found, arguments)?.shaped(Shape::Value))
        })
    }

    /// `name(…)`
    pub fn apply_function(&mut self, name: &[u8], arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
        let found = self.look_up_modifier(name, |host| host.function(name), self.dialect.functions_are_modifiers)?;
        self.apply(name, found, arguments)
    }

    /// Asks the host for a modifier or a function. The answer is `Unknown` only when every error is being collected.
    fn look_up_modifier(
        &mut self,
        name: &[u8],
        question: impl FnOnce(&mut dyn host::Host) -> host::Answer<host::Modifier>,
        is_modifier: bool,
    ) -> Result<host::Modifier> {
        let error = match self.ask(question) {
            Ok(host::Modifier::Unknown) if is_modifier => self.fault_about("unknown modifier ", name, ""),
            Ok(host::Modifier::Unknown) => self.fault([b"unknown function '", name, b"'"].concat()),
            Ok(found) => return Ok(found),
            Err(refusal) => refusal,
        };
        self.log.tolerate(name, error).map(|()| host::Modifier::Unknown)
    }

    fn apply(&mut self, name: &[u8], found: host::Modifier, arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
        self.state.tag.names_escape |= name == b"escape";
        Ok(match found {
            host::Modifier::Unknown => Expr::php("unknown", self.resolve_all(arguments)?).into(),
            host::Modifier::Compiler => self.emitted_modifier(name, arguments)?,
            host::Modifier::Call(Callee::Builtin { name, .. }) if !arguments.is_empty() => {
                self.builtin_modifier(&name, arguments)?
            }
            host::Modifier::Call(callee) => {
                self.state.note_callee(&callee);
                Expr::Call(Box::new(callee), self.resolve_all(arguments)?).into()
            }
        })
    }

    /// `arguments` is not empty.
    fn builtin_modifier(&mut self, name: &str, mut arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
        if matches!(name, "default" | "isset") {
            // These become a chain with a link for each argument.
            self.deepen(CALL_COST * arguments.len().saturating_sub(2))?;
        }
        // Upstream tests these arguments' source text, not their values.
        let spelled =
            |position: usize| arguments.get(position).map(|argument| argument.single().cloned().unwrap_or(Expr::NULL));
        match name {
            "default" => return self.default(arguments).map(FlatExpr::from),
            "noprint" => return Ok(Expr::text("").into()),
            "raw" => {
                self.state.tag.is_raw = true;
                return Ok(arguments.swap_remove(0));
            }
            "cat" => {
                let parts = arguments
                    .into_iter()
                    .map(|part| self.group(part).map(FlatExpr::from))
                    .collect::<Result<Vec<_>>>()?;
                return Ok(parts
                    .into_iter()
                    .reduce(|left, right| left.joined(Infix::Concat, right))
                    .unwrap_or(Expr::NULL.into()));
            }
            "isset" => {
                let tests = arguments
                    .into_iter()
                    .map(|value| self.is_not_null(value).map(FlatExpr::from))
                    .collect::<Result<Vec<_>>>()?;
                let all =
                    tests.into_iter().reduce(|left, right| left.joined(Infix::And, right)).unwrap_or(Expr::NULL.into());
                return self.group(all).map(FlatExpr::from);
            }
            "empty" | "is_array" if arguments.len() != 1 => {
                return Err(self.tag_fault(format!(
                    "Invalid number of arguments for {name}. {name} expects exactly 1 parameter."
                )));
            }
            "empty" => return self.is_empty(arguments.swap_remove(0)).map(FlatExpr::from),
            "escape" => {
                if let Some(escaped) = self.escape(&mut arguments)? {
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
                return Ok(Expr::Call(Box::new(function), self.resolve_all(cast)?).into());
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
        self.state.needs_plugin_files |=
            smarty_builtins::has_plugin_file("modifier", name, 4) || modifier_has(name, Property::LoadsPluginFile);
        let arguments = self.resolve_all(arguments)?;
        let computed = arguments.iter().filter(|value| !matches!(value, Expr::Literal(_) | Expr::Quoted(_)));
        if modifier_has(name, Property::EvaluatesBackwards) && computed.count() > 1 {
            return Ok(builtin(
                "last_first",
                [Expr::text(name)].into_iter().chain(arguments.into_iter().rev()).collect(),
            )
            .into());
        }
        Ok(builtin(name, arguments).into())
    }

    fn default(&mut self, mut arguments: Vec<FlatExpr>) -> Result<Expr> {
        if arguments.len() == 1 {
            arguments.push(Expr::text("").into());
        }
        if self.dialect.default_silences {
            // The `@` reaches only the first operand of a value such as `$a|cat:$b`.
            let (value, fallback) = (self.resolve(arguments.remove(0).silenced())?, self.resolve(arguments.remove(0))?);
            let or = |value, other| Expr::Default(Box::new([value, other]));
            let further = self.resolve_all(arguments)?.into_iter();
            return Ok(further.fold(or(value, fallback), |value, other| or(Expr::Silenced(Box::new(value)), other)));
        }
        let quietly = |value: FlatExpr| self.resolve(value.joined(Infix::Coalesce, Expr::NULL));
        let choices = arguments.into_iter().map(quietly).collect::<Result<Vec<_>>>()?;
        Ok(choices
            .into_iter()
            .reduce(|value, fallback| Expr::Default(Box::new([value, fallback])))
            .unwrap_or(Expr::NULL))
    }

    /// The modes that upstream settles while it compiles, which differ a little from the plugin's.
    fn escape(&mut self, arguments: &mut Vec<FlatExpr>) -> Result<Option<FlatExpr>> {
        let literal = |position: usize, default: Constant| arguments.get(position).map_or(Some(default), plain_literal);
        let settings =
            (literal(1, Constant::Text("html".into())), literal(2, Constant::Null), literal(3, Constant::Bool(true)));
        let (Some(Constant::Text(mode)), Some(charset), Some(double_encode)) = settings else { return Ok(None) };
        let (escapes_once, explicit) = (!self.dialect.escapes_twice, &mut self.state.tag.explicit_escape);
        match mode.as_slice() {
            b"html" if escapes_once && self.options.escape_html && *explicit != ExplicitEscape::Kept => {
                if *explicit == ExplicitEscape::None {
                    *explicit = ExplicitEscape::Postponed;
                }
                return Ok(Some(arguments.swap_remove(0)));
            }
            b"html" => {}
            b"force" if escapes_once => {}
            b"htmlall" | b"url" | b"urlpathinfo" | b"quotes" | b"javascript" => self.state.tag.is_raw |= escapes_once,
            _ => return Ok(None),
        }
        let value = arguments.swap_remove(0);
        let value =
            self.resolve(if value.shape == Shape::Compound { value.prefixed(UnaryOp::ToString) } else { value })?;
        let charset = match charset {
            Constant::Text(charset) => charset,
            _ => self.options.charset.into(),
        };
        Ok(Some(escaped(value, if *mode == *b"force" { b"html" } else { &mode }, &charset, double_encode).into()))
    }

    /// What `escape_html` does to a printed value.
    pub fn escaped_automatically(&self, value: Expr) -> Expr {
        let charset = self.options.charset;
        if self.state.tag.names_escape {
            return escaped(value, b"html", charset, Constant::Bool(true));
        }
        Expr::auto_escaped(value, Some(charset).filter(|charset| !charset.eq_ignore_ascii_case(b"UTF-8")))
    }

    fn emitted_modifier(&mut self, name: &[u8], mut arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
        let values = self.resolve_all(arguments.clone())?;
        let mut printer = php::Printer::new(self.dialect);
        printer.spellings.clone_from(&self.state.tag.spellings);
        let sources: Vec<_> = values.iter().map(|value| printer.source(value)).collect();
        let emitted = self.ask(|host| host.compile_modifier(name, &sources))?;
        self.state.tag.nocache |= emitted.nocache;
        self.state.tag.is_raw |= emitted.raw;
        if let Some(position) = sources.iter().position(|source| *source == emitted.code) {
            return Ok(arguments.swap_remove(position));
        }
        Ok(php::expression(emitted.code, &sources, values, printer.arguments).into())
    }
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
