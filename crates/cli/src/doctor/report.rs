//! What `doctor` prints.

use std::io::{Result, Write};
use std::path::Path;

use serde_json::json;

use super::survey::{Installation, Survey};

/// A file's name must not be able to steer the terminal, or to forge a line.
fn shown(path: impl AsRef<Path>) -> String {
    path.as_ref().to_string_lossy().replace(char::is_control, "\u{fffd}")
}

fn accepting_line(installation: &Installation) -> Option<String> {
    let digest = installation.inspection.acceptable_digest().filter(|_| !installation.inspection.is_release())?;
    Some(format!("smarty_native.accept={digest}"))
}

pub fn write_text(out: &mut dyn Write, survey: &Survey) -> Result<()> {
    for installation @ Installation { folder, inspection, is_native } in &survey.installations {
        let verdict = if *is_native { "runs natively" } else { "runs on its own engine" };
        let version = inspection.version.as_deref().unwrap_or("of no stated version");
        writeln!(out, "{}: Smarty {version} {verdict}", shown(folder))?;
        match inspection.objection() {
            None => writeln!(out, "  It is release {}.", inspection.release.unwrap_or_default())?,
            Some(objection) => writeln!(out, "  It {}.", shown(objection))?,
        }
        for difference in &inspection.differences {
            writeln!(out, "    {:<10} {}", difference.change.to_string(), shown(&difference.path))?;
        }
        if *is_native && !inspection.edited_plugins.is_empty() {
            writeln!(out, "  These files are edited, or use one that is, and run as PHP:")?;
            inspection.edited_plugins.iter().try_for_each(|path| writeln!(out, "    {path}"))?;
        }
        match accepting_line(installation) {
            Some(_) if *is_native => writeln!(out, "  It is accepted, so its edits have no effect.")?,
            Some(line) => writeln!(out, "  To replace it all the same, which drops its edits: {line}")?,
            None => {}
        }
        writeln!(out)?;
    }
    for found in &survey.uses {
        writeln!(out, "{}:{}: uses {}, which the extension refuses", shown(&found.file), found.line, found.name)?;
    }
    for (path, reason) in &survey.unchecked {
        writeln!(out, "{}: not checked: {reason}", shown(path))?;
    }
    let (all, native) = (survey.installations.len(), survey.installations.iter().filter(|it| it.is_native).count());
    let counted = |count: usize, one: &str, more: &str| format!("{count} {}", if count == 1 { one } else { more });
    let (copies, uses) = (counted(all, "copy", "copies"), counted(survey.uses.len(), "use", "uses"));
    writeln!(out, "{copies} of Smarty, {native} native; {uses} of internals")?;
    out.flush()
}

pub fn write_json(out: &mut dyn Write, survey: &Survey) -> Result<()> {
    let copy = |installation @ Installation { folder, inspection, is_native }: &Installation| {
        let files = inspection.differences.iter().map(|it| (it.path.clone(), json!(it.change.to_string())));
        json!({
            "folder": folder.to_string_lossy(),
            "version": inspection.version,
            "release": inspection.release,
            "native": is_native,
            "reason": inspection.objection().map(|objection| format!("It {objection}.")),
            "files": serde_json::Map::from_iter(files),
            "edited_plugins": inspection.edited_plugins,
            "digest": inspection.digest,
            "accept": accepting_line(installation),
        })
    };
    let uses =
        survey.uses.iter().map(|it| json!({ "file": it.file.to_string_lossy(), "line": it.line, "name": it.name }));
    let unchecked = survey.unchecked.iter().map(|(path, why)| json!({ "path": path.to_string_lossy(), "reason": why }));
    let report = json!({
        "copies": Vec::from_iter(survey.installations.iter().map(copy)),
        "internals": Vec::from_iter(uses),
        "unchecked": Vec::from_iter(unchecked),
    });
    writeln!(out, "{report:#}")?;
    out.flush()
}
