//! Plugins that are registered, built in, kept in plugin folders, or just PHP functions.

use std::cmp::Ordering;
use std::collections::hash_map::Entry;

use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{Answer, Modifier, Refusal, Tag};
use zend::error::{self, Level};
use zend::{Callable, Class, Obj, Result, Str, Value, fs, text};

use super::{Emitter, builtin, builtin_modifier, builtin_tag, full_name, tag};
use crate::compile::host::CompilerHost;
use crate::model::{self, Smarty};
use crate::plugins::folders::{has_own_folder_first, has_own_loader, load_plugin, replaces_builtin};
use crate::takeover::{is_bundled_plugin, uses_builtin};

/// The PHP functions that need no registration.
const TRUSTED_FUNCTIONS: [&[u8]; 4] = [b"time", b"join", b"is_array", b"in_array"];
/// Further functions that need no registration when they are written as `name(…)`.
const TRUSTED_CALLS: [&[u8]; 6] = [b"count", b"reset", b"current", b"end", b"prev", b"next"];

fn is_callable(name: &[u8]) -> Result<bool> {
    Ok(Callable::new(&name.into())?.is_some())
}

fn plugin_name(kind: &str, name: &[u8]) -> Vec<u8> {
    [b"smarty_", kind.as_bytes(), b"_", name].concat()
}

