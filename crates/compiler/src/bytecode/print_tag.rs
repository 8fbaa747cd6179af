//! What a program records about the tags that print a value. Only `smarty_native.escaping` reads this.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::{BodyId, InstructionId, Program};
use crate::Text;

/// A tag such as `{$name}`. The output of a plugin's tag has no such record: it is markup, and not a value.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PrintTag {
    /// What stands between the tag's delimiters.
    pub source: Box<[u8]>,
    /// What is known of the value.
    pub kind: PrintKind,
    /// Texts that the tag itself spells out, and may print instead of data, as in `{$count|default:'null'}`.
    pub own_texts: Box<[Box<[u8]>]>,
    /// Whether `escape_html` was on when the tag was compiled.
    pub has_escape_html: bool,
}

/// What can be told about a tag's value from its expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum PrintKind {
    /// It could be anything.
    #[default]
    Data,
    /// It is the result of `json_encode`.
    Json,
    /// It is a list that the tag has joined. The separator is the one entry of [`PrintTag::own_texts`].
    List,
    /// It is always a text of the template's own, such as a delimiter or one of two literals.
    Constant,
    /// The tag stands within another tag, so its output becomes an operand there and does not reach the page.
    Operand,
}

/// A [`PrintTag`], and the instruction that prints its value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PrintSite {
    /// The body that the instruction is in.
    pub body: BodyId,
    /// The position of the instruction.
    pub position: InstructionId,
    /// The tag.
    pub tag: PrintTag,
}

/// A program's [`PrintSite`]s, in the order of their bodies and positions. Most sites never read them, so they stay encoded
/// until they are first asked for.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct PrintSites {
    encoded: Text,
    #[serde(skip)]
    decoded: OnceLock<Box<[PrintSite]>>,
}

impl PrintSites {
    /// The sites must be in order.
    pub fn new(sites: &[PrintSite]) -> Self {
        Self { encoded: postcard::to_stdvec(sites).unwrap_or_default().into(), decoded: OnceLock::new() }
    }

    /// All of them.
    pub fn all(&self) -> &[PrintSite] {
        self.decoded.get_or_init(|| postcard::from_bytes(&self.encoded).unwrap_or_default())
    }

    /// The number of bytes that they take until they are asked for.
    pub fn encoded_size(&self) -> usize {
        self.encoded.len()
    }
}

impl PartialEq for PrintSites {
    fn eq(&self, other: &Self) -> bool {
        self.encoded == other.encoded
    }
}

impl Program {
    /// The first print at or after a position in a body.
    pub fn next_print(&self, body: BodyId, position: InstructionId) -> Option<&PrintSite> {
        let sites = self.prints.all();
        let index = sites.partition_point(|site| (site.body, site.position) < (body, position));
        sites.get(index).filter(|site| site.body == body)
    }

    /// The tag whose value this instruction prints.
    pub fn print_at(&self, body: BodyId, position: InstructionId) -> Option<&PrintTag> {
        self.next_print(body, position).filter(|site| site.position == position).map(|site| &site.tag)
    }
}
