//! `--escaping`: prints whose escaping does not suit their place.
//!
//! A template is read alone, from HTML text. Each branch starts from the context before its tag, and what follows goes
//! on from the last branch.

mod modifiers;
mod ranking;

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context as _, Result};
use smarty_compiler::normalise_line_ends;
use smarty_escaping::baseline::{self, Print};
use smarty_escaping::{Context, TemplateSettings};
use smarty_syntax::{Kind, Node, Tag, Tree};

use super::Finding;
use super::names::name_of;
use crate::baseline::{Baseline, folder_of};
use modifiers::Printed;
use ranking::Evidence;

pub const RULE: &str = "escaping";

/// What `--escaping` and its companions have asked for.
#[derive(Default)]
pub struct Settings {
    /// Also the prints that are probably harmless.
    pub shows_all: bool,
    /// With the folder that it names templates from.
    baseline: Option<(Baseline, std::path::PathBuf)>,
}

impl Settings {
    pub fn read_baseline(&mut self, path: &Path) -> Result<()> {
        let mut baseline = Baseline::default();
        baseline.add_file(path)?;
        let folder = folder_of(path).canonicalize().with_context(|| format!("cannot find {}", path.display()))?;
        self.baseline = Some((baseline, folder));
        Ok(())
    }
}

/// Follows the context of the output through a template.
struct Checker<'t> {
    settings: &'t super::Settings,
    context: Context,
    /// For each open tag that has branches or keeps its output, the context before it.
    open: Vec<Context>,
    /// The prints that do not suit their place, with that place.
    unsuited: Vec<(Tag<'t>, Printed<'t>, Context)>,
    /// The values that some print escapes.
    escaped: HashSet<&'t [u8]>,
}

pub fn check(path: &Path, tree: &Tree, settings: &super::Settings) -> Vec<Finding> {
    let Some(Settings { shows_all, baseline }) = &settings.escaping else { return Vec::new() };
    let (context, open, unsuited, escaped) = Default::default();
    let mut checker = Checker { settings, context, open, unsuited, escaped };
    for item in tree.root().parts() {
        match item.kind() {
            Kind::Text => checker.context.advance(item.text()),
            Kind::LiteralBlock => checker.context.advance(item.part(Kind::Text).map_or(&[], Node::text)),
            _ => Tag::cast(item).into_iter().for_each(|tag| checker.tag(tag)),
        }
    }
    let listed = baseline
        .as_ref()
        .and_then(|(all, folder)| Some((all, baseline::template_name(&path.canonicalize().ok()?, folder))));
    let finding = |(tag, printed, context): &(Tag, Printed, Context)| {
        let verdict = listed.as_ref().and_then(|(all, name)| {
            all.verdict(&Print::new(name.as_os_str().as_encoded_bytes(), &normalise_line_ends(inside(*tag))))
        });
        let (place, is_escaped_elsewhere) = (context.place(), checker.escaped.contains(printed.value));
        let is_likely_real = Evidence { printed, place, is_escaped_elsewhere, verdict }.is_likely_real();
        let fault = if printed.is_escaped() { "is escaped wrongly" } else { "is not escaped" };
        let doubt = if is_likely_real { "" } else { " (probably harmless)" };
        let message =
            format!("this value {fault} for {place}{doubt}: it needs {}", context.remedy(checker.templates()));
        (is_likely_real || *shows_all).then(|| Finding { rule: RULE, ..Finding::warning(tag.span(), message) })
    };
    checker.unsuited.iter().filter_map(finding).collect()
}

/// What stands between a tag's delimiters.
fn inside(tag: Tag<'_>) -> &[u8] {
    tag.node().tree().source()[tag.inside()].trim_ascii()
}

impl<'t> Checker<'t> {
    fn tag(&mut self, tag: Tag<'t>) {
        let name = if tag.is("elseif") { "elseif" } else { tag.name().map_or("", name_of) };
        match (tag.is_closing(), &*name.to_ascii_lowercase()) {
            (false, "if" | "foreach" | "section" | "for") => self.open.push(self.context),
            (false, "capture" | "function") => self.open.push(std::mem::take(&mut self.context)),
            (false, "else" | "elseif" | "foreachelse" | "sectionelse" | "forelse") => {
                self.context = self.open.last().copied().unwrap_or(self.context);
            }
            (true, "if" | "foreach" | "section" | "for") => drop(self.open.pop()),
            (true, "capture" | "function") => self.context = self.open.pop().unwrap_or(self.context),
            (false, "ldelim") => self.context.advance(self.settings.left_delimiter.as_bytes()),
            (false, "rdelim") => self.context.advance(self.settings.right_delimiter.as_bytes()),
            _ => self.print(tag),
        }
    }

    fn templates(&self) -> TemplateSettings {
        TemplateSettings { are_smarty2: self.settings.version() == 2, have_escape_html: self.settings.escapes_html }
    }

    fn print(&mut self, tag: Tag<'t>) {
        let Some(printed) = Printed::read(tag, self.settings) else { return };
        let following = tag.node().next_part().filter(|next| next.kind() == Kind::Text);
        let context = self.context.before_text(following.map_or(&[], Node::text));
        self.context.advance(b"x");
        if printed.is_escaped() {
            self.escaped.insert(printed.value);
        }
        if printed.may_be_any_text() && !printed.suits(&context) && !self.has_remedy(tag, &context) {
            self.unsuited.push((tag, printed, context));
        }
    }

    /// Whether a tag ends with just what a warning would ask for.
    fn has_remedy(&self, tag: Tag, context: &Context) -> bool {
        let remedy = context.remedy(self.templates());
        inside(tag).ends_with(remedy.split(", or ").next().unwrap_or(&remedy).as_bytes())
    }
}
