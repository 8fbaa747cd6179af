//! Telling whether a program was compiled under the present policy.

use xxhash_rust::xxh3::Xxh3Default as Hasher;
use zend::{Class, Obj, RequestLocal, Result, Value, ValueKind, error};

use super::Policy;
use crate::model::Smarty;

/// How many levels of an array are hashed. That covers a policy's lists of members by class, and ends an array that contains itself.
const DEPTH: usize = 5;

/// The policy that was hashed last. Holding its arrays makes PHP copy them before any change, so a change shows.
struct Hashed {
    class: Class,
    settings: Vec<Value>,
    fingerprint: u64,
}

static LATEST: RequestLocal<Option<Hashed>> = RequestLocal::new();

/// A hash of the policy's class and settings that is the same in every process; `None` without a policy.
#[inline]
pub fn fingerprint(smarty: &Smarty) -> Result<Option<u64>> {
    smarty.security_policy().get().into_obj().map(|policy| of_policy(&policy)).transpose()
}

/// Whether a program or page that was made under a policy may be used now. With no policy in force, any may.
#[inline]
pub fn accepts(smarty: &Smarty, made_under: Option<u64>) -> Result<bool> {
    Ok(fingerprint(smarty)?.is_none_or(|present| Some(present) == made_under))
}

fn of_policy(policy: &Obj) -> Result<u64> {
    let (class, counter) = (policy.class(), Policy::from(policy.clone()).nesting().slot);
    let setting = |slot| Some(policy.slot(slot)).filter(|value| value.as_obj().is_none()).unwrap_or(true.into());
    let mut settings: Vec<Value> = class.slots().filter(|&slot| slot != counter).map(setting).collect();
    settings.extend(policy.dynamic_properties().into_iter().flat_map(|(name, value)| [name.into(), value]));
    error::check()?;
    let is_same = |known: &&Hashed| {
        known.class == class
            && known.settings.len() == settings.len()
            && known.settings.iter().zip(&settings).all(|(then, now)| then.is_same(now))
    };
    if let Some(known) = LATEST.with(|latest| latest.as_ref().filter(is_same).map(|known| known.fingerprint)) {
        return Ok(known);
    }
    let mut hasher = Hasher::new();
    // An anonymous class's name ends with a number that depends on what was compiled before it.
    add_text(&mut hasher, class.name().split(|&byte| byte == b'$').next().unwrap_or_default());
    let mut is_plain = true;
    settings.iter().for_each(|value| add_value(&mut hasher, value, DEPTH, &mut is_plain));
    let fingerprint = hasher.digest();
    if is_plain {
        LATEST.with(|latest| latest.replace(Hashed { class, settings, fingerprint }));
    }
    Ok(fingerprint)
}

/// A hash of some settings that is the same in every process.
pub fn digest(settings: &[Value]) -> u64 {
    let mut hasher = Hasher::new();
    settings.iter().for_each(|value| add_value(&mut hasher, value, DEPTH, &mut true));
    hasher.digest()
}

fn add_text(hasher: &mut Hasher, text: &[u8]) {
    hasher.update(&text.len().to_le_bytes());
    hasher.update(text);
}

/// Clears `is_plain` for a value that could change without a copy, or that must not be kept alive.
fn add_value(hasher: &mut Hasher, value: &Value, depth: usize, is_plain: &mut bool) {
    match value.kind() {
        ValueKind::Arr(array) => {
            hasher.update(b"[");
            *is_plain &= depth > 0 && array.borrowed_values().all(|element| element.as_reference().is_none());
            for (key, element) in array.iter().take_while(|_| depth > 0) {
                add_value(hasher, &key.into(), 0, is_plain);
                add_value(hasher, &element, depth - 1, is_plain);
            }
            hasher.update(b"]");
        }
        ValueKind::Str(text) => {
            hasher.update(b"'");
            add_text(hasher, text);
        }
        ValueKind::Int(number) => hasher.update(&[b"i".as_slice(), &number.to_le_bytes()].concat()),
        ValueKind::Float(number) => hasher.update(&[b"f".as_slice(), &number.to_le_bytes()].concat()),
        ValueKind::Null => hasher.update(b"n"),
        ValueKind::Bool(flag) => hasher.update(&[flag.into()]),
        ValueKind::Obj(_) | ValueKind::Other => {
            *is_plain = false;
            hasher.update(b"o");
        }
    }
}
