//! What the base classes of plugins that emit PHP offer them. Values here are pieces of PHP source.

use smarty_compiler::TagCall;
use smarty_compiler::host::{Host, Modifier, SourceAttribute};
use zend::{Arguments, Arr, Buffer, Key, Obj, Result, Str, Thrown, Value, call_function, text};

use super::compiler_object::{Compilation, CompilerObject};
use super::host::Application;
use crate::dialect::dialect;
use crate::model::{self, Smarty};
use crate::takeover;

/// The attributes that a plugin declares, each a list of names.
pub struct Declared {
    required: Arr,
    optional: Arr,
    positional: Arr,
    flags: Arr,
}

fn contains(list: &Arr, name: &[u8]) -> bool {
    list.values().any(|known| known.as_str().is_some_and(|known| known == name))
}

fn unquoted(code: &[u8]) -> &[u8] {
    let is_kept = |byte: &u8| !b"'\" ".contains(byte);
    code.iter().position(is_kept).zip(code.iter().rposition(is_kept)).map_or(&[], |(first, last)| &code[first..=last])
}

impl Declared {
    /// Any name, and the flag `nocache`.
    pub fn any() -> Self {
        let list = |name: &Str| Arr::from_iter([Value::from(name)]);
        Self {
            required: Arr::new(),
            optional: list(text!("_any")),
            positional: Arr::new(),
            flags: list(text!("nocache")),
        }
    }

    /// Turns a list of positional values and of `[name => value]` pairs into values by name.
    pub fn sort(&self, compiler: &CompilerObject, attributes: &Arr) -> Result<Arr> {
        let refuse = |message: String| Err(compiler.refuse_tag(message.as_bytes())?);
        let mut sorted = Arr::new();
        for (position, attribute) in attributes.iter() {
            let Some(pair) = attribute.as_arr() else {
                let code = attribute.to_str()?;
                match self.positional.get(position) {
                    _ if contains(&self.flags, unquoted(&code)) => sorted.insert(unquoted(&code), true),
                    Some(name) => sorted.insert(name.to_key()?, code),
                    None => return refuse("too many shorthand attributes".into()),
                };
                continue;
            };
            for (name, code) in pair.iter() {
                let flag = Some(Value::from(name.clone()).to_str()?).filter(|name| contains(&self.flags, name));
                match (flag, unquoted(&code.to_str()?)) {
                    (None, _) => sorted.insert(name, code),
                    (_, b"true" | b"1") => sorted.insert(name, true),
                    (_, b"false" | b"0" | b"") => sorted.insert(name, false),
                    (Some(flag), other) => {
                        return refuse(format!("illegal value ''{}'' for option flag '{flag}'", Str::new(other)));
                    }
                };
            }
        }
        if let Some(missing) =
            self.required.values().filter_map(Value::into_str).find(|name| sorted.peek(name).is_none())
        {
            return refuse(format!("missing '{missing}' attribute"));
        }
        let is_allowed = |name: &Str| {
            contains(&self.optional, b"_any")
                || [&self.required, &self.optional, &self.flags].iter().any(|list| contains(list, name))
        };
        if let Some((Key::Str(name), _)) =
            sorted.iter().find(|(name, _)| matches!(name, Key::Str(name) if !is_allowed(name)))
        {
            return refuse(format!("unexpected '{name}' attribute"));
        }
        for flag in self.flags.values().filter_map(Value::into_str) {
            if sorted.peek(&flag).is_none() {
                sorted.insert(flag, false);
            }
        }
        if dialect().language.nocache_applies_everywhere
            && sorted.get(text!("nocache")).is_some_and(|flag| flag.is_true())
        {
            compiler.tag_nocache().set(true);
        }
        Ok(sorted)
    }
}

/// `get_attributes($compiler, $attributes, $required, $optional, $positional, $flags)`
pub fn get_attributes(arguments: Arguments) -> Result<Arr> {
    let list = |position: usize| arguments[position].to_arr();
    Declared { required: list(2)?, optional: list(3)?, positional: list(4)?, flags: list(5)? }
        .sort(&CompilerObject::require(&arguments[0])?, &list(1)?)
}

/// `get_id($code)`
pub fn get_id(arguments: Arguments) -> Result<Value> {
    let code = arguments[0].to_str()?;
    let word = unquoted(&code);
    let is_name =
        word.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_') && !word.iter().all(u8::is_ascii_digit);
    Ok(if is_name { word.into() } else { false.into() })
}

/// `literal_parameter($parameters, $index, $default)`: the value of an argument that is a single word.
pub fn literal_parameter(arguments: Arguments) -> Result<Value> {
    let Some(code) = arguments[0].element(&arguments[1], true)?.if_set() else { return Ok(arguments[2].clone()) };
    let code = code.to_str()?;
    let word = unquoted(&code);
    if word.is_empty() || !word.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-') {
        let index = arguments[1].to_str()?;
        return Err(model::fail(format!(
            "$param[{index}] is not a literal and is thus not evaluatable at compile time"
        )));
    }
    if word.len() < code.len() {
        Ok(word.into())
    } else {
        code.as_value().as_number().map_or_else(|| zend::constant(&code), Ok)
    }
}

