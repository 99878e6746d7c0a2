//! Scala names as the JVM spells them: `+` is `$plus`, as scalac has it.

use std::borrow::Cow;
use std::fmt::Write;

const OPERATORS: [(char, &str); 18] = [
    ('~', "$tilde"),
    ('=', "$eq"),
    ('<', "$less"),
    ('>', "$greater"),
    ('!', "$bang"),
    ('#', "$hash"),
    ('%', "$percent"),
    ('^', "$up"),
    ('&', "$amp"),
    ('|', "$bar"),
    ('*', "$times"),
    ('/', "$div"),
    ('+', "$plus"),
    ('-', "$minus"),
    (':', "$colon"),
    ('\\', "$bslash"),
    ('?', "$qmark"),
    ('@', "$at"),
];

fn is_plain(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

/// The JVM's name for one Scala identifier. It holds no dot, slash or control character, so it is also a safe file name.
/// `<init>` and `<clinit>` stay as they are.
pub fn encode_name(name: &str) -> Cow<'_, str> {
    let is_word = || name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'$');
    if is_word() || name.chars().all(is_plain) || matches!(name, "<init>" | "<clinit>") {
        return Cow::Borrowed(name);
    }
    let mut encoded = String::with_capacity(name.len() * 2);
    for character in name.chars() {
        match OPERATORS.iter().find(|(operator, _)| *operator == character) {
            Some((_, word)) => encoded.push_str(word),
            None if is_plain(character) => encoded.push(character),
            None => character.encode_utf16(&mut [0; 2]).iter().for_each(|unit| {
                write!(encoded, "$u{unit:04X}").expect("writing to a string succeeds");
            }),
        }
    }
    Cow::Owned(encoded)
}

/// The Scala identifier that [`encode_name`] turns into `name`.
pub fn decode_name(name: &str) -> Cow<'_, str> {
    if !name.contains('$') {
        return Cow::Borrowed(name);
    }
    let mut units: Vec<u16> = Vec::with_capacity(name.len());
    let mut rest = name;
    while let Some(first) = rest.chars().next() {
        let length = if let Some((operator, word)) = OPERATORS.iter().find(|(_, word)| rest.starts_with(word)) {
            units.push(*operator as u16);
            word.len()
        } else if let Some(unit) = escaped_unit(rest) {
            units.push(unit);
            "$u0000".len()
        } else {
            units.extend_from_slice(first.encode_utf16(&mut [0; 2]));
            first.len_utf8()
        };
        rest = &rest[length..];
    }
    match String::from_utf16(&units) {
        Ok(decoded) if encode_name(&decoded) == name => Cow::Owned(decoded),
        _ => Cow::Borrowed(name),
    }
}

fn escaped_unit(text: &str) -> Option<u16> {
    u16::from_str_radix(text.strip_prefix("$u")?.get(..4)?, 16).ok()
}

/// What the binary names of refc's own library start with, in place of `scala/`.
pub const LIBRARY_PREFIX: &str = "refc/scala/";

/// A binary name as source knows it: `refc/scala/Option` is `scala/Option`.
pub fn source_path(binary_name: &str) -> &str {
    if binary_name.starts_with(LIBRARY_PREFIX) { &binary_name["refc/".len()..] } else { binary_name }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_go_there_and_back() {
        let pairs =
            [("::", "$colon$colon"), ("x_=", "x_$eq"), ("a b", "a$u0020b"), ("é", "é"), ("../x", "$u002E$u002E$divx")];
        for (name, encoded) in pairs {
            assert_eq!(encode_name(name), encoded);
            assert_eq!(decode_name(encoded), name);
        }
        assert_eq!(decode_name("$u0041"), "$u0041");
    }
}
