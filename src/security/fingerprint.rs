//! Telling whether a program was compiled under the present policy.

use xxhash_rust::xxh3::Xxh3Default as Hasher;

use crate::model::Smarty;
use crate::zend::{Result, Value};

/// Deep enough for lists by class, and a stop for arrays that contain themselves.
const DEPTH: usize = 5;

/// A hash of the policy's class and settings that is the same in every process; `None` without a policy.
#[inline]
pub fn fingerprint(smarty: &Smarty) -> Result<Option<u64>> {
    let Some(policy) = smarty.security_policy().get().into_obj() else { return Ok(None) };
    let mut hasher = Hasher::new();
    // An anonymous class's name ends with a number that depends on what was compiled before it.
    add_text(&mut hasher, policy.class().name().split(|&byte| byte == b'$').next().unwrap_or_default());
    for (name, value) in policy.as_value().to_arr()?.iter() {
        let name = Value::from(name).to_str()?;
        if !name.ends_with(b"\0_current_template_nesting") {
            add_text(&mut hasher, &name);
            add_value(&mut hasher, &value, DEPTH)?;
        }
    }
    Ok(Some(hasher.digest()))
}

fn add_text(hasher: &mut Hasher, text: &[u8]) {
    hasher.update(&text.len().to_le_bytes());
    hasher.update(text);
}

fn add_value(hasher: &mut Hasher, value: &Value, depth: usize) -> Result<()> {
    if let Some(array) = value.as_arr() {
        hasher.update(b"[");
        for (key, element) in array.iter().filter(|_| depth > 0) {
            add_value(hasher, &key.into(), 0)?;
            add_value(hasher, &element, depth - 1)?;
        }
        hasher.update(b"]");
    } else if value.as_str().is_some() || value.as_int().is_some() {
        hasher.update(b"'");
        add_text(hasher, &value.to_str()?);
    } else {
        hasher.update(&[value.is_null().into(), value.is_true().into()]);
    }
    Ok(())
}
