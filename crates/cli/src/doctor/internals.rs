//! Finding code that uses the parts of upstream that the extension refuses.

use std::path::{Path, PathBuf};

use memchr::memmem;
use smarty_compiler::php_tokens::{Kind, Token, Tokens};

/// Methods that work on generated PHP.
const METHODS: [&str; 3] = ["createCodeFrame", "_decodeProperties", "_compile_tag"];

pub struct Use {
    pub file: PathBuf,
    pub line: usize,
    pub name: String,
}

/// The first use of each name in a file. Comments and strings do not count, and nor do compiled templates.
pub fn uses_in(file: &Path, content: &[u8]) -> Vec<Use> {
    let holds = |text: &[u8], word: &str| memmem::find(text, word.as_bytes()).is_some();
    let head = &content[..content.len().min(200)];
    let is_generated = holds(head, "/* Smarty version") || holds(head, "/*%%SmartyHeaderCode");
    if is_generated || !(holds(content, "Smarty") || holds(content, "smarty_internal_")) {
        return Vec::new();
    }
    let (mut uses, mut previous) = (Vec::<Use>::new(), None::<Token>);
    for token in Tokens::of_file(content) {
        let follows = |text: &str| previous.is_some_and(|previous| previous.is(text));
        let name = token.text.strip_prefix(b"\\").unwrap_or(token.text);
        let is_refused = match token.kind {
            Kind::Name if follows("->") => METHODS.iter().any(|method| token.is(method)),
            // An application's own tag compilers have such names too.
            Kind::Name => !follows("class") && !follows("namespace") && smarty_releases::is_internal(name),
            _ => false,
        };
        if is_refused && !uses.iter().any(|known| known.name.as_bytes() == name) {
            let line = 1 + memchr::memchr_iter(b'\n', &content[..token.start]).count();
            uses.push(Use { file: file.into(), line, name: String::from_utf8_lossy(name).into() });
        }
        previous = Some(token);
    }
    uses
}