impl CompilerHost<'_> {
    /// The function `smarty_KIND_NAME`, from a plugin folder or already defined.
    pub fn plugin_function(&self, kind: &str, name: &[u8]) -> Result<Option<Callee>> {
        let function = plugin_name(kind, name);
        let file = load_plugin(self.smarty, &function)?.map(|file| file.to_vec());
        Ok((file.is_some() || is_callable(&function)?).then_some(Callee::Function { name: function, file }))
    }

    pub(super) fn tag_of_folders(&mut self, name: &[u8], closing: bool) -> Result<Option<Tag>> {
        let full_name = full_name(name, closing);
        if let Some(compiler) = self.own_tag_compiler(&full_name)? {
            return Ok(Some(self.emitted_tag(Emitter::Object(compiler), true)));
        }
        let mut kinds = [(PluginKind::Function, "function", full_name.as_slice()), (PluginKind::Block, "block", name)];
        if closing {
            kinds.reverse();
        }
        let registered = kinds.iter().find_map(|&(kind, _, name)| self.registered_tag(kind, name));
        if let Some(plugin) =
            self.registration(text!("compiler"), &full_name).filter(|_| !closing || registered.is_none())
        {
            return Ok(Some(self.emitted_tag(Emitter::WithCompiler(plugin.callback()), plugin.is_cacheable())));
        }
        if registered.is_some() {
            return Ok(registered);
        }
        for (kind, prefix, name) in kinds {
            let found = match builtin_tag(kind, name) {
                Some(builtin) if uses_builtin(&[prefix], name) && !self.is_replaced(prefix, name)? => Some(builtin),
                _ => self.plugin_function(prefix, name)?.map(|callee| tag(kind, callee, true, Vec::new())),
            };
            if found.is_some() {
                if !(closing && kind == PluginKind::Block) {
                    self.ask_policy("isTrustedTag", name, None)?;
                }
                return Ok(found);
            }
        }
        self.compiler_of_folders(&full_name)
    }

    /// Upstream compiles a tag with the class `Smarty_Internal_Compile_NAME` if that exists, even if the application has declared it.
    fn own_tag_compiler(&self, name: &[u8]) -> Result<Option<Obj>> {
        let capital =
            |word: &[u8]| [&word[..word.len().min(1)].to_ascii_uppercase(), word.get(1..).unwrap_or_default()].concat();
        let words: Vec<_> = name.split(|byte| *byte == b'_').map(capital).collect();
        let Some(class) = Class::load(&Str::concat(&[b"Smarty_Internal_Compile_", &words.join(&b'_')]))? else {
            return Ok(None);
        };
        self.ask_policy("isTrustedTag", name, None)?;
        class.construct(&[]).map(Some)
    }

    /// Whether a built-in gives way to a plugin file of the application's.
    fn is_replaced(&mut self, kind: &str, name: &[u8]) -> Result<bool> {
        if self.builtins_come_first.is_none() {
            self.builtins_come_first = Some(has_own_folder_first(self.smarty)?);
        }
        // A modifier compiler in any folder takes precedence over a plain modifier, even one in the first folder.
        if self.builtins_come_first == Some(true)
            && (kind != "modifiercompiler" || is_bundled_plugin(&plugin_name(kind, name)))
        {
            return Ok(false);
        }
        Ok(match self.replaced.entry(plugin_name(kind, name)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(unknown) => {
                let is_replaced = replaces_builtin(self.smarty, unknown.key())?;
                *unknown.insert(is_replaced)
            }
        })
    }

    fn compiler_of_folders(&mut self, name: &[u8]) -> Result<Option<Tag>> {
        let plugin = Str::new(plugin_name("compiler", name));
        let is_defined = || Ok(is_callable(&plugin)? || Class::find(&plugin).is_some());
        let is_found = match has_own_loader(self.smarty)? {
            true => self.smarty.call("loadPlugin", &[(&plugin).into()])?.is_true(),
            false => is_defined()? || load_plugin(self.smarty, &plugin)?.is_some(),
        };
        if !is_found {
            return Ok(None);
        }
        self.ask_policy("isTrustedTag", name, None)?;
        let emitter = match Class::find(&plugin) {
            _ if is_callable(&plugin)? => Emitter::WithSmarty(plugin.into()),
            Some(class) if class.owner_of(text!("compile")).is_some() => Emitter::Object(class.construct(&[])?),
            _ => return Err(model::fail([b"Plugin '", name, b"' not callable"].concat())),
        };
        Ok(Some(self.emitted_tag(emitter, true)))
    }

    pub(super) fn modifier_of_folders(&mut self, name: &[u8]) -> Result<Option<Modifier>> {
        if let Some(registered) = self.registered_modifier(name) {
            return Ok(Some(registered));
        }
        if let Some(plugin) = self.registration(text!("modifiercompiler"), name) {
            return Ok(Some(self.emitted_modifier(name, Emitter::WithSmarty(plugin.callback()))));
        }
        let found = match builtin_modifier(name).filter(|_| uses_builtin(&["modifiercompiler", "modifier"], name)) {
            Some(builtin) if !self.is_replaced("modifiercompiler", name)? && !self.is_replaced("modifier", name)? => {
                Some(builtin)
            }
            _ => match self.plugin_function("modifiercompiler", name)? {
                Some(Callee::Function { name: function, .. }) => {
                    Some(self.emitted_modifier(name, Emitter::WithCompiler(function.as_slice().into())))
                }
                _ => self.plugin_function("modifier", name)?.map(Modifier::Call),
            },
        };
        if found.is_some() {
            self.ask_policy("isTrustedModifier", name, None)?;
            return Ok(found);
        }
        if !is_callable(name)? {
            // With no copy of upstream to follow, the first Smarty's name for escaping works too.
            if name == b"htmlesc" && crate::takeover::is_standalone() {
                self.ask_policy("isTrustedModifier", name, None)?;
                return Ok(Some(Modifier::Call(Callee::Builtin {
                    kind: PluginKind::Modifier,
                    name: "htmlesc".into(),
                })));
            }
            return Ok(None);
        }
        self.ask_policy("isTrustedPhpModifier", name, None)?;
        Self::deprecate_unregistered(name)?;
        Ok(Some(Modifier::Call(Callee::Function { name: name.to_vec(), file: None })))
    }

    /// What `name(…)` calls.
    pub(super) fn php_function(&self, name: &[u8]) -> Result<Modifier> {
        self.ask_policy("isTrustedPhpFunction", name, None)?;
        let function = Modifier::Call(Callee::Function { name: name.to_vec(), file: None });
        if let Some(plugin) = self.registration(text!("modifier"), name) {
            // A function that is registered under its own name can take its arguments by reference.
            let is_itself = plugin.callback().as_str().is_some_and(|callback| callback == name);
            let is_passed_over = is_itself || !Self::calls_registered_modifiers()? && is_callable(name)?;
            return Ok(self.registered_modifier(name).filter(|_| !is_passed_over).unwrap_or(function));
        }
        if !is_callable(name)? {
            return Ok(Modifier::Unknown);
        }
        let is_trusted = TRUSTED_CALLS.iter().any(|trusted| name.eq_ignore_ascii_case(trusted));
        if !is_trusted && !is_bundled_plugin(&plugin_name("modifiercompiler", name)) {
            Self::deprecate_unregistered(name)?;
        }
        Ok(function)
    }

    /// Whether `name(…)` means a registered modifier even where PHP has a function of that name. Release 4.5.1 brought that in,
    /// the next one took it back, and it has held again since 4.5.6.
    fn calls_registered_modifiers() -> Result<bool> {
        Ok(Self::version_is_at_least("4.5.6")?
            || Self::version_is_at_least("4.5.1")? && !Self::version_is_at_least("4.5.2")?)
    }

    /// Whether the copy of upstream that the application ships deprecates unregistered functions and classes.
    pub fn warns_of_unregistered() -> Result<bool> {
        Self::version_is_at_least("4.5.0")
    }

    fn version_is_at_least(wanted: &str) -> Result<bool> {
        let version = Smarty::class()?.constant(text!("SMARTY_VERSION"))?;
        let order = zend::call_function("version_compare", &[version, wanted.into()])?;
        Ok(order.compare(&0.into())? != Ordering::Less)
    }

    fn deprecate_unregistered(name: &[u8]) -> Result<()> {
        if TRUSTED_FUNCTIONS.contains(&name) || !Self::warns_of_unregistered()? {
            return Ok(());
        }
        let advice = b"\" in a template is deprecated and will be removed in a future release. \
            Use Smarty::registerPlugin to explicitly register a custom modifier.";
        error::raise(Level::UserDeprecated, [b"Using unregistered function \"", name, advice].concat())
    }

    pub fn find_variable_filter(&self, name: &[u8]) -> Result<Option<Callee>> {
        if crate::builtins::modifiers::find_variable_filter(name).is_some() && uses_builtin(&["variablefilter"], name) {
            return Ok(Some(builtin(PluginKind::VariableFilter, name)));
        }
        self.plugin_function("variablefilter", name)
    }

    pub fn find_insert(&self, name: &[u8], script: Option<&[u8]>) -> Answer<Callee> {
        let refuse = |parts: &[&[u8]]| Refusal::Message(parts.concat());
        let Some(script) = script else {
            let function = [b"insert_", name].concat();
            if is_callable(&function)? {
                return Ok(Callee::Function { name: function, file: None });
            }
            let missing = || refuse(&[b"{insert} no function or plugin found for '", name, b"'"]);
            return self.plugin_function("insert", name)?.ok_or_else(missing);
        };
        let file =
            self.insert_script(script)?.ok_or_else(|| refuse(&[b"{insert} missing script file '", script, b"'"]))?;
        zend::include_once(&file)?;
        let function = plugin_name("insert", name);
        if !is_callable(&function)? {
            return Err(refuse(&[
                b" {insert} function '",
                &function,
                b"' is not callable in script file '",
                script,
                b"'",
            ]));
        }
        Ok(Callee::Function { name: function, file: Some(file.to_vec()) })
    }

    /// Under a policy, a script must lie in one of its trusted folders.
    fn insert_script(&self, script: &[u8]) -> Result<Option<Str>> {
        let Some(policy) = self.smarty.security_policy().get().into_obj() else {
            let path = Str::new(script);
            return Ok(fs::stat_file(&path)?.map(|_| path));
        };
        if script.split(|byte| b"/\\".contains(byte)).any(|part| part == b"..") {
            return Ok(None);
        }
        for folder in policy.get(text!("trusted_dir"))?.to_arr()?.values().filter_map(Value::into_str) {
            let path = Str::concat(&[folder.strip_suffix(b"/").unwrap_or(&folder), b"/", script]);
            if fs::stat_file(&path)?.is_some() {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }
}
