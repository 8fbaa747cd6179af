//! The object that compiler plugins and security policies know as the compiler.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use zend::{Arr, Class, Obj, Parameter, RequestLocal, Result, Str, Thrown, Value, call_function, text};

use super::{compiler_class, errors};
use crate::model::{self, Property, Template};
use crate::resource::WithSource;

/// The object that plugins and policies are handed as `$compiler`. It holds the state of a compilation that PHP code may read or
/// change, such as `$nocache` and `$_tag_stack`.
///
/// Its class descends from upstream's where a copy is on disk. The slots of its properties then differ from one copy to
/// the next, so they are looked up each time.
#[derive(Clone)]
pub struct CompilerObject(Obj);

macro_rules! properties_by_name {
    ($($method:ident = $property:literal),* $(,)?) => {
        impl CompilerObject {
            $(pub fn $method(&self) -> Property<'_> {
                Property { object: &self.0, slot: self.0.class().slot_of($property).unwrap_or(zend::Slot::NONE) }
            })*
        }
    };
}

properties_by_name!(
    smarty = "smarty",
    template = "template",
    caching = "caching",
    nocache = "nocache",
    tag_nocache = "tag_nocache",
    suppresses_nocache = "suppressNocacheProcessing",
    has_code = "has_code",
    prefix_code = "prefix_code",
    required_plugins = "required_plugins",
    loop_nesting = "loopNesting",
    parser = "parser",
    lex = "lex",
    parent_compiler = "parent_compiler",
    raw_output = "raw_output",
    text = "text",
    open_tags = "_tag_stack",
    tag_line = "tagLine",
    end_line = "endLine",
);

impl From<&CompilerObject> for Value {
    fn from(compiler: &CompilerObject) -> Self {
        (&compiler.0).into()
    }
}

/// What must be done to a compiler object before a plugin sees it.
pub type Preparation = Box<dyn FnOnce(&CompilerObject) -> Result<()>>;

/// A template that is being compiled, with its compiler object once anything has asked for that.
///
/// Making that object loads upstream's compiler classes from the copy on disk, so it is put off until PHP code can see the object.
pub struct Compilation {
    template: Template,
    compiler: OnceCell<CompilerObject>,
    /// For the case that the running plugin asks its template for the compiler.
    preparation: Cell<Option<Preparation>>,
}

static RUNNING: RequestLocal<Vec<Rc<Compilation>>> = RequestLocal::new();

impl Compilation {
    /// While `body` runs, the template's `compiler` is this compilation's.
    pub fn run<T>(template: &Template, body: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        let compilation =
            Rc::new(Self { template: template.clone(), compiler: OnceCell::new(), preparation: Cell::new(None) });
        RUNNING.with(|running| running.push(compilation.clone()));
        let outcome = body(&compilation);
        // Compilations in Fibers may end in any order.
        RUNNING.with(|running| running.retain(|other| !Rc::ptr_eq(other, &compilation)));
        // The object refers to itself, and would otherwise keep the template until PHP's collector runs.
        compilation.compiler.get().into_iter().for_each(|compiler| compiler.parent_compiler().set(()));
        outcome
    }

    /// For a plugin that has called the compiler back.
    pub fn of(compiler: &CompilerObject) -> Result<Self> {
        Ok(Self {
            template: Template::require(&compiler.template().get())?,
            compiler: compiler.clone().into(),
            preparation: Cell::new(None),
        })
    }

    pub fn template(&self) -> &Template {
        &self.template
    }

    pub fn compiler(&self) -> Result<&CompilerObject> {
        if let Some(compiler) = self.compiler.get() {
            return Ok(compiler);
        }
        let made = CompilerObject::new(&self.template)?;
        let compiler = self.compiler.get_or_init(|| made);
        self.preparation.take().map_or(Ok(()), |prepare| prepare(compiler)).map(|()| compiler)
    }

    /// Runs a plugin. The compiler object is prepared first if it exists, and otherwise only if it is made meanwhile.
    pub fn with_prepared_compiler<T>(&self, prepare: Preparation, plugin: impl FnOnce() -> Result<T>) -> Result<T> {
        match self.compiler.get() {
            Some(compiler) => prepare(compiler)?,
            None => self.preparation.set(Some(prepare)),
        }
        let outcome = plugin();
        self.preparation.take();
        outcome
    }

    /// The compiler object, if anything has asked for it.
    pub fn used_compiler(&self) -> Option<&CompilerObject> {
        self.compiler.get()
    }
}

/// Returns null unless the template is being compiled.
pub fn running_compiler(template: Template) -> Result<Value> {
    let running = RUNNING.with(|running| running.iter().rfind(|it| it.template.is(&template)).cloned());
    running.map_or(Ok(Value::NULL), |compilation| compilation.compiler().map(Value::from))
}

impl CompilerObject {
    fn new(template: &Template) -> Result<Self> {
        let compiler = Self(compiler_class::restricted()?.instantiate()?);
        compiler.0.call("dropInternalProperties", &[])?;
        compiler.smarty().set(template.smarty()?);
        compiler.template().set(template);
        compiler.caching().set(template.caching().get());
        compiler.parent_compiler().set(&compiler);
        let lexer = Value::from(Class::require(text!(r"SmartyNative\LexerPosition"))?.instantiate()?);
        let parser = Class::require(text!(r"SmartyNative\ParserPosition"))?.construct(std::slice::from_ref(&lexer))?;
        compiler.parser().set(parser);
        compiler.lex().set(lexer);
        Ok(compiler)
    }

