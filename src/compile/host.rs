//! Answers the compiler's questions from the application's state.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::Callee;
use smarty_compiler::host::{
    Answer, Emitted, Host, Modifier, ObjectMember, Permission, Refusal, SourceAttribute, SourceModifier, Tag,
};
use zend::error::{self, Level};
use zend::{Arr, Callable, Result, Str, Thrown, Value, text};

use super::compiler_object::{Compilation, CompilerObject};
use super::plugins::Emitter;
use super::tag_stack::TagStack;
use crate::dialect::dialect;
use crate::model::folders::SourceKind;
use crate::model::{self, Smarty, Template, scope};
use crate::plugins::filters;
use crate::resource::{self, WithSource};
use crate::security::{ErrorReporter, Line};

/// What the compiler asks about the application while it compiles one template of Smarty 3.1, 4 or 5.
///
/// The compiler does not link to PHP, so it learns through [`Host`] which plugin a name stands for, what a compiler plugin emits,
/// and what the security policy allows. The answers come from the Smarty object as it is at that moment, and may run the
/// application's code. The search for plugins is in [`super::plugins`].
pub struct CompilerHost<'a> {
    pub template: &'a Template,
    pub smarty: &'a Smarty,
    text: &'a Str,
    /// The current tag's first and last line.
    pub lines: (u32, u32),
    compilation: &'a Compilation,
    tag_stack: Rc<RefCell<TagStack>>,
    /// Whether the section that the current tag stands in, and that tag itself, stay out of the cache.
    nocache: (bool, bool),
    /// The plugin that the latest look-up of a tag found, if it emits PHP.
    pub tag_emitter: Option<Emitter>,
    pub modifier_emitters: FxHashMap<Vec<u8>, Emitter>,
    /// Blocks that the default handler has supplied, for their closing tags.
    pub default_blocks: FxHashMap<Vec<u8>, Tag>,
    /// For the built-ins met so far, whether a file replaces them. Upstream too searches once in a compilation.
    pub replaced: FxHashMap<Vec<u8>, bool>,
    /// Whether upstream's plugin folder is searched first, so that no file can replace a built-in. `None` until that is needed.
    pub builtins_come_first: Option<bool>,
}

impl<'a> CompilerHost<'a> {
    pub fn new(compilation: &'a Compilation, smarty: &'a Smarty, text: &'a Str) -> Self {
        let (modifier_emitters, default_blocks, replaced) = Default::default();
        Self {
            template: compilation.template(),
            smarty,
            text,
            lines: (1, 1),
            compilation,
            tag_stack: Rc::default(),
            nocache: (false, false),
            tag_emitter: None,
            modifier_emitters,
            default_blocks,
            replaced,
            builtins_come_first: None,
        }
    }

    /// The compiler as PHP code sees it, at the current tag.
    pub fn compiler(&self) -> Result<&CompilerObject> {
        let compiler = self.compilation.compiler()?;
        compiler.move_to(self.text, self.lines).map(|()| compiler)
    }

    pub fn finish(&self) -> Result<()> {
        self.compilation.used_compiler().map_or(Ok(()), CompilerObject::finish)
    }

    /// Throws a syntax error at the line that the current tag ends on.
    pub fn refuse(&self, message: impl AsRef<[u8]>) -> Thrown {
        syntax_error(self.template, self.text, self.lines.1, message.as_ref())
    }

    /// Throws a syntax error at the line that the current tag starts on.
    pub fn refuse_tag(&self, message: &[u8]) -> Thrown {
        syntax_error(self.template, self.text, self.lines.0, message)
    }

