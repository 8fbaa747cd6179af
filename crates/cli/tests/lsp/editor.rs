//! A small client of the protocol.

use std::collections::HashMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};

pub const COMMAND: &str = env!("CARGO_BIN_EXE_smarty-native");
/// Marks the cursor in a text.
pub const CURSOR: char = '‸';

/// A folder that is removed at the end of a test. Its name needs percent-encoding, and it lies outside of this repository,
/// whose own files would otherwise count as the project's.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        static FOLDERS: AtomicUsize = AtomicUsize::new(0);
        let name = format!("smarty-native [é] #{}-{}", std::process::id(), FOLDERS.fetch_add(1, Ordering::Relaxed));
        let folder = Self(std::env::temp_dir().join(name));
        fs::create_dir_all(&folder.0).unwrap();
        files.iter().for_each(|(name, content)| folder.write(name, content));
        folder
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.0.join(name).parent().unwrap()).unwrap();
        fs::write(self.0.join(name), content).unwrap();
    }

    pub fn uri(&self, name: &str) -> String {
        let encode = |byte: u8| match byte {
            b'/' | b'.' | b'-' | b'_' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        format!("file://{}", String::from_iter(self.0.join(name).to_str().unwrap().bytes().map(encode)))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}

pub struct Editor {
    pub folder: Folder,
    server: Child,
    output: BufReader<ChildStdout>,
    next_id: i32,
    /// The latest diagnostics, by URI.
    published: HashMap<String, Value>,
    /// All else that the server has sent, other than the answers to requests.
    pub received: Vec<Value>,
}

impl Editor {
    /// Starts the server, and sends nothing.
    pub fn launch(folder: Folder) -> Self {
        let mut server = Command::new(COMMAND).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        Self { folder, server, output, next_id: 1, published: HashMap::new(), received: Vec::new() }
    }

    pub fn start(files: &[(&str, &str)]) -> Self {
        Self::start_in(Folder::with(files), &[""], json!({}))
    }

    pub fn start_in(folder: Folder, roots: &[&str], capabilities: Value) -> Self {
        let roots = Vec::from_iter(roots.iter().map(|root| json!({"uri": folder.uri(root), "name": root})));
        let mut editor = Self::launch(folder);
        editor.request("initialize", json!({"capabilities": capabilities, "workspaceFolders": roots}));
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_ref().unwrap().write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: &[u8]) {
        self.send_bytes(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string().as_bytes());
    }

    /// The whole response.
    pub fn exchange(&mut self, method: &str, params: Value) -> Value {
        self.next_id += 1;
        self.send_body(
            json!({"jsonrpc": "2.0", "id": self.next_id, "method": method, "params": params}).to_string().as_bytes(),
        );
        loop {
            let message = self.read();
            if message["id"] == self.next_id && message["method"].is_null() {
                return message;
            } else if message["method"] == "textDocument/publishDiagnostics" {
                let params = &message["params"];
                self.published.insert(params["uri"].as_str().unwrap().into(), params["diagnostics"].clone());
            } else {
                self.received.push(message);
            }
        }
    }

    pub fn read(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.output.read_line(&mut header).unwrap() > 0, "the server has ended");
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.exchange(method, params);
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    /// Returns when the server has acted on all that was sent.
    pub fn wait(&mut self) {
        self.exchange("nothing", Value::Null);
    }

    /// Ends the server's input, and waits for the server.
    pub fn exit_code(mut self) -> i32 {
        self.server.wait().unwrap().code().unwrap()
    }

    pub fn document(&self, name: &str) -> Value {
        json!({"uri": self.folder.uri(name)})
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let document = json!({"uri": self.folder.uri(name), "languageId": "smarty", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn change(&mut self, name: &str, changes: Value) {
        let document = json!({"uri": self.folder.uri(name), "version": 2});
        self.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": changes}));
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": self.document(name)}));
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.wait();
        self.published[&self.folder.uri(name)].as_array().unwrap().clone()
    }

    /// The messages of the diagnostics of a text.
    pub fn check(&mut self, name: &str, text: &str) -> Vec<String> {
        self.open(name, text);
        self.diagnostics(name).iter().map(|it| it["message"].as_str().unwrap().into()).collect()
    }

    /// Opens a text, and asks about the place of its [`CURSOR`].
    pub fn ask(&mut self, method: &str, name: &str, text: &str) -> Value {
        let (before, after) = text.split_once(CURSOR).unwrap();
        self.open(name, &[before, after].concat());
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({"line": before.matches('\n').count(), "character": column});
        let params =
            json!({"textDocument": self.document(name), "position": position, "context": {"includeDeclaration": true}});
        self.request(&format!("textDocument/{method}"), params)
    }

    /// Locations as `file:line:column`, counted from 0.
    pub fn places(&mut self, method: &str, name: &str, text: &str) -> Vec<String> {
        let (locations, root) = (self.ask(method, name, text), self.folder.uri(""));
        let describe = |location: &Value| {
            let (uri, start) = (location["uri"].as_str().unwrap(), &location["range"]["start"]);
            format!("{}:{}:{}", uri.strip_prefix(&root).unwrap_or(uri), start["line"], start["character"])
        };
        locations.as_array().unwrap().iter().map(describe).collect()
    }

    pub fn labels(&mut self, name: &str, text: &str) -> Vec<String> {
        let list = self.ask("completion", name, text);
        list["items"].as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap().into()).collect()
    }

    /// What the server has logged about the projects.
    pub fn log(&mut self) -> String {
        self.wait();
        self.received.iter().filter_map(|it| it["params"]["message"].as_str()).collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

pub fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    json!({"start": {"line": start.0, "character": start.1}, "end": {"line": end.0, "character": end.1}})
}

/// A `composer.lock` with a version of Smarty.
pub fn lock(version: &str) -> String {
    json!({"packages": [{"name": "smarty/smarty", "version": version}]}).to_string()
}
