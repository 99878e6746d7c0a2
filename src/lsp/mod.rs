//! `refc lsp`: a language server on the standard streams. This module alone knows the protocol.
//!
//! Nothing is kept between analyses but syntax trees. Checking is lazy, so an answer about one file costs that file and
//! what it names. After an edit the edited file is checked at once, and the whole project when the typing pauses.

mod actions;
mod completion;
mod diagnostics;
mod navigation;
mod outline;
mod positions;
mod transport;
mod workspace;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::{Value, json};
use workspace::{Extent, Workspace};

use crate::cli::Compilation;
use crate::failure::{Failure, Result};
use crate::status::Status;

/// How long the typing must pause before the whole project is checked.
const PAUSE: Duration = Duration::from_millis(300);

const METHOD_NOT_FOUND: i32 = -32601;
const REQUEST_FAILED: i32 = -32803;

struct Server<'a> {
    workspace: Workspace<'a>,
    /// The file whose diagnostics are out of date.
    edited: Option<PathBuf>,
    is_project_stale: bool,
    is_shut_down: bool,
    /// The diagnostics that the client has, by URI.
    published: BTreeMap<String, Value>,
    /// The last trouble that the user has been shown, so that it is not shown at every keystroke.
    last_trouble: String,
}

pub fn serve(options: &Compilation) -> Result<Status> {
    // A fault in one analysis must not end the session.
    std::panic::set_hook(Box::new(crate::status::describe_fault));
    let workspace = Workspace::new(options);
    let (published, last_trouble) = Default::default();
    let mut server =
        Server { workspace, edited: None, is_project_stale: false, is_shut_down: false, published, last_trouble };
    let messages = transport::listen()?;
    while let Some(message) = server.next_message(&messages)? {
        match (message["method"].as_str(), message.get("id")) {
            (Some("exit"), _) => break,
            (Some(method), Some(id)) => server.answer(id, method, &message["params"])?,
            (Some(method), None) => server.take_notice(method, &message["params"]),
            (None, _) => {}
        }
    }
    Ok(Status::Program(i32::from(!server.is_shut_down)))
}

impl Server<'_> {
    /// Brings the diagnostics up to date for as long as no message waits.
    fn next_message(&mut self, messages: &Receiver<Value>) -> Result<Option<Value>> {
        loop {
            let patience = match (&self.edited, self.is_project_stale) {
                (Some(_), _) => Duration::ZERO,
                (None, true) => PAUSE,
                (None, false) => return Ok(messages.recv().ok()),
            };
            match messages.recv_timeout(patience) {
                Err(RecvTimeoutError::Timeout) => self.refresh()?,
                received => return Ok(received.ok()),
            }
        }
    }

    fn refresh(&mut self) -> Result<()> {
        let edited = self.edited.take();
        self.is_project_stale = edited.is_some();
        let found = guarded(|| match &edited {
            Some(file) => self.workspace.analyze(Extent::File(file), diagnostics::by_file),
            None => diagnostics::of_all_files(&mut self.workspace),
        });
        let mut found = match found {
            Ok(found) => found,
            Err(trouble) => return self.show(trouble.to_string()),
        };
        if edited.is_none() {
            found = self.published.keys().map(|uri| (uri.clone(), json!([]))).chain(found).collect();
        }
        for (uri, diagnostics) in found {
            if edited.is_some() || self.published.get(&uri).unwrap_or(&json!([])) != &diagnostics {
                transport::notify(
                    "textDocument/publishDiagnostics",
                    json!({ "uri": uri, "diagnostics": diagnostics }),
                )?;
                self.published.insert(uri, diagnostics);
            }
        }
        Ok(())
    }

    fn show(&mut self, trouble: String) -> Result<()> {
        if trouble != self.last_trouble {
            transport::notify("window/showMessage", json!({ "type": 1, "message": format!("refc: {trouble}") }))?;
            self.last_trouble = trouble;
        }
        Ok(())
    }

    fn take_notice(&mut self, method: &str, params: &Value) {
        let text = match method {
            "textDocument/didOpen" => params["textDocument"]["text"].as_str(),
            "textDocument/didChange" => params["contentChanges"].as_array().and_then(|it| it.last()?["text"].as_str()),
            "initialized" | "textDocument/didClose" | "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                None
            }
            _ => return,
        };
        self.is_project_stale = true;
        match (document(params), text) {
            (Some(path), Some(text)) => {
                self.workspace.edit(&path, text);
                self.edited = Some(path);
            }
            (Some(path), None) if method == "textDocument/didClose" => {
                self.workspace.close(&path);
                self.edited.take_if(|it| *it == path);
            }
            _ => {}
        }
    }

    fn answer(&mut self, id: &Value, method: &str, params: &Value) -> Result<()> {
        let handler = match method {
            "initialize" => initialize,
            "shutdown" => {
                (self.is_shut_down, self.is_project_stale, self.edited) = (true, false, None);
                return transport::respond(id, Ok(Value::Null));
            }
            "textDocument/hover" => navigation::hover,
            "textDocument/definition" => navigation::definition,
            "textDocument/references" => navigation::references,
            "textDocument/completion" => completion::complete,
            "textDocument/documentSymbol" => outline::symbols,
            "textDocument/codeAction" => actions::quick_fixes,
            _ => return transport::respond(id, Err((METHOD_NOT_FOUND, format!("refc does not answer `{method}`")))),
        };
        let result = guarded(|| handler(&mut self.workspace, params));
        transport::respond(id, result.map_err(|failure| (REQUEST_FAILED, failure.to_string())))
    }
}

fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let fault = |_| Err(Failure::new("an internal error stopped the analysis; the server's log says what to report"));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(fault)
}

fn initialize(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    let root = params["rootUri"].as_str().or(params["workspaceFolders"][0]["uri"].as_str());
    workspace.set_root(root.and_then(positions::path_of));
    Ok(json!({
        "serverInfo": { "name": "refc", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "textDocumentSync": { "openClose": true, "change": 1, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentSymbolProvider": true,
            "completionProvider": { "triggerCharacters": ["."] },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        },
    }))
}

fn document(params: &Value) -> Option<PathBuf> {
    positions::path_of(params["textDocument"]["uri"].as_str()?)
}

/// The file of a request and the byte offset of its position.
fn cursor(workspace: &mut Workspace, params: &Value) -> Result<(PathBuf, usize)> {
    let path = requested_document(params)?;
    let offset = positions::offset(workspace.text(&path)?, &params["position"]);
    Ok((path, offset))
}

fn requested_document(params: &Value) -> Result<PathBuf> {
    document(params).ok_or_else(|| Failure::new("the request names no file"))
}
