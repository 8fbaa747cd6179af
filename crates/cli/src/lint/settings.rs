//! What lint has to know about a project.

use smarty_compiler::Dialect;
use smarty_syntax::Grammar;

use super::escaping;
use super::names::Known;

/// How an application has set Smarty up, and which checks are wanted. The default is a new Smarty 5 object, with only the
/// checks that always run.
///
/// Making the settings may read files, but [`check`](super::check) only looks things up in them. So an editor makes them once
/// for a project, and uses them at every keystroke.
pub struct Settings {
    /// The version that the templates are written for now.
    pub dialect: &'static Dialect,
    pub left_delimiter: String,
    pub right_delimiter: String,
    pub auto_literal: bool,
    /// The application has `escape_html` on.
    pub escapes_html: bool,
    pub known: Known,
    /// Also report what would break or change its meaning in Smarty 5. The dialect must then be an older one.
    pub is_upgrade: bool,
    /// Also report prints whose escaping does not suit their place.
    pub escaping: Option<escaping::Settings>,
    /// The names of the rules whose findings are left out.
    pub ignored: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            dialect: &Dialect::SMARTY_5,
            left_delimiter: "{".into(),
            right_delimiter: "}".into(),
            auto_literal: true,
            escapes_html: false,
            known: Known::default(),
            is_upgrade: false,
            escaping: None,
            ignored: Vec::new(),
        }
    }
}

impl Settings {
    pub fn ignores(&self, rule: &str) -> bool {
        self.ignored.iter().any(|name| name == rule)
    }

    /// The major version that the templates are written for, as the table of built-ins counts it: Smarty 3.1 is 3.
    pub fn version(&self) -> u8 {
        if self.dialect.grammar == Grammar::Smarty3 { 3 } else { self.dialect.version }
    }
}
