//! What the engine asks of a source.

use zend::{Obj, Result, Str, Thrown, Value, text, without_php};

use super::{Builtin, Handler, SourceKind, file, stream};
use crate::dialect::dialect;
use crate::model::{self, ClassCache, Property, Smarty, Template, object};
use crate::security;

object! {
    /// Where a template or config file comes from: its resource type, its name, its path, and when it was last changed.
    ///
    /// [`load`](super::load) makes one from a name such as `file:page.tpl`, and has the resource's handler fill it in. The text itself is read
    /// only when the template must be compiled.
    Source(Obj) = |dialect| dialect.classes.source;
    uid, resource, kind = "type", name, timestamp, exists, handler, is_config = "isConfig",
    smarty_property = "smarty", filepath, found_path = "foundPath", content, components, checked_under = "checkedUnder",
}

/// A trait, so that whoever asks a template for its source shows that in its imports.
pub trait WithSource {
    fn source(&self) -> Result<Source>;
}

impl WithSource for Template {
    #[inline]
    fn source(&self) -> Result<Source> {
        self.source_property().look(Source::of).map_or_else(|| Source::require(&self.source_property().get()), Ok)
    }
}

object! {
    /// What the resource handlers of Smarty's own design have in common.
    Plugin(Obj) = |dialect| dialect.resources.base_class;
    recompiled, uncompiled,
}

impl Source {
    /// A new source, whose name and file are yet to be filled in.
    #[inline(always)]
    pub(super) fn new(smarty: &Smarty, handler: Obj, kind: SourceKind) -> Result<Self> {
        static CONFIG_CLASS: ClassCache = ClassCache::new(|dialect| dialect.resources.config_source_class);
        let source =
            Self::from(if kind == SourceKind::Config { CONFIG_CLASS.get() } else { Self::class() }?.instantiate()?);
        source.handler().replace(handler);
        source.smarty_property().replace(smarty);
        Ok(source)
    }

    /// Whether the built-in file resource itself handles it.
    #[inline]
    pub fn is_plain_file(&self) -> Result<bool> {
        let class = file::class()?;
        Ok(self.handler().look(|handler| handler.as_obj().is_some_and(|handler| handler.class() == class)))
    }

    pub fn smarty(&self) -> Result<Smarty> {
        Smarty::require(&self.smarty_property().get())
    }

    pub(super) fn handling(&self) -> Result<Handler> {
        self.handler().get().into_obj().map(Handler::new).ok_or_else(|| model::fail("Source: Missing resource handler"))
    }

    pub(super) fn holds(&self) -> SourceKind {
        SourceKind::of(self.is_config().is_true())
    }

    /// Remembers that the present policy, if there is one, has allowed where it comes from.
    pub(super) fn note_policy(&self, smarty: &Smarty) -> Result<()> {
        security::fingerprint(smarty).map(|policy| self.checked_under().set(policy.map(|policy| policy as i64)))
    }

    /// Asks the policy about where it comes from, if that is another policy than the one that it was found under.
    #[inline]
    pub fn check_location(&self, smarty: &Smarty) -> Result<()> {
        if security::accepts(smarty, self.checked_under().get().as_int().map(|policy| policy as u64))? {
            return Ok(());
        }
        if self.handling()?.builtin == Some(Builtin::Stream) {
            stream::check_address(self, smarty)?;
        } else if let Some(path) = self.found_path().get().into_str() {
            security::check_resource_dir(smarty, &path, self.is_config().is_true())?;
        }
        self.note_policy(smarty)
    }

    /// The text.
    pub fn read(&self) -> Result<Str> {
        self.content_value()?.to_str()
    }

    pub(super) fn content_value(&self) -> Result<Value> {
        self.content().get().if_set().map_or_else(|| self.handling()?.content(self), Ok)
    }

    /// The time of the last change, in seconds.
    pub fn modified(&self) -> Result<i64> {
        self.known_timestamp()?.to_int()
    }

    pub(super) fn known_timestamp(&self) -> Result<Value> {
        if !self.timestamp().is_set() {
            self.handling()?.populate_timestamp(self)?;
        }
        Ok(self.timestamp().get())
    }

    /// The file's path; where the dialect keeps one for every source, whatever the handler chose.
    pub fn path(&self) -> Result<Option<Str>> {
        if dialect().resources.has_paths {
            return Ok(self.filepath().get().into_str());
        }
        if let Some(path) = self.found_path().get().into_str() {
            return Ok(Some(path));
        }
        let handler = self.handling()?.object;
        if !handler.class().is_a(file::class()?) {
            return Ok(None);
        }
        Ok(file::locate(&handler, self, None)?.map(|(path, _)| path))
    }

    /// What a file's base name is taken from.
    #[inline]
    pub(super) fn file_or_name(&self) -> Property<'_> {
        if dialect().resources.has_paths { self.filepath() } else { self.name() }
    }

    /// The readable part of the names of its compiled and cached files.
    pub fn base_name(&self) -> Result<Str> {
        self.handling()?.base_name(self)
    }

    /// Whether it is compiled anew for each use.
    #[inline]
    pub fn is_recompiled(&self) -> bool {
        self.handler_has(text!("recompiled"), Plugin::recompiled)
    }

    /// Whether its handler renders it.
    #[inline]
    pub fn is_uncompiled(&self) -> bool {
        dialect().resources.has_paths && self.handler_has(text!("uncompiled"), Plugin::uncompiled)
    }

    #[inline]
    fn handler_has(&self, flag: &Str, property: impl FnOnce(&Plugin) -> Property) -> bool {
        let base = Plugin::class();
        let declared = without_php(|no_php| {
            let handler: &Plugin = self.handler().peek_object(&no_php)?;
            base.is_ok_and(|base| handler.object().class().is_a(base))
                .then(|| property(handler).peek(&no_php))??
                .plain_truth()
        });
        declared.unwrap_or_else(|| self.handler().get().as_obj().is_some_and(|it| it.has(flag, true).unwrap_or(false)))
    }

    pub fn may_have_compiled_file(&self) -> Result<bool> {
        if !dialect().rendering.has_extensions || self.is_plain_file()? {
            return Ok(true);
        }
        let handler = self.handling()?;
        Ok(handler.builtin.is_some() || handler.object.call("supportsCompiledTemplates", &[])?.is_true())
    }

    pub fn checks_timestamps(&self) -> Result<bool> {
        self.handling()?.checks_timestamps()
    }

    pub(super) fn parts(&self) -> Vec<Self> {
        self.components().array().values().filter_map(|part| Self::of(&part)).collect()
    }

    /// The full names of the templates that an `extends:` resource joins, the base first.
    pub fn component_names(&self) -> Vec<Str> {
        self.parts().iter().filter_map(|part| part.resource().get().into_str()).collect()
    }

    #[cold]
    pub(super) fn unreadable(&self, noun: &str) -> Thrown {
        let [kind, name] = [self.kind(), self.name()].map(|part| part.get().into_str().unwrap_or_default());
        model::fail(format!("Unable to read {noun} {kind} '{name}'"))
    }
}
