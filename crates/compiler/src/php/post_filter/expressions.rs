//! Expressions as a post-filter sees them: in upstream's form where that would run here too, so that an edited expression
//! can run as PHP.

use super::MARKER;
use crate::bytecode::{self, Callee, PluginKind, UnaryOp};
use crate::ir::{Entries, Expr, Path, Root, Special};
use crate::php::Printer;
use crate::php::emitted::argument_at;
use crate::php::tokens::Tokens;

impl Printer {
    /// Prints an expression that upstream writes otherwise than plugins get it. Returns false for any other.
    pub(in crate::php) fn as_upstream(&mut self, value: &Expr) -> bool {
        let (is_smarty2, by_call) = (self.dialect.state_is_in_smarty_object, self.dialect.variables_are_values);
        match value {
            Expr::Escape(inner) => {
                self.put("htmlspecialchars((string)").operand(inner).put(", ENT_QUOTES, 'UTF-8', true)")
            }
            _ if let Some((inner, charset)) = value.as_auto_escaped() => {
                self.put("htmlspecialchars((string) (").value(inner).put("), ENT_QUOTES, ");
                self.quoted(charset.unwrap_or(b"UTF-8"), b'\'').put(")")
            }
            Expr::Default(sides) => {
                self.put("(($tmp = ").value(&sides[0]).put(")===null||$tmp==='' ? ").value(&sides[1]).put(" : $tmp)")
            }
            Expr::Unary(UnaryOp::ToString, inner) => self.put("((string)").operand(inner).put(")"),
            Expr::IsSet(path) if by_call => {
                self.put("(true && (").has_variable(path).put(" && null !== (").path(path).put(" ?? null)))")
            }
            Expr::IsEmpty(path) if by_call => self.put("( !").has_variable(path).put(" || empty(").path(path).put("))"),
            Expr::IsSet(path) if self.is_variable(path) && !is_smarty2 => self.put("(isset(").path(path).put("))"),
            Expr::InstanceOf(sides) => self.put("(").operand(&sides[0]).put(" instanceof ").class(&sides[1]).put(")"),
            Expr::Increment { place, decrement, post } if self.is_variable(place) => {
                let symbol = if *decrement { "--" } else { "++" };
                if *post { self.path(place).put(symbol) } else { self.put(symbol).path(place) }
            }
            Expr::Method(method) if method.is_static => {
                let Some(name) = method.name.as_text() else { return false };
                self.class(&method.target).put("::").put(name).put("(").list(&method.arguments, ",").put(")")
            }
            Expr::Special(special, operand) if !is_smarty2 => return self.special(special, operand.as_deref()),
            Expr::Call(callee, arguments) => return self.call(callee, arguments),
            Expr::CallTag(callee, attributes) => return self.tag(callee, attributes),
            _ => return false,
        };
        true
    }

    /// An expression that has no PHP form. It is evaluated by the VM, and the expressions within it follow for the filter
    /// to edit.
    pub(in crate::php) fn part(&mut self, value: &Expr) -> &mut Self {
        let (number, mut copy) = (self.arguments.len(), value.clone());
        self.arguments.push(value.clone());
        let children = copy.children();
        if children.is_empty() {
            return self.put(format!("$_args[{number}]"));
        }
        self.put(format!("{MARKER}($_args[{number}]"));
        let mut holes = Vec::new();
        for child in children {
            let start = self.put(", ").code.len();
            holes.push(self.value(child).code[start..].to_vec());
        }
        self.notes.get_or_insert_default().holes.insert(number, holes);
        self.put(")")
    }

