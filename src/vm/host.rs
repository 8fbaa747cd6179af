//! What the VM asks of the layers above it.
//!
//! Templates nest: running one means finding, compiling and perhaps caching others. This trait is the one place where
//! that recursion goes upwards. Shortcuts never use it.

use smallvec::SmallVec;
use smarty_compiler::bytecode::{BodyId, Callee, Function, PluginKind, PrintTag};
use zend::{Arr, Result, Str, Thrown, Value};

use super::Code;
use crate::model::{self, Template};

pub type NamedValues = SmallVec<[(Str, Value); 4]>;

/// What an `{include}` asks for.
#[derive(Default)]
pub struct IncludeRequest {
    pub name: Value,
    pub cache_id: Value,
    pub compile_id: Value,
    pub caching: i64,
    pub cache_lifetime: Value,
    /// One of [`model::scope`].
    pub scope: i64,
    /// The name is written in the template. Such a name gets the default resource type in front.
    pub is_literal: bool,
    /// In Smarty 2, the variables to put back afterwards.
    pub outer_variables: Value,
}

/// What a template leaves to the page that is being cached.
pub enum Deferral<'a> {
    /// A nocache tag, from the template named `origin`.
    Tag {
        origin: &'a Str,
        tag: &'a [u8],
    },
    /// `{make_nocache}`
    Variable(&'a Str),
    Insert {
        callee: &'a Callee,
        attributes: &'a Arr,
        assign: Option<Str>,
    },
    /// The start of a call of a `{function}` whose nocache tags need its parameters.
    PushScope(&'a Arr),
    PopScope,
    /// A value whose context will only be known when the page is served.
    Value {
        value: &'a Value,
        tag: &'a PrintTag,
        origin: &'a Str,
        line: u32,
        /// Whether automatic escaping has yet to be applied, and in which charset if that is not UTF-8.
        escapes: bool,
        charset: Option<&'a Str>,
    },
    /// In Smarty 2, an uncacheable tag is about to run. This is its program.
    BeginLive(&'a [u8]),
    EndLive,
}

/// What finds and loads other templates for the VM, and records cached pages.
///
/// `render/host.rs` implements it for Smarty 3.1 to 5, and `smarty2` for Smarty 2. The default methods are for instructions that the
/// compiler of a version never emits.
pub trait Host {
    /// For the fast path of `{include}`: the prototype that the template's object can be made from later, and its code. `None` if
    /// anything is to be done before or after it runs, or if loading it would hand PHP code a template.
    ///  `name` is not relative. See [`IncludeRequest::is_literal`].
    fn plain_include(&self, _includer: &Template, _name: &Str, _is_literal: bool) -> Result<Option<(Value, Code)>> {
        Ok(None)
    }

    /// The full name and the path of a template from [`Host::plain_include`], if its prototype has not been made yet either.
    fn pending_file(&self, _prototype: &Value) -> Option<(Str, Str)> {
        None
    }

    /// Makes the object of a template from [`Host::plain_include`], with none of the tag's variables yet.
    fn make_included(&self, _includer: &Template, _prototype: &Value) -> Result<Template> {
        Err(damaged())
    }

    /// Starts an `{include}`, and returns what the VM is to run before [`Host::end_include`]; `None` if it is over
    /// already. `folder` is where the including code comes from.
    fn begin_include(
        &self,
        includer: &Template,
        request: IncludeRequest,
        variables: NamedValues,
        folder: &dyn Fn() -> Str,
    ) -> Result<Option<(Template, Code)>>;

    /// Ends an `{include}`, whether or not it went well.
    fn end_include(&self, template: Template, outcome: Result<()>) -> Result<()>;

    /// The `{function}` that a call means.
    fn find_function(&self, _caller: &Template, _name: &Str) -> Result<(Code, Function)> {
        Err(damaged())
    }

    /// The fast path of [`Host::find_function`], for a function that has been loaded and needs nothing done before or after it runs.
    fn plain_function(&self, _caller: &Template, _name: &Str) -> Option<(Code, BodyId)> {
        None
    }

    /// `{config_load}`. `scope` is one of [`model::scope`].
    fn load_config(&self, _template: &Template, _file: &Str, _sections: &Value, _scope: i64) -> Result<()> {
        Err(damaged())
    }

    /// `{eval}`
    fn evaluate(&self, _includer: &Template, _text: &Str) -> Result<Value> {
        Err(damaged())
    }

    /// The callback of a plugin that is registered now; null if there is none.
    fn find_plugin(&self, template: &Template, kind: PluginKind, name: &Str) -> Result<Value>;

    /// Whether the template's output is becoming part of a cached page.
    fn is_recording(&self, _template: &Template) -> bool {
        false
    }

    fn defer(&self, template: &Template, deferral: Deferral) -> Result<()>;
}

/// Throws for an instruction that has no place in its program.
#[cold]
pub fn damaged() -> Thrown {
    model::fail("A compiled template is damaged")
}
