//! Which edits to a copy keep the extension from replacing it. The copy is Debian's Smarty 4, edited in memory.

use std::collections::HashMap;
use std::io;
use std::path::Path;

use smarty_releases::{Disk, Effect, Files, Inspection, Layout, inspect};

const MAIN: &str = "Smarty.class.php";
const TEMPLATE: &str = "sysplugins/smarty_internal_template.php";
const COMPILER: &str = "sysplugins/smarty_internal_templatecompilerbase.php";

struct Overlay(HashMap<&'static str, String>);

fn smarty4() -> Disk<'static> {
    Disk(Path::new("/usr/share/php/smarty4"))
}

impl Files for Overlay {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.0.get(path).map_or_else(|| smarty4().read(path), |content| Ok(content.clone().into()))
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        let mut names = smarty4().list(folder)?;
        names.extend(self.0.keys().filter_map(|path| path.strip_prefix(folder)).map(String::from));
        names.sort();
        names.dedup();
        Ok(names)
    }
}

fn with_file(path: &'static str, content: String) -> Inspection {
    inspect(Layout::Smarty4, &mut Overlay([(path, content)].into())).unwrap()
}

fn original(path: &str) -> String {
    String::from_utf8(smarty4().read(path).unwrap()).unwrap()
}

/// With the first `from` in a file replaced.
fn edited(path: &'static str, from: &str, to: &str) -> Inspection {
    assert!(original(path).contains(from), "{from}");
    with_file(path, original(path).replacen(from, to, 1))
}

/// With a member added to the last class in a file.
fn extended(path: &'static str, member: &str) -> Inspection {
    with_file(path, format!("{}{member}\n}}\n", original(path).trim_end().strip_suffix('}').unwrap()))
}

#[track_caller]
fn assert_edit(inspection: &Inspection, member: &str, effect: Effect) {
    let edits = inspection.differences.iter().flat_map(|it| &it.edits).map(|edit| (edit.member.as_str(), edit.effect));
    assert_eq!(Vec::from_iter(edits), [(member, effect)]);
    assert_eq!(inspection.is_replaceable(), effect != Effect::MayChangePages, "{member}");
}

#[test]
fn added_members_that_override_nothing_extend_the_class() {
    for (code, member) in [
        ("public static function instance() { return new self(); }", "Smarty::instance()"),
        ("function assign_by_ref($name, &$value) { $this->assignByRef($name, $value); }", "Smarty::assign_by_ref()"),
        ("private static $instances = [1, 2];", "Smarty::$instances"),
        ("function create() {}", "Smarty::create()"),
        ("static function muteExpectedErrors() {}", "Smarty::muteExpectedErrors()"),
        ("const THEME = 'dark';", "Smarty::THEME"),
    ] {
        let inspection = extended(MAIN, code);
        assert_edit(&inspection, member, Effect::Extends);
        assert_eq!(inspection.added_members[0].source, format!("<?php\ntrait Smarty_AddedMembers\n{{\n{code}\n}}\n"));
    }
}

#[test]
fn added_members_that_the_engine_would_meet_can_change_pages() {
    for (path, code, member) in [
        (MAIN, "function DISPLAY($a = null, $b = null, $c = null, $d = null) {}", "Smarty::DISPLAY()"),
        (MAIN, "function assign($a, $b = null, $c = false) {}", "Smarty::assign()"),
        (MAIN, "function clearAllAssign() {}", "Smarty::clearAllAssign()"),
        (MAIN, "function __isset($name) {}", "Smarty::__isset()"),
        (MAIN, "abstract function later();", "Smarty::later()"),
        (MAIN, "public $caching = 1;", "Smarty::$caching"),
        (MAIN, "public $mine, $caching = 1;", "Smarty::$mine"),
        (MAIN, "use Overrides;", "the traits of Smarty"),
        (TEMPLATE, "public $compiled;", "Smarty_Internal_Template::$compiled"),
        (TEMPLATE, "function getTemplateDir() {}", "Smarty_Internal_Template::getTemplateDir()"),
    ] {
        assert_edit(&extended(path, code), member, Effect::MayChangePages);
    }
}

#[test]
fn an_edited_method_is_named() {
    let base = "sysplugins/smarty_internal_templatebase.php";
    let inspection = edited(base, "$this->_execute($template, $cache_id, $compile_id, $parent, 1);", "echo 1;");
    assert_edit(&inspection, "Smarty_Internal_TemplateBase::display()", Effect::MayChangePages);
    let parent = edited(MAIN, "class Smarty extends Smarty_Internal_TemplateBase", "class Smarty extends Middle");
    assert_edit(&parent, "class Smarty", Effect::MayChangePages);
    assert_edit(&edited(MAIN, "<?php", "<?php define('A', 1);"), "code outside of classes", Effect::MayChangePages);
    assert_edit(
        &edited(MAIN, "$escape_html = false", "$escape_html = true"),
        "Smarty::$escape_html",
        Effect::MayChangePages,
    );
}

