//! Answers the compiler's questions from the application's state.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{Answer, ObjectMember, Refusal, Signature, Tag};
use smarty_compiler::smarty2::Host;
use zend::{Arr, Callable, Reference, Result, Str, Value, call_function, text};

use super::compile::UsedPlugins;
use super::plugins::{PluginSource, is_function};
use crate::builtins::parameter::PREG_MATCH_ALL;
use crate::builtins::{modifiers, tags};
use crate::compile::{builtin, texts};
use crate::model::Property;
use crate::model::smarty2::{Smarty2, USER_ERROR, USER_WARNING, call, element};

/// The settings that the compiler object gets a copy of.
const COPIED: &str = "template_dir compile_dir plugins_dir config_dir force_compile caching php_handling \
    left_delimiter right_delimiter _version security secure_dir security_settings trusted_dir use_sub_dirs \
    default_modifiers _config request_use_auto_globals";

/// What the compiler asks about the application while it compiles one template of Smarty 2: which plugin a name stands for, and
/// what a compiler function or a filter makes of its input. The host also collects the plugins that the template uses, since
/// upstream loads them all before a template starts.
pub struct Smarty2CompilerHost<'a> {
    smarty: &'a Smarty2,
    name: &'a Str,
    pub line: u32,
    compiler: OnceCell<Smarty2>,
    pub needs: UsedPlugins,
    needed: FxHashSet<Vec<u8>>,
}

enum Plugin {
    Builtin,
    /// Its entry in `_plugins`.
    Entered(Arr),
}

/// The state that the compiler object shares with the Smarty object.
fn shared(smarty: &Smarty2) -> [Property<'_>; 3] {
    [smarty.plugins(), smarty.objects(), smarty.variables()]
}

impl<'a> Smarty2CompilerHost<'a> {
    pub fn new(smarty: &'a Smarty2, name: &'a Str) -> Self {
        Self {
            smarty,
            name,
            line: 1,
            compiler: OnceCell::new(),
            needs: UsedPlugins::new(),
            needed: FxHashSet::default(),
        }
    }

    /// The compiler as PHP code sees it, at the current tag.
    fn compiler(&self) -> Result<&Smarty2> {
        let compiler = match self.compiler.get() {
            Some(compiler) => compiler,
            None => {
                let made = self.make_compiler()?;
                self.compiler.get_or_init(|| made)
            }
        };
        compiler.set(text!("_current_line_no"), i64::from(self.line)).map(|()| compiler)
    }

    fn make_compiler(&self) -> Result<Smarty2> {
        let compiler = Smarty2::require(&crate::compile::compiler_class::restricted()?.construct(&[])?.into())?;
        compiler.call("dropInternalProperties", &[])?;
        for setting in COPIED.split(' ').map(Str::new) {
            compiler.set(&setting, self.smarty.get(&setting)?)?;
        }
        for (own, theirs) in shared(self.smarty).into_iter().zip(shared(&compiler)) {
            let reference = Reference::new(own.replace(()));
            own.replace(&reference);
            theirs.replace(reference);
        }
        compiler.compile_id().set(self.smarty.running_compile_id().get());
        compiler.set(text!("_current_file"), self.name).map(|()| compiler)
    }

    /// Refuses what plugins have changed in the compiler object to no effect.
    pub fn finish(&self) -> Result<()> {
        self.compiler.get().map_or(Ok(()), |compiler| compiler.call("refuseChangedSyntax", &[]).map(drop))
    }

    /// Runs the pre-filters or post-filters.
    pub fn filter(&self, kind: &Str, text: &Str) -> Result<Str> {
        if self.smarty.filters(kind).is_empty() {
            return Ok(text.clone());
        }
        self.compiler()?.filter(kind, text.into())?.to_str()
    }

    fn report(&self, message: impl AsRef<[u8]>, level: i64) -> Result<()> {
        zend::shielded(|| self.smarty.report_in(Some((self.name, self.line)), message.as_ref(), level))
    }