    /// Asks the security policy, if there is one. Its checks throw, but an override may just answer no.
    pub fn ask_policy(&self, check: &str, name: &[u8], details: Option<Value>) -> Result<()> {
        let Some(policy) = self.smarty.security_policy().get().into_obj() else { return Ok(()) };
        let is_stock =
            |method: &str| policy.class().owner_of(&Str::new(method.to_ascii_lowercase())).is_some_and(model::is_stub);
        let compiler = if is_stock(check) && is_stock("isTrustedStaticClass") {
            let (template, text, (first, last)) = (self.template.clone(), self.text.clone(), self.lines);
            let throw = move |message: &[u8], line| {
                syntax_error(&template, &text, if matches!(line, Line::OfTag) { first } else { last }, message)
            };
            Value::handle(Rc::new(ErrorReporter(Box::new(throw))))
        } else {
            self.compiler()?.into()
        };
        let arguments: Vec<Value> = [Some(name.into()), details, Some(compiler)].into_iter().flatten().collect();
        if zend::shielded(|| policy.call(check, &arguments))?.is_true() {
            return Ok(());
        }
        Err(self.refuse([b"'", name, b"' not allowed by security setting"].concat()))
    }

    /// Runs a plugin that emits PHP, and collects what it told the compiler.
    fn emit(&self, is_tag: bool, run: impl FnOnce() -> Result<Value>) -> Answer<Emitted> {
        let (text, lines, (section, tag), stack) =
            (self.text.clone(), self.lines, self.nocache, self.tag_stack.clone());
        let was_nocache =
            if is_tag { section } else { self.compilation.used_compiler().is_some_and(|it| it.nocache().is_true()) };
        let prepare = move |compiler: &CompilerObject| {
            compiler.has_code().set(true);
            if is_tag {
                compiler.nocache().set(section);
                compiler.tag_nocache().set(tag);
                stack.borrow_mut().show(compiler);
            }
            compiler.move_to(&text, lines)
        };
        let code = zend::shielded(|| {
            let code = self.compilation.with_prepared_compiler(Box::new(prepare), run)?;
            let compiler = self.compilation.used_compiler().filter(|_| is_tag);
            compiler.map_or(Ok(()), |compiler| self.tag_stack.borrow_mut().take_back(compiler)).map(|()| code)
        })?;
        // `true` is a plugin's way of saying that it has no output.
        let mut code = if code.as_bool().is_some() { Vec::new() } else { code.to_str()?.to_vec() };
        let Some(compiler) = self.compilation.used_compiler() else {
            return Ok(Emitted { code, ..Emitted::default() });
        };
        let needed = compiler.take_required_plugins()?;
        if is_tag {
            let check = needed.as_ref().map(|check| [b"<?php ", check.bytes(), b"; ?>"].concat()).unwrap_or_default();
            let prefix = compiler.prefix_code().replace(Arr::new()).to_arr()?;
            code = [check, prefix.values().filter_map(Value::into_str).flat_map(|it| it.to_vec()).collect(), code]
                .concat();
        } else if let Some(check) = &needed {
            code = [b"(", check.bytes(), b" ?? (", &code, b"))"].concat();
        }
        let is_deferred =
            compiler.caching().is_true() && (compiler.nocache().is_true() || compiler.tag_nocache().is_true());
        if compiler.suppresses_nocache().replace(false).is_true() && is_deferred && !code.is_empty() {
            let reason = "a plugin sets the compiler's $suppressNocacheProcessing, which smarty_native does not offer.";
            return Err(compiler.refuse_unsupported(reason)?.into());
        }
        let (nocache, raw) = (compiler.tag_nocache().replace(false), compiler.raw_output().replace(false));
        Ok(Emitted {
            code,
            nocache: nocache.is_true(),
            raw: raw.is_true(),
            section_nocache: Some(compiler.nocache().is_true()).filter(|is_nocache| *is_nocache != was_nocache),
            needs_plugin_files: needed.is_some(),
        })
    }
}

fn syntax_error(template: &Template, text: &Str, line: u32, message: &[u8]) -> Thrown {
    let thrown = template.source().and_then(|source| super::errors::throw_syntax_error(message, line, &source, text));
    thrown.unwrap_or_else(|thrown| thrown)
}

