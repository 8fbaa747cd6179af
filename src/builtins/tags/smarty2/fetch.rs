//! `{fetch}`

use zend::{Arr, Result, Str, Value, error, text};

use super::reporting::abort;
use crate::builtins::parameter::PREG_MATCH;
use crate::builtins::tags::attributes::{Attributes, deliver};
use crate::builtins::tags::fetch::http;
use crate::model::Template;
use crate::model::smarty2::Smarty2;

pub fn fetch(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(file) = attributes.filled(text!("file")) else {
        return abort(template, &[b"[plugin] parameter 'file' cannot be empty"]);
    };
    let file = PREG_MATCH.read(&file)?;
    let has_scheme = |scheme: &[u8]| file.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme));
    if has_scheme(b"http://") {
        return http::fetch(&file, attributes, template);
    }
    if !has_scheme(b"ftp://") && !is_secure(&file, template)? {
        return abort(template, &[b"[plugin] (secure mode) fetch '", &file, b"' is not allowed"]);
    }
    match error::silently(|| php!("file_get_contents", &file))?.into_str() {
        Some(content) => deliver(attributes, template, content.into()),
        None => abort(template, &[b"[plugin] fetch cannot read file '", &file, b"'"]),
    }
}

/// Whether `$security` lets a template read the file.
pub fn is_secure(path: &Str, template: &Template) -> Result<bool> {
    crate::security::smarty2::is_secure_file(&Smarty2::of_template(template)?, path, &Value::NULL)
}