    fn refuse<T>(&self, message: String) -> Answer<T> {
        self.report(message, USER_ERROR)?;
        Err(Refusal::Raised)
    }

    /// Finds a tag's plugin, and loads its file.
    fn plugin(&mut self, kind: &Str, name: &Str) -> Answer<Option<Plugin>> {
        let problem = match self.smarty.plugin(kind, name) {
            Some(entry) => Callable::new(&entry.get(0).into())?.is_none().then(|| {
                let kind = if *kind == "function" { text!("custom") } else { kind };
                format!("{kind} function '{name}' is not implemented")
            }),
            None => match self.smarty.supplier(kind, name)? {
                None => return Ok(None),
                Some(PluginSource::Builtin) if *kind != "function" || tags::find_function(name).is_some() => {
                    return Ok(Some(Plugin::Builtin));
                }
                Some(supplier) => zend::shielded(|| self.smarty.adopt(kind, name, &supplier))?
                    .map(|problem| format!("plugin {problem}\n")),
            },
        };
        match problem {
            Some(problem) => Err(Refusal::Message(problem.into())),
            None => Ok(self.smarty.plugin(kind, name).map(Plugin::Entered)),
        }
    }

    /// A plugin that the template finds in `_plugins` when it runs.
    fn entered(&mut self, kind: PluginKind, kind_name: &Str, name: &[u8]) -> Callee {
        self.need(kind_name, name);
        Callee::Registered { kind, name: name.to_vec() }
    }

    fn need(&mut self, kind: &Str, name: &[u8]) {
        if self.needed.insert([kind.bytes(), b".", name].concat()) {
            self.needs.push((kind.to_vec(), name.to_vec(), self.line));
        }
    }
}

impl Drop for Smarty2CompilerHost<'_> {
    /// An array behind a reference is slower to change, so the references go when nothing else holds them.
    fn drop(&mut self) {
        if self.compiler.take().is_none() {
            return;
        }
        for property in shared(self.smarty) {
            let held = property.replace(());
            property.replace(if held.is_unshared() { held.dereferenced() } else { held });
        }
    }
}

fn is_cacheable(entry: &Arr) -> bool {
    entry.get(4).and_then(Value::if_set).is_none_or(|cacheable| cacheable.is_true())
}

