//! Smarty 2's front end.

mod support;

use smarty_compiler::bytecode::{Callee, Constant, PluginKind, Program};
use smarty_compiler::host::{Answer, ObjectMember, Signature, Tag};
use smarty_compiler::smarty2::{Host, Options, attribute_sources, compile, diagnose, parse_config};
use smarty_compiler::{Error, config};

/// Knows every modifier, and the tags `live` and `wrap`, which are not cacheable.
struct Application;

impl Host for Application {
    fn at(&mut self, _: u32) {}

    fn warn(&mut self, _: &[u8]) -> Answer<()> {
        Ok(())
    }

    fn tag(&mut self, name: &[u8], _: bool) -> Answer<Tag> {
        let (callee, cached_attributes) = (|kind| Callee::Registered { kind, name: name.into() }, vec![b"a".into()]);
        let (cacheable, signature) = (false, Signature::default());
        Ok(match name {
            b"live" => Tag::Function { callee: callee(PluginKind::Function), cacheable, signature, cached_attributes },
            b"wrap" => Tag::Block { callee: callee(PluginKind::Block), cacheable, cached_attributes },
            _ => Tag::Unknown,
        })
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Callee> {
        Ok(Callee::Registered { kind: PluginKind::Modifier, name: name.into() })
    }

    fn object_member(&mut self, _: &[u8], _: &[u8]) -> Answer<ObjectMember> {
        Ok(ObjectMember::Tag)
    }

    fn compile_tag(&mut self, _: &[u8], _: &[u8]) -> Answer<Vec<u8>> {
        Ok(Vec::new())
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(code.into())
    }
}

/// Whatever compiles must also pass the verifier.
fn compiled(source: &str) -> Result<Program, Error> {
    let options = Options { has_post_filters: source.len().is_multiple_of(2), ..Options::default() };
    let program = compile(source.as_bytes(), &options, &mut Application)?;
    assert!(Program::decode(&program.encode()).is_some(), "{source}");
    Ok(program)
}

#[test]
fn line_ends_stay_as_they_are_written() {
    let program = compiled("a\r\n{if $a}\r\nb\r{/if}\rc\r\n").unwrap();
    assert_eq!(support::texts(&program), "a\r\n·b\rc\r");
}

#[test]
fn the_table_of_built_ins_has_the_same_language_tags() {
    use smarty_builtins::{Category, all, find};

    // In Smarty 2 these are plugins, which the application supplies.
    const PLUGINS: [&str; 3] = ["config_load", "debug", "eval"];
    let tags = (2..=5).flat_map(all).filter(|tag| tag.category == Category::Language && !PLUGINS.contains(&tag.name));
    for name in tags.map(|tag| tag.name) {
        let outcome = compiled(&format!("{{{name}}}{{/{name}}}"));
        let is_unknown = matches!(outcome, Err(Error::Syntax(error)) if error.message == format!("unrecognized tag '{name}'").as_bytes());
        assert_eq!(is_unknown, find(Category::Language, name, 2).is_none(), "{name}");
    }
}

#[test]
fn attributes_print_as_php() {
    let sources = attribute_sources(b"a=$x.y b=word c=$n|cat:1", &Options::default(), &mut Application).unwrap();
    let codes: Vec<_> = sources.iter().map(|(_, code)| String::from_utf8_lossy(code)).collect();
    let modified = "$this->_run_mod_handler('cat',true,$this->_tpl_vars['n'],1)";
    assert_eq!(codes, ["$this->_tpl_vars['x']['y']", "\"word\"", modified]);
}

#[test]
fn every_error_is_found_with_its_text() {
    let source = "{if ($a}{else}{/if}{nope}{wrap a}{/wrap}{a:b}{/section}{strip}{if $a = 1}{/if}{foreach from=$a item=b}{/strip}";
    let options = Options::default();
    let found = diagnose(&smarty_syntax::parse(source.as_bytes(), &options.syntax()), &options, &mut Application);
    let expected = [
        ("($a", "unbalanced parenthesis in if statement"),
        ("nope", "unrecognized tag 'nope'"),
        ("a", "expecting '=' after attribute name 'a'"),
        ("a:b", "unrecognized tag: a:b"),
        ("{/section}", "{/section} has no opening {section}"),
        ("=", "unidentified token '='"),
        ("{foreach from=$a item=b}", "unclosed {foreach} tag"),
    ];
    support::assert_marks(source, &found, &expected);
}

#[test]
fn config_values_are_text_or_booleans() {
    let source = b"# note\na = 007\nb = 'On'\n9c = 1\n.d = 2\n[s]\ne = \"\"\"x\r\ny\"\"\" rest\n[.hidden]\nf = 3";
    let options = config::Options { overwrite: true, booleanize: true, read_hidden: false };
    let (file, bad_names) = parse_config(source, options, true);
    assert_eq!(file.variables, [(b"a".into(), Constant::Text(b"007".into())), (b"b".into(), Constant::Bool(true))]);
    assert_eq!(file.sections, [(b"s".into(), vec![(b"e".into(), Constant::Text(b"x\ny".into()))])]);
    assert_eq!(bad_names, [b"9c"]);
}

#[test]
fn the_deepest_expression_of_each_shape_fits_a_fibers_stack() {
    let shapes = [
        ["{if ", "(", "$a", ")", "}{/if}"],
        ["{if ", "f(", "$a", ")", "}{/if}"],
        ["{if ", "!", "$a", "", "}{/if}"],
        ["{if ", "@", "$a", "", "}{/if}"],
        ["{if $a", " && $a", "", "", "}{/if}"],
        ["{if $a", " is not even", "", "", "}{/if}"],
        ["{if $a", " instanceof A", "", "", "}{/if}"],
        ["{if isset($a", ",$a", "", "", ")}{/if}"],
        ["{", "$a->b(", "1", ")", "}"],
        ["{$a", "+$a", "", "", "}"],
        ["{$a", "**$a", "", "", "}"],
        ["{$a", "|upper", "", "", "}"],
        ["{live b=$a", "|default:$a", "", "", "}"],
        ["{$a", ".b", "", "", "}"],
        ["{$a", "->$b", "", "", "}"],
    ];
    for [start, open, middle, close, end] in shapes {
        let search = move || {
            let accepts =
                |levels| compiled(&[start, &open.repeat(levels), middle, &close.repeat(levels), end].concat());
            let levels: Vec<usize> = (1..100_000).collect();
            assert!((8..5000).contains(&levels.partition_point(|&levels| accepts(levels).is_ok())));
        };
        std::thread::Builder::new().name(open.into()).stack_size(2 << 20).spawn(search).unwrap().join().unwrap();
    }
}

#[test]
fn no_damaged_template_panics() {
    let source = r##"{* c *}{strip}{section name=i loop=$a step=-1}{$i/b.c[i.last]|x:"`$a+1` $b[0]":#c#}{/section}{/strip}
        {if ($a->b(1, $c)*2) is not odd by %i.x% || empty($smarty.foreach.f.last)}{wrap a=$b}{live a=1}{/wrap|x}{/if}
        {foreach from=$a item=b}{capture}{literal}{{/literal}{/capture}{/foreach}{php}a();{/php}{include a.tpl b=c}"##;
    compiled(source).unwrap();
    for start in 0..source.len() {
        for end in start + 1..source.len().min(start + 12) {
            _ = compiled(&[&source[..start], &source[end..]].concat());
        }
    }
}
