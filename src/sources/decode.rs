//! A file's bytes as the text that the parser reads: no byte-order mark, `\n` between lines, a shebang line a comment.

use encoding_rs::{DecoderResult, Encoding, UTF_8};
use refc_ir::Code;

use super::Fault;

/// A byte-order mark overrules `encoding`. Bytes that mean nothing in the encoding become U+FFFD and give a fault.
pub fn decode(bytes: &[u8], encoding: Option<&'static Encoding>) -> (String, Option<Fault>) {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((encoding.unwrap_or(UTF_8), 0));
    let bytes = &bytes[mark..];
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    let text = normalized(text.into_owned());
    let fault = if let Some(at) = text.bytes().take(2).position(|it| it == 0) {
        let help = "if it is UTF-16 without a byte-order mark, pass `--encoding utf-16le` or `--encoding utf-16be`";
        Some((format!("this file is not text in {}", encoding.name()), help, at..at + 1))
    } else if is_malformed {
        let at = normalized(sound_prefix(bytes, encoding)).len();
        let help = "save the file as UTF-8, or name its encoding, as in `--encoding windows-1252`";
        Some((
            format!("these bytes are not {}", encoding.name()),
            help,
            at..at + char::REPLACEMENT_CHARACTER.len_utf8(),
        ))
    } else {
        None
    };
    (text, fault.map(|(message, help, range)| Fault { code: Code::BadEncoding, message, help, range }))
}

/// The text before the first malformed bytes.
fn sound_prefix(bytes: &[u8], encoding: &'static Encoding) -> String {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut prefix = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut prefix, true);
    debug_assert!(matches!(result, DecoderResult::Malformed(..)));
    prefix
}

fn normalized(mut text: String) -> String {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.starts_with("#!") {
        text.replace_range(..2, "//");
    }
    text
}
