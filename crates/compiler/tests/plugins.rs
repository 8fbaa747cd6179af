//! Plugins that emit PHP.

mod support;

use smarty_compiler::bytecode::Callee;
use smarty_compiler::{Dialect, Error, Options, compile};
use support::{Application, options, texts};

fn received(source: &str, dialect: &'static Dialect) -> Vec<String> {
    let mut application = Application::default();
    compile(source.as_bytes(), &Options::new(dialect), &mut application).unwrap();
    application.received
}

#[test]
fn attributes_arrive_as_the_dialects_php() {
    assert_eq!(
        received(r#"{emit a='x' b="y" c=$v.k}"#, &Dialect::SMARTY_5),
        ["'x'", "\"y\"", "$_smarty_tpl->getValue('v')['k']"]
    );
    assert_eq!(received("{emit $v}", &Dialect::SMARTY_4), ["$_smarty_tpl->tpl_vars['v']->value"]);
}

#[test]
fn operators_bind_as_in_php_not_as_in_smartys_grammar() {
    let source = "{emit a=1 + 2 * 3 == 7 && !4 b=1 + 2 is even c=1|cat:2 * 3}";
    assert_eq!(received(source, &Dialect::SMARTY_5), ["((1+(2*3)) == 7) && !4", "!(1&(1+2))", "(1).((2)*3)"]);
}

#[test]
fn echoed_literals_are_folded_into_text() {
    let program =
        compile(b"{emit}\nc", &options(), &mut Application { emits: "a<?php echo 'b'; ?>", ..Application::default() })
            .unwrap();
    assert_eq!((texts(&program).as_str(), program.callees.len()), ("abc", 0));
}

#[test]
fn other_php_becomes_a_fragment() {
    let program = compile(
        b"{emit}",
        &options(),
        &mut Application { emits: "<?php if (f()) { ?>a<?php } ?>", ..Application::default() },
    )
    .unwrap();
    assert!(matches!(program.callees.as_slice(), [Callee::PhpStatements(_)]));
}

#[test]
fn an_open_control_structure_is_refused_by_the_plugins_name() {
    let outcome =
        compile(b"{emit}", &options(), &mut Application { emits: "<?php if (f()) { ?>", ..Application::default() });
    assert!(matches!(outcome, Err(Error::Syntax(error)) if error.message.starts_with(b"the compiler plugin 'emit'")));
}
