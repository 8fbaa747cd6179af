//! The folders, streams and hosts that templates may read from.

use memchr::memmem;
use zend::{Result, Str, Value, call_function, fs, system, text};

use super::{Policy, admits};
use crate::model::{self, Smarty, paths, properties};

properties!(pub(super) Policy; secure_dir, streams, trusted_uri, extra_dirs = "_resource_dir");

pub fn is_trusted_stream(policy: Policy, name: Str) -> Result<bool> {
    if admits(policy.streams(), name.as_value())? {
        return Ok(true);
    }
    Err(model::fail(format!("stream '{name}' not allowed by security setting")))
}

/// The policy's patterns are matched against the URI's scheme and host alone.
pub fn is_trusted_uri(policy: Policy, uri: Str) -> Result<bool> {
    let parts = call_function("parse_url", &[(&uri).into()])?.into_arr().unwrap_or_default();
    let part = |name: &str| parts.get(name).filter(Value::is_true).and_then(Value::into_str);
    if let (Some(scheme), Some(host)) = (part("scheme"), part("host")) {
        let origin = Str::concat(&[&scheme, b"://", &host]);
        for pattern in policy.trusted_uri().get().to_arr()?.values() {
            if call_function("preg_match", &[pattern, (&origin).into()])?.is_true() {
                return Ok(true);
            }
        }
    }
    Err(model::fail([b"URI '", uri.bytes(), b"' not allowed by security setting"].concat()))
}

pub fn is_trusted_resource_dir(policy: Policy, path: Str) -> Result<bool> {
    let smarty = Smarty::require(&policy.get(text!("smarty"))?)?;
    if lies_within(&path, &trusted_folders(&policy, &smarty)?)? {
        return Ok(true);
    }
    Err(model::fail([b"Smarty Security: not trusted file path '", path.bytes(), b"' "].concat()))
}

/// Whether a file lies in one of the folders. Symbolic links are resolved first, so a link cannot lead out of a trusted folder.
pub(super) fn lies_within(path: &Str, folders: &[Str]) -> Result<bool> {
    let file = fs::real_path(path)?.unwrap_or_else(|| paths::absolute_path(path));
    let holds_file = |folder: &[u8]| {
        let folder = folder.strip_suffix(b"/").unwrap_or(folder);
        file.strip_prefix(folder).is_some_and(|rest| rest.starts_with(b"/"))
    };
    if memmem::find(&file, b"/../").is_none() && !file.contains(&0) {
        for folder in folders {
            if holds_file(folder) || fs::real_path(folder)?.is_some_and(|folder| holds_file(&folder)) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The folders are gathered anew for each check, so a folder that has left the settings is no longer trusted.
fn trusted_folders(policy: &Policy, smarty: &Smarty) -> Result<Vec<Str>> {
    let mut folders = Vec::new();
    for getter in ["getTemplateDir", "getConfigDir"] {
        folders.extend(smarty.call(getter, &[])?.to_arr()?.values().filter_map(Value::into_str));
    }
    folders.extend(policy.extra_dirs().array().iter().filter_map(|(folder, _)| Value::from(folder).into_str()));
    for folder in policy.secure_dir().get().to_arr()?.values() {
        folders.push(paths::folder_path(&folder)?);
    }
    if smarty.searches_include_path().is_true() {
        for folder in system::ini_setting("include_path").split(|&byte| byte == b':') {
            folders.extend(fs::real_path(&Str::new(folder))?);
        }
    }
    folders.retain(|folder| !folder.is_empty());
    Ok(folders)
}
