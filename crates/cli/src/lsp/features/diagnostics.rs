//! Lint's findings as diagnostics, and their fixes as code actions.

use std::collections::HashMap;
use std::path::Path;

use lsp_types::{
    Code, CodeAction, CodeActionContext, CodeActionKind, Diagnostic, DiagnosticSeverity, Message, Range, TextEdit,
    WorkspaceEdit,
};
use smarty_syntax::ColumnUnit;

use super::View;
use crate::lint::names::{self, NameSpace};
use crate::lint::unknown_name::RULE as UNKNOWN_NAME;
use crate::lint::{self, Edit, Finding, Fix, Safety, Severity};
use crate::lsp::index::{Index, Mention, Role, Template};
use crate::lsp::text::Text;
use crate::project::manifest::Mistake;
use crate::project::read_text;

/// More diagnostics than this in one file help nobody, and slow an editor down.
pub const MOST_SHOWN: usize = 1000;
/// How many different unknown names of one template are looked for in the whole project.
const MOST_UNKNOWN_NAMES: usize = 50;

/// All findings in a template, in the order of the source.
pub fn findings(index: &mut Index, path: &Path) -> Vec<Finding> {
    let Some(template) = index.template(path) else { return Vec::new() };
    let (text, delimiters) = (template.text.clone(), template.syntax.delimiters.clone());
    let is_left_to_lint =
        index.settings.known.is_complete || index.settings.ignored.iter().any(|rule| rule == UNKNOWN_NAME);
    let doubts = if is_left_to_lint { Vec::new() } else { doubtful_names(index, template) };
    (index.settings.left_delimiter, index.settings.right_delimiter) = (delimiters.left, delimiters.right);
    let mut findings = lint::check(path, text.as_str().as_bytes(), &index.settings);
    let is_new =
        |doubt: &Finding| !findings.iter().any(|it| it.span.start < doubt.span.end && doubt.span.start < it.span.end);
    let doubts = Vec::from_iter(doubts.into_iter().take(MOST_SHOWN).filter(is_new));
    findings.extend(doubts);
    findings.sort_by_key(|finding| finding.span.start);
    findings
}

/// Warnings of tags and modifiers for which no plugin has been found.
///
/// Applications also register plugins in ways that only running them would show, so an unknown name proves nothing. It is
/// reported only if no other template uses it, and either it is nearly a known name or all other templates' names are known.
fn doubtful_names(index: &Index, template: &Template) -> Vec<Finding> {
    let others = || index.templates().filter(|other| other.path != template.path).flat_map(|other| &other.mentions);
    let mut finds_all_plugins = None;
    let mut verdicts = HashMap::new();
    let mut findings = Vec::new();
    for (mention, kind) in template.mentions.iter().filter_map(|it| Some((it, unknown_kind(index, it)?))) {
        let Mention { role, name, span } = mention;
        if verdicts.len() == MOST_UNKNOWN_NAMES && !verdicts.contains_key(&(*role, name)) {
            continue;
        }
        let verdict = verdicts.entry((*role, name)).or_insert_with(|| {
            if others().any(|other| other.role == *role && other.name == *name) {
                return None;
            }
            let nearest = index.settings.known.nearest(kind, index.version(), name).filter(|_| name.len() > 3);
            // PHP finds a plugin's function in any case.
            if index.version() < 5 && nearest.as_ref().is_some_and(|nearest| nearest.eq_ignore_ascii_case(name)) {
                return None;
            }
            let find_all =
                || index.project.plugins().next().is_some() && others().all(|it| unknown_kind(index, it).is_none());
            (nearest.is_some() || *finds_all_plugins.get_or_insert_with(find_all)).then_some(nearest)
        });
        let Some(nearest) = verdict else { continue };
        let noun = if kind == NameSpace::Tag { "tag" } else { "modifier" };
        let hint = nearest.as_ref().map(|nearest| format!("; did you mean '{nearest}'?")).unwrap_or_default();
        let fix = nearest.as_ref().map(|nearest| Fix {
            title: format!("Change to '{nearest}'"),
            safety: Safety::Unsafe,
            edits: vec![Edit { span: span.clone(), text: nearest.clone().into() }],
        });
        let message = format!("unknown {noun} '{name}'{hint}");
        findings.push(Finding { span: span.clone(), severity: Severity::Warning, rule: UNKNOWN_NAME, message, fix });
    }
    findings
}