/// `compile_modifier($compiler, $modifiers, $code)`, where each modifier is a list of its name and arguments.
pub fn compile_modifier(arguments: Arguments) -> Result<Str> {
    with_host(&arguments[0], |host| {
        arguments[1].to_arr()?.values().try_fold(arguments[2].to_str()?, |value, modifier| {
            let modifier: Vec<_> = modifier.to_arr()?.values().collect();
            let name = Arguments(&modifier)[0].to_str()?;
            let values = [&[value.into()], Arguments(&modifier).rest(1)].concat();
            match host.find_modifier(&name)? {
                Modifier::Unknown => Err(host.refuse([b"unknown modifier '", name.bytes(), b"'"].concat())),
                Modifier::Call(_) => modifier_call(name.as_value(), &values),
                Modifier::Compiler => {
                    host.modifier_emitters[name.bytes()].run(values.into_iter().collect(), host.compiler()?)?.to_str()
                }
            }
        })
    })
}

/// Runs `body` on the application as the compiler sees it at the current tag.
fn with_host<T>(compiler: &Value, body: impl FnOnce(&mut Application) -> Result<T>) -> Result<T> {
    let compiler = CompilerObject::require(compiler)?;
    let (compilation, text) = (Compilation::of(&compiler)?, compiler.text().to_str()?);
    let smarty = compilation.template().smarty()?;
    let mut host = Application::new(&compilation, &smarty, &text);
    host.lines = (compiler.tag_line().to_int()? as u32, compiler.end_line().to_int()? as u32);
    body(&mut host)
}

/// `mark_nocache_variable($compiler, $name)`
pub fn mark_nocache_variable(arguments: Arguments) -> Result<()> {
    let Some(name) = arguments[1].as_str() else { return Ok(()) };
    with_host(&arguments[0], |host| host.mark_nocache_variable(name).map_err(|_| Thrown))
}

/// `compile_escape($compiler, $parameters)`
pub fn compile_escape(arguments: Arguments) -> Result<Str> {
    let (compiler, parameters) = (CompilerObject::require(&arguments[0])?, arguments[1].to_arr()?);
    let mut parameters: Vec<_> = parameters.values().collect();
    let mode = parameters.get(1).map_or(Ok(text!("html").clone()), Value::to_str)?;
    match unquoted(&mode) {
        b"html" if Smarty::require(&compiler.smarty().get())?.escape_html().is_true() => {
            return Arguments(&parameters)[0].to_str();
        }
        b"force" => parameters[1] = "'html'".into(),
        b"htmlall" | b"url" | b"urlpathinfo" | b"quotes" | b"javascript" => compiler.raw_output().set(true),
        _ => {}
    }
    modifier_call(text!("escape").as_value(), &parameters)
}

fn modifier_call(name: &Value, arguments: &[Value]) -> Result<Str> {
    let mut code = Buffer::new();
    code.push(r"\SmartyNative\modifier($_smarty_tpl,");
    code.push(call_function("var_export", &[name.clone(), true.into()])?.to_str()?);
    for argument in arguments {
        code.push(",");
        code.push(argument.to_str()?);
    }
    code.push(")");
    Ok(code.finish())
}

/// `compile_tag($compiler, $name, $attributes, $details)`: one of the language's own tags, or modifiers, for a plugin.
pub fn compile_tag(arguments: Arguments) -> Result<Str> {
    let name = arguments[1].to_str()?.to_ascii_lowercase();
    if name == b"private_modifier" || name == b"modifier" {
        let detail = |name: &str| arguments[3].element(&name.into(), false);
        return compile_modifier(Arguments(&[arguments[0].clone(), detail("modifierlist")?, detail("value")?]));
    }
    tag_call(name, &arguments[2].to_arr()?)
}

/// `compile_own_tag($name, $object, $positional, $attributes)`: what the class of one of the language's own tags does. A
/// subclass may name the positional attributes anew, but its versions of that class's other methods would not be called.
pub fn compile_own_tag(arguments: Arguments) -> Result<Str> {
    const UNCALLED: [&str; 8] = [
        "checkLevels",
        "closeTag",
        "compileInlineTemplate",
        "compileRestore",
        "convertScope",
        "getAttributes",
        "openTag",
        "scanForProperties",
    ];
    if let Some(class) = arguments[1].as_obj().map(Obj::class) {
        let mut stock = class;
        while let (false, Some(parent)) = (takeover::is_stock(stock)?, stock.parent()) {
            stock = parent;
        }
        takeover::check_overrides(class, stock, UNCALLED)?;
    }
    const FLAGS: [&[u8]; 7] = [b"append", b"caching", b"hide", b"inline", b"nocache", b"noscope", b"prepend"];
    let positional = arguments[2].to_arr()?;
    let named = |(position, attribute): (Key, Value)| match (positional.get(position), attribute.clone().into_str()) {
        (None, _) | (_, None) => attribute,
        (_, Some(code)) if FLAGS.contains(&unquoted(&code)) => attribute,
        (Some(name), Some(_)) => name.as_str().map_or(attribute.clone(), |it| Arr::from_iter([(it, attribute)]).into()),
    };
    let attributes =
        arguments[3].to_arr()?.iter().map(|(key, attribute)| (key.clone(), named((key, attribute)))).collect();
    tag_call(arguments[0].to_str()?.to_vec(), &attributes)
}

fn tag_call(name: Vec<u8>, given: &Arr) -> Result<Str> {
    let mut attributes = Vec::new();
    for (key, attribute) in given.iter() {
        for (key, code) in
            attribute.as_arr().cloned().unwrap_or_else(|| Arr::from_iter([(key, attribute.clone())])).iter()
        {
            let name = Value::from(key).into_str().map(|name| unquoted(&name).to_vec());
            let code = code.as_bool().map_or_else(|| code.to_str(), |flag| Ok(Str::new(flag.to_string())))?;
            attributes.push(SourceAttribute { name, code: code.to_vec() });
        }
    }
    Ok(Str::new(TagCall { name, attributes }.to_php()))
}
