//! `$smarty.*`

use super::{Lowerer, variable};
use crate::bytecode;
use crate::error::Result;
use crate::host::Permission;
use crate::ir::{Expr, Path, Root, Special, Step};
use crate::literals::is_name;
use crate::tags::loops::{LoopKind, record_name};

/// The value of `$smarty` with these keys. Keys beyond those that a part uses are ignored.
pub fn special_variable(lowerer: &mut Lowerer, keys: Vec<Step>) -> Result<Expr> {
    let mut keys = keys.into_iter();
    let mut next = || match keys.next() {
        Some(Step::Index(key)) => Some(key),
        _ => None,
    };
    let first = next().unwrap_or(Expr::NULL);
    let part = first.as_text().filter(|part| is_name(part)).unwrap_or_default().to_ascii_lowercase();
    lowerer.permit(Permission::SpecialVariable(&part))?;
    let policy = lowerer.options.policy;
    Ok(match part.as_slice() {
        b"foreach" => loop_property(lowerer, LoopKind::Foreach, next(), next())?,
        b"section" => loop_property(lowerer, LoopKind::Section, next(), next())?,
        b"capture" => Expr::Special(Special::Capture, next().map(Box::new)),
        b"get" | b"post" | b"env" | b"server" | b"session" | b"request" | b"cookies" => {
            if policy.is_some_and(|policy| !policy.allow_super_globals) {
                return Err(lowerer.error_after_next_token("(secure mode) super globals not permitted"));
            }
            let name = if part == b"cookies" {
                b"_COOKIE".to_vec()
            } else {
                [b"_", part.as_slice()].concat().to_ascii_uppercase()
            };
            Path::new(Root::Superglobal(name), keys.collect()).into()
        }
        b"const" if policy.is_some_and(|policy| !policy.allow_constants) => {
            return Err(lowerer.error_after_next_token("(secure mode) constants not permitted"));
        }
        b"const" => Expr::Special(Special::ConstantOrNull, Some(Box::new(next().unwrap_or(Expr::text(""))))),
        b"config" => {
            let (name, key) = (next().unwrap_or(Expr::text("")), next());
            variable::config_element(lowerer, name, key.into_iter().map(Step::Index).collect())
        }
        b"template_object" if policy.is_some() => {
            return Err(lowerer.error_after_next_token("(secure mode) template_object not permitted"));
        }
        b"template_object" => Expr::special(bytecode::Special::TemplateObject),
        b"now" => Expr::special(bytecode::Special::Now),
        b"template" => Expr::special(bytecode::Special::Template),
        b"current_dir" => Expr::special(bytecode::Special::CurrentDir),
        b"version" => Expr::special(bytecode::Special::Version),
        b"ldelim" => Expr::special(bytecode::Special::LeftDelimiter),
        b"rdelim" => Expr::special(bytecode::Special::RightDelimiter),
        _ => {
            let spelled = first
                .as_text()
                .map_or_else(|| crate::php::source_of_list(std::slice::from_ref(&first), lowerer.dialect), Vec::from);
            return Err(lowerer.error_after_next_token([b"$smarty.", spelled.as_slice(), b" is not defined"].concat()));
        }
    })
}

fn loop_property(lowerer: &mut Lowerer, kind: LoopKind, name: Option<Expr>, property: Option<Expr>) -> Result<Expr> {
    let word = |key: &Option<Expr>| key.as_ref()?.as_text().filter(|word| is_name(word)).map(Vec::from);
    let mut illegal =
        |what: &str| lowerer.tag_error(format!("missing or illegal $smarty.{} {what} attribute", kind.tag()));
    let Some(name) = word(&name) else { return Err(illegal("name")) };
    let property = word(&property).map(|property| property.to_ascii_lowercase());
    let Some(property) = property.filter(|property| kind.has_property(property)) else {
        return Err(illegal("property"));
    };
    let root = Root::Variable(Expr::text(record_name(kind, &name)));
    Ok(Path { root, steps: vec![Step::Index(Expr::text(property))], quiet: true }.into())
}
