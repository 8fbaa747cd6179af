//! Which members of an edited file differ from a release's, and whether that could change a page.

use std::fmt;

use serde::{Deserialize, Serialize};
use smarty_compiler::normalise_line_ends;
use smarty_compiler::php_tokens::{Token, TokenKind, Tokens};

use crate::member_table::{MemberTable, Row};
use crate::members::{self, Member, MemberKind, length_through, text_of};
use crate::table::Table;
use crate::{Change, Layout};

/// A method, property or constant of a copy that differs from the release's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edit {
    /// The member's [label](Member::label), such as `Smarty::fetch()`.
    pub member: String,
    /// Whether the member is edited, added or missing.
    pub change: Change,
    /// What that means for pages.
    pub effect: Effect,
}

/// What a difference from the release means for pages. The extension replaces a copy unless some difference is
/// [`Effect::MayChangePages`]. The most serious effect comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effect {
    /// Nothing shows that the difference is harmless.
    MayChangePages,
    /// The file is left over from another release, and the engine does not load it.
    NotLoaded,
    /// An added member that overrides nothing, and that upstream's code never uses. The extension's class gets it too.
    Extends,
    /// The edit is in an exception class, whose file then runs as PHP.
    InException,
    /// Only the wording of an error differs. The extension uses the release's wording.
    ErrorText,
    /// The edit only concerns `testInstall()`. The extension runs its own test.
    SelfTest,
}

impl fmt::Display for Effect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::MayChangePages => "can change pages",
            Self::NotLoaded => "cannot change pages: it is left over from another release",
            Self::Extends => "cannot change pages: it overrides nothing, and stays usable",
            Self::InException => "cannot change pages: it is in an exception class, and stays in effect",
            Self::ErrorText => "cannot change pages: it only concerns how an error is reported, and is dropped",
            Self::SelfTest => "cannot change pages: it only concerns testInstall(), and is dropped",
        })
    }
}

/// The members that a copy has added to one of upstream's classes, as a trait for the extension's class to use.
#[derive(Clone, Debug, Hash, PartialEq, Serialize, Deserialize)]
pub struct AddedMembers {
    /// The name of the class, with its namespace.
    pub class: String,
    /// The file that the members were added to.
    pub path: String,
    /// A PHP file that declares the trait, with the namespace and the imports of the file at `path`.
    pub source: String,
}

impl AddedMembers {
    /// What is added to the name of a class to give that of its trait.
    pub const SUFFIX: &str = "_AddedMembers";
}

/// Compares the content of an edited file with that of a release, which is given by its bit.
pub fn compare(layout: Layout, path: &str, content: &[u8], release: u128) -> (Vec<Edit>, Vec<AddedMembers>) {
    let (table, content) = (MemberTable::of(layout), normalise_line_ends(content));
    let members = members::split(&Vec::from_iter(Tokens::of_file(&content)));
    let mut expected: Vec<_> = table.rows_of(path).filter(|row| row.releases & release != 0).collect();
    // In these files and members, every kind of change has the same effect.
    let effect_of_any_change = |label: &str| match () {
        () if layout.is_exception(path) => Some(Effect::InException),
        () if layout.is_self_test(path) || label == "Smarty::testInstall()" => Some(Effect::SelfTest),
        () => None,
    };

    let (mut edits, mut added) = (Vec::new(), Vec::new());
    for member in &members {
        let row = Row::of(member);
        let original = expected.iter().position(|it| it.label == row.label).map(|at| expected.remove(at));
        let (change, effect) = match original {
            Some(original) if original.code == row.code => continue,
            Some(original) if original.behaviour == row.behaviour => (Change::Edited, Effect::ErrorText),
            Some(_) => (Change::Edited, Effect::MayChangePages),
            None if only_extends(member, &content, layout, release) => (Change::Added, Effect::Extends),
            None => (Change::Added, Effect::MayChangePages),
        };
        let effect = match effect_of_any_change(&row.label) {
            Some(Effect::SelfTest) if effect == Effect::Extends => effect,
            general => general.unwrap_or(effect),
        };
        added.extend((effect == Effect::Extends).then_some(member));
        edits.push(Edit { member: row.label, change, effect });
    }
    edits.extend(expected.into_iter().map(|row| {
        let effect = effect_of_any_change(&row.label).unwrap_or(Effect::MayChangePages);
        Edit { member: row.label, change: Change::Missing, effect }
    }));
    let outside = members.last().map_or(&[][..], |outside| &outside.tokens);
    let added_members =
        added.chunk_by(|a, b| a.class == b.class).map(|added| added_members_of_class(path, &content, outside, added));
    (edits, added_members.collect())
}