#[test]
fn the_wording_of_an_error_cannot_change_pages() {
    let (from, member) = ("throw new SmartyException(", "Smarty_Internal_Template::render()");
    for (to, effect) in [
        (
            "throw new SmartyException('In ' . implode(', ', $this->smarty->getTemplateDir()) . ': ' . ",
            Effect::ErrorText,
        ),
        ("$hint = 'Check ' . getcwd(); $hint .= '. '; throw new SmartyException($hint . ", Effect::ErrorText),
        ("throw new SmartyException(exit('Not found') . ", Effect::MayChangePages),
        ("throw new SmartyException(show_page() . ", Effect::MayChangePages),
        ("throw new SmartyException(($this->caching = 1) . ", Effect::MayChangePages),
        ("$hint = show_page(); throw new SmartyException($hint . ", Effect::MayChangePages),
        ("$display = 'x'; throw new SmartyException($display . ", Effect::MayChangePages),
        ("throw new NotFound(", Effect::MayChangePages),
        ("return ''; throw new SmartyException(", Effect::MayChangePages),
        ("error_log(", Effect::MayChangePages),
    ] {
        assert_edit(&edited(TEMPLATE, from, to), member, effect);
    }
}

#[test]
fn a_compile_error_may_be_described_otherwise_as_long_as_it_is_thrown() {
    let member = "Smarty_Internal_TemplateCompilerBase::trigger_template_error()";
    for (to, effect) in [
        ("$e->setLine($line); if ($args) { error_log($args); } throw $e;", Effect::ErrorText),
        ("echo $error_text;", Effect::MayChangePages),
        ("if (STRICT) throw $e;", Effect::MayChangePages),
        ("if (STRICT) { throw $e; }", Effect::MayChangePages),
        ("if (LAX) { return; } throw $e;", Effect::MayChangePages),
    ] {
        let (before, after) =
            original(COMPILER).rsplit_once("throw $e;").map(|(a, b)| (a.to_owned(), b.to_owned())).unwrap();
        assert_edit(&with_file(COMPILER, format!("{before}{to}{after}")), member, effect);
    }
}

#[test]
fn exceptions_and_the_self_test_may_be_edited() {
    let path = "sysplugins/smartyexception.php";
    let inspection = edited(path, "extends Exception", "extends RuntimeException");
    assert_edit(&inspection, "class SmartyException", Effect::InException);
    assert!(inspection.has_own_exception_in(path) && inspection.added_members.is_empty());
    let self_test = edited("sysplugins/smarty_internal_testinstall.php", "$status = true;", "$status = false;");
    assert_edit(&self_test, "Smarty_Internal_TestInstall::testInstall()", Effect::SelfTest);
}

#[test]
fn files_left_over_from_another_release_do_not_count() {
    for (path, is_replaceable) in [
        ("sysplugins/smarty_internal_compile_include_php.php", true),
        ("sysplugins/smarty_internal_resource_registered.php", true),
        ("sysplugins/smarty_internal_compile_own.php", false),
        ("sysplugins/smarty_internal_method_own.php", false),
    ] {
        assert_eq!(with_file(path, "<?php".into()).is_replaceable(), is_replaceable, "{path}");
    }
}

#[test]
fn a_plugin_from_another_release_counts_as_edited() {
    let path = "plugins/modifiercompiler.default.php";
    let inspection = with_file(path, std::fs::read_to_string(format!("/usr/share/php/smarty3/{path}")).unwrap());
    assert!(inspection.is_replaceable() && !inspection.unedited_plugins.contains(path));
    assert_eq!(Vec::from_iter(inspection.edited_plugins.iter()), [path]);
}

#[test]
fn a_copy_that_is_too_old_is_not_offered_for_acceptance() {
    let stating = |version: &str| edited(MAIN, "SMARTY_VERSION = '", &format!("SMARTY_VERSION = '{version}'; // "));
    assert!(stating("Smarty-3.1.14").accepting_line().is_none());
    assert!(stating("4.99.0").accepting_line().is_some());
}

/// A copy whose quick reads give only the first half of each file.
struct CutShort(Overlay, Vec<u8>);

impl Files for CutShort {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.0.read(path)
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        self.0.list(folder)
    }

    fn read_quickly(&mut self, path: &str) -> Option<&[u8]> {
        self.1 = self.0.read(path).ok()?;
        Some(&self.1[..self.1.len() / 2])
    }
}

#[test]
fn a_quick_read_counts_only_if_a_release_has_those_bytes() {
    let inspection = inspect(Layout::Smarty4, &mut CutShort(Overlay(HashMap::new()), Vec::new())).unwrap();
    assert_eq!(inspection.differences, []);
    assert!(inspection.is_replaceable());
}
