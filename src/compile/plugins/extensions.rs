//! Plugins that come from a Smarty object's extensions.

use smarty_builtins::{Property, modifier_has};
use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{Modifier, Signature, Tag};
use zend::{Callable, Class, Obj, Result, Value, text};

use super::{Emitter, builtin_modifier, builtin_tag, full_name, names, tag};
use crate::compile::host::CompilerHost;
use crate::model::{self, Smarty};

/// One of the places where plugins are looked for.
enum Extension {
    Builtins,
    Registered,
    Custom(Obj),
}

impl CompilerHost<'_> {
    fn extensions(&self) -> Result<Vec<Extension>> {
        if !self.smarty.has_own_extensions()? {
            return Ok(vec![Extension::Builtins, Extension::Registered]);
        }
        let listed = self.smarty.call("getExtensions", &[])?.to_arr()?;
        let classify = |extension: Obj| match extension.class().name().bytes() {
            br"Smarty\Extension\CoreExtension" => None,
            br"Smarty\Extension\DefaultExtension" => Some(Extension::Builtins),
            br"Smarty\Extension\BCPluginsAdapter" => Some(Extension::Registered),
            _ => Some(Extension::Custom(extension)),
        };
        Ok(listed.values().filter_map(Value::into_obj).filter_map(classify).collect())
    }

    pub(super) fn tag_of_extensions(&mut self, name: &[u8], closing: bool) -> Result<Option<Tag>> {
        let (extensions, full_name) = (self.extensions()?, full_name(name, closing));
        let lower_case = full_name.to_ascii_lowercase();
        self.ask_policy("isTrustedTag", &lower_case, None)?;
        for extension in &extensions {
            if let Some((emitter, cacheable)) = self.tag_compiler(extension, &lower_case)? {
                return Ok(Some(self.emitted_tag(emitter, cacheable)));
            }
        }
        for (kind, name) in [(PluginKind::Function, full_name.as_slice()), (PluginKind::Block, name)] {
            for extension in &extensions {
                let found = match extension {
                    Extension::Builtins => builtin_tag(kind, name),
                    Extension::Registered => self.registered_tag(kind, name),
                    Extension::Custom(extension) => handled_tag(extension, kind, name)?,
                };
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    fn tag_compiler(&self, extension: &Extension, name: &[u8]) -> Result<Option<(Emitter, bool)>> {
        let object = match extension {
            Extension::Builtins => None,
            Extension::Custom(extension) => extension.call("getTagCompiler", &[name.into()])?.into_obj(),
            Extension::Registered => {
                let Some(registration) = self.registration(text!("compiler"), name) else { return Ok(None) };
                let callback = registration.callback();
                if Callable::new(&callback)?.is_some() {
                    return Ok(Some((Emitter::WithSmarty(callback), registration.is_cacheable())));
                }
                let object = Class::require(&callback.to_str()?)?.construct(&[])?;
                object.is_a(text!(r"Smarty\Compile\CompilerInterface")).then_some(object)
            }
        };
        let Some(object) = object else { return Ok(None) };
        let cacheable = object.call("isCacheable", &[])?.is_true();
        Ok(Some((Emitter::Object(object), cacheable)))
    }

    pub(super) fn modifier_of_extensions(&mut self, name: &[u8]) -> Result<Option<Modifier>> {
        self.ask_policy("isTrustedModifier", name, None)?;
        let extensions = self.extensions()?;
        for extension in &extensions {
            let emitter = match extension {
                Extension::Builtins if modifier_has(name, Property::Inlined) => {
                    return Ok(builtin_modifier(name));
                }
                Extension::Builtins => None,
                Extension::Registered => {
                    self.registration(text!("modifiercompiler"), name).map(|it| Emitter::WithCompiler(it.callback()))
                }
                Extension::Custom(it) => {
                    it.call("getModifierCompiler", &[name.into()])?.into_obj().map(Emitter::Object)
                }
            };
            if let Some(emitter) = emitter {
                return Ok(Some(self.emitted_modifier(name, emitter)));
            }
        }
        let registered = || Modifier::Call(Callee::Registered { kind: PluginKind::Modifier, name: name.to_vec() });
        if model::overrides(self.smarty, Smarty::class()?, text!("getmodifiercallback")) {
            return Ok(self.smarty.call("getModifierCallback", &[name.into()])?.is_true().then(registered));
        }
        for extension in extensions {
            let found = match extension {
                Extension::Builtins => builtin_modifier(name),
                Extension::Registered => self.registered_modifier(name),
                Extension::Custom(it) => it.call("getModifierCallback", &[name.into()])?.is_true().then(registered),
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

/// The tag that an extension's handler object stands for.
fn handled_tag(extension: &Obj, kind: PluginKind, name: &[u8]) -> Result<Option<Tag>> {
    let getter = if kind == PluginKind::Block { "getBlockHandler" } else { "getFunctionHandler" };
    let Some(handler) = extension.call(getter, &[name.into()])?.into_obj() else { return Ok(None) };
    let cacheable = handler.call("isCacheable", &[])?.is_true();
    let mut found = tag(kind, Callee::Registered { kind, name: name.to_vec() }, cacheable, Vec::new());
    if let Tag::Function { signature, .. } = &mut found
        && handler.is_a(text!(r"Smarty\FunctionHandler\AttributeFunctionHandlerInterface"))
    {
        let declared = handler.call("getSupportedAttributes", &[])?.to_arr()?;
        *signature = Signature {
            required: names(declared.get("required_attributes")).unwrap_or_default(),
            optional: names(declared.get("optional_attributes")).filter(|optional| optional != &[b"_any"]),
            positional: names(declared.get("shorttag_order")).unwrap_or_default(),
            flags: names(declared.get("option_flags")),
        };
    }
    Ok(Some(found))
}
