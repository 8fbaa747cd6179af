//! Checking a tag's attributes.

use crate::bytecode::{Constant, Scope};
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::ir::{Entries, Expr, Special};
use crate::lower::{Attribute, Lowerer};
use crate::{Error, literals};

/// The attributes that a tag takes.
#[derive(Clone, Copy)]
pub struct AttributeRules<'a> {
    pub required: &'a [&'a str],
    /// `None` allows any.
    pub optional: Option<&'a [&'a str]>,
    /// The names of values that are given without one.
    pub positional: &'a [&'a str],
    pub flags: &'a [&'a str],
}

impl AttributeRules<'static> {
    pub const NONE: Self = Self { required: &[], optional: Some(&[]), positional: &[], flags: &["nocache"] };
    pub const ANY: Self = Self { optional: None, ..Self::NONE };
}

/// Attributes that have been checked, in the order in which their names first appear.
pub struct CheckedAttributes<'a> {
    values: Vec<(&'a [u8], FlatExpr)>,
    flags: Vec<&'a str>,
}

impl CheckedAttributes<'_> {
    pub fn flag(&self, name: &str) -> bool {
        self.flags.contains(&name)
    }

    pub fn take(&mut self, name: &str) -> Option<FlatExpr> {
        let position = self.values.iter().position(|(known, _)| *known == name.as_bytes())?;
        Some(self.values.remove(position).1)
    }

    /// For an attribute that the rules require.
    pub fn require(&mut self, name: &str) -> FlatExpr {
        self.take(name).unwrap_or_else(|| Expr::NULL.into())
    }

    /// Flags as attributes with the value `true` or `false`, as plugins receive those that they declare.
    pub fn flag_entries(&self, declared: &[&str]) -> Entries {
        let named = declared.iter().filter(|name| **name != "nocache");
        named.map(|name| (Some(Expr::text(*name)), Expr::bool(self.flag(name)))).collect()
    }
}

/// The word that a value is spelled with, with or without quotes.
pub fn spelling(value: &FlatExpr) -> Option<Vec<u8>> {
    Some(match value.single()? {
        Expr::Literal(Constant::Text(text)) | Expr::Quoted(text) => text.to_vec(),
        Expr::Special(Special::Constant(name), _) => name.clone(),
        Expr::Literal(Constant::Bool(flag)) => flag.to_string().into(),
        Expr::Literal(Constant::Int(number)) => number.to_string().into(),
        Expr::Literal(Constant::Null) => "null".into(),
        _ => return None,
    })
}

/// The name that a value spells.
pub fn identifier(value: &FlatExpr) -> Option<Vec<u8>> {
    spelling(value).filter(|word| literals::is_name(word))
}

pub fn note_nocache_flag(lowerer: &mut Lowerer, attributes: &[Attribute]) {
    let is_flag = |attribute: &Attribute| {
        attribute.name.is_none() && attribute.value.single().and_then(Expr::as_text) == Some(b"nocache")
    };
    lowerer.state.tag.nocache |= attributes.iter().any(is_flag);
}

