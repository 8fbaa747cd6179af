//! The digests of the members of the releases' files. `examples/table.rs` writes `members.txt`, which is read only for
//! a copy that has been edited.
//!
//! The file has a section for each layout, which starts with `# Layout`. Its first line lists the
//! [names that upstream's code uses](crate::members::used_names). Each further line is either `= path`, or one version of a
//! member of that file, with tabs between the fields of a [`Row`].

use std::fmt;

use crate::Layout;
use crate::members::{Member, MemberKind};
use crate::{digest, error_texts};

/// One version of a member, as some releases have it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    /// See [`Member::label`].
    pub label: String,
    /// The digest of the member's code.
    pub code: u64,
    /// The digest of the member's code without the texts of its errors.
    pub behaviour: u64,
    /// For a class's declaration, the class that it extends.
    pub parent: String,
    /// The releases that have this version of the member.
    pub releases: u128,
}

impl Row {
    /// The row for a member, with no releases yet.
    pub fn of(member: &Member) -> Self {
        let code = digest::of_tokens(&member.tokens);
        let behaviour = digest::of_tokens(&error_texts::without_error_texts(member));
        let parent = member.parent().filter(|_| member.kind == MemberKind::Class).unwrap_or_default();
        Self { label: member.label(), code, behaviour, parent, releases: 0 }
    }

    fn parse(line: &str) -> Option<Self> {
        let mut fields = line.split('\t');
        let label = fields.next()?.into();
        let releases = u128::from_str_radix(fields.next()?, 16).ok()?;
        let code = u64::from_str_radix(fields.next()?, 16).ok()?;
        let behaviour = fields.next().and_then(|field| u64::from_str_radix(field, 16).ok()).unwrap_or(code);
        Some(Self { label, code, behaviour, parent: fields.next().unwrap_or_default().into(), releases })
    }
}

/// As a line of the file. The last two fields are left out where they say nothing.
impl fmt::Display for Row {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let behaviour = if self.behaviour == self.code { String::new() } else { format!("{:x}", self.behaviour) };
        let line = format!("{}\t{:x}\t{:x}\t{behaviour}\t{}", self.label, self.releases, self.code, self.parent);
        out.write_str(line.trim_end())
    }
}

/// The members of all releases that have one layout: one section of `members.txt`.
pub struct MemberTable {
    used_names: &'static str,
    files: &'static str,
}

impl MemberTable {
    /// The table for a layout.
    pub fn of(layout: Layout) -> Self {
        let section = include_str!("members.txt").split("# ").nth(1 + layout as usize).unwrap_or_default();
        let mut parts = section.splitn(3, '\n').skip(1);
        Self { used_names: parts.next().unwrap_or_default(), files: parts.next().unwrap_or_default() }
    }

    /// Every version of every member of a file, over all releases.
    pub fn rows_of(&self, path: &str) -> impl Iterator<Item = Row> {
        let after = self.files.split_once(&format!("= {path}\n")).unwrap_or_default().1;
        after.lines().map_while(Row::parse)
    }

    /// Whether some release's code [could reach](crate::members::used_names) a member that is named as `getsource()` or `$caching`.
    pub fn is_used(&self, name: &str) -> bool {
        self.used_names.split(' ').any(|used| used == name)
    }

    /// A class, and every class that it extends in any release. Classes are matched by their names without the
    /// namespace, so the list may have too many.
    pub fn lineage(&self, class: &str) -> Vec<String> {
        let declarations: Vec<_> =
            self.files.lines().filter(|it| it.starts_with("class ")).filter_map(Row::parse).collect();
        let (mut lineage, mut done) = (vec![class.to_owned()], 0);
        while let Some(label) = lineage.get(done).map(|class| format!("class {class}")) {
            for row in declarations.iter().filter(|row| row.label == label && !row.parent.is_empty()) {
                if !lineage.contains(&row.parent) {
                    lineage.push(row.parent.clone());
                }
            }
            done += 1;
        }
        lineage
    }

    /// The classes that have a member in any of some releases. `member` is the part of a label after `::`.
    pub fn classes_with(&self, member: &str, releases: u128) -> impl Iterator<Item = &'static str> {
        self.files.lines().filter_map(move |line| {
            let (class, name) = line.split('\t').next()?.split_once("::")?;
            (name.eq_ignore_ascii_case(member) && Row::parse(line)?.releases & releases != 0).then_some(class)
        })
    }
}
