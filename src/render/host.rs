//! The VM's host in Smarty 5 and 4.

use smarty_compiler::bytecode::{BodyId, Function, PluginKind};
use zend::{Result, Str, Value};

use super::pending::Pending;
use super::{config, execute, functions, include, plain, steps};
use crate::cache::{self, recorder};
use crate::model::Template;
use crate::plugins;
use crate::vm::{Code, Deferral, Host, IncludeRequest, NamedValues};

pub struct Runtime;

/// What the cache needs in order to make a page, and to play it.
pub const RENDERER: &cache::Renderer = &cache::Renderer { host: &Runtime, produce: steps::run_compiled };

impl Host for Runtime {
    fn plain_include(&self, includer: &Template, name: &Str, is_literal: bool) -> Result<Option<(Value, Code)>> {
        plain::include(includer, name, is_literal)
    }

    fn pending_file(&self, prototype: &Value) -> Option<(Str, Str)> {
        Pending::of(prototype).map(|(pending, _)| (pending.file.full_name().clone(), pending.file.path().clone()))
    }

    fn make_included(&self, includer: &Template, prototype: &Value) -> Result<Template> {
        include::from_prototype(includer, prototype)
    }

    fn begin_include(
        &self,
        includer: &Template,
        request: IncludeRequest,
        variables: NamedValues,
        folder: &dyn Fn() -> Str,
    ) -> Result<Option<(Template, Code)>> {
        if include::is_overridden(includer)? {
            return include::through_override(includer, request, variables.into_iter().collect(), folder())
                .map(|()| None);
        }
        let template = include::create(includer, request, || Ok(folder()))?;
        for (name, value) in variables {
            template.pass_variable(includer, &name, value)?;
        }
        if include::renders_itself(&template)? {
            return template.call("render", &[]).map(|_| None);
        }
        Ok(steps::begin(&template)?.map(|code| (template, code)))
    }

    fn end_include(&self, template: Template, outcome: Result<()>) -> Result<()> {
        let outcome = steps::end(&template, outcome);
        template.retire();
        outcome
    }

    fn find_function(&self, caller: &Template, name: &Str) -> Result<(Code, Function)> {
        functions::resolve(caller, name)
    }

    fn plain_function(&self, caller: &Template, name: &Str) -> Option<(Code, BodyId)> {
        plain::function(caller, name)
    }

    fn load_config(&self, template: &Template, file: &Str, sections: &Value, scope: i64) -> Result<()> {
        config::load(template, file, sections, scope)
    }

    fn evaluate(&self, includer: &Template, text: &Str) -> Result<Value> {
        execute::evaluate(includer, text)
    }

    fn find_plugin(&self, template: &Template, kind: PluginKind, name: &Str) -> Result<Value> {
        plugins::registered_callback(&template.smarty()?, kind, name)
    }

    fn is_recording(&self, template: &Template) -> bool {
        recorder::is_recording(template)
    }

    fn defer(&self, template: &Template, deferral: Deferral) -> Result<()> {
        recorder::defer(template, deferral, &Runtime)
    }
}