    /// The view, or a `TypeError`.
    pub fn require(value: &Value) -> Result<Self> {
        let class = Class::require(text!(r"SmartyNative\NativeCompiler"));
        let object = value.as_obj().filter(|object| class.is_ok_and(|class| object.class().is_a(class)));
        object.cloned().map(Self).ok_or_else(|| model::mismatch(class, value))
    }

    /// Tells the object which text is being compiled, and the lines on which the current tag starts and ends.
    pub fn move_to(&self, text: &Str, (first, last): (u32, u32)) -> Result<()> {
        self.text().set(text);
        self.tag_line().set(i64::from(first));
        self.end_line().set(i64::from(last));
        let Some(lexer) = self.lex().get().into_obj() else { return Ok(()) };
        lexer.set(text!("data"), text)?;
        lexer.set(text!("taglineno"), i64::from(first))?;
        lexer.set(text!("line"), i64::from(last))
    }

    /// Fails if a plugin has opened a pair of tags that the template does not close.
    pub fn finish(&self) -> Result<()> {
        let Some(tag) = self.open_tags().array().values().last() else { return Ok(()) };
        let message = [b"unclosed ", self.in_delimiters(&tag)?.bytes(), b" tag"].concat();
        Err(self.refuse(&message, self.end_line().to_int()?)?)
    }

    /// PHP that loads the plugin files that a plugin has asked for since the last time, if it has.
    pub fn take_required_plugins(&self) -> Result<Option<Str>> {
        let mut plugins = Arr::new();
        for by_name in self.required_plugins().replace(Arr::new()).to_arr()?.values() {
            for by_kind in by_name.to_arr()?.values() {
                by_kind.to_arr()?.values().try_for_each(|plugin| plugins.push(plugin))?;
            }
        }
        if plugins.is_empty() {
            return Ok(None);
        }
        let list = call_function("var_export", &[plugins.into(), true.into()])?.to_str()?;
        Ok(Some(Str::concat(&[br"\SmartyNative\check_plugins($_smarty_tpl, ", &list, b")"])))
    }

    /// The tag of an entry of the stack of open ones.
    fn in_delimiters(&self, entry: &Value) -> Result<Str> {
        let (smarty, name) = (model::Smarty::require(&self.smarty().get())?, entry.element(&0.into(), true)?.to_str()?);
        Ok(Str::concat(&[&smarty.left_delimiter().to_str()?, &name, &smarty.right_delimiter().to_str()?]))
    }

    /// Throws a syntax error at the current tag.
    pub fn refuse_tag(&self, message: &[u8]) -> Result<Thrown> {
        self.refuse(message, self.tag_line().to_int()?)
    }

    /// Refuses what a plugin does at the current tag, which upstream would compile. `reason` is a sentence.
    pub fn refuse_unsupported(&self, reason: &str) -> Result<Thrown> {
        self.refuse_tag(&crate::takeover::refusal(reason))
    }

    /// Throws a syntax error at a line of the template.
    pub fn refuse(&self, message: &[u8], line: i64) -> Result<Thrown> {
        let source = Template::require(&self.template().get())?.source()?;
        errors::throw_syntax_error(message, line.try_into().unwrap_or(1), &source, &self.text().to_str()?)
    }
}

pub fn trigger_template_error(compiler: CompilerObject, message: Str, line: &Value, at_tag_line: &Value) -> Result<()> {
    let line = match (line, at_tag_line.as_bool()) {
        (_, Some(true)) => compiler.tag_line().get(),
        (line, _) if line.is_null() => compiler.end_line().get(),
        (line, _) => line.clone(),
    };
    Err(compiler.refuse(&message, line.to_int()?)?)
}

pub fn open_tag(compiler: CompilerObject, name: &Value, data: &Value) -> Result<()> {
    let entry: Arr = [name, data].into_iter().cloned().collect();
    compiler.open_tags().update(|tags| tags.insert(tags.len() as i64, entry));
    Ok(())
}

/// Returns what the tag was opened with, or else its name.
pub fn close_tag(compiler: CompilerObject, names: &Value) -> Result<Value> {
    let Some(entry) = compiler.open_tags().update(|tags| tags.remove(tags.len() as i64 - 1)) else {
        return Err(compiler.refuse_tag(b"unexpected closing tag")?);
    };
    let name = entry.element(&0.into(), true)?;
    if !names.to_arr()?.values().any(|expected| expected.is_identical(&name)) {
        return Err(compiler.refuse_tag(&[b"unclosed '", compiler.in_delimiters(&entry)?.bytes(), b"' tag"].concat())?);
    }
    Ok(entry.element(&1.into(), true)?.if_set().unwrap_or(name))
}

pub fn refuse_compiler_member(compiler: CompilerObject, member: Str) -> Result<()> {
    let reason = format!("a plugin uses the compiler's {}, which smarty_native does not offer.", member);
    Err(compiler.refuse_unsupported(&reason)?)
}

impl Parameter<'_> for CompilerObject {
    fn convert(argument: &Value) -> Result<Self> {
        Self::require(argument)
    }
}