/// Whether a mention is of a tag or of a modifier, if it names neither a built-in nor anything that the project has.
fn unknown_kind(index: &Index, Mention { role, name, .. }: &Mention) -> Option<NameSpace> {
    let kind = match role {
        // `{VERSION}` and `{true}` print constants.
        Role::Tag if name.chars().any(char::is_lowercase) && !["true", "false", "null"].contains(&&**name) => {
            NameSpace::Tag
        }
        // `|smarty:nodefaults` is a mark for the compiler.
        Role::Modifier if !names::is_php_function(name) && name != "smarty" => NameSpace::Modifier,
        _ => return None,
    };
    let is_built_in = || names::is_built_in(kind, index.version(), &name.to_ascii_lowercase());
    (!index.settings.known.has(kind, name) && !is_built_in()).then_some(kind)
}

fn diagnostic(range: Range, severity: Severity, message: &str) -> Diagnostic {
    Diagnostic {
        range,
        severity: Some(match severity {
            Severity::Error => DiagnosticSeverity::Error,
            Severity::Warning => DiagnosticSeverity::Warning,
        }),
        source: Some("smarty-native".into()),
        message: Message::String(message.into()),
        code: None,
        code_description: None,
        tags: None,
        related_information: None,
        data: None,
    }
}

pub fn of_finding(finding: &Finding, text: &Text, unit: ColumnUnit) -> Diagnostic {
    let plain = diagnostic(text.range(finding.span.clone(), unit), finding.severity, &finding.message);
    Diagnostic { code: Some(Code::String(finding.rule.into())), ..plain }
}

pub fn of_mistake(mistake: &Mistake, unit: ColumnUnit) -> Diagnostic {
    let text = Text::new(read_text(&mistake.file).unwrap_or_default());
    diagnostic(text.range(mistake.span.clone(), unit), Severity::Error, &mistake.message)
}

/// The fixes of the findings that touch a range or that the editor names, and one action for all safe fixes.
pub fn actions(view: &View, findings: &[Finding], range: Range, context: &CodeActionContext) -> Vec<CodeAction> {
    let is_wanted = |kinds: &[CodeActionKind]| {
        let asks_for = |only: &CodeActionKind| *only == CodeActionKind::Empty || kinds.contains(only);
        context.only.as_ref().is_none_or(|only| only.iter().any(asks_for))
    };
    let selected = view.template.text.span(range, view.unit());
    let mut actions = Vec::new();
    for (finding, fix) in findings.iter().take(MOST_SHOWN).filter_map(|it| Some((it, it.fix.as_ref()?))) {
        let shown = of_finding(finding, &view.template.text, view.unit());
        let is_named = context.diagnostics.iter().any(|it| it.range == shown.range && it.message == shown.message);
        if is_named || finding.span.start <= selected.end && selected.start <= finding.span.end {
            let action = action(view, &fix.title, CodeActionKind::QuickFix, &fix.edits);
            let is_preferred = Some(fix.safety == Safety::Safe);
            actions.push(CodeAction { diagnostics: Some(vec![shown]), is_preferred, ..action });
        }
    }
    // Unless the editor asks for it, fixing all is offered only beside a single fix.
    let offers_all = is_wanted(&[CodeActionKind::Source, CodeActionKind::SourceFixAll])
        && (context.only.is_some() || !actions.is_empty());
    actions.retain(|_| is_wanted(&[CodeActionKind::QuickFix]));
    let edits = safe_edits(findings);
    if offers_all && !edits.is_empty() {
        actions.push(action(view, "Apply all safe fixes", CodeActionKind::SourceFixAll, &edits));
    }
    actions
}

/// The edits of all safe fixes, leaving out a fix that lies within the reach of an earlier one.
fn safe_edits(findings: &[Finding]) -> Vec<Edit> {
    let mut fixes =
        Vec::from_iter(findings.iter().filter_map(|it| it.fix.as_ref()).filter(|it| it.safety == Safety::Safe));
    fixes.sort_by_key(|fix| fix.edits.first().map(|edit| edit.span.start));
    let mut edits = Vec::<Edit>::new();
    for fix in fixes {
        if edits.last().zip(fix.edits.first()).is_none_or(|(last, next)| last.span.end < next.span.start) {
            edits.extend(fix.edits.iter().cloned());
        }
    }
    edits
}

fn action(view: &View, title: &str, kind: CodeActionKind, edits: &[Edit]) -> CodeAction {
    let convert = |edit: &Edit| TextEdit {
        range: view.range(edit.span.clone()),
        new_text: String::from_utf8_lossy(&edit.text).into_owned(),
    };
    let changes = HashMap::from([(view.uri.clone(), edits.iter().map(convert).collect())]);
    let edit = WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() };
    CodeAction { title: title.into(), kind: Some(kind), edit: Some(edit), ..CodeAction::default() }
}
