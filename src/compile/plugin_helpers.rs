//! What the base classes of plugins that emit PHP offer them. Values here are pieces of PHP source.

use smarty_compiler::TagCall;
use smarty_compiler::host::{Host, Modifier, SourceAttribute};
use zend::{Arr, Buffer, Key, Obj, Result, Str, Thrown, Value, call_function, text};

use super::compiler_object::{Compilation, CompilerObject};
use super::host::CompilerHost;
use crate::dialect::dialect;
use crate::model::{self, Smarty};
use crate::takeover;

/// The attributes that a plugin declares, each a list of names.
pub struct DeclaredAttributes {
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

impl DeclaredAttributes {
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

    /// Turns a list of positional values and of `[name => value]` pairs into values by name. `throw` raises a syntax error.
    pub fn sort(&self, attributes: &Arr, throw: impl Fn(&[u8]) -> Result<Thrown>) -> Result<Arr> {
        let refuse = |message: String| Err(throw(message.as_bytes())?);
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
        Ok(sorted)
    }
}

pub fn get_attributes(
    compiler: CompilerObject,
    attributes: Arr,
    required: Arr,
    optional: Arr,
    positional: Arr,
    flags: Arr,
) -> Result<Arr> {
    let sorted = DeclaredAttributes { required, optional, positional, flags }
        .sort(&attributes, |message| compiler.refuse_tag(message))?;
    if dialect().language.nocache_applies_everywhere && sorted.get(text!("nocache")).is_some_and(|flag| flag.is_true())
    {
        compiler.tag_nocache().set(true);
    }
    Ok(sorted)
}

pub fn get_id(code: Str) -> Result<Value> {
    let word = unquoted(&code);
    let is_name =
        word.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_') && !word.iter().all(u8::is_ascii_digit);
    Ok(if is_name { word.into() } else { false.into() })
}

/// Returns the value of an argument that is a single word.
pub fn literal_parameter(parameters: &Value, index: &Value, default: &Value) -> Result<Value> {
    let Some(code) = parameters.element(index, true)?.if_set() else { return Ok(default.clone()) };
    let code = code.to_str()?;
    let word = unquoted(&code);
    if word.is_empty() || !word.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-') {
        let index = index.to_str()?;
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

/// Each modifier is a list of its name and arguments.
pub fn compile_modifier(compiler: &Value, modifiers: Arr, code: Str) -> Result<Str> {
    with_host(compiler, |host| {
        modifiers.values().try_fold(code, |value, modifier| {
            let modifier: Vec<_> = modifier.to_arr()?.values().collect();
            let name = modifier.first().unwrap_or(&Value::NULL).to_str()?;
            let values = [&[value.into()], modifier.get(1..).unwrap_or_default()].concat();
            match host.find_modifier(&name)? {
                Modifier::Unknown => Err(host.refuse([b"unknown modifier '", name.bytes(), b"'"].concat())),
                Modifier::Call(_) => modifier_call(name.as_value(), &values),
                Modifier::Compiler => {
                    host.modifier_emitters[name.bytes()].run(values.into_iter().collect(), host)?.to_str()
                }
            }
        })
    })
}

/// Runs `body` on the application as the compiler sees it at the current tag.
fn with_host<T>(compiler: &Value, body: impl FnOnce(&mut CompilerHost) -> Result<T>) -> Result<T> {
    let compiler = CompilerObject::require(compiler)?;
    let (compilation, text) = (Compilation::of(&compiler)?, compiler.text().to_str()?);
    let smarty = compilation.template().smarty()?;
    let mut host = CompilerHost::new(&compilation, &smarty, &text);
    host.lines = (compiler.tag_line().to_int()? as u32, compiler.end_line().to_int()? as u32);
    body(&mut host)
}

pub fn mark_nocache_variable(compiler: &Value, name: &Value) -> Result<()> {
    let Some(name) = name.as_str() else { return Ok(()) };
    with_host(compiler, |host| host.mark_nocache_variable(name).map_err(|_| Thrown))
}

pub fn compile_escape(compiler: CompilerObject, parameters: Arr) -> Result<Str> {
    let mut parameters: Vec<_> = parameters.values().collect();
    let mode = parameters.get(1).map_or(Ok(text!("html").clone()), Value::to_str)?;
    match unquoted(&mode) {
        b"html" if Smarty::require(&compiler.smarty().get())?.escape_html().is_true() => {
            return parameters.first().unwrap_or(&Value::NULL).to_str();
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

/// Compiles one of the language's own tags, or modifiers, for a plugin.
pub fn compile_tag(compiler: &Value, name: Str, attributes: &Value, details: &Value) -> Result<Str> {
    let name = name.to_ascii_lowercase();
    if name == b"private_modifier" || name == b"modifier" {
        let detail = |name: &str| details.element(&name.into(), false);
        return compile_modifier(compiler, detail("modifierlist")?.to_arr()?, detail("value")?.to_str()?);
    }
    tag_call(name, &attributes.to_arr()?)
}

/// Does what the class of one of the language's own tags does. A
/// subclass may name the positional attributes anew, but its versions of that class's other methods would not be called.
pub fn compile_own_tag(name: Str, object: Obj, positional: Arr, attributes: Arr) -> Result<Str> {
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
    let mut stock = object.class();
    while let (false, Some(parent)) = (takeover::is_stock(stock)?, stock.parent()) {
        stock = parent;
    }
    takeover::check_overrides(object.class(), stock, UNCALLED)?;
    const FLAGS: [&[u8]; 7] = [b"append", b"caching", b"hide", b"inline", b"nocache", b"noscope", b"prepend"];
    let named = |(position, attribute): (Key, Value)| match (positional.get(position), attribute.clone().into_str()) {
        (None, _) | (_, None) => attribute,
        (_, Some(code)) if FLAGS.contains(&unquoted(&code)) => attribute,
        (Some(name), Some(_)) => name.as_str().map_or(attribute.clone(), |it| Arr::from_iter([(it, attribute)]).into()),
    };
    let attributes = attributes.iter().map(|(key, attribute)| (key.clone(), named((key, attribute)))).collect();
    tag_call(name.to_vec(), &attributes)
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