fn source_of<'a>(content: &'a [u8], tokens: &[Token]) -> &'a [u8] {
    tokens.first().zip(tokens.last()).map_or(&[], |(first, last)| &content[first.start..last.end()])
}

/// Whether upstream's engine does the same with an added member as without it.
fn only_extends(member: &Member, content: &[u8], layout: Layout, release: u128) -> bool {
    // The extension's classes have the members of the copy's own major version, and those of later ones in its layout.
    let (table, stated) = (MemberTable::of(layout), Table::of(layout).releases);
    let major = |number: usize| stated[number].1.split('.').next();
    let is_alike = |number: &usize| major(*number) >= major(release.trailing_zeros() as usize);
    let releases = (0..stated.len()).filter(is_alike).fold(0, |all, number| all | 1 << number);
    let lineage = table.lineage(&member.class);
    let is_in_lineage = |class: &str| lineage.iter().any(|it| it == class);
    let is_inherited = |name: &str| table.classes_with(name, releases).any(is_in_lineage);
    let declares_one = length_through(&member.tokens, |token| token.is(",")) == member.tokens.len();
    if !declares_one || str::from_utf8(source_of(content, &member.tokens)).is_err() {
        return false;
    }
    match member.kind {
        MemberKind::Method => {
            let name = format!("{}()", member.name.to_ascii_lowercase());
            // Smarty 4 and 3.1 pass unknown methods on to other classes, and a template passes them to its Smarty object.
            let passes_on = layout == Layout::Smarty4 && is_in_lineage("Smarty_Internal_Data");
            let is_passed_on = |class: &str| class == "Smarty" || class.starts_with("Smarty_Internal_Method_");
            !(name.starts_with("__")
                || member.has_modifier("abstract")
                || is_inherited(&name)
                || table.is_used(&name)
                || passes_on && table.classes_with(&name, releases).any(is_passed_on))
        }
        MemberKind::Property => {
            let name = format!("${}", member.name);
            // Newer PHP asks for a declaration of what upstream uses as a dynamic property.
            let is_bare =
                matches!(&member.tokens[..], [visibility, _, _] if visibility.is("var") || visibility.is("public"));
            !is_inherited(&name) && (!table.is_used(&name) || is_bare && !is_inherited("__get()"))
        }
        MemberKind::Constant => !is_inherited(&member.name),
        MemberKind::Class | MemberKind::Other => false,
    }
}

/// `added` are members of one class, and `outside` is the file's code outside of classes.
fn added_members_of_class(path: &str, content: &[u8], outside: &[Token], added: &[&Member]) -> AddedMembers {
    let statements = outside.split_inclusive(|token| token.is(";") || token.kind == TokenKind::Open);
    let heading: Vec<_> = statements.filter(|it| it[0].is("namespace") || it[0].is("use")).collect();
    let namespace = heading.iter().find(|it| it[0].is("namespace")).and_then(|it| it.get(1));
    let lines = |parts: &mut dyn Iterator<Item = &[Token]>| -> String {
        parts.map(|tokens| String::from_utf8_lossy(source_of(content, tokens)) + "\n").collect()
    };
    let (class, suffix) = (&added[0].class, AddedMembers::SUFFIX);
    let (heading, body) = (lines(&mut heading.iter().copied()), lines(&mut added.iter().map(|it| &it.tokens[..])));
    AddedMembers {
        class: namespace.map_or(class.clone(), |namespace| format!("{}\\{class}", text_of(namespace))),
        path: path.into(),
        source: format!("<?php\n{heading}trait {class}{suffix}\n{{\n{body}}}\n"),
    }
}
