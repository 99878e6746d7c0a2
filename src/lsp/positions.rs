//! The protocol's names for files and places: URIs, and lines and UTF-16 columns from zero.

use std::path::{Path, PathBuf};

use refc_ir::{Source, Span};
use serde_json::{Value, json};

pub fn path_of(uri: &str) -> Option<PathBuf> {
    let mut pieces = uri.strip_prefix("file://")?.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    let path = String::from_utf8(bytes).ok()?;
    Some(PathBuf::from(if cfg!(windows) { path.trim_start_matches('/') } else { &path }))
}

pub fn uri_of(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let escaped = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file:///{}", path.trim_start_matches('/').bytes().map(escaped).collect::<String>())
}

/// The byte offset of a position; one past the end of its line or of the text means that end.
pub fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|it| position[it].as_u64().unwrap_or_default() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let mut units = 0;
    let before = text[start..].chars().take_while(|&character| {
        units += character.len_utf16();
        units <= column && !matches!(character, '\n' | '\r')
    });
    start + before.map(char::len_utf8).sum::<usize>()
}

fn position(source: &Source, offset: u32) -> Value {
    let before = source.text.get(..offset as usize).unwrap_or(&source.text);
    let column = before.rsplit('\n').next().unwrap_or_default().encode_utf16().count();
    json!({ "line": source.line(offset) - 1, "character": column })
}

pub fn range(source: &Source, span: Span) -> Value {
    json!({ "start": position(source, span.start), "end": position(source, span.end) })
}
