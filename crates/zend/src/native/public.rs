//! Functions for applications to call. Unlike a plain [`Native`], each has a global name and a signature.

use ext_php_rs::args::Arg;
use ext_php_rs::builders::FunctionBuilder;
use ext_php_rs::flags::DataType;

use super::{Arguments, Native};
use crate::{Result, Str, Value, error};

#[derive(Clone, Copy)]
pub enum Type {
    Array,
    String,
    Throwable,
    Void,
}

pub struct Signature {
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Type)],
    pub returns: Type,
}

pub struct Public {
    pub signature: &'static Signature,
    pub native: &'static Native,
}

/// A list of [`Public`]s, from `php_name(parameter: Type) -> Type = function` items.
#[macro_export]
macro_rules! public_functions {
    ($($name:ident($($parameter:ident: $kind:ident),*) -> $returns:ident = $function:expr),* $(,)?) => {
        &[$({
            use $crate::native::public::{Public, Signature, Type};
            const SIGNATURE: &Signature = &Signature {
                name: stringify!($name),
                parameters: &[$((stringify!($parameter), Type::$kind)),*],
                returns: Type::$returns,
            };
            const NATIVES: &[$crate::Native] =
                $crate::natives!["" => |arguments: &[$crate::Value]| {
                $crate::native::Function::call_with($function, SIGNATURE.check($crate::Arguments(arguments))?)
            }];
            Public { signature: SIGNATURE, native: &NATIVES[0] }
        }),*]
    };
}

impl Public {
    pub(crate) fn builder(&self) -> FunctionBuilder<'static> {
        let Signature { name, parameters, returns } = self.signature;
        let builder = self.native.builder_named(name.to_string()).returns(returns.declared(), false, false);
        parameters.iter().fold(builder, |builder, (name, kind)| builder.arg(Arg::new(*name, kind.declared())))
    }
}

impl Signature {
    /// PHP leaves it to an extension's function to enforce what it declares.
    pub fn check<'a>(&self, arguments: Arguments<'a>) -> Result<Arguments<'a>> {
        let (function, wanted, given) = (self.name, self.parameters.len(), arguments.0.len());
        if given != wanted {
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("{function}() expects exactly {wanted} argument{plural}, {given} given");
            return Err(error::throw("ArgumentCountError", message));
        }
        for (position, ((name, kind), value)) in (1..).zip(self.parameters.iter().zip(arguments.0)) {
            if !kind.accepts(value) {
                let problem = format!("must be of type {}, {} given", kind.name(), value.type_name());
                return Err(error::throw(
                    "TypeError",
                    format!("{function}(): Argument #{position} (${name}) {problem}"),
                ));
            }
        }
        Ok(arguments)
    }
}

impl Type {
    fn name(self) -> &'static str {
        match self {
            Self::Array => "array",
            Self::String => "string",
            Self::Throwable => "Throwable",
            Self::Void => "void",
        }
    }

    fn declared(self) -> DataType {
        match self {
            Self::Array => DataType::Array,
            Self::String => DataType::String,
            Self::Throwable => DataType::object("Throwable"),
            Self::Void => DataType::Void,
        }
    }

    fn accepts(self, value: &Value) -> bool {
        match self {
            Self::Array => value.as_arr().is_some(),
            Self::String => value.as_str().is_some(),
            Self::Throwable => value.as_obj().is_some_and(|object| object.is_a(&Str::new(self.name()))),
            Self::Void => false,
        }
    }
}
