//! Resource handlers. A built-in one runs natively; an application's is called as upstream would call it.

use zend::{Arr, Class, Obj, Reference, Result, Str, Value, call_function, text, without_php};

use super::{Builtin, extends, file, inline, paths, sha1, stream};
use crate::dialect::dialect;
use crate::model::{self, Smarty, Template, properties};
use crate::plugins::folders;
use crate::resource::Source;
use crate::security;

properties!(pub(super) Smarty; registered_resources, resource_handlers = "_resource_handlers");

impl Builtin {
    fn named(name: &[u8]) -> Self {
        match name {
            b"file" => Self::File,
            b"string" => Self::String,
            b"eval" => Self::Eval,
            b"extends" => Self::Extends,
            b"stream" => Self::Stream,
            b"php" => Self::Php,
            b"custom" => Self::Custom,
            _ => Self::Base,
        }
    }

    fn class_name(self) -> Option<&'static str> {
        dialect().resources.handlers.iter().find(|(builtin, _)| *builtin == self).map(|(_, class)| *class)
    }
}

/// A handler object, and what to do in its name.
pub struct Handler {
    pub object: Obj,
    /// Without one, the object's methods are called.
    pub builtin: Option<Builtin>,
}

impl Handler {
    pub fn new(object: Obj) -> Self {
        let class = object.class().name();
        let mut natively_run = dialect().resources.handlers.iter().filter(|(builtin, _)| *builtin != Builtin::Php);
        Self { builtin: natively_run.find(|(_, name)| class == *name).map(|(builtin, _)| *builtin), object }
    }

    /// For a stub's method, which passes the name of its behaviour.
    fn forwarded(name: &Value, object: &Value) -> Result<Self> {
        let object = object.as_obj().cloned().ok_or_else(|| model::fail("Expected a resource handler"))?;
        Ok(Self { object, builtin: Some(Builtin::named(&name.to_str()?)) })
    }

    pub fn populate(&self, source: &Source, template: Option<&Template>) -> Result<()> {
        match self.builtin {
            Some(Builtin::File) => file::populate(&self.object, source, template),
            Some(Builtin::String) => inline::populate(source, true),
            Some(Builtin::Eval) => inline::populate(source, false),
            Some(Builtin::Extends) => extends::populate(source, template.is_some()),
            Some(Builtin::Stream) => stream::populate(&self.object, source),
            Some(Builtin::Custom) => self.populate_custom(source),
            _ => self.object.call("populate", &[source.into(), template.into()]).map(drop),
        }
    }

    pub fn populate_timestamp(&self, source: &Source) -> Result<()> {
        match self.builtin {
            Some(Builtin::File) => file::populate_timestamp(&self.object, source),
            Some(Builtin::Extends) => extends::populate_timestamp(source),
            Some(_) => Ok(()),
            None => self.object.call("populateTimestamp", &[source.into()]).map(drop),
        }
    }

    pub fn content(&self, source: &Source) -> Result<Value> {
        match self.builtin {
            Some(Builtin::File) => file::content(&self.object, source),
            Some(Builtin::String | Builtin::Eval) => inline::decode(&source.name().to_str()?),
            Some(Builtin::Extends) => extends::content(source),
            Some(Builtin::Stream) => stream::content(source),
            Some(Builtin::Custom) => self.fetch(source)?.0.if_set().ok_or_else(|| source.unreadable("template")),
            _ => self.object.call("getContent", &[source.into()]),
        }
    }

    pub fn base_name(&self, source: &Source) -> Result<Str> {
        match self.builtin {
            Some(builtin) => base_name(builtin, source),
            None => self.object.call("getBasename", &[source.into()])?.to_str(),
        }
    }

    pub fn checks_timestamps(&self) -> Result<bool> {
        match self.builtin {
            Some(builtin) => Ok(builtin == Builtin::File),
            None => Ok(self.object.call("checkTimestamps", &[])?.is_true()),
        }
    }

    fn populate_custom(&self, source: &Source) -> Result<()> {
        let (kind, name) = (source.kind().to_str()?, source.name().to_str()?);
        source.filepath().set(Str::concat(&[&kind, b":", &safe_name(&name)]));
        source.uid().set(sha1([&kind, text!(":"), &name]));
        let mut timestamp = self.object.call("fetchTimestamp", &[name.into()])?;
        if timestamp.is_null() {
            let (content, fetched_at) = self.fetch(source)?;
            timestamp = fetched_at.if_set().unwrap_or(false.into());
            if !content.is_null() {
                source.content().set(content);
            }
        }
        source.exists().set(timestamp.is_true());
        source.timestamp().set(timestamp);
        Ok(())
    }

    /// A custom resource's text and timestamp.
    fn fetch(&self, source: &Source) -> Result<(Value, Value)> {
        let (content, timestamp) = (Reference::new(()), Reference::new(()));
        self.object.call("fetch", &[source.name().get(), (&content).into(), (&timestamp).into()])?;
        Ok((content.get(), timestamp.get()))
    }
}

