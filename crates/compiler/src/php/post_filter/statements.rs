//! Statements as a post-filter sees them: the calls that upstream would write, around the statement's expressions.
//!
//! Only prints ever run in this form. The others are always read back, so they leave out what filters have no use for.

use crate::Dialect;
use crate::bytecode::{Callee, Smarty2Op};
use crate::ir::{BlockCall, Entries, Expr, Stmt};
use crate::php::single_quoted;

/// Takes a statement apart, to write it or to read it back.
pub trait Layout {
    /// Whole tokens, which a filter must leave as they are.
    fn fixed(&mut self, code: &[u8]);

    /// An expression, which a filter may edit. The next token is a comma, a semicolon, `=>` or a closing bracket.
    fn hole(&mut self, value: &mut Expr);
}

/// Whether the statement is an `echo` that would run as PHP.
pub fn is_print(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Print(value) | Stmt::PrintTag(value, _) if !matches!(value, Expr::CallBlock(_)))
}

pub fn lay_out(statement: &mut Stmt, dialect: &Dialect, layout: &mut dyn Layout) {
    Statement { layout, dialect }.lay_out(statement);
}

struct Statement<'l> {
    layout: &'l mut dyn Layout,
    dialect: &'l Dialect,
}

impl Statement<'_> {
    fn put(&mut self, code: impl AsRef<[u8]>) -> &mut Self {
        self.layout.fixed(code.as_ref());
        self
    }

    /// Writes the form of Smarty 5, of Smarty 4 or of Smarty 2.
    fn put_one(&mut self, [newest, older, oldest]: [&str; 3]) -> &mut Self {
        match (self.dialect.variables_are_values, self.dialect.state_is_in_smarty_object) {
            (true, _) => self.put(newest),
            (_, false) => self.put(older),
            _ => self.put(oldest),
        }
    }

    fn hole(&mut self, value: &mut Expr) -> &mut Self {
        self.layout.hole(value);
        self
    }

    fn holes<'e>(&mut self, values: impl IntoIterator<Item = &'e mut Expr>) -> &mut Self {
        for (position, value) in values.into_iter().enumerate() {
            self.put(if position > 0 { ", " } else { "" }).hole(value);
        }
        self
    }

    fn array(&mut self, entries: &mut Entries) -> &mut Self {
        self.put("array(");
        for (position, (key, value)) in entries.iter_mut().enumerate() {
            self.put(if position > 0 { "," } else { "" });
            key.iter_mut().for_each(|key| _ = self.hole(key).put_one(["=>", "=>", " => "]));
            self.hole(value);
        }
        self.put(")")
    }

    /// The start of a call of one of upstream's runtimes, up to the template.
    fn runtime(&mut self, newer: &str, older: &str, method: &str) -> &mut Self {
        let by_call = format!("$_smarty_tpl->getSmarty()->getRuntime('{newer}')->{method}($_smarty_tpl");
        let by_property = format!("$_smarty_tpl->smarty->ext->{older}->{method}($_smarty_tpl");
        self.put_one([&by_call, &by_property, &format!("{method}($this")])
    }

    fn assignment(&mut self, name: &mut Expr, value: &mut Expr) -> &mut Self {
        self.put_one(["$_smarty_tpl->assign(", "$_smarty_tpl->_assignInScope(", "$this->assign("]);
        self.holes([name, value]).put_one([", false, NULL);", ");", ");"])
    }

    fn block_call(&mut self, call: &mut BlockCall) -> &mut Self {
        let handler = |name: &[u8]| {
            [b"$_smarty_tpl->getSmarty()->getBlockHandler(", &single_quoted(name)[..], b")->handle"].concat()
        };
        let function = match &call.callee {
            Callee::Function { name, .. } => name.clone(),
            Callee::Builtin { name, .. } if self.dialect.variables_are_values => handler(name.as_bytes()),
            Callee::Registered { name, .. } if self.dialect.variables_are_values => handler(name),
            Callee::Builtin { name, .. } => format!("smarty_block_{name}").into(),
            _ => b"$_block_plugin".to_vec(),
        };
        self.put(function).put("(").array(&mut call.attributes);
        let (content, context) =
            (if call.content.is_some() { "ob_get_clean()" } else { "null" }, self.dialect.php_context());
        self.put(format!(", {content}, {context}, $_block_repeat);"))
    }

    fn lay_out(&mut self, statement: &mut Stmt) -> &mut Self {
        match statement {
            Stmt::Print(Expr::CallBlock(call)) => self.put("echo ").block_call(call),
            Stmt::Evaluate(Expr::CallBlock(call)) => self.block_call(call),
            Stmt::Print(value) | Stmt::PrintTag(value, _) => {
                let charset = value.as_auto_escaped().map(|(_, charset)| single_quoted(charset.unwrap_or(b"UTF-8")));
                match (charset, value) {
                    (Some(charset), Expr::Call(_, arguments)) => {
                        self.put("echo htmlspecialchars((string) (").hole(&mut arguments[0]);
                        self.put("), ENT_QUOTES, ").put(charset).put(");")
                    }
                    (_, value) => self.put("echo ").hole(value).put(";"),
                }
            }
            Stmt::Evaluate(Expr::Keep(kept, value)) => {
                self.put(format!("$_prefixVariable{kept} = ")).hole(value).put(";")
            }
            Stmt::Evaluate(value) => self.hole(value).put(";"),
            Stmt::Store(_, value) => self.put("$_tmp_value = ").hole(value).put(";"),
            Stmt::If(condition) => self.put("if (").hole(condition).put_one([") {", ") {", "):"]),
            Stmt::Else => self.put_one(["} else { ", "} else { ", "else:"]),
            Stmt::ElseIf(condition) => self.put("elseif (").hole(condition).put_one([") {", ") {", "):"]),
            Stmt::EndIf => self.put_one(["}", "}", "endif;"]),
            Stmt::While { condition, step } => {
                self.put("while (").hole(condition).put(") {");
                step.iter_mut().for_each(|line| _ = self.lay_out(&mut line.1));
                self
            }
            Stmt::Repeat(_) => self.put("while ($_block_repeat) {"),
            Stmt::LoopElse => self.put("} if ($_do_else) {"),
            Stmt::EndLoop => self.put("}"),
            Stmt::Foreach(tag) => {
                self.put("$_from = ").runtime("Foreach", "_foreach", "init").put(", ").hole(&mut tag.from).put(", ");
                self.put(single_quoted(&tag.item)).put(");\nforeach ($_from as $_item) {")
            }
            Stmt::Section(tag) => self
                .put("$_loop = array(")
                .holes([&mut tag.over].into_iter().chain(tag.limits.iter_mut().flatten()))
                .put(");\nforeach ($_loop as $_index) {"),
            Stmt::Assign(tag) => {
                if !tag.keys.is_empty() {
                    self.put("$_tmp_keys = array(").holes(tag.keys.iter_mut().flatten()).put(");\n");
                }
                self.assignment(&mut tag.name, &mut tag.value)
            }
            Stmt::AssignResult { name, value, .. } => self.assignment(name, value),
            Stmt::BeginBuffer => self.put("ob_start();"),
            Stmt::EndBuffer(text) => self.put(format!("$_prefixVariable{text} = ob_get_clean();")),
            Stmt::BeginCapture(parts) => {
                self.runtime("Capture", "_capture", "open").put(", ").holes(parts.iter_mut()).put(");")
            }
            Stmt::EndCapture => self.runtime("Capture", "_capture", "close").put(");"),
            Stmt::LoadConfig { file, section, .. } => {
                let older = "$_smarty_tpl->smarty->ext->configLoad->_loadConfigFile($_smarty_tpl, ";
                self.put_one(["$_smarty_tpl->configLoad(", older, "$this->config_load("])
                    .holes([file, section])
                    .put(");")
            }
            Stmt::PushTagStack(name, attributes) => {
                self.put_one(["", "$_smarty_tpl->smarty->_cache['_tag_stack']", "$this->_tag_stack"])
                    .put("[] = array(");
                self.put(single_quoted(name)).put(", ").array(attributes).put(");")
            }
            Stmt::Include(tag) if self.dialect.state_is_in_smarty_object => {
                self.put("$this->_smarty_include(array('smarty_include_tpl_file' => ").hole(&mut tag.file);
                self.put(", 'smarty_include_vars' => ").array(&mut tag.variables).put("));")
            }
            Stmt::Include(tag) => {
                self.put_one(["$_smarty_tpl->renderSubTemplate(", "$_smarty_tpl->_subTemplateRender(", ""])
                    .hole(&mut tag.file);
                let inherited = ["$_smarty_tpl->cache_id", "$_smarty_tpl->compile_id", "$_smarty_tpl->cache_lifetime"];
                for (position, (setting, inherited)) in tag.settings.iter_mut().zip(inherited).enumerate() {
                    self.put(if position == 2 { ", 0, " } else { ", " });
                    match setting {
                        Some(value) => self.hole(value),
                        None => self.put(inherited),
                    };
                }
                self.put(", ").array(&mut tag.variables).put_one([
                    ", (int) 0, $_smarty_current_dir);\n",
                    ", 0, false);\n",
                    "",
                ])
            }
            Stmt::CallFunction { name, attributes, live } => {
                self.runtime("TplFunction", "_tplFunction", "callTemplateFunction").put(", ").hole(name).put(", ");
                self.array(attributes).put(format!(", {live});"))
            }
            Stmt::Defaults(defaults) => self.put("$params = array_merge(").array(defaults).put(", $params);"),
            Stmt::Block { name, .. } => self.inheritance("instanceBlock").put(", ").hole(name).put(");"),
            Stmt::EndChild(Some(parent)) => self.inheritance("endChild").put(", ").hole(parent).put(");"),
            Stmt::DeferInsert { attributes, assign, .. } => {
                self.put("echo Smarty_Internal_Nocache_Insert::compile(").array(attributes);
                assign.iter_mut().for_each(|name| _ = self.put(", ").hole(name));
                self.put(");")
            }
            Stmt::Smarty2(Smarty2Op::Assign, values) => self.put("$this->assign(").holes(values).put(");"),
            Stmt::Smarty2(Smarty2Op::BeginForeach, values) if !values.is_empty() => {
                let (from, names) = values.split_at_mut(1);
                self.put("$_from = ").holes(from).put("; foreach (").holes(names).put("):")
            }
            Stmt::Smarty2(Smarty2Op::BeginSection, values) => self.put("$_loop = array(").holes(values).put(");"),
            // The marker alone stands for a statement that has no expression of the template's.
            _ => self,
        }
    }

    fn inheritance(&mut self, method: &str) -> &mut Self {
        self.put_one(["$_smarty_tpl->getInheritance()", "$_smarty_tpl->inheritance", ""])
            .put(format!("->{method}($_smarty_tpl"))
    }
}
