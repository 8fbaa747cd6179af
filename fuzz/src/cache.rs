//! The envelope of stored files, and the loader of cached pages.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use smarty_compiler::files::envelope::{self, FileKind};
use smarty_compiler::files::page::{self, Dependency, Function, Header};

use crate::template;

/// The input is tried as a file, as a sealed payload, and as a page's bytes: a fuzzer cannot guess a checksum.
pub fn check(input: &[u8]) {
    for kind in [FileKind::Compiled, FileKind::Page, FileKind::Smarty2] {
        envelope::open(kind, input);
        let mut sealed = envelope::seal(kind, input);
        assert_eq!(envelope::open(kind, &sealed), Some(input));
        let position = input.iter().map(|byte| usize::from(*byte)).sum::<usize>() % sealed.len();
        assert_eq!(envelope::open(kind, &sealed[..position]), None);
        sealed[position] ^= 1;
        assert_eq!(envelope::open(kind, &sealed), None);
    }
    check_file(input);
    check_file(&envelope::seal(FileKind::Page, input));
    check_file(&envelope::seal(FileKind::Page, format!(" {}", BASE64_STANDARD.encode(input)).as_bytes()));
}

/// A page that loads is stored again as one line that cannot leave its PHP comment, and that states its lifetime.
fn check_file(content: &[u8]) {
    page::saved_lifetime(content);
    let Some((header, program)) = page::decode(content) else { return };
    let stored = page::encode(&header, &program);
    assert!(stored.iter().all(|byte| matches!(byte, b' '..=b'~')) && !stored.windows(2).any(|pair| pair == b"?>"));
    assert_eq!(page::saved_lifetime(&stored), Some(header.lifetime).filter(|lifetime| *lifetime >= 0));
    assert_eq!(page::decode(&stored).map(|(header, program)| page::encode(&header, &program)), Some(stored));
}

/// Whole files, and the bytes inside them.
pub fn seeds() -> Vec<Vec<u8>> {
    let header = Header {
        lifetime: 3600,
        policy: Some(7),
        dependencies: vec![Dependency { kind: "file".into(), name: "a.tpl".into(), modified: 1, is_config: false }],
        functions: vec![Function { name: "menu".into(), resource: "b.tpl".into() }],
        ..Header::default()
    };
    let files = template::programs().into_iter().map(|program| page::encode(&header, &program));
    let inner = |file: &[u8]| BASE64_STANDARD.decode(file.rsplit(|byte| *byte == b' ').next()?).ok();
    files.flat_map(|file| inner(&file).into_iter().chain([file])).collect()
}
