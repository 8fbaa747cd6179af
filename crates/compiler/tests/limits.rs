//! Templates at and past the compiler's limits, on a stack the size of a Fiber's.

mod support;

use smarty_compiler::bytecode::{Constant, Op, Operand, Program, TextRange};
use smarty_compiler::{Dialect, Error, Limits, Options, PagePart, compile, compile_page};
use support::Application;

/// A start, what opens a level, the middle, what closes a level, and an end.
const SHAPES: [[&str; 5]; 27] = [
    ["{", "(", "$live", ")", "}"],
    ["{$a=", "[", "$live", "]", "}"],
    ["{", "!", "$live", "", "}"],
    ["{", "$a[", "$live", "]", "}"],
    ["{", "f(", "$live", ")", "}"],
    ["{", "$a->b(", "$live", ")", "}"],
    ["{", "\"{", "$live", "}\"", "}"],
    ["{", "{", "$live", "}", "}"],
    ["{", "tag a={", "$live", "}", "}"],
    ["{$live", "+$a", "", "", "}"],
    ["{$live", " && $a", "", "", "}"],
    ["{$live", " || $a == 1", "", "", "}"],
    ["{$live", " ?? $a", "", "", "}"],
    ["{$live", "**$a", "", "", "}"],
    ["{$live", " is odd", "", "", "}"],
    ["{$live", " is in $a", "", "", "}"],
    ["{$live", "|upper", "", "", "}"],
    ["{$live", "|cat:$a", "", "", "}"],
    ["{$live", "|default:1", "", "", "}"],
    ["{$live|default", ":$a", "", "", "}"],
    ["{$live|isset", ":$a", "", "", "}"],
    ["{$live", ".b", "", "", "}"],
    ["{$live", "->b()", "", "", "}"],
    ["{$live", "->b()->c", "", "", "}"],
    ["{$live", "?->b()", "", "", "}"],
    ["{$live", "?->b", "", "", " ?? 1}"],
    ["{isset($live", ",$a", "", "", ")}"],
];

/// Lets the stack alone limit expressions.
const LIMITS: Limits = Limits { template_size: 16 << 20, tag_depth: 10, expression_depth: usize::MAX, stack: 2 << 20 };

fn on_fiber_stack(name: String, test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().name(name).stack_size(LIMITS.stack).spawn(test).unwrap().join().unwrap();
}

/// Whether a template is accepted. If it is, it must also survive being stored and being cached.
fn is_accepted(source: &str) -> bool {
    [false, true].into_iter().all(|caching| {
        let options = Options { caching, limits: LIMITS, ..Options::new(&Dialect::SMARTY_5) };
        let Ok(program) = compile(source.as_bytes(), &options, &mut Application::default()) else { return false };
        assert!(Program::decode(&program.encode()).is_some());
        compile_page(program.deferred.into_iter().map(|tag| PagePart::Deferred(tag.into())), &options.limits).is_ok()
    })
}

#[test]
fn the_deepest_expression_of_each_shape_fits_the_stack() {
    for [start, open, middle, close, end] in SHAPES {
        on_fiber_stack(open.into(), move || {
            let accepts = |levels: &usize| {
                is_accepted(&[start, &open.repeat(*levels), middle, &close.repeat(*levels), end].concat())
            };
            assert!(accepts(&30) && !accepts(&200_000));
            // The search ends on the deepest that is accepted.
            assert!(Vec::from_iter(30..8192).partition_point(accepts) < 8000);
        });
    }
}

#[test]
fn a_nocache_tag_is_refused_where_less_stack_is_left() {
    let options = Options { caching: true, ..Options::new(&Dialect::SMARTY_5) };
    let source = format!("{{$live{}}}", "+$a".repeat(200));
    let program = compile(source.as_bytes(), &options, &mut Application::default()).unwrap();
    let parts = program.deferred.into_iter().map(|tag| PagePart::Deferred(tag.into()));
    assert!(matches!(compile_page(parts, &Limits { stack: 1 << 16, ..LIMITS }), Err(Error::General(_))));
}

#[test]
fn a_condition_may_have_hundreds_of_terms() {
    assert!(is_accepted(&format!("{{if $a{}}}{{/if}}", " || $a == 1".repeat(200))));
}

#[test]
fn a_stored_array_that_nests_without_end_is_refused() {
    on_fiber_stack("nested constant".into(), || {
        let array = Constant::Array(vec![(Constant::Null, Constant::Null)]);
        let bytes = Program { constants: vec![array], ..Program::default() }.encode();
        assert_eq!(Program::decode(&[&bytes[..1], &bytes[1..3].repeat(200_000)].concat()), None);
    });
}

#[test]
fn padding_buys_a_stored_program_no_registers() {
    let mut program = compile(b"a", &Options::new(&Dialect::SMARTY_5), &mut Application::default()).unwrap();
    program.bodies[0].registers = program.encode().len() as u32 + 1;
    let bytes = program.encode();
    let padded = [&[bytes[0] | 0x80, 0x80, 0], &bytes[1..]].concat();
    assert_eq!([Program::decode(&bytes), Program::decode(&padded)], [None, None]);
}

#[test]
fn a_stored_program_may_refer_only_to_what_it_has() {
    let program = compile(b"{$a.b + 1}", &Options::new(&Dialect::SMARTY_5), &mut Application::default()).unwrap();
    let number = program.constants.iter().position(|constant| *constant == Constant::Int(1)).unwrap() as u32;
    let prints = [Operand::Const(99), Operand::Take(99), Operand::Path(99)].map(Op::Print);
    for op in prints.into_iter().chain([
        Op::Text(TextRange { start: 1, length: program.text.len() as u32 }),
        Op::Origin(number),
        Op::Jump(99),
        Op::Defer(0),
    ]) {
        let mut damaged = program.clone();
        damaged.bodies[0].code[0].op = op;
        assert_eq!(Program::decode(&damaged.encode()), None);
    }
}
