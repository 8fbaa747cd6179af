//! Giving our classes the methods, properties and constants that a copy has added to upstream's.
//!
//! `crates/releases` has made a trait of each class's added members. A stub that declares such a class is run with a line
//! that uses the trait.

use smarty_compiler::php_tokens::Tokens;
use smarty_releases::AddedMembers;
use xxhash_rust::xxh3::xxh3_64;
use zend::{Result, Str, hooks};

use super::STATE;
use super::installation::Installation;
use super::stubs::{self, Stub};

/// Declares the traits for the classes of a stub that the request's copy has added members to, and returns those classes.
#[inline]
pub fn declare_traits(stub: &Stub) -> Result<Vec<String>> {
    let extended = STATE.with(|state| state.installation.as_ref().filter(|it| !it.added_members().is_empty()).cloned());
    extended.map_or(Ok(Vec::new()), |installation| declare_traits_of(&installation, stub))
}

#[cold]
fn declare_traits_of(installation: &Installation, stub: &Stub) -> Result<Vec<String>> {
    let stub_of = |class: &str| stubs::of(installation.inspection.layout).find(class.to_ascii_lowercase().as_bytes());
    let in_stub =
        installation.added_members().iter().filter(|it| stub_of(&it.class).is_some_and(|it| std::ptr::eq(it, stub)));
    let declare = |AddedMembers { class, path, source }: &AddedMembers| {
        // The file seems to lie beside the edited one, since its code may look for other files from there.
        let name = format!("{path}.{:016x}.added", xxh3_64(source.as_bytes()));
        hooks::run_virtual_file(&Str::concat(&[&installation.folder, name.as_bytes()]), source).map(|()| class.clone())
    };
    in_stub.map(declare).collect()
}

/// A stub's source, in which each of the classes uses its trait.
pub fn with_traits(source: &str, classes: &[String]) -> String {
    let mut source = source.to_owned();
    for class in classes {
        if let Some(body) = body_of(&source, class) {
            source.insert_str(body, &format!(r" use \{class}{};", AddedMembers::SUFFIX));
        }
    }
    source
}

/// Where the members of a class start in some source.
fn body_of(source: &str, class: &str) -> Option<usize> {
    let (wanted_namespace, name) = class.rsplit_once('\\').unwrap_or(("", class));
    let (mut tokens, mut namespace) = (Tokens::of_file(source.as_bytes()), &b""[..]);
    while let Some(token) = tokens.next() {
        if token.is("namespace") {
            namespace = tokens.next().filter(|next| !next.is("{")).map_or(b"", |next| next.text);
        } else if token.is("class") && tokens.next()?.is(name) && namespace == wanted_namespace.as_bytes() {
            return tokens.find(|token| token.is("{")).map(|brace| brace.end());
        }
    }
    None
}
