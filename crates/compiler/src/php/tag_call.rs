//! A plugin may have the compiler compile one of the language's own tags, and expects PHP back. It gets a comment that
//! stands for the tag, which is compiled when the comment turns up in the plugin's answer.

use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine as _};
use memchr::memmem;
use serde::{Deserialize, Serialize};

use crate::host::SourceAttribute;

const START: &[u8] = b"<?php /*smarty-tag ";
const END: &[u8] = b" */ ?>";

/// One of the language's own tags, which a plugin has asked the compiler to compile.
#[derive(Serialize, Deserialize)]
pub struct TagCall {
    /// As upstream's compiler has it: `foreach`, `foreachclose`.
    pub name: Vec<u8>,
    /// The attributes that the plugin has passed.
    pub attributes: Vec<SourceAttribute>,
}

impl TagCall {
    /// The comment that stands for the tag in the plugin's answer.
    pub fn to_php(&self) -> Vec<u8> {
        [START, BASE64_STANDARD_NO_PAD.encode(postcard::to_stdvec(self).unwrap_or_default()).as_bytes(), END].concat()
    }

    /// The first in some code, with what comes before and after it.
    pub(crate) fn find(code: &[u8]) -> Option<(&[u8], Self, &[u8])> {
        let start = memmem::find(code, START)?;
        let (inside, after) = code[start + START.len()..].split_at(memmem::find(&code[start + START.len()..], END)?);
        let call = postcard::from_bytes(&BASE64_STANDARD_NO_PAD.decode(inside).ok()?).ok()?;
        Some((&code[..start], call, &after[END.len()..]))
    }
}