impl Host for CompilerHost<'_> {
    fn at(&mut self, tag_line: u32, end_line: u32) {
        self.lines = (tag_line, end_line);
    }

    fn is_constant(&mut self, name: &[u8]) -> bool {
        zend::constant_if_defined(&Str::new(name)).is_ok_and(|constant| constant.is_some())
    }

    fn is_nocache_variable(&mut self, name: &[u8]) -> Answer<bool> {
        let variable = self.template.find_variable(&Str::new(name))?;
        Ok(variable.map_or(Ok(false), |variable| variable.is_nocache())?)
    }

    fn mark_nocache_variable(&mut self, name: &[u8]) -> Answer<()> {
        let name = Str::new(name);
        let variable = if dialect().rendering.copies_variables {
            self.template.variable_to_assign(&name)?
        } else {
            self.template.visible_variable(&name)
        };
        match variable {
            Some(variable) => variable.set_nocache()?,
            None if dialect().rendering.copies_variables => self.template.declare_variable(&name, Value::NULL, true)?,
            None => self.template.assign(&name, Value::NULL, true, scope::INHERITED)?,
        }
        Ok(())
    }

    fn variable_text(&mut self, name: &[u8]) -> Answer<Option<Vec<u8>>> {
        let value = self
            .template
            .find_variable(&Str::new(name))?
            .map_or(Ok(Value::NULL), |variable| variable.value(true))?
            .if_set();
        Ok(value.map(|value| value.to_str()).transpose()?.map(|text| text.to_vec()))
    }

    fn is_template_function(&mut self, name: &[u8]) -> bool {
        crate::model::functions::find(self.template, self.smarty, &Str::new(name)).is_some()
    }

    fn tag(&mut self, name: &[u8], closing: bool) -> Answer<Tag> {
        Ok(zend::shielded(|| self.find_tag(name, closing))?)
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Modifier> {
        Ok(zend::shielded(|| self.find_modifier(name))?)
    }

    fn function(&mut self, name: &[u8]) -> Answer<Modifier> {
        Ok(zend::shielded(|| self.find_function(name))?)
    }

    fn variable_filter(&mut self, name: &[u8]) -> Answer<Option<Callee>> {
        Ok(zend::shielded(|| self.find_variable_filter(name))?)
    }

    fn insert(&mut self, name: &[u8], script: Option<&[u8]>) -> Answer<Callee> {
        zend::shielded(|| self.find_insert(name, script))
    }

    fn object_member(&mut self, object: &[u8], member: &[u8]) -> Answer<Option<ObjectMember>> {
        let Some(entry) = self.smarty.registered_objects().element(&Str::new(object)).and_then(Value::into_arr) else {
            return Ok(None);
        };
        let list = |position: i64| entry.get(position).and_then(Value::into_arr).unwrap_or_default();
        let names_member = |list: &Arr| list.values().any(|name| name.as_str().is_some_and(|name| name == member));
        let method: Arr = [entry.get(0).unwrap_or_default(), member.into()].into_iter().collect();
        Ok(Some(match () {
            () if names_member(&list(3)) => ObjectMember::Block,
            () if !list(1).is_empty() && !names_member(&list(1)) => ObjectMember::NotAllowed,
            () if Callable::new(method.as_value())?.is_none() => ObjectMember::Property,
            () if entry.get(2).is_some_and(|takes_attributes| takes_attributes.is_true()) => ObjectMember::Tag,
            () => ObjectMember::Method,
        }))
    }

    fn class(&mut self, name: &[u8]) -> Answer<Vec<u8>> {
        match self.smarty.registered_classes().element(&Str::new(name)) {
            Some(class) => Ok(class.to_str()?.to_vec()),
            None => Ok(name.to_vec()),
        }
    }

    fn note_class_member(&mut self, name: &[u8], member: &[u8]) -> Answer<()> {
        let is_registered = self.smarty.registered_classes().element(&Str::new(name)).is_some();
        if !is_registered && !dialect().rendering.has_extensions && Self::warns_of_unregistered()? {
            let advice = b"\" in a template is deprecated and will be removed in a future release. \
                Use Smarty::registerClass to explicitly register a class for access.";
            let message = [b"Using unregistered static method \"", name, b"::", member, advice].concat();
            zend::shielded(|| error::raise(Level::UserDeprecated, &message))?;
        }
        Ok(())
    }

    fn compile_tag(
        &mut self,
        name: &[u8],
        attributes: &[SourceAttribute],
        modifiers: &[SourceModifier],
    ) -> Answer<Emitted> {
        let emitter =
            self.tag_emitter.clone().ok_or_else(|| Refusal::Message([b"unknown tag '", name, b"'"].concat()))?;
        self.emit(true, || emitter.compile_tag(attributes, modifiers, self))
    }

    fn note_open_tags(&mut self, names: &[&[u8]]) {
        self.tag_stack.borrow_mut().own = names.iter().map(|name| name.to_vec()).collect();
    }

    fn note_nocache(&mut self, section: bool, tag: bool) {
        self.nocache = (section, tag);
    }

    fn plugins_tags(&mut self) -> Vec<Vec<u8>> {
        self.compilation.used_compiler().map(|compiler| model::names_on_stack(compiler.open_tags())).unwrap_or_default()
    }

    fn close_plugins_tag(&mut self) {
        self.compilation.used_compiler().and_then(|compiler| compiler.open_tags().pop());
    }

    /// Searches the included template's text for `{function}` tags, since compiling that template now
    /// would run its filters and plugins once too often.
    fn functions_of(&mut self, template: &[u8]) -> Answer<Vec<Vec<u8>>> {
        let load = || resource::load(self.smarty, &Str::new(template), Some(self.template), SourceKind::Template);
        let source = zend::shielded(load)?;
        let text = if source.exists().is_true() { zend::shielded(|| source.read())? } else { Str::default() };
        let left = regex::escape(&self.smarty.left_delimiter().to_str()?.to_string());
        let pattern = regex::bytes::Regex::new(&format!(r#"(?-u){left}\s*function\s+(?:name\s*=\s*)?["']?(\w+)"#));
        Ok(pattern.iter().flat_map(|it| it.captures_iter(&text)).map(|found| found[1].to_vec()).collect())
    }

    fn compile_modifier(&mut self, name: &[u8], arguments: &[Vec<u8>]) -> Answer<Emitted> {
        let unknown = || Refusal::Message([b"unknown modifier '", name, b"'"].concat());
        let emitter = self.modifier_emitters.get(name).cloned().ok_or_else(unknown)?;
        self.emit(false, || emitter.run(arguments.iter().map(|code| Value::from(code.as_slice())).collect(), self))
    }

    fn has_gained_post_filters(&mut self) -> Answer<bool> {
        Ok(zend::shielded(|| filters::any(filters::FilterKind::Post, self.smarty))?)
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(zend::shielded(|| filters::run(filters::FilterKind::Post, Str::new(code), self.template))?.to_vec())
    }

    fn permit(&mut self, permission: Permission<'_>) -> Answer<()> {
        let member = |class: &[u8], parts: &[&[u8]]| {
            let access: Arr = parts.iter().map(|&part| Value::from(part)).collect();
            self.ask_policy("isTrustedStaticClassAccess", class, Some(access.into()))
        };
        Ok(match permission {
            Permission::Tag(name) => self.ask_policy("isTrustedTag", name, None),
            Permission::Function(name) => self.ask_policy("isTrustedPhpFunction", name, None),
            Permission::Constant(name) => self.ask_policy("isTrustedConstant", name, None),
            Permission::SpecialVariable(name) => self.ask_policy("isTrustedSpecialSmartyVar", name, None),
            Permission::StaticConstant { class, name } => member(class, &[name, b""]),
            Permission::StaticProperty { class, name } => member(class, &[&[b"$", name].concat(), b"", b"property"]),
            Permission::StaticMethod { class, name } => member(class, &[&[name, b"()"].concat(), b"", b"method"]),
            Permission::DynamicClass => match self.smarty.security_policy().get().into_obj() {
                Some(policy) if !policy.get(text!("static_classes"))?.as_arr().is_some_and(Arr::is_empty) => {
                    Err(self.refuse("dynamic static class not allowed by security setting"))
                }
                _ => Ok(()),
            },
        }?)
    }
}
