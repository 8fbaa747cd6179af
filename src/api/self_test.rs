//! `testInstall()`: whether the folders can be used.

use zend::{Arr, Result, Str, Value, call_function, output, text};

use super::Owner;
use crate::dialect::dialect;

/// A setting's name in the report, its key among the errors, its getter, and whether it is written to.
const SETTINGS: [(&str, &str, &str, bool); 5] = [
    ("template", "template_dir", "getTemplateDir", false),
    ("compile", "compile_dir", "getCompileDir", true),
    ("plugins", "plugins_dir", "getPluginsDir", false),
    ("cache", "cache_dir", "getCacheDir", true),
    ("configs", "config_dir", "getConfigDir", false),
];

/// Prints a report if `$errors` is null, and else returns it with any faults added.
pub fn test_install(Owner(smarty): Owner, given_errors: &Value) -> Result<Option<Arr>> {
    let has_extensions = dialect().rendering.has_extensions;
    let bundled_plugins = zend::constant_if_defined(text!("SMARTY_PLUGINS_DIR"))?.and_then(Value::into_str);
    let (mut errors, mut report) = (given_errors.to_arr()?, String::from("Smarty Installation test...\n"));
    for (title, key, getter, is_written) in SETTINGS {
        report += &format!("Testing {title} directory...\n");
        if has_extensions && key == "plugins_dir" {
            continue;
        }
        for folder in smarty.call(getter, &[])?.to_arr()?.values() {
            let folder = folder.to_str()?;
            let is_resolved = key != "config_dir";
            let real = if is_resolved {
                call_function("realpath", &[(&folder).into()])?.into_str()
            } else {
                Some(folder.clone())
            };
            // The built-in plugins need no files.
            let is_needed = bundled_plugins.as_ref() != Some(&folder);
            let fault = if is_needed { fault(real.as_ref(), is_written)? } else { None };
            let shown = real.unwrap_or(folder);
            match fault.map(|fault| format!("FAILED: {shown} {fault}")) {
                Some(message) => {
                    report += &format!("{message}.\n");
                    errors.insert(key, message.as_str());
                }
                None => report += &format!("{shown} is OK.\n"),
            }
        }
    }
    if !given_errors.is_null() {
        return Ok(Some(errors));
    }
    if !has_extensions {
        report += "Testing sysplugin files...\n... OK\nTesting plugin files...\n... OK\n";
    }
    output::write(format!("<PRE>\n{report}Tests complete.\n</PRE>\n").as_bytes());
    Ok(None)
}

fn fault(folder: Option<&Str>, is_written: bool) -> Result<Option<&'static str>> {
    let Some(folder) = folder else { return Ok(Some("does not exist")) };
    let tests =
        [("is_dir", "is not a directory"), ("is_readable", "is not readable"), ("is_writable", "is not writable")];
    for (test, fault) in &tests[..if is_written { 3 } else { 2 }] {
        if !call_function(test, &[folder.into()])?.is_true() {
            return Ok(Some(fault));
        }
    }
    Ok(None)
}
