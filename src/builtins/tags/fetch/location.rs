//! A file or URL that a template asks for, and what the security policy says to it.

use zend::{Arr, Obj, Result, Str, Value, call_function, error, text};

use crate::model::Template;

pub struct Location {
    /// Without any `file://`.
    pub name: Str,
    /// In lower case.
    pub scheme: Option<Vec<u8>>,
    policy: Option<Obj>,
}

impl Location {
    pub fn new(name: &Str, template: &Template) -> Result<Self> {
        let name = match name.split_at_checked(b"file://".len()) {
            Some((start, path)) if start.eq_ignore_ascii_case(b"file://") => Str::new(path),
            _ => name.clone(),
        };
        let scheme =
            memchr::memmem::find(&name, b"://").filter(|&end| end > 0).map(|end| name[..end].to_ascii_lowercase());
        Ok(Self { name, scheme, policy: template.smarty()?.security_policy().get().into_obj() })
    }

    /// Whether the policy trusts the URL, or for a file, the folder of `path`. It usually throws rather than deny.
    pub fn is_trusted(&self, path: &Str) -> Result<bool> {
        let Some(policy) = &self.policy else { return Ok(true) };
        let answer = match self.scheme {
            Some(_) => policy.call("isTrustedUri", &[(&self.name).into()])?,
            None => policy.call("isTrustedResourceDir", &[path.into()])?,
        };
        Ok(answer.is_true())
    }

    /// Whether a redirect could lead to a place that the policy was not asked about.
    pub fn forbids_redirects(&self) -> bool {
        self.scheme.is_some() && self.policy.is_some()
    }

    /// The content, through PHP's streams.
    pub fn read(&self) -> Result<Option<Str>> {
        let mut context = Value::NULL;
        if self.forbids_redirects() {
            let http: Arr = [(text!("follow_location"), 0), (text!("max_redirects"), 1)].into_iter().collect();
            context = php!("stream_context_create", Arr::from_iter([(text!("http"), http)]))?;
        }
        let arguments = [(&self.name).into(), false.into(), context];
        Ok(error::silently(|| call_function("file_get_contents", &arguments))?.into_str())
    }
}
