//! Resources: finding and reading the sources of templates and config files.
//!
//! Start with `source.rs`. `handler.rs` finds the resource for a type, and each built-in one has a file.

mod compiled_path;
mod dependency;
mod extends;
mod file;
mod handler;
mod identity;
mod inline;
mod names;
mod record;
mod source;
mod stream;

pub use compiled_path::{compiled_path, compiled_prefix, known_compiled_path};
pub use dependency::{dependency_on, is_current};
pub use names::{relative_name, with_type, without_type};
pub use record::Found;
pub use source::{Source, WithSource};
pub use stream::read_stream;

use sha1::{Digest, Sha1};
use zend::{Callable, Native, Reference, Result, Str, Value, fs, natives, text};

use self::handler::Handler;
use self::record::Search;
use crate::dialect::dialect;
use crate::dialect::resources::Builtin;
use crate::model::folders::SourceKind;
use crate::model::memo::memoised;
use crate::model::{self, Smarty, Template, paths, properties};

pub const NATIVES: &[Native] = natives![
    "load_source" => load_source,
    "source_timestamp" => |source: Source| source.known_timestamp(),
    "source_content" => |source: Source| source.content_value(),
    "source_path" => |source: Source| source.path(),
    "resource_handler" => handler::resource_handler,
    "resource_populate" => handler::resource_populate,
    "resource_populate_timestamp" => handler::resource_populate_timestamp,
    "resource_content" => handler::resource_content,
    "resource_base_name" => handler::resource_base_name,
    "find_file" => file::find_file,
    "decode_string_resource" => |text: Str| inline::decode(&text),
    "real_path" => paths::real_path_for_php,
    "parse_resource_name" => identity::parse_resource_name,
    "unique_template_name" => identity::unique_template_name,
    "template_id" => identity::template_id,
];

properties!(Smarty; default_config_type);

/// Finds a source by its name, which may start with a resource type. The source says whether it exists.
pub fn load(smarty: &Smarty, name: &Str, template: Option<&Template>, kind: SourceKind) -> Result<Source> {
    let search = Search::new(smarty, name, kind)?;
    match (search.as_ref().map_or(Ok(None), Search::repeat)?, search) {
        (Some(found), Some(search)) => search.source(&found),
        (_, search) => look_for(smarty, name, template, kind, search),
    }
}

/// What [`load`] would find, if that is a file that this process has found before.
#[inline(always)]
pub fn find_again(smarty: &Smarty, name: &Str, kind: SourceKind) -> Result<Option<Found>> {
    Search::new(smarty, name, kind)?.map_or(Ok(None), |search| search.repeat())
}

#[inline(never)]
fn look_for(
    smarty: &Smarty,
    name: &Str,
    template: Option<&Template>,
    kind: SourceKind,
    search: Option<Search>,
) -> Result<Source> {
    let source = describe(smarty, name, kind)?;
    source.handling()?.populate(&source, template)?;
    source.note_policy(smarty)?;
    if source.exists().is_true() {
        search.into_iter().try_for_each(|search| search.record(&source))?;
        return Ok(source);
    }
    let default_handler = match kind {
        SourceKind::Config => smarty.default_config_handler_func().get(),
        _ if template.is_none() && !dialect().resources.always_asks_default_handler => Value::NULL,
        SourceKind::Template => smarty.default_template_handler_func().get(),
    };
    if default_handler.is_true() {
        ask_default_handler(&default_handler, smarty, &source)?;
        source.handling()?.populate(&source, template)?;
    }
    Ok(source)
}

/// A source that has not been looked for yet.
fn describe(smarty: &Smarty, full_name: &Str, kind: SourceKind) -> Result<Source> {
    if !full_name.as_value().is_true() {
        return Err(model::fail("Source: Missing  name"));
    }
    let rules = &dialect().resources;
    let (resource_type, name) = split_name(full_name, &default_type(smarty, kind).get())?;
    if kind == SourceKind::Config && rules.not_for_config.iter().any(|refused| resource_type == *refused) {
        return Err(model::fail(format!("Unable to use resource '{resource_type}' for config")));
    }
    let handler = handler::find(smarty, &resource_type)?;
    let source = Source::new(smarty, handler, kind)?;
    source.resource().set(if rules.has_paths {
        full_name.clone()
    } else {
        Str::concat(&[&resource_type, b":", &name])
    });
    source.kind().set(resource_type);
    source.name().set(name);
    Ok(source)
}

#[inline]
fn default_type(smarty: &Smarty, kind: SourceKind) -> model::Property<'_> {
    let has_own = kind == SourceKind::Config && dialect().resources.has_config_type;
    if has_own { smarty.default_config_type() } else { smarty.default_resource_type() }
}

/// The resource type and the name within it.
fn split_name(full_name: &Str, default_type: &Value) -> Result<(Str, Str)> {
    Ok(match names::split_resource(full_name) {
        (Some(kind), name) => (Str::new(kind), Str::new(name)),
        (None, _) => (default_type.to_str()?, full_name.clone()),
    })
}

/// The handler names a file to use instead, or returns true and fills in the text.
fn ask_default_handler(handler: &Value, smarty: &Smarty, source: &Source) -> Result<()> {
    let (content, timestamp) = (Reference::new(()), Reference::new(()));
    let arguments = [source.kind().get(), source.name().get(), (&content).into(), timestamp.into(), smarty.into()];
    let answer = Callable::require(handler)?.call(&arguments)?;
    let (noun, wanted) = (source.holds().noun(), format!("{}:{}", source.kind().to_str()?, source.name().to_str()?));
    if let Some(path) = answer.as_str() {
        let Some(file) = fs::stat_file(path)? else {
            let noun = if dialect().resources.has_paths { format!("{noun} ") } else { String::new() };
            return Err(model::fail(format!(
                "Default handler: Unable to load {noun}default file '{path}' for '{wanted}'"
            )));
        };
        source.timestamp().set(file.modified);
        source.name().set(path);
        source.filepath().set(path);
        source.uid().set(sha1([path]));
    } else if answer.as_bool() == Some(true) {
        let content = content.get().to_str()?;
        source.name().set(sha1([&content]));
        source.content().set(content);
        source.handler().set(handler::find(smarty, &Str::new("eval"))?);
    } else {
        return Err(model::fail(format!("Default handler: No {noun} default content for '{wanted}'")));
    }
    source.exists().set(true);
    Ok(())
}

/// `Source::load()`
fn load_source(template: &Value, smarty: &Value, name: &Value, is_config: bool) -> Result<Source> {
    let kind = SourceKind::of(is_config);
    match Template::of(template) {
        Some(template) => load(&template.smarty()?, &template.template_resource().to_str()?, Some(&template), kind),
        None => load(&Smarty::require(smarty)?, &name.to_str()?, None, kind),
    }
}

/// The SHA-1 of the parts joined, in hexadecimal. Upstream's file names are made of these.
pub fn sha1<const COUNT: usize>(parts: [&Str; COUNT]) -> Str {
    memoised(text!("sha1"), parts, || sha1_anew(&parts))
}

/// [`sha1`] for input that is unlikely to come again, and so is not worth a place in the memo.
pub fn sha1_anew(parts: &[&Str]) -> Str {
    let mut hasher = Sha1::new();
    parts.iter().for_each(|part| hasher.update(part.bytes()));
    let digits =
        hasher.finalize().0.map(|byte| [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[digit as usize]));
    Str::new(digits.as_flattened())
}
