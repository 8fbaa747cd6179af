//! Plugins that emit PHP.

mod support;

use smarty_compiler::bytecode::Callee;
use smarty_compiler::{Dialect, Options, compile};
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
fn php_that_shares_variables_becomes_one_script_around_the_templates_own_tags() {
    let mut application = Application { emits: "<?php $n++ ?>", ..Application::default() };
    let program = compile(b"{$a}{if $b}{emit}{/if}", &options(), &mut application).unwrap();
    let [Callee::PhpScript(script)] = program.callees.as_slice() else { panic!("{:?}", program.callees) };
    let script = String::from_utf8_lossy(script)
        .replace(r"\SmartyNative\resume($_smarty_frame,", "(")
        .replace(",$_smarty_tpl", "");
    assert_eq!(script, "(2);if ((4)) {$n++;};");
    assert!(smarty_compiler::bytecode::Program::decode(&program.encode()).is_some());
}
