//! Calling the plugins that emit PHP, each in the way that its kind expects.

use smarty_compiler::host::{SourceAttribute, SourceModifier};
use zend::{Arr, Callable, Obj, Result, Value, text};

use crate::compile::host::CompilerHost;
use crate::compile::plugin_helpers::DeclaredAttributes;
use crate::dialect::dialect;

/// A compiler plugin or modifier compiler.
#[derive(Clone)]
pub enum Emitter {
    /// A callback whose second argument is the Smarty object.
    WithSmarty(Value),
    /// A callback whose second argument is the compiler.
    WithCompiler(Value),
    /// An object with a `compile()` method.
    Object(Obj),
}

impl Emitter {
    pub fn run(&self, arguments: Arr, host: &CompilerHost) -> Result<Value> {
        match self {
            Self::WithSmarty(callback) => Callable::require(callback)?.call(&[arguments.into(), host.smarty.into()]),
            Self::WithCompiler(callback) => {
                let callback = Callable::require(callback)?;
                let compiler = callback.may_read_argument(1).then(|| host.compiler()).transpose()?;
                callback.call(&[arguments.into(), compiler.into()])
            }
            Self::Object(object) => object.call("compile", &[arguments.into(), host.compiler()?.into()]),
        }
    }

    pub fn compile_tag(
        &self,
        attributes: &[SourceAttribute],
        modifiers: &[SourceModifier],
        host: &CompilerHost,
    ) -> Result<Value> {
        let is_callback = !matches!(self, Self::Object(_));
        let is_checked = is_callback && dialect().rendering.has_extensions;
        let mut arguments = Arr::new();
        for (position, SourceAttribute { name, code }) in (0_i64..).zip(attributes) {
            match name.as_deref() {
                Some(name) if is_callback && !is_checked => arguments.insert(name, code.as_slice()),
                // `getAttributes()` takes a list in the template's order, in which a named attribute is `[name => code]`.
                Some(name) => arguments.insert(position, Arr::from_iter([(name, code.as_slice())])),
                None => arguments.insert(position, code.as_slice()),
            };
        }
        if is_checked {
            arguments = DeclaredAttributes::any().sort(&arguments, |message| Ok(host.refuse_tag(message)))?;
        }
        let Self::Object(object) = self else { return self.run(arguments, host) };
        let (compiler, mut details) = (host.compiler()?, Arr::new());
        if !modifiers.is_empty() {
            let list = |parts: &SourceModifier| {
                Value::from(parts.iter().map(|part| Value::from(part.as_slice())).collect::<Arr>())
            };
            details.insert(text!("modifier_list"), modifiers.iter().map(list).collect::<Arr>());
        }
        let code = object.call("compile", &[arguments.into(), compiler.into(), details.into()])?;
        let is_dropped =
            object.class().name().starts_with(b"Smarty_Internal_Compile_") && !compiler.has_code().is_true();
        Ok(if is_dropped { true.into() } else { code })
    }
}
