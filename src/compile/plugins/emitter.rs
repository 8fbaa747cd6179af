//! Calling the plugins that emit PHP, each in the way that its kind expects.

use smarty_compiler::host::SourceAttribute;

use crate::compile::compiler_object::CompilerObject;
use crate::dialect::dialect;
use crate::text;
use crate::zend::{Arr, Callable, Obj, Result, Value};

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
    pub fn run(&self, arguments: Arr, compiler: &CompilerObject) -> Result<Value> {
        match self {
            Self::WithSmarty(callback) => {
                Callable::require(callback)?.call(&[arguments.into(), compiler.smarty().get()])
            }
            Self::WithCompiler(callback) => Callable::require(callback)?.call(&[arguments.into(), compiler.into()]),
            Self::Object(object) => object.call("compile", &[arguments.into(), compiler.into()]),
        }
    }

    pub fn compile_tag(&self, attributes: &[SourceAttribute], compiler: &CompilerObject) -> Result<Value> {
        let mut arguments = Arr::new();
        let checks_attributes = dialect().rendering.has_extensions;
        for (position, SourceAttribute { name, code }) in (0_i64..).zip(attributes) {
            let code = Value::from(code.as_slice());
            match (self, name.as_deref()) {
                // An object sorts its attributes out by itself, from a list that keeps their order.
                (Self::Object(_), Some(name)) => arguments.insert(position, Arr::from_iter([(name, code)])),
                (Self::Object(_), None) => arguments.insert(position, code),
                (_, Some(name)) => arguments.insert(name, code),
                (_, None) if !checks_attributes => arguments.insert(position, code),
                (_, None) if is_flag(&code, b"nocache") => arguments.insert(text!("nocache"), true),
                (_, None) => {
                    return Err(compiler.refuse(b"too many shorthand attributes", compiler.tag_line().to_int()?)?);
                }
            };
        }
        if checks_attributes && !matches!(self, Self::Object(_)) {
            let nocache = arguments.get(text!("nocache")).unwrap_or_default();
            arguments.insert(
                text!("nocache"),
                nocache.as_bool() == Some(true) || is_flag(&nocache, b"true") || is_flag(&nocache, b"1"),
            );
        }
        self.run(arguments, compiler)
    }
}

/// Whether a piece of PHP source is this word, quoted or not.
fn is_flag(code: &Value, word: &[u8]) -> bool {
    code.as_str().is_some_and(|code| code.iter().filter(|byte| !b"'\"".contains(byte)).eq(word))
}