pub fn check<'a>(
    lowerer: &mut Lowerer,
    attributes: Vec<Attribute<'a>>,
    rules: &AttributeRules<'a>,
) -> Result<CheckedAttributes<'a>> {
    let mut checked = CheckedAttributes { values: Vec::with_capacity(attributes.len()), flags: Vec::new() };
    let flag_named = |name: &[u8]| rules.flags.iter().copied().find(|flag| flag.as_bytes() == name);
    // Looking for repeated names is quadratic, and past this many the array that they go into does it anyway.
    const SEARCHED: usize = 64;
    for (position, Attribute { name, value }) in attributes.into_iter().enumerate() {
        crate::limits::checkpoint();
        let name = match name {
            Some(name) => name,
            None => {
                match (value.single().and_then(Expr::as_text).and_then(flag_named), rules.positional.get(position)) {
                    (Some(flag), _) => {
                        checked.flags.push(flag);
                        continue;
                    }
                    (None, Some(name)) => name.as_bytes(),
                    (None, None) => return Err(lowerer.tag_error("too many shorthand attributes")),
                }
            }
        };
        if let Some(flag) = flag_named(name) {
            checked.flags.retain(|earlier| *earlier != flag);
            checked.flags.extend(flag_value(lowerer, flag, value)?.then_some(flag));
        } else if let Some(earlier) = checked.values.iter_mut().take(SEARCHED).find(|(known, _)| *known == name) {
            earlier.1 = value;
        } else {
            checked.values.push((name, value));
        }
    }
    let is_in = |list: &[&str], name: &[u8]| list.iter().any(|known| known.as_bytes() == name);
    if let Some(missing) =
        rules.required.iter().find(|name| !checked.values.iter().any(|(known, _)| *known == name.as_bytes()))
    {
        return Err(lowerer.error_about("missing ", missing.as_bytes(), " attribute"));
    }
    let is_unexpected =
        |name: &&[u8]| rules.optional.is_some_and(|optional| !is_in(optional, name) && !is_in(rules.required, name));
    if let Some(unexpected) = checked.values.iter().map(|(name, _)| *name).find(is_unexpected) {
        return Err(lowerer.error_about("unexpected ", unexpected, " attribute"));
    }
    lowerer.state.tag.nocache |= lowerer.dialect.nocache_applies_everywhere && checked.flag("nocache");
    Ok(checked)
}

/// For the tags whose attributes only some dialects look at.
pub fn check_strictly<'a>(
    lowerer: &mut Lowerer,
    attributes: Vec<Attribute<'a>>,
    rules: &AttributeRules<'a>,
) -> Result<()> {
    note_nocache_flag(lowerer, &attributes);
    if lowerer.dialect.checks_every_tag { check(lowerer, attributes, rules).map(drop) } else { Ok(()) }
}

fn flag_value(lowerer: &mut Lowerer, flag: &str, value: FlatExpr) -> Result<bool> {
    match spelled(lowerer, value)?.as_slice() {
        b"true" | b"1" => Ok(true),
        b"false" | b"0" => Ok(false),
        other => {
            let noun = if lowerer.dialect.checks_every_tag { "option" } else { "options" };
            Err(lowerer.error_about("illegal value '", other, &format!("' for {noun} flag '{flag}'")))
        }
    }
}

/// A value's word, or else its PHP source.
pub fn spelled(lowerer: &mut Lowerer, value: FlatExpr) -> Result<Vec<u8>> {
    spelling(&value).map_or_else(|| Ok(crate::php::source_of_list(&[lowerer.resolve(value)?], lowerer.dialect)), Ok)
}

/// Takes an attribute's value.
pub fn take(lowerer: &mut Lowerer, attributes: &mut CheckedAttributes, name: &str) -> Result<Option<Expr>> {
    attributes.take(name).map(|value| lowerer.resolve(value)).transpose()
}

/// The attributes that have not been taken.
pub fn entries(lowerer: &mut Lowerer, attributes: CheckedAttributes) -> Result<Entries> {
    attributes.values.into_iter().map(|(name, value)| Ok((Some(Expr::text(name)), lowerer.resolve(value)?))).collect()
}

/// The `scope` attribute and the `noscope` flag.
pub fn scope(lowerer: &mut Lowerer, attributes: &mut CheckedAttributes, allows_local: bool) -> Result<Scope> {
    let given = attributes.take("scope").map(|scope| spelled(lowerer, scope)).transpose()?;
    Ok(match given.as_deref() {
        _ if attributes.flag("noscope") => Scope::None,
        None => Scope::Inherited,
        Some(b"local" | b"1") if allows_local => Scope::Local,
        Some(b"parent" | b"2") => Scope::Parent,
        Some(b"tpl_root" | b"4") => Scope::TemplateRoot,
        Some(b"root" | b"8") => Scope::Root,
        Some(b"smarty" | b"16") => Scope::Smarty,
        Some(b"global" | b"32") => Scope::Global,
        Some(other) => {
            let message = [b"illegal value ''", other, b"'' for \"scope\" attribute"].concat();
            return Err(if lowerer.dialect.checks_every_tag {
                lowerer.tag_error(message)
            } else {
                Box::new(Error::General(message))
            });
        }
    })
}