    /// A plugin's PHP, with each `$_args[N]` written out.
    pub(super) fn with_arguments<'v>(
        &mut self,
        tokens: Tokens,
        code: &[u8],
        argument: impl Fn(usize) -> Option<&'v Expr>,
    ) -> Vec<u8> {
        let (outer, tokens, mut copied) = (std::mem::take(&mut self.code), tokens.collect::<Vec<_>>(), 0);
        for (position, token) in tokens.iter().enumerate() {
            if let Some(value) = argument_at(&tokens[position..]).and_then(&argument) {
                self.put(&code[copied..token.start]).operand(value);
                copied = tokens[position + 3].end();
            }
        }
        self.put(&code[copied..]);
        std::mem::replace(&mut self.code, outer)
    }

    fn has_variable(&mut self, path: &Path) -> &mut Self {
        match &path.root {
            Root::Variable(name) => self.put("$_smarty_tpl->hasVariable(").value(name).put(")"),
            _ => self.put("true"),
        }
    }

    fn class(&mut self, class: &Expr) -> &mut Self {
        match class.as_text() {
            Some(name) => self.put(name),
            None => self.put("(").value(class).put(")"),
        }
    }

    fn special(&mut self, special: &Special, operand: Option<&Expr>) -> bool {
        let by_call = self.dialect.variables_are_values;
        match (special, operand) {
            (Special::Config, Some(name)) if by_call => {
                self.put("$_smarty_tpl->getConfigVariable(").value(name).put(")")
            }
            (Special::Config, Some(name)) => self
                .put("$_smarty_tpl->smarty->ext->configLoad->_getConfigVariable($_smarty_tpl, ")
                .value(name)
                .put(")"),
            (Special::Capture, name) => {
                self.put(if by_call {
                    "$_smarty_tpl->getSmarty()->getRuntime('Capture')"
                } else {
                    "$_smarty_tpl->smarty->ext->_capture"
                });
                self.put("->getBuffer($_smarty_tpl");
                name.into_iter().for_each(|name| _ = self.put(", ").value(name));
                self.put(")")
            }
            (Special::ConstantOrNull, Some(name)) => {
                self.put("(defined(").value(name).put(") ? constant(").value(name).put(") : null)")
            }
            (Special::ClassConstant(name), Some(class)) => self.class(class).put("::").put(name),
            (Special::Plain(bytecode::Special::Now), _) => self.put("time()"),
            (Special::Plain(bytecode::Special::TemplateObject), _) => self.put("$_smarty_tpl"),
            _ => return false,
        };
        true
    }

    /// Writes the name of a plugin's function, and notes that it may have to be declared.
    fn plugin(&mut self, function: &[u8], file: Option<&Vec<u8>>) -> &mut Self {
        self.notes.get_or_insert_default().plugins.insert(function.to_vec(), file.cloned());
        self.put(function)
    }

    fn call(&mut self, callee: &Callee, arguments: &[Expr]) -> bool {
        let (is_smarty2, by_call) = (self.dialect.state_is_in_smarty_object, self.dialect.variables_are_values);
        // Upstream calls these built-in modifiers as functions, and writes the others out in place.
        let is_called = |name: &str| smarty_builtins::has_plugin_file("modifier", name, 4);
        match callee {
            Callee::PhpExpression(code) => {
                let code = self.with_arguments(Tokens::of_code(code), code, |number| arguments.get(number));
                // Upstream puts no parentheses around it, and nor does the printer unless it is an operand.
                self.put(code);
                return true;
            }
            Callee::Function { name, file: file @ Some(_) } => self.plugin(name, file.as_ref()),
            _ if is_smarty2 => return false,
            Callee::Builtin { kind: PluginKind::Modifier, name } if is_called(name) && !by_call => {
                self.plugin(format!("smarty_modifier_{name}").as_bytes(), None)
            }
            Callee::Builtin { kind: PluginKind::Modifier, name } if is_called(name) => {
                self.put(format!("$_smarty_tpl->getSmarty()->getModifierCallback('{name}')"))
            }
            Callee::Registered { kind: PluginKind::Modifier, name } if by_call => {
                self.put("$_smarty_tpl->getSmarty()->getModifierCallback(").quoted(name, b'\'').put(")")
            }
            Callee::Registered { kind: PluginKind::Modifier, name } => {
                self.put("call_user_func_array($_smarty_tpl->registered_plugins[ 'modifier' ][ ").quoted(name, b'\'');
                self.put(" ][ 0 ], array( ").list(arguments, ",").put(" ))");
                return true;
            }
            _ => return false,
        };
        self.put("(").list(arguments, ",").put(")");
        true
    }

    fn tag(&mut self, callee: &Callee, attributes: &Entries) -> bool {
        let (is_smarty2, by_call) = (self.dialect.state_is_in_smarty_object, self.dialect.variables_are_values);
        let handler = |printer: &mut Self, name: &[u8]| {
            printer.put("$_smarty_tpl->getSmarty()->getFunctionHandler(").quoted(name, b'\'').put(")->handle");
        };
        match callee {
            Callee::Builtin { name, .. } if by_call => handler(self, name.as_bytes()),
            Callee::Registered { name, .. } if by_call => handler(self, name),
            Callee::Builtin { name, .. } => _ = self.plugin(format!("smarty_function_{name}").as_bytes(), None),
            Callee::Function { name, file: None } => _ = self.put(name),
            Callee::Function { name, file } => _ = self.plugin(name, file.as_ref()),
            Callee::Registered { name, .. } if !is_smarty2 => {
                self.put("call_user_func_array( $_smarty_tpl->smarty->registered_plugins[Smarty::PLUGIN_FUNCTION][");
                self.quoted(name, b'\'').put("][0], array( ").array(attributes).put(",$_smarty_tpl ) )");
                return true;
            }
            _ => return false,
        }
        let context = self.dialect.php_context();
        self.put("(").array(attributes).put(if by_call || is_smarty2 { ", " } else { "," }).put(context).put(")");
        true
    }
}
