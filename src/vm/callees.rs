//! Finding what a call runs.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{Callee, CalleeId, Const, PluginKind};
use zend::{Arguments, Arr, Callable, Native, Obj, Result, Slot, Str, Thrown, Value, error, natives};

use super::emitted;
use super::interpreter::Running;
use crate::builtins::{modifiers, tags};
use crate::model::smarty2::Smarty2;
use crate::model::{self, Property, Smarty, Template, View};
use crate::plugins::{default_handler, kind_name, registered_callback};

pub const NATIVES: &[Native] = natives![
    "enter" => emitted::enter,
    "resume" => emitted::resume,
    "tag" => emitted::refuse_edited_tag,
    "modifier" => apply_modifier,
    "builtin_modifier" => builtin_modifier,
    "builtin_function" => builtin_function,
    "builtin_block" => builtin_block,
];

/// The registered plugins that a render has looked up.
#[derive(Default)]
pub struct KnownPlugins {
    /// The Smarty object that they are registered on, and its property that has them.
    owner: Option<(Smarty, Slot)>,
    /// Holding on to `registered_plugins` makes PHP copy it before any change, so a change shows as another array.
    registrations: Value,
    /// By their kind and the hash of their name.
    callables: FxHashMap<(PluginKind, u64), (Str, Rc<Callable>)>,
    /// By a callee's number: what was used last for it, in whichever program. A callee's name is its own copy.
    latest: Vec<Option<(Str, Rc<Callable>)>>,
}

impl KnownPlugins {
    #[inline]
    pub fn clear(&mut self) {
        if self.owner.take().is_some() {
            self.registrations = Value::NULL;
            self.callables.clear();
            self.latest.clear();
        }
    }

    #[inline(never)]
    fn find(&mut self, id: CalleeId, kind: PluginKind, name: &Str) -> Option<Rc<Callable>> {
        let (_, found) = self.callables.get(&(kind, name.hash())).filter(|(known, _)| known == name)?;
        self.latest.resize(self.latest.len().max(id as usize + 1), None);
        self.latest[id as usize] = Some((name.clone(), found.clone()));
        Some(found.clone())
    }

    pub fn capacity(&self) -> usize {
        self.callables.capacity().max(self.latest.capacity())
    }
}

impl<'a> Running<'a> {
    /// A plugin that is registered on the Smarty object now, or that one of its extensions supplies.
    #[inline(always)]
    pub fn registered(&mut self, id: CalleeId, kind: PluginKind, name: Const) -> Result<Rc<Callable>> {
        self.known_plugin(id, kind, name).map_or_else(|| self.look_up_registered(kind, self.code.text(name)), Ok)
    }

    /// [`Running::registered`], if this render has looked the plugin up already. No PHP code runs.
    #[inline(always)]
    pub fn known_plugin(&mut self, id: CalleeId, kind: PluginKind, name: Const) -> Option<Rc<Callable>> {
        let name = self.has_same_plugins().then(|| self.code.text(name))?;
        match self.stacks.plugins.latest.get(id as usize) {
            Some(Some((known, found))) if known.as_value().identity() == name.as_value().identity() => {
                Some(found.clone())
            }
            _ => self.stacks.plugins.find(id, kind, name),
        }
    }

    #[inline(always)]
    fn has_same_plugins(&self) -> bool {
        let KnownPlugins { owner: Some((smarty, slot)), registrations, .. } = &self.stacks.plugins else {
            return false;
        };
        crate::fast_paths::are_on()
            && self.template.smarty_property().is(smarty.as_value())
            && smarty.slot_is(*slot, registrations)
            && (!self.rules.has_extensions || smarty.extensions().is(&Value::NULL))
    }

