//! The template compiler, in every dialect.

use smarty_compiler::bytecode::{Callee, Program};
use smarty_compiler::smarty2::{self, PhpHandling, Security};
use smarty_compiler::{Diagnostic, Dialect, Error, Options, Policy, source_line};
use smarty_syntax::parse;

use crate::application::Application;
use crate::{Switches, bytecode};

const DELIMITERS: [(&str, &str); 4] = [("{", "}"), ("<{", "}>"), ("{{", "}}"), ("<!-- ", " -->")];

/// A template is refused at a line that it has, or gives a program that the loader accepts. Each of the errors that a tool
/// gets for it lies within it.
pub fn check(input: &[u8]) {
    let Some((switches, source)) = Switches::split(input) else { return };
    let settings = Settings::of(switches);
    assert!(settings.diagnose(source).into_iter().all(|diagnostic| source.get(diagnostic.span).is_some()));
    match settings.compile(source) {
        Ok(program) => bytecode::check_program(&program),
        Err(Error::Syntax(error) | Error::Limit(error) | Error::Unsupported(error)) => {
            let lines = 1 + source.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
            assert!((1..=lines).contains(&(error.line as usize)) && error.offset <= source.len(), "{error:?}");
            source_line(source, error.line);
        }
        Err(_) => {}
    }
}

enum Settings {
    Smarty2(smarty2::Options<'static>),
    Later(Options<'static>),
}

impl Settings {
    fn compile(&self, source: &[u8]) -> Result<Program, Error> {
        match self {
            Self::Smarty2(options) => smarty2::compile(source, options, &mut Application),
            Self::Later(options) => smarty_compiler::compile(source, options, &mut Application),
        }
    }

    fn diagnose(&self, source: &[u8]) -> Vec<Diagnostic> {
        match self {
            Self::Smarty2(options) => smarty2::diagnose(&parse(source, &options.syntax()), options, &mut Application),
            Self::Later(options) => {
                smarty_compiler::diagnose(&parse(source, &options.syntax()), options, &mut Application)
            }
        }
    }

    fn of(mut switches: Switches) -> Self {
        let dialect = switches.choose([&Dialect::SMARTY_5, &Dialect::SMARTY_4, &Dialect::SMARTY_3, &Dialect::SMARTY_2]);
        let caching = switches.flag();
        let (left, right) = switches.choose(DELIMITERS);
        let (left_delimiter, right_delimiter) = (left.as_bytes(), right.as_bytes());
        let (has_post_filters, is_secure) = (switches.flag(), switches.flag());
        let default_modifiers = Vec::from_iter(switches.flag().then(|| b"escape:\"html\"".into()));
        if dialect.state_is_in_smarty_object {
            let options = smarty2::Options {
                left_delimiter,
                right_delimiter,
                default_modifiers,
                has_post_filters,
                php_handling: switches.choose([
                    PhpHandling::Print,
                    PhpHandling::Quote,
                    PhpHandling::Remove,
                    PhpHandling::Run,
                ]),
                uses_auto_globals: switches.flag(),
                security: is_secure.then(Security::default),
                ..smarty2::Options::default()
            };
            return Self::Smarty2(options);
        }
        let options = Options {
            left_delimiter,
            right_delimiter,
            default_modifiers,
            has_post_filters,
            caching,
            policy: is_secure.then_some(Policy { allow_constants: caching, allow_super_globals: caching }),
            auto_literal: !switches.flag(),
            escape_html: switches.flag(),
            accepts_older_forms: switches.flag(),
            literals: Vec::from_iter(switches.flag().then(|| b"{{".into())),
            variable_filters: Vec::from_iter(
                switches.flag().then(|| Callee::Function { name: "f".into(), file: None }),
            ),
            merges_includes: switches.choose([None, Some(false), Some(true)]),
            ..Options::new(dialect)
        };
        Self::Later(options)
    }
}

/// Each line of `seeds/templates.txt`, in each dialect, with and without caching.
pub fn seeds() -> Vec<Vec<u8>> {
    let lines = include_str!("../seeds/templates.txt").lines();
    lines.flat_map(|line| (0..6).map(move |bits| Switches(bits).before(line.as_bytes()))).collect()
}

/// The programs of the seeds that compile.
pub fn programs() -> Vec<Program> {
    let compiled = |seed: &Vec<u8>| {
        Switches::split(seed).and_then(|(switches, source)| Settings::of(switches).compile(source).ok())
    };
    seeds().iter().filter_map(compiled).collect()
}
