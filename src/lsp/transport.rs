//! JSON-RPC messages, each after a `Content-Length` header.

use std::io::{BufRead, Read};
use std::sync::mpsc::{self, Receiver};

use serde_json::{Value, json};

use crate::failure::{Failure, Result};
use crate::report;

const PARSE_ERROR: i32 = -32700;

/// The client's messages, which end with its stream. A thread reads them, so that the server can tell whether one waits.
pub fn listen() -> Result<Receiver<Value>> {
    let (sender, receiver) = mpsc::channel();
    let read_all = move || {
        let mut input = std::io::stdin().lock();
        while let Some(body) = read_body(&mut input) {
            let is_heard = match serde_json::from_slice(&body) {
                Ok(message) => sender.send(message).is_ok(),
                Err(error) => respond(&Value::Null, Err((PARSE_ERROR, error.to_string()))).is_ok(),
            };
            if !is_heard {
                break;
            }
        }
    };
    std::thread::Builder::new()
        .spawn(read_all)
        .map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
    Ok(receiver)
}

fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    for line in input.by_ref().lines() {
        let line = line.ok()?;
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("content-length") => length = value.trim().parse().ok(),
            None if line.is_empty() && length.is_some() => break,
            _ => {}
        }
    }
    let mut body = Vec::new();
    (input.take(length?).read_to_end(&mut body).ok()? as u64 == length?).then_some(body)
}

fn send(message: &Value) -> Result<()> {
    let body = message.to_string();
    report::to_stdout(&format!("Content-Length: {}\r\n\r\n{body}", body.len()))
}

pub fn notify(method: &str, params: Value) -> Result<()> {
    send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

pub fn respond(id: &Value, outcome: std::result::Result<Value, (i32, String)>) -> Result<()> {
    send(&match outcome {
        Ok(result) => json!({ "jsonrpc": "2.0", "id": id, "result": result }),
        Err((code, message)) => json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code, "message": message } }),
    })
}
