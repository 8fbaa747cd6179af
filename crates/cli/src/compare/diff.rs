//! A unified diff that stays readable where a page has very long lines.

use std::time::Duration;

use similar::{ChangeTag, DiffOp, DiffTag, TextDiff};

use super::expected::{align, split_words};

/// A line with more characters than this is cut down to what has changed in it.
const LONG_LINE: usize = 120;
/// How many characters are kept on each side of a change.
const CONTEXT: usize = 40;

pub fn unified(off: &str, on: &str, patience: Duration) -> String {
    let diff = TextDiff::configure().timeout(patience).diff_lines(off, on);
    let mut text = String::from("--- off\n+++ on\n");
    for hunk in diff.unified_diff().context_radius(2).iter_hunks() {
        text += &format!("{}\n", hunk.header());
        for step in hunk.ops() {
            let (old, new) = (&diff.old_slices()[step.old_range()], &diff.new_slices()[step.new_range()]);
            if step.tag() == DiffTag::Replace && old.iter().chain(new).any(|line| is_long(line)) {
                let (old, new) = marked(&old.concat(), &new.concat());
                text.extend(
                    old.lines().map(|line| format!("-{line}\n")).chain(new.lines().map(|line| format!("+{line}\n"))),
                );
                continue;
            }
            for change in diff.iter_changes(step) {
                let line = change.value().strip_suffix('\n').unwrap_or(change.value());
                let is_cut = change.tag() == ChangeTag::Equal && is_long(line);
                text +=
                    &format!("{}{}\n", change.tag(), if is_cut { shortened(line, true, true) } else { line.into() });
                if !change.value().ends_with('\n') {
                    text += "\\ No newline at end of file\n";
                }
            }
        }
    }
    text
}

fn is_long(line: &str) -> bool {
    line.chars().nth(LONG_LINE).is_some()
}

/// The two texts, with `[-…-]` around what only the first has, `{+…+}` around what only the second has, and little else.
fn marked(old: &str, new: &str) -> (String, String) {
    let (old_words, new_words) = (split_words(old), split_words(new));
    let steps = align(&old_words, &new_words);
    let (mut old, mut new) = (String::new(), String::new());
    for (position, step) in steps.iter().enumerate() {
        let (removed, added) = (old_words[step.old_range()].concat(), new_words[step.new_range()].concat());
        if matches!(step, DiffOp::Equal { .. }) {
            let kept = shortened(&removed, position > 0, position + 1 < steps.len());
            old += &kept;
            new += &kept;
        } else {
            old += &format!("[-{removed}-]");
            new += &format!("{{+{added}+}}");
        }
    }
    (old, new)
}

/// Some characters from the start and from the end of a text, as far as they are wanted, with `…` for the rest.
fn shortened(text: &str, keeps_start: bool, keeps_end: bool) -> String {
    let characters = Vec::from_iter(text.chars());
    let [start, end] = [keeps_start, keeps_end].map(|is_kept| if is_kept { CONTEXT } else { 0 });
    if characters.len() <= start + end + 1 {
        return text.into();
    }
    characters[..start].iter().chain(&['…']).chain(&characters[characters.len() - end..]).collect()
}
