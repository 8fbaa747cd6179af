//! The `string:` and `eval:` resources, whose names are their text.

use zend::{Result, Str, Value, call_function};

use super::{SourceKind, sha1, sha1_anew};
use crate::dialect::dialect;
use crate::resource::Source;

pub fn populate(source: &Source, is_stored: bool) -> Result<()> {
    let text = &source.name().to_str()?;
    let uid = match is_stored {
        true if dialect().resources.has_paths => sha1([text, &source.smarty()?.joined_folders(SourceKind::Template)?]),
        true => sha1([text]),
        false => sha1_anew(&[text]),
    };
    source.filepath().set(&uid);
    source.uid().set(uid);
    source.timestamp().set(true);
    source.exists().set(true);
    Ok(())
}

/// As upstream does, this takes any byte after an encoding's name for its colon.
pub fn decode(name: &Str) -> Result<Value> {
    for (encoding, decoder) in [("base64", "base64_decode"), ("urlencode", "urldecode")] {
        if name.starts_with(encoding.as_bytes()) && name.contains(&b':') {
            return call_function(decoder, &[name[encoding.len() + 1..].into()]);
        }
    }
    Ok(name.into())
}
