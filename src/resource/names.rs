//! The parts of a name such as `file:page.tpl`.

use zend::{Str, text};

use crate::model::memo::memoised;

/// A name with a resource type in front, unless it states one.
pub fn with_type(name: &Str, default_type: &Str) -> Str {
    memoised(text!("with_type"), [name, default_type], || match split_resource(name) {
        (Some(_), _) => name.clone(),
        (None, _) => Str::concat(&[default_type, b":", name]),
    })
}

/// Undoes [`with_type`], where the name alone would get the type again.
#[inline(always)]
pub fn without_type(name: &Str, default_type: &[u8]) -> Option<Str> {
    let rest = name.strip_prefix(default_type)?.strip_prefix(b":")?;
    (!rest.contains(&b':')).then(|| Str::new(rest))
}

/// A resource's type, if it states one, and its name. A single letter before the colon is a drive.
pub(super) fn split_resource(resource: &[u8]) -> (Option<&[u8]>, &[u8]) {
    let is_in_type = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-');
    match memchr::memchr(b':', resource).map(|colon| resource.split_at(colon)) {
        Some((b"file", rest)) => (Some(b"file"), &rest[1..]),
        Some((kind @ [_, _, ..], rest)) if kind.iter().all(is_in_type) => (Some(kind), &rest[1..]),
        _ => (None, resource),
    }
}

/// The name of a resource that is relative to the including template.
#[inline]
pub fn relative_name(resource: &[u8]) -> Option<&[u8]> {
    Some(split_resource(resource).1).filter(|name| name.starts_with(b"./") || name.starts_with(b"../"))
}
