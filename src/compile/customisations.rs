//! The ways in which an application can change how upstream compiles, and that the native compiler cannot follow. Each is
//! refused when a template is about to be compiled.

use memchr::memmem;
use zend::{Arr, Class, Obj, Result, Str, Value, call_function, text};

use super::library_objects::CORE_TAGS;
use crate::dialect::dialect;
use crate::model::{Smarty, Template, properties};
use crate::resource::Source;
use crate::takeover::{self, autoloaders, is_stock, refuse, refuse_internal};

properties!(Source; compiler_class, template_lexer_class, template_parser_class);
properties!(Smarty; traces_parser = "_parserdebug");
properties!(Template; compiler, compiler_object = "compilerObject");

pub fn check(template: &Template, smarty: &Smarty, source: &Source) -> Result<()> {
    takeover::check_classes()?;
    autoloaders::survey()?;
    if smarty.traces_parser().is_true() {
        return Err(refuse_internal("The trace that $_parserdebug asks for"));
    }
    check_source_classes(source)?;
    check_tag_objects()?;
    check_resource_table()?;
    let held = template.compiler().get().into_obj().or_else(|| template.compiler_object().get().into_obj());
    held.map_or(Ok(()), |compiler| check_prepared_compiler(&compiler))
}

/// Smarty 4 lets a resource name the classes that compile its sources.
fn check_source_classes(source: &Source) -> Result<()> {
    for class in [source.compiler_class(), source.template_lexer_class(), source.template_parser_class()] {
        if let Some(own) = class.get().into_str().filter(|name| !takeover::is_upstreams(name)) {
            return Err(refuse_internal(format!("What the compiler's class {own} overrides")));
        }
    }
    Ok(())
}

/// Smarty 4 keeps the objects that compile tags in a public table, where an application can put its own.
fn check_tag_objects() -> Result<()> {
    let Some(compiler) = Class::find(text!("Smarty_Internal_TemplateCompilerBase")) else { return Ok(()) };
    for (tag, object) in compiler.static_property(text!("_tag_objects"), true)?.to_arr()?.iter() {
        let Some(name) = object.as_obj().map(|object| object.class().name()) else { continue };
        let tag = Value::from(tag).to_str()?;
        if !name.eq_ignore_ascii_case(&[b"Smarty_Internal_Compile_", tag.bytes()].concat()) {
            return Err(refuse_internal(format!("The table $_tag_objects, which has a {name} for {{{tag}}},")));
        }
    }
    Ok(())
}

/// Upstream finds its own resources through a public table, which an application can change.
fn check_resource_table() -> Result<()> {
    let class =
        Str::new(if dialect().rendering.has_extensions { r"Smarty\Resource\BasePlugin" } else { "Smarty_Resource" });
    let default = call_function("get_class_vars", &[(&class).into()])?.element(text!("sysplugins").as_value(), true)?;
    match Class::require(&class)?.static_property(text!("sysplugins"), true)?.is_identical(&default) {
        true => Ok(()),
        false => Err(refuse_internal(format!("{class}::$sysplugins, which the application has changed,"))),
    }
}

/// An application may fetch a template's compiler ahead of time, to change it or to put its own in its place.
fn check_prepared_compiler(compiler: &Obj) -> Result<()> {
    const SET_BY_CONSTRUCTOR: [&[u8]; 4] = [b"lexer_class", b"nocache_hash", b"parser_class", b"smarty"];
    let class = compiler.class();
    if !is_stock(class)? {
        return Err(refuse_internal(format!("What the compiler's class {} overrides", class.name())));
    }
    let properties = call_function("get_object_vars", &[compiler.into()])?.to_arr()?;
    let has_template = class.owner_of(text!("gettemplate")).is_some() && compiler.call("getTemplate", &[])?.is_true();
    if has_template || properties.get("template").is_some_and(|template| template.is_true()) {
        // The application has run this compiler as a library, so the changes in it are the compiler's own.
        return Ok(());
    }
    for (name, default) in call_function("get_class_vars", &[class.name().into()])?.to_arr()?.iter() {
        let (value, name) = (properties.get(&name), Value::from(name).to_str()?);
        if value.is_some_and(|value| !value.is_identical(&default)) && !SET_BY_CONSTRUCTOR.contains(&name.bytes()) {
            return Err(refuse_internal(format!("The compiler's ${name}, which the application has set,")));
        }
    }
    Ok(())
}

/// In Smarty 5, an extension that comes before the core one can take over the language's own tags.
pub fn check_tag_compilers(smarty: &Smarty, left_delimiter: &Str, text: &Str) -> Result<()> {
    if !dialect().rendering.has_extensions || !smarty.has_own_extensions()? {
        return Ok(());
    }
    let starts =
        memmem::find_iter(text, left_delimiter.bytes()).map(|at| text[at + left_delimiter.len()..].trim_ascii_start());
    let mut tags: Vec<_> = starts.filter_map(core_tag_at).collect();
    tags.sort_unstable();
    tags.dedup();
    let extensions: Arr = smarty.call("getExtensions", &[])?.to_arr()?;
    for tag in tags {
        for extension in extensions.values().filter_map(Value::into_obj) {
            if crate::model::is_stub(extension.class()) {
                match extension.is_a(text!(r"Smarty\Extension\CoreExtension")) {
                    true => break,
                    false => continue,
                }
            }
            let Some(compiler) = extension.call("getTagCompiler", &[tag.into()])?.into_obj() else { continue };
            if is_stock(compiler.class())? {
                break;
            }
            return Err(refuse(format!(
                "An extension has {} compile the language's own tag {{{tag}}}, which the smarty_native extension \
                 compiles itself.",
                compiler.class().name()
            )));
        }
    }
    Ok(())
}

/// The name by which upstream looks for the compiler of one of the language's own tags, if the text starts with one.
fn core_tag_at(text: &[u8]) -> Option<&'static str> {
    let (rest, suffix) = text.strip_prefix(b"/").map_or((text, ""), |rest| (rest, "close"));
    let length = rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
    let name = [&rest[..length], suffix.as_bytes()].concat();
    CORE_TAGS.split_whitespace().find(|tag| name.eq_ignore_ascii_case(tag.as_bytes()))
}
