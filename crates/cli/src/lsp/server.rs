//! The protocol: the server's life cycle, and which function answers which message.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    CodeActionParams, DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, DocumentSymbolParams, FoldingRangeParams, MessageType, ReferenceParams,
    TextDocumentPositionParams, Uri, WorkspaceSymbolParams,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use smarty_syntax::ColumnUnit;

use super::features::{Client, View, completion, diagnostics, hover, navigation, structure};
use super::transport::Packet;
use super::uri;
use super::workspace::Workspace;

/// Why a request has no result.
type Failure = (ErrorCode, String);

/// Acts on the editor's messages, one at a time, and collects the messages to send back.
///
/// An edit only changes a document's text. The work that follows from edits is done by [`Server::catch_up`], before the next
/// request or when no message is waiting. A panic costs the answer to one message, and nothing else.
#[derive(Default)]
pub struct Server {
    /// `None` until the editor has sent `initialize`.
    workspace: Option<Workspace>,
    output: Vec<Packet>,
    is_shut_down: bool,
    has_exited: bool,
}

impl Server {
    pub fn is_shut_down(&self) -> bool {
        self.is_shut_down
    }

    pub fn has_exited(&self) -> bool {
        self.has_exited
    }

    pub fn take_output(&mut self) -> Vec<Packet> {
        let notifications = self.workspace.iter_mut().flat_map(Workspace::take_notifications);
        notifications.map(|it| Ok(it.into())).chain(self.output.drain(..)).collect()
    }

    pub fn receive(&mut self, packet: Packet) {
        match packet {
            Ok(Message::Request(Request { id, method, params })) => {
                self.catch_up();
                let response = match guarded(|| self.answer(&method, params)) {
                    Ok(result) => Response { id, response_result: Ok(result) },
                    Err((code, reason)) => Response::new_err(id, code as i32, reason),
                };
                self.output.push(Ok(response.into()));
            }
            Ok(Message::Notification(Notification { method, params })) => {
                if let Err((_, reason)) = guarded(|| self.notice(&method, params))
                    && let Some(workspace) = &mut self.workspace
                {
                    workspace.tell("window/logMessage", MessageType::Error, format!("{method}: {reason}"));
                }
            }
            // A refusal to watch files is the only response that matters.
            Ok(Message::Response(response)) => {
                if let (Some(workspace), Err(_)) = (&mut self.workspace, response.response_result) {
                    workspace.client.watches_files = false;
                }
            }
            Err(malformed) => self.output.push(Err(malformed)),
        }
    }

