//! What `doctor` prints.

use std::io::{Result, Write};
use std::path::Path;

use serde_json::json;
use smarty_releases::{Change, Difference, Effect};

use super::survey::{FoundCopy, Survey};

/// How many of a file's edited members the text lists. Those that can change pages come first.
const MOST_MEMBERS: usize = 12;

/// A name must not be able to steer the terminal, or to forge a line.
fn shown(path: impl AsRef<Path>) -> String {
    path.as_ref().to_string_lossy().replace(char::is_control, "\u{fffd}")
}

fn counted(count: usize, one: &str, more: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { more })
}

pub fn write_text(out: &mut dyn Write, survey: &Survey) -> Result<()> {
    survey.copies.iter().try_for_each(|copy| write_copy(out, copy))?;
    for found in &survey.uses {
        writeln!(out, "{}:{}: {}, which the extension refuses", shown(&found.file), found.line, shown(found.action()))?;
    }
    if !survey.uses.is_empty() {
        writeln!(
            out,
            "  A request that gets there fails once. Its script then runs on Smarty's own engine, until the server"
        )?;
        writeln!(out, "  restarts. To avoid that one failure, set this for the site: smarty_native.enabled=0\n")?;
    }
    for (path, reason) in &survey.unchecked {
        writeln!(out, "{}: not checked: {reason}", shown(path))?;
    }
    let count = |counts: fn(&&FoundCopy) -> bool| survey.copies.iter().filter(counts).count();
    let (copies, native) = (counted(count(|_| true), "copy", "copies"), count(|it| it.is_native));
    let spare = Some(count(|it| it.is_spare && !it.is_native)).filter(|spare| *spare > 0);
    let spare = spare.map_or(String::new(), |spare| format!(", {spare} spare"));
    writeln!(
        out,
        "{copies} of Smarty, {native} native{spare}; {} of internals",
        counted(survey.uses.len(), "use", "uses")
    )?;
    out.flush()
}

fn write_copy(out: &mut dyn Write, copy: &FoundCopy) -> Result<()> {
    let FoundCopy { folder, inspection, is_native, named_in, is_spare } = copy;
    let verdict = match (is_native, is_spare) {
        (true, _) => "runs natively",
        (false, true) => "is spare: nothing seems to load it, and it would run on its own engine",
        (false, false) => "runs on its own engine",
    };
    let version = inspection.version.as_deref().map_or("of no stated version", |it| it.trim_start_matches("Smarty-"));
    writeln!(out, "{}: Smarty {version} {verdict}", shown(folder))?;
    if let Some(script) = named_in {
        writeln!(out, "  It is named in {}.", shown(script))?;
    }
    let release = inspection.release.as_deref().unwrap_or_default();
    match inspection.objection() {
        Some(objection) => writeln!(out, "  It {}.", shown(objection))?,
        None if inspection.differences.is_empty() => writeln!(out, "  It is release {release}.")?,
        None => writeln!(out, "  It is release {release}, with differences that cannot change pages.")?,
    }
    if *is_spare && !is_native {
        return writeln!(out);
    }
    inspection.differences.iter().try_for_each(|difference| write_difference(out, difference))?;
    if *is_native && !inspection.edited_plugins.is_empty() {
        writeln!(out, "  These files are edited or from another release, or use one that is, and run as PHP:")?;
        inspection.edited_plugins.iter().try_for_each(|path| writeln!(out, "    {path}"))?;
    }
    match inspection.accepting_line() {
        _ if *is_native && !inspection.is_replaceable() => {
            writeln!(out, "  It is accepted, so its edits have no effect.")?
        }
        Some(line) if inspection.release.is_none() => {
            writeln!(out, "  There is no release to compare it with, so it may have edits that are not listed.")?;
            writeln!(out, "  To replace it all the same, which drops any edits: {line}")?;
        }
        Some(line) => writeln!(out, "  To replace it all the same, which drops its edits: {line}")?,
        None if inspection.is_too_old() => {
            writeln!(out, "  To have it run natively, upgrade it, and carry any edits over.")?
        }
        None => {}
    }
    writeln!(out)
}

fn write_difference(out: &mut dyn Write, Difference { path, change, effect, edits }: &Difference) -> Result<()> {
    let remark = if edits.is_empty() && *change != Change::Unreadable { format!(": {effect}") } else { String::new() };
    writeln!(out, "    {:<10} {}{remark}", change.to_string(), shown(path))?;
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| edit.effect != Effect::MayChangePages);
    let (listed, rest) = edits.split_at(edits.len().min(MOST_MEMBERS));
    for edit in listed {
        writeln!(out, "      {:<8} {}: {}", edit.change.to_string(), shown(&edit.member), edit.effect)?;
    }
    if !rest.is_empty() {
        writeln!(out, "      and {} more, which --format json lists", rest.len())?;
    }
    Ok(())
}

pub fn write_json(out: &mut dyn Write, survey: &Survey) -> Result<()> {
    let copy = |FoundCopy { folder, inspection, is_native, named_in, is_spare }: &FoundCopy| {
        let files = inspection.differences.iter().map(|it| (it.path.clone(), json!(it.change.to_string())));
        json!({
            "folder": folder.to_string_lossy(),
            "version": inspection.version,
            "release": inspection.release,
            "native": is_native,
            "spare": is_spare,
            "named_in": named_in.as_ref().map(|script| script.to_string_lossy()),
            "reason": inspection.objection().map(|objection| format!("It {objection}.")),
            "files": serde_json::Map::from_iter(files),
            "edits": Vec::from_iter(inspection.differences.iter().flat_map(edits_as_json)),
            "edited_plugins": Vec::from_iter(inspection.edited_plugins.iter()),
            "digest": inspection.digest,
            "accept": inspection.accepting_line(),
        })
    };
    let uses = survey.uses.iter().map(
        |it| json!({ "file": it.file.to_string_lossy(), "line": it.line, "name": it.name, "action": it.action() }),
    );
    let unchecked = survey.unchecked.iter().map(|(path, why)| json!({ "path": path.to_string_lossy(), "reason": why }));
    let report = json!({
        "copies": Vec::from_iter(survey.copies.iter().map(copy)),
        "internals": Vec::from_iter(uses),
        "unchecked": Vec::from_iter(unchecked),
    });
    writeln!(out, "{report:#}")?;
    out.flush()
}

/// One entry for each member that differs, or one for the file if it differs as a whole.
fn edits_as_json(difference: &Difference) -> Vec<serde_json::Value> {
    let entry = |member: Option<&str>, change: Change, effect: Effect| {
        let can_change_pages = effect == Effect::MayChangePages;
        json!({ "file": difference.path, "member": member, "change": change.to_string(), "can_change_pages": can_change_pages })
    };
    match &difference.edits[..] {
        [] => vec![entry(None, difference.change, difference.effect)],
        edits => edits.iter().map(|edit| entry(Some(&edit.member), edit.change, edit.effect)).collect(),
    }
}
