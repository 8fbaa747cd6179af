//! The frame around everything that the engine stores: compiled templates and cached pages.
//!
//! The files keep upstream's names, so a web server or upstream itself may run them as PHP. The prologue makes that
//! harmless, and leads upstream to rebuild them. A version and a checksum follow, and then the payload.

use xxhash_rust::xxh3::xxh3_64;

use crate::FORMAT_VERSION;

const PRODUCT: &str = concat!("smarty-native ", env!("CARGO_PKG_VERSION"));

/// What is stored.
#[derive(Clone, Copy)]
pub enum FileKind {
    /// The payload may be any bytes.
    Compiled,
    /// The payload must be one line without `?>`. It ends a comment, since cache resources pass pages to `eval()`,
    /// where a second `__halt_compiler()` raises a warning.
    Page,
    /// A compiled file of Smarty 2's, which is included with no check of its content. So the prologue runs the program
    /// for a subclass that includes the file itself, and has upstream compile its own. The payload is as a page's.
    Smarty2,
}

impl FileKind {
    /// Whether the payload ends a comment of PHP's, and so must be text.
    pub const fn holds_text(self) -> bool {
        !matches!(self, Self::Compiled)
    }

    fn prologue(self) -> &'static str {
        match self {
            Self::Compiled => "<?php return; __halt_compiler(); ",
            Self::Page => concat!(
                "<?php if (isset($_smarty_tpl)) { method_exists($_smarty_tpl, 'getCached')",
                " ? $_smarty_tpl->getCached()->setValid(false) : $_smarty_tpl->cached->valid = false; } // ",
            ),
            Self::Smarty2 => concat!(
                "<?php if (isset($this) && property_exists('Smarty', '_cache_attrs')) {",
                r" SmartyNative\Classic\run_file($this, __FILE__); }",
                " elseif (isset($_compile_file, $smarty, $params)) {",
                " $_config_vars = []; @unlink(__FILE__) && smarty_function_config_load($params, $smarty); }",
                " elseif (isset($this, $_smarty_compile_path) && @unlink(__FILE__)",
                " && $this->_compile_resource($params['smarty_include_tpl_file'] ?? $resource_name, __FILE__)) {",
                " eval('?>' . file_get_contents(__FILE__)); } // ",
            ),
        }
    }
}

/// The content of a file that holds a payload, which [`open`] gives back.
pub fn seal(kind: FileKind, payload: &[u8]) -> Vec<u8> {
    [heading(kind, payload).as_bytes(), payload].concat()
}

/// The payload, unless the bytes are upstream's, another version's, truncated or damaged.
pub fn open(kind: FileKind, bytes: &[u8]) -> Option<&[u8]> {
    let (found, payload) = bytes.split_at_checked(heading(kind, b"").len())?;
    (found == heading(kind, payload).as_bytes()).then_some(payload)
}

fn heading(kind: FileKind, payload: &[u8]) -> String {
    format!("{}{PRODUCT} {FORMAT_VERSION} {:016x} ", kind.prologue(), xxh3_64(payload))
}