impl Host for Smarty2CompilerHost<'_> {
    fn at(&mut self, line: u32) {
        self.line = line;
    }

    fn warn(&mut self, message: &[u8]) -> Answer<()> {
        Ok(self.report([b"syntax error: ", message].concat(), USER_WARNING)?)
    }

    /// For a tag without attributes, upstream passes null to `preg_match_all()`, which raises a deprecation.
    fn lacks_attributes(&mut self) -> Answer<()> {
        Ok(PREG_MATCH_ALL.read(&Value::NULL).map(drop)?)
    }

    fn tag(&mut self, name: &[u8], closing: bool) -> Answer<Tag> {
        let written = Str::concat(&[if closing { b"/" } else { b"" }, name]);
        match self.plugin(text!("compiler"), &written)? {
            Some(Plugin::Entered(entry)) => return Ok(Tag::Compiler { cacheable: is_cacheable(&entry) }),
            Some(Plugin::Builtin) => return Ok(Tag::Unknown),
            None => {}
        }
        let candidates =
            [(PluginKind::Block, text!("block"), Str::new(name)), (PluginKind::Function, text!("function"), written)];
        for (kind, kind_name, name) in candidates {
            let (callee, cacheable, cached_attributes) = match self.plugin(kind_name, &name)? {
                None => continue,
                Some(Plugin::Builtin) => (builtin(kind, &name), true, Vec::new()),
                Some(Plugin::Entered(entry)) => {
                    (self.entered(kind, kind_name, &name), is_cacheable(&entry), texts(&entry.get(5).into())?)
                }
            };
            return Ok(match kind {
                PluginKind::Block => Tag::Block { callee, cacheable, cached_attributes },
                _ => Tag::Function { callee, cacheable, signature: Signature::default(), cached_attributes },
            });
        }
        Ok(Tag::Unknown)
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Callee> {
        let (kind, modifier) = (text!("modifier"), Str::new(name));
        // A PHP function that has been used without security is in the table too, but nobody has registered it.
        let is_plain_function = |entry: &Arr| {
            entry.get(3).is_some_and(|is_loaded| is_loaded.is_true())
                && entry.get(0).and_then(Value::into_str).is_some_and(|callback| callback == modifier)
        };
        let entry = self.smarty.plugin(kind, &modifier);
        if entry.is_none_or(|entry| self.smarty.security().is_true() && is_plain_function(&entry)) {
            match self.smarty.supplier(kind, &modifier)? {
                Some(PluginSource::File(_)) => {}
                _ if modifiers::find(name).is_some() => return Ok(builtin(PluginKind::Modifier, name)),
                _ if is_function(&modifier) && !self.smarty.allows_function("MODIFIER_FUNCS", name) => {
                    return self.refuse(format!("[plugin] (secure mode) modifier '{modifier}' is not allowed"));
                }
                _ => {}
            }
        }
        Ok(self.entered(PluginKind::Modifier, kind, name))
    }

    fn object_member(&mut self, object: &[u8], member: &[u8]) -> Answer<ObjectMember> {
        let (name, method) = (Str::new(object), Str::new(member));
        let Some(instance) = self.smarty.registered_object(object) else {
            return self.refuse(format!("registered '{name}' is not an object"));
        };
        let entry = self.smarty.objects().element(&name).unwrap_or_default();
        let (allowed, blocks) = (texts(&element(&entry, 1).into())?, texts(&element(&entry, 3).into())?);
        Ok(match () {
            () if !allowed.is_empty() && !allowed.contains(&member.to_vec()) => {
                return self.refuse(format!("'{method}' is not a registered component of object '{name}'"));
            }
            () if !call_function("method_exists", &[instance.into(), method.into()])?.is_true() => {
                ObjectMember::Property
            }
            () if blocks.contains(&member.to_vec()) => ObjectMember::Block,
            () if element(&entry, 2).is_some_and(|takes_attributes| takes_attributes.is_true()) => ObjectMember::Tag,
            () => ObjectMember::Method,
        })
    }

    fn compile_tag(&mut self, name: &[u8], attributes: &[u8]) -> Answer<Vec<u8>> {
        let callback = self.smarty.callback(text!("compiler"), &Str::new(name))?;
        let attributes = if attributes.is_empty() { Value::NULL } else { attributes.into() };
        let is_seen = Callable::new(&callback)?.is_none_or(|callback| callback.may_read_argument(1));
        let compiler = (is_seen || self.compiler.get().is_some()).then(|| self.compiler()).transpose()?;
        let arguments = [Reference::new(attributes).into(), compiler.map(Smarty2::argument).into()];
        let code = zend::shielded(|| call(&callback, &arguments))?.to_str()?;
        let Some(compiler) = compiler else { return Ok(code.to_vec()) };
        // The plugins that the compiler function has asked for with `_add_plugin()`.
        for (kind, names) in compiler.get(text!("_plugin_info"))?.to_arr()?.iter() {
            for (name, _) in names.to_arr()?.iter() {
                self.need(&Value::from(kind.clone()).to_str()?, &Value::from(name).to_str()?);
            }
        }
        Ok(code.to_vec())
    }

    fn plugins_tags(&mut self) -> Vec<Vec<u8>> {
        self.compiler.get().map(|compiler| crate::model::names_on_stack(compiler.tag_stack())).unwrap_or_default()
    }

    fn close_plugins_tag(&mut self) {
        self.compiler.get().and_then(|compiler| compiler.tag_stack().pop());
    }

    fn has_gained_post_filters(&mut self) -> Answer<bool> {
        Ok(!self.smarty.filters(text!("postfilter")).is_empty())
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(zend::shielded(|| self.filter(text!("postfilter"), &Str::new(code)))?.to_vec())
    }
}