fn safe_name(name: &[u8]) -> Vec<u8> {
    let mut safe = name.to_vec();
    safe.retain(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_'));
    safe.truncate(127);
    safe
}

fn base_name(builtin: Builtin, source: &Source) -> Result<Str> {
    let of_file = || source.file_or_name().to_str();
    Ok(match builtin {
        Builtin::String | Builtin::Eval => Str::default(),
        Builtin::File | Builtin::Php => Str::new(paths::base_name(&of_file()?)),
        Builtin::Extends => {
            let dotted = |&byte: &u8| if byte == b':' { b'.' } else { byte };
            Str::new(paths::base_name(&of_file()?).iter().map(dotted).collect::<Vec<_>>())
        }
        Builtin::Custom => Str::new(safe_name(&source.name().to_str()?)),
        Builtin::Stream | Builtin::Base => Str::new(paths::only_words(&source.name().to_str()?)),
    })
}

/// The handler of a resource type. The first one found stays, whatever is registered later.
#[inline]
pub fn find(smarty: &Smarty, resource_type: &Str) -> Result<Obj> {
    let among =
        |known: &Value| without_php(|no_php| no_php.target(known.as_arr()?.peek(resource_type)?).as_obj().cloned());
    let found = match dialect().resources.handlers_key {
        Some(key) => {
            smarty.notes().look(|notes| without_php(|no_php| among(no_php.target(notes.as_arr()?.peek_named(key())?))))
        }
        None => smarty.resource_handlers().look(among),
    };
    found.map_or_else(|| add(smarty, resource_type), Ok)
}

#[inline(never)]
fn add(smarty: &Smarty, resource_type: &Str) -> Result<Obj> {
    let handler = make(smarty, resource_type)?;
    let add_to = |known: &mut Arr| known.insert(resource_type, &handler);
    match dialect().resources.handlers_key {
        Some(key) => smarty.notes().update(|notes| notes.update(key(), add_to)),
        None => smarty.resource_handlers().update(add_to),
    };
    Ok(handler)
}

fn make(smarty: &Smarty, resource_type: &Str) -> Result<Obj> {
    if let Some(registered) = smarty.registered_resources().element(resource_type).and_then(Value::into_obj) {
        return Ok(registered);
    }
    if let Some(callbacks) =
        smarty.registered_resources().element(resource_type).filter(|_| dialect().resources.takes_callbacks)
    {
        return with_callbacks(callbacks.element(&0.into(), true)?);
    }
    if resource_type == "file" {
        return file::class()?.instantiate();
    }
    let construct = |builtin: Builtin| builtin.class_name().map(|name| Class::require(&Str::new(name))?.instantiate());
    if let Some(builtin) = construct(Builtin::named(resource_type)) {
        return builtin;
    }
    let class = Str::concat(&[b"Smarty_Resource_", resource_type]);
    if Class::find(&class).is_none() && !dialect().rendering.has_extensions {
        folders::load_plugin(smarty, &class)?;
    }
    if let Some(class) = Class::find(&class) {
        return class.construct(&[]);
    }
    let function = |job: &str| Str::concat(&[b"smarty_resource_", resource_type, b"_", job.as_bytes()]);
    if dialect().resources.takes_callbacks && zend::function_exists(function("source")) {
        return with_callbacks(
            ["source", "timestamp"].map(|job| Value::from(function(job))).into_iter().collect::<Arr>().into(),
        );
    }
    let wrappers = call_function("stream_get_wrappers", &[])?.to_arr()?;
    if wrappers.values().any(|wrapper| wrapper.as_str() == Some(resource_type)) {
        security::check_stream(smarty, resource_type)?;
        if let Some(stream) = construct(Builtin::Stream) {
            return stream;
        }
    }
    let base = if dialect().rendering.has_extensions {
        text!(r"Smarty\Resource\BasePlugin")
    } else {
        text!("Smarty_Resource")
    };
    if Class::require(base)?
        .static_property(text!("sysplugins"), true)?
        .element(resource_type.as_value(), true)?
        .is_true()
    {
        return Err(crate::takeover::refuse_internal(format!(
            "{base}::$sysplugins, which the application has changed,"
        )));
    }
    Err(model::fail([b"Unknown resource type '", resource_type.bytes(), b"'"].concat()))
}

fn with_callbacks(callbacks: Value) -> Result<Obj> {
    Class::require(text!("Smarty_Internal_Resource_Registered"))?.construct(&[callbacks])
}

/// `Resource::load()`
pub fn resource_handler(smarty: Smarty, kind: Str) -> Result<Obj> {
    find(&smarty, &kind)
}

pub fn resource_populate(behaviour: &Value, source: Source, template: &Value, handler: &Value) -> Result<()> {
    let template = Template::of(template);
    Handler::forwarded(behaviour, handler)?.populate(&source, template.as_ref())
}

pub fn resource_populate_timestamp(behaviour: &Value, source: Source, handler: &Value) -> Result<()> {
    Handler::forwarded(behaviour, handler)?.populate_timestamp(&source)
}

pub fn resource_content(behaviour: &Value, source: Source, handler: &Value) -> Result<Value> {
    Handler::forwarded(behaviour, handler)?.content(&source)
}

pub fn resource_base_name(behaviour: Str, source: Source) -> Result<Str> {
    base_name(Builtin::named(&behaviour), &source)
}
