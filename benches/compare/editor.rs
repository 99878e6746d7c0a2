//! The time from an edit to its diagnostics in `refc lsp`.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};

const EDITS: usize = 41;

/// The median over edits that each add a definition to `file`, in the project that is its folder.
pub fn seconds_to_diagnostics(file: &Path) -> f64 {
    let mut server = Command::new(env!("CARGO_BIN_EXE_refc"));
    let mut server = server.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
    let mut exchange = |message: Value| {
        let (body, start) = (message.to_string(), Instant::now());
        input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes()).unwrap();
        (read_message(&mut output), start.elapsed().as_secs_f64())
    };
    let uri = |path: &Path| format!("file://{}", path.display());
    exchange(json!({ "id": 0, "method": "initialize", "params": { "rootUri": uri(file.parent().unwrap()) } }));
    let text = std::fs::read_to_string(file).unwrap();
    let edit = |number: usize| {
        let changes = json!([{ "text": format!("{text}val edit{number}: Int = \"wrong\"\n") }]);
        let params = json!({ "textDocument": { "uri": uri(file) }, "contentChanges": changes });
        let (answer, seconds) = exchange(json!({ "method": "textDocument/didChange", "params": params }));
        assert_eq!(answer["params"]["diagnostics"][0]["code"], "E0301");
        seconds
    };
    let mut times: Vec<_> = (0..EDITS).map(edit).collect();
    server.kill().and_then(|()| server.wait()).unwrap();
    times.sort_by(f64::total_cmp);
    times[EDITS / 2]
}

fn read_message(output: &mut impl BufRead) -> Value {
    let headers: Vec<_> = output.lines().map(Result::unwrap).take_while(|it| !it.is_empty()).collect();
    let length = headers[0].trim_start_matches("Content-Length: ").parse().unwrap();
    serde_json::from_reader(output.take(length)).unwrap()
}