    #[inline(always)]
    fn registrations<'s>(&self, smarty: &'s Smarty) -> Property<'s> {
        if self.rules.is_smarty2 { Smarty2::view(smarty).plugins() } else { smarty.registered_plugins() }
    }

    #[inline(never)]
    fn look_up_registered(&mut self, kind: PluginKind, name: &Str) -> Result<Rc<Callable>> {
        let smarty = self.template.smarty()?;
        let callback = self.host.find_plugin(self.template, kind, name)?;
        let callable = Callable::new(&callback)?.map(Rc::new);
        let (callable, registrations) =
            (callable.ok_or_else(|| not_callable(kind, name))?, self.registrations(&smarty));
        // A reference on the way could be changed without a copy.
        let held = registrations.look(|all| {
            let registration = all.as_arr()?.peek(kind_name(kind))?.as_arr()?.peek(name)?.as_arr()?;
            registration.peek_at(0)?.is_same(callable.as_value()).then(|| all.clone())
        });
        if let Some(held) = held
            && !smarty.has_own_extensions()?
        {
            let known = &mut self.stacks.plugins;
            if !held.is_same(&known.registrations) || !known.owner.as_ref().is_some_and(|(owner, _)| owner.is(&smarty))
            {
                known.clear();
                (known.owner, known.registrations) = (Some((smarty.clone(), registrations.slot)), held);
            }
            known.callables.insert((kind, name.hash()), (name.clone(), callable.clone()));
        }
        Ok(callable)
    }

    /// A callee that is neither built in nor registered.
    #[inline]
    pub fn late(&self, id: CalleeId) -> Result<Rc<Callable>> {
        self.code.known_function(id as usize).map_or_else(|| self.look_up_late(id), Ok)
    }

    #[inline(never)]
    fn look_up_late(&self, id: CalleeId) -> Result<Rc<Callable>> {
        let fixed =
            |find: &dyn Fn() -> Result<Callable>| find().map(|found| self.code.keep_function(id as usize, found));
        match &self.code.program().callees[id as usize] {
            Callee::Function { name, file } => fixed(&|| self.php_function(name, file.as_deref())),
            Callee::PhpExpression(_) | Callee::PhpStatements(_) | Callee::PhpScript(_) => fixed(&|| self.closure(id)),
            Callee::DefaultHandler { kind, name } => {
                let supplied = default_handler::ask(self.template, name, &kind_name(*kind).to_string())?;
                Callable::new(&supplied.map(|supplied| supplied.callback).into())?.map(Rc::new).ok_or_else(|| {
                    model::fail(
                        [
                            b"Default plugin handler: Returned callback for '",
                            name.as_slice(),
                            b"' not callable at runtime",
                        ]
                        .concat(),
                    )
                })
            }
            Callee::ObjectMethod { object, method } => {
                let pair: Arr =
                    [self.registered_object(object)?.into(), Value::from(method.as_slice())].into_iter().collect();
                Callable::require(pair.as_value()).map(Rc::new)
            }
            Callee::Builtin { kind, name } => Err(not_callable(*kind, name.as_bytes())),
            Callee::Registered { kind, name } => Err(not_callable(*kind, name)),
        }
    }

    pub fn late_block(&self, id: CalleeId) -> Result<Rc<Callable>> {
        let Callee::ObjectMethod { object, method } = &self.code.program().callees[id as usize] else {
            return self.late(id);
        };
        let pair: Arr = [self.find_object(object)?.into(), Value::from(method.as_slice())].into_iter().collect();
        Callable::new(pair.as_value())?.map(Rc::new).ok_or_else(|| not_callable(PluginKind::Block, object))
    }

    fn find_object(&self, name: &[u8]) -> Result<Option<Obj>> {
        if self.rules.is_smarty2 {
            return Ok(Smarty2::of_template(self.template)?.registered_object(name));
        }
        let entry = self.template.smarty()?.registered_objects().element(&Str::new(name));
        Ok(entry.and_then(|entry| entry.as_arr()?.get(0)?.into_obj()))
    }

    pub fn registered_object(&self, name: &[u8]) -> Result<Obj> {
        self.find_object(name)?.ok_or_else(|| model::fail([b"'", name, b"' is not a registered object"].concat()))
    }

    fn php_function(&self, name: &[u8], file: Option<&[u8]>) -> Result<Callable> {
        let function = Value::from(name);
        let Some(file) = file.map(Str::new) else { return Callable::require(&function) };
        if Callable::new(&function)?.is_none() {
            if zend::fs::stat_file(&file)?.is_some() {
                zend::include_once(&file)?;
            } else if name.starts_with(b"smarty_") && !self.rules.has_extensions {
                crate::plugins::folders::load_plugin(&self.template.smarty()?, name)?;
            }
        }
        Callable::new(&function)?.ok_or_else(|| model::fail([b"Plugin '", name, b"' not callable"].concat()))
    }
}

#[cold]
fn not_callable(kind: PluginKind, name: &[u8]) -> Thrown {
    let what: &[u8] = if kind == PluginKind::Block { b"block tag" } else { kind_name(kind) };
    model::fail([what, b" '", name, b"' not callable or registered"].concat())
}

/// `modifier()`: how PHP that a plugin has emitted applies a modifier.
fn apply_modifier(template: Template, name: Str, values: &[Value]) -> Result<Value> {
    let smarty = template.smarty()?;
    let (builtin, registered) =
        (modifiers::find_internal(&name), registered_callback(&smarty, PluginKind::Modifier, &name)?);
    match builtin {
        Some(modifier) if registered.is_null() || crate::dialect::dialect().rendering.has_extensions => {
            modifier(Arguments(values))
        }
        _ => {
            let is_in_folders = registered.is_null() && !crate::dialect::dialect().rendering.has_extensions;
            let callback = if is_in_folders { modifier_of_folders(&smarty, &name)? } else { registered };
            Callable::new(&callback)?.ok_or_else(|| not_callable(PluginKind::Modifier, &name))?.call(values)
        }
    }
}

/// A plugin's function, or else PHP's own.
fn modifier_of_folders(smarty: &Smarty, name: &Str) -> Result<Value> {
    let plugin = Str::concat(&[b"smarty_modifier_", name]);
    let is_plugin = zend::function_exists(&plugin) || crate::plugins::folders::load_plugin(smarty, &plugin)?.is_some();
    let may_be_phps = smarty.security_policy().get().is_null();
    Ok(if is_plugin || !may_be_phps { plugin.into() } else { name.into() })
}

fn builtin<T>(name: &Value, find: fn(&[u8]) -> Option<T>) -> Result<T> {
    let name = name.to_str()?;
    find(&name).ok_or_else(|| error::throw("ValueError", format!("'{name}' is not a built-in plugin")))
}

fn builtin_modifier(name: &Value, values: &[Value]) -> Result<Value> {
    builtin(name, modifiers::find_internal)?(Arguments(values))
}

fn builtin_function(name: &Value, attributes: Arr, template: Template) -> Result<Value> {
    builtin(name, tags::find_function)?(&attributes, &template)
}

fn builtin_block(name: &Value, attributes: Arr, content: Option<&Value>, template: Template) -> Result<Value> {
    builtin(name, tags::find_block)?(&attributes, content, &template)
}
