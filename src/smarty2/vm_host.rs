//! Answers the VM's questions in Smarty 2.

use smarty_compiler::bytecode::PluginKind;
use zend::{Result, Str, Value};

use super::{page, render};
use crate::model::Template;
use crate::model::smarty2::Smarty2;
use crate::plugins::kind_name;
use crate::vm::{self, Code, Deferral, Host, IncludeRequest, NamedValues};

/// What the VM calls on to start and end an `{include}`, to find a plugin, and to mark an uncacheable tag. It has no state of its
/// own: each template object leads to the Smarty object.
pub struct Smarty2VmHost;

impl Host for Smarty2VmHost {
    fn begin_include(
        &self,
        includer: &Template,
        request: IncludeRequest,
        variables: NamedValues,
        _folder: &dyn Fn() -> Str,
    ) -> Result<Option<(Template, Code)>> {
        render::begin_include(includer, request, variables)
    }

    fn end_include(&self, template: Template, outcome: Result<()>) -> Result<()> {
        render::end_include(&template, outcome)
    }

    fn find_plugin(&self, template: &Template, kind: PluginKind, name: &Str) -> Result<Value> {
        Smarty2::of_template(template)?.callback(kind_name(kind), name)
    }

    fn defer(&self, template: &Template, deferral: Deferral) -> Result<()> {
        match deferral {
            Deferral::BeginLive(program) => page::begin_live(template, program),
            Deferral::EndLive => {
                page::end_live();
                Ok(())
            }
            _ => Err(vm::damaged()),
        }
    }
}