    /// Indexes what has changed, and publishes the diagnostics.
    pub fn catch_up(&mut self) {
        if let Some(workspace) = self.workspace.as_mut().filter(|_| !self.is_shut_down) {
            // Each step is taken off the list before it runs, so a step that panics is not tried again.
            while guarded(|| Ok(workspace.do_next_step())).unwrap_or(true) {}
        }
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Failure> {
        let workspace = match &mut self.workspace {
            _ if self.is_shut_down => return Err((ErrorCode::InvalidRequest, "the server is shut down".into())),
            None if method == "initialize" => return Ok(self.initialize(&params)),
            None => return Err((ErrorCode::ServerNotInitialized, "the first request is `initialize`".into())),
            Some(workspace) => workspace,
        };
        match method {
            "initialize" => Err((ErrorCode::InvalidRequest, "the server is already initialized".into())),
            "shutdown" => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            "textDocument/definition" => {
                workspace.look_for_changes();
                at_position(workspace, parse(params)?, navigation::definition)
            }
            "textDocument/references" => {
                let ReferenceParams { context, text_document_position_params: place, .. } = parse(params)?;
                workspace.look_for_changes();
                at_position(workspace, place, |view, at| navigation::references(view, at, context.include_declaration))
            }
            "textDocument/completion" => {
                workspace.look_for_changes_if_cheap();
                at_position(workspace, parse(params)?, completion::complete)
            }
            "textDocument/hover" => at_position(workspace, parse(params)?, hover::hover),
            "textDocument/documentHighlight" => at_position(workspace, parse(params)?, structure::matching_tags),
            "textDocument/documentSymbol" => {
                let uri = parse::<DocumentSymbolParams>(params)?.text_document.uri;
                if workspace.client.nests_symbols {
                    in_document(workspace, &uri, structure::outline)
                } else {
                    in_document(workspace, &uri, structure::flat_outline)
                }
            }
            "textDocument/foldingRange" => {
                in_document(workspace, &parse::<FoldingRangeParams>(params)?.text_document.uri, structure::folds)
            }
            "textDocument/codeAction" => {
                let CodeActionParams { text_document, range, context, .. } = parse(params)?;
                let findings = workspace.findings(&text_document.uri);
                in_document(workspace, &text_document.uri, |view| {
                    diagnostics::actions(view, &findings, range, &context)
                })
            }
            "workspace/symbol" => {
                let query = parse::<WorkspaceSymbolParams>(params)?.query;
                workspace.look_for_changes_if_cheap();
                Ok(json!(structure::search(workspace, &query)))
            }
            _ => Err((ErrorCode::MethodNotFound, format!("there is no method {method}"))),
        }
    }

    fn notice(&mut self, method: &str, params: Value) -> Result<(), Failure> {
        self.has_exited = method == "exit";
        let Some(workspace) = &mut self.workspace else { return Ok(()) };
        match method {
            "initialized" if workspace.client.watches_files => self.output.push(Ok(watch_files().into())),
            "textDocument/didOpen" => workspace.open(parse::<DidOpenTextDocumentParams>(params)?.text_document),
            "textDocument/didChange" => {
                let DidChangeTextDocumentParams { text_document: document, content_changes } = parse(params)?;
                workspace.change(&document.text_document_identifier.uri, document.version, content_changes);
            }
            "textDocument/didClose" => workspace.close(&parse::<DidCloseTextDocumentParams>(params)?.text_document.uri),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => workspace.note_changes_on_disk(),
            "workspace/didChangeWorkspaceFolders" => {
                let event = parse::<DidChangeWorkspaceFoldersParams>(params)?.event;
                event.removed.iter().filter_map(|it| uri::to_path(&it.uri)).for_each(|it| workspace.remove_folder(&it));
                event.added.iter().filter_map(|it| uri::to_path(&it.uri)).for_each(|it| workspace.add_folder(it));
            }
            _ => {}
        }
        Ok(())
    }

    /// The parameters are read loosely: editors differ much in what they send, and an odd capability must not be fatal.
    fn initialize(&mut self, params: &Value) -> Value {
        let capability = |path: &str| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let offers =
            |path: &str, choice: &str| capability(path).as_array().is_some_and(|it| it.contains(&choice.into()));
        let counts_bytes = offers("/general/positionEncodings", "utf-8");
        let workspace = self.workspace.insert(Workspace::new(Client {
            unit: if counts_bytes { ColumnUnit::Byte } else { ColumnUnit::Utf16 },
            hovers_markdown: offers("/textDocument/hover/contentFormat", "markdown"),
            completes_markdown: offers("/textDocument/completion/completionItem/documentationFormat", "markdown"),
            nests_symbols: capability("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true,
            watches_files: capability("/workspace/didChangeWatchedFiles/dynamicRegistration") == true,
        }));
        let path_of = |uri: &Value| uri::to_path(&uri.as_str()?.into());
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders = Vec::from_iter(listed.filter_map(|folder| path_of(&folder["uri"])));
        if folders.is_empty() {
            folders.extend(path_of(&params["rootUri"]).or_else(|| params["rootPath"].as_str().map(Into::into)));
        }
        folders.into_iter().for_each(|folder| workspace.add_folder(folder));
        json!({
            "serverInfo": {"name": "smarty-native", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": if counts_bytes { "utf-8" } else { "utf-16" },
                "textDocumentSync": {"openClose": true, "change": lsp_types::TextDocumentSyncKind::Incremental, "save": true},
                "codeActionProvider": {"codeActionKinds": ["quickfix", "source.fixAll"]},
                "completionProvider": {"triggerCharacters": completion::TRIGGERS},
                "definitionProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "workspaceSymbolProvider": true,
                "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
            },
        })
    }
}

/// Any file is watched, since templates may have any ending, and a deleted folder is reported by its own name alone.
fn watch_files() -> Request {
    let registration = json!({
        "id": "files",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": {"watchers": [{"globPattern": "**/*"}]},
    });
    Request::new(0.into(), "client/registerCapability".into(), json!({"registrations": [registration]}))
}

/// Turns a panic into a failure. The panic's own message goes to standard error, which editors keep in their logs.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    let failure = || (ErrorCode::InternalError, "the server has a bug: see its log".into());
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(failure()))
}

fn parse<T: DeserializeOwned>(params: Value) -> Result<T, Failure> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

/// The answer is null for a file that is not a template.
fn in_document<T: Serialize>(
    workspace: &Workspace,
    uri: &Uri,
    answer: impl FnOnce(&View) -> T,
) -> Result<Value, Failure> {
    Ok(json!(workspace.view(uri).as_ref().map(answer)))
}

fn at_position<T: Serialize>(
    workspace: &Workspace,
    TextDocumentPositionParams { text_document, position }: TextDocumentPositionParams,
    answer: impl FnOnce(&View, usize) -> T,
) -> Result<Value, Failure> {
    in_document(workspace, &text_document.uri, |view| answer(view, view.template.text.offset(position, view.unit())))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_an_internal_error() {
        let (code, _) = super::guarded::<()>(|| panic!("on purpose")).unwrap_err();
        assert_eq!(code as i32, -32603);
    }
}
