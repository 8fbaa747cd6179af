//! The parts of a name such as `file:page.tpl`.

use zend::Str;

/// A name with a resource type in front, unless it states one.
pub fn with_type(name: &Str, default_type: &Str) -> Str {
    if split_resource(name).0.is_some() { name.clone() } else { Str::concat(&[default_type, b":", name]) }
}

/// A resource's type, if it states one, and its name. A single letter before the colon is a drive.
pub(super) fn split_resource(resource: &[u8]) -> (Option<&[u8]>, &[u8]) {
    let length = resource.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte)).count();
    match resource.split_at(length) {
        (kind, [b':', name @ ..]) if length >= 2 => (Some(kind), name),
        _ => (None, resource),
    }
}

/// The name of a resource that is relative to the including template.
#[inline]
pub fn relative_name(resource: &[u8]) -> Option<&[u8]> {
    Some(split_resource(resource).1).filter(|name| name.starts_with(b"./") || name.starts_with(b"../"))
}
