//! Scripted exchanges with the language server. In the texts, `‸` marks the position of a request.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Project, refc};

const UNITS: &str =
    "type Größe = {n: Int with n > 0}\n\nclass Kiste(val breite: Größe):\n  def teile(n: Größe): Int = breite / n\n";

struct Editor {
    project: Project,
    server: Child,
    messages: Receiver<Value>,
}

impl Editor {
    fn start() -> Editor {
        let project = Project::with("src/Maße.scala", UNITS);
        let mut server = project.command(refc(), "lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it)));
        let mut editor = Editor { project, server, messages };
        editor.request("initialize", json!({ "rootUri": editor.uri(""), "capabilities": {} }));
        editor.send(json!({ "method": "initialized", "params": {} }));
        editor
    }

    fn uri(&self, file: &str) -> String {
        format!("file://{}", self.project.path(file).display()).replace('ß', "%C3%9F")
    }

    fn send(&mut self, message: Value) {
        let body = message.to_string();
        write!(self.server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        std::iter::repeat_with(|| self.messages.recv_timeout(Duration::from_secs(120)).unwrap())
            .find(is_wanted)
            .unwrap()
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(json!({ "id": method, "method": method, "params": params }));
        self.wait_for(|it| it["id"] == method)["result"].take()
    }

    fn edit(&mut self, file: &str, text: &str) {
        let document = json!({ "uri": self.uri(file), "text": text });
        self.send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }));
    }

    fn diagnostics(&self, file: &str) -> Value {
        self.wait_for(|it| it["params"]["uri"] == self.uri(file))["params"]["diagnostics"].take()
    }

    fn ask(&mut self, method: &str, marked: &str) -> Value {
        self.edit("src/Main.scala", &marked.replace('‸', ""));
        let before = marked.split('‸').next().unwrap();
        let position = json!({ "line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().encode_utf16().count() });
        let params = json!({ "textDocument": { "uri": self.uri("src/Main.scala") }, "position": position, "context": { "includeDeclaration": true } });
        self.request(&format!("textDocument/{method}"), params)
    }

    fn completions(&mut self, marked: &str) -> Vec<String> {
        self.ask("completion", marked)
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["detail"].as_str().unwrap().to_owned())
            .collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let headers: Vec<_> = output.lines().map_while(Result::ok).take_while(|it| !it.is_empty()).collect();
    serde_json::from_reader(output.take(headers.first()?.strip_prefix("Content-Length: ")?.parse().ok()?)).ok()
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn diagnostics_follow_the_edits_and_the_quick_fix_mends_one() {
    let mut editor = Editor::start();
    editor.edit("src/Main.scala", "def f(x: Int) = (\"𝄞é\", Kiste(x - 1))\r\n");
    let diagnostics = editor.diagnostics("src/Main.scala");
    assert_eq!((&diagnostics[0]["code"], &diagnostics[0]["range"]), (&json!("E0401"), &range(0, 30, 35)));

    let uri = editor.uri("src/Main.scala");
    let params = json!({ "textDocument": { "uri": uri }, "range": range(0, 31, 31) });
    let fixes = editor.request("textDocument/codeAction", params);
    assert_eq!(
        fixes[0]["edit"]["changes"][&uri],
        json!([{ "range": range(0, 30, 35), "newText": "(x - 1).runtimeChecked" }])
    );
    editor.edit("src/Main.scala", "def f(x: Int) = Kiste((x - 1).runtimeChecked).teile(2)\n");
    assert_eq!(editor.diagnostics("src/Main.scala"), json!([]));

    editor.edit("src/Maße.scala", &UNITS.replace("teile", "teilen"));
    let message = editor.diagnostics("src/Main.scala")[0]["message"].take();
    assert!(message.as_str().unwrap().ends_with("did you mean `teilen`?"), "{message}");
}

#[test]
fn hover_gives_the_type_and_the_facts() {
    let mut editor = Editor::start();
    let text = editor.ask("hover", "def f(x: Int) = if x > 3 then Kiste(‸x) else null")["contents"]["value"].take();
    assert_eq!(text, "```scala\nx: Int\n```\n\nKnown here:\n```scala\nx > 3 (the condition)\n```");
    let text = editor.ask("hover", "val n = List(\"𝄞\").he‸ad\nval broken = (")["contents"]["value"].take();
    assert_eq!(text, "```scala\ndef head: String\n```");
}

#[test]
fn definitions_and_references_cross_files() {
    let mut editor = Editor::start();
    let expected = json!({ "uri": editor.uri("src/Maße.scala"), "range": range(3, 6, 11) });
    assert_eq!(editor.ask("definition", "val n = (\"𝄞\", Kiste(4).tei‸le(2))"), expected);
    let in_library = editor.ask("definition", "val n: Opt‸ion[Int] = None")["uri"].take();
    assert!(
        std::fs::read_to_string(&in_library.as_str().unwrap()["file://".len()..]).unwrap().contains("class Option")
    );

    let places = editor.ask("references", "val g: Gr‸öße = 1");
    let ranges: Vec<_> = places.as_array().unwrap().iter().map(|it| it["range"].clone()).collect();
    assert_eq!(ranges, [range(0, 7, 12), range(0, 5, 10), range(2, 24, 29), range(3, 15, 20)]);
}

#[test]
fn completion_offers_members_and_names() {
    let mut editor = Editor::start();
    for (marked, expected) in [
        ("def f(k: Kiste) =\n  k.‸\n", "def teile(n: Größe): Int"),
        ("def f(text: String) = text.cap‸", "def capitalize: String"),
        ("def f(länge: Int) = 1 + lä‸", "länge: Int"),
        ("val k: Ki‸", "class Kiste"),
        ("import java.util.‸", "class ArrayList[E]"),
    ] {
        let offered = editor.completions(marked);
        assert!(offered.iter().any(|it| it == expected), "{marked}: {offered:?}");
    }
}

#[test]
fn the_outline_nests_members_and_the_server_ends_in_order() {
    let mut editor = Editor::start();
    let outline = editor
        .request("textDocument/documentSymbol", json!({ "textDocument": { "uri": editor.uri("src/Maße.scala") } }));
    assert_eq!(
        [&outline[0]["name"], &outline[1]["name"], &outline[1]["children"][0]["name"]],
        ["Größe", "Kiste", "teile"]
    );
    editor.request("shutdown", Value::Null);
    editor.send(json!({ "method": "exit" }));
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}
