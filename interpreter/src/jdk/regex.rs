//! `Pattern`, `Matcher`, and the methods of `String` that take a regular expression.

use std::cell::{OnceCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use fancy_regex::Regex;
use rustc_hash::FxHashMap;

use super::regex_syntax::{Agreement, Translation, translate};
use super::string::sequence;
use super::{Table, int_or, state, string_builder};
use crate::control::{Eval, illegal_argument, ok, raise, uncovered};
use crate::machine::Machine;
use crate::value::{Str, Value};

/// The bits of `Pattern.compile` that have an inline flag, and `LITERAL`.
const FLAGS: [(i32, char); 5] = [(2, 'i'), (4, 'x'), (8, 'm'), (32, 's'), (64, 'u')];
const LITERAL: i32 = 16;

pub type Cache = FxHashMap<(Str, i32), Rc<Pattern>>;

pub struct Pattern {
    source: Str,
    flags: i32,
    translation: Translation,
    /// By [`Anchor`].
    compiled: [OnceCell<Option<Regex>>; 3],
}

#[derive(Clone, Copy)]
enum Anchor {
    Nowhere,
    Start,
    Both,
}

/// Positions are in UTF-16 units.
#[derive(Clone)]
struct Matcher {
    pattern: Rc<Pattern>,
    /// The `Pattern` object.
    origin: Value,
    units: Str,
    text: Rc<str>,
    /// The offset in `text` of each unit, and of the end.
    offsets: Rc<[usize]>,
    /// Empty unless the last attempt matched.
    groups: Vec<Option<Range<usize>>>,
    next_search: usize,
    appended: usize,
}

pub const PATTERN: Table = &[
    ("compile(..)", |m, a| {
        compile(m, &a[0], int_or(a, 1, 0)?).and_then(|it| m.instance("java.util.regex.Pattern", it))
    }),
    ("matches(_,_)", |m, a| ok(temporary(m, &a[0], &a[1], Agreement::Existence)?.attempt(Anchor::Both, 0)?)),
    ("quote(_)", |_, a| ok(quoted(&a[0].text()?))),
    ("pattern() toString()", |_, a| Ok(Value::String(pattern(&a[0])?.source.clone()))),
    ("flags()", |_, a| ok(pattern(&a[0])?.flags)),
    ("matcher(_)", |m, a| {
        let matcher = Matcher::new(m, pattern(&a[0])?, &a[1], Agreement::Existence)?;
        m.instance("java.util.regex.Matcher", Matcher { origin: a[0].clone(), ..matcher })
    }),
    ("split(..)", |m, a| Matcher::new(m, pattern(&a[0])?, &a[1], Agreement::Positions)?.split(m, int_or(a, 2, 0)?)),
];

pub const STRING: Table = &[
    ("matches(_)", |m, a| ok(temporary(m, &a[1], &a[0], Agreement::Existence)?.attempt(Anchor::Both, 0)?)),
    ("split(..)", |m, a| temporary(m, &a[1], &a[0], Agreement::Positions)?.split(m, int_or(a, 2, 0)?)),
    ("replaceAll(_,_)", |m, a| temporary(m, &a[1], &a[0], Agreement::Positions)?.replace(&a[2], usize::MAX)),
    ("replaceFirst(_,_)", |m, a| temporary(m, &a[1], &a[0], Agreement::Positions)?.replace(&a[2], 1)),
];

pub const MATCHER: Table = &[
    ("matches()", |_, a| ok(state::<Matcher>(&a[0])?.attempt(Anchor::Both, 0)?)),
    ("lookingAt()", |_, a| ok(state::<Matcher>(&a[0])?.attempt(Anchor::Start, 0)?)),
    ("find()", |m, a| ok(matcher(m, a)?.find()?)),
    ("find(_)", |m, a| match (matcher(m, a)?, a[1].int()? as usize) {
        (mut matcher, from) if from <= matcher.units.len() => ok(matcher.reset().attempt(Anchor::Nowhere, from)?),
        _ => raise("java.lang.IndexOutOfBoundsException", "Illegal start index"),
    }),
    ("reset()", |m, a| {
        matcher(m, a)?.reset();
        ok(&a[0])
    }),
    ("pattern()", |_, a| ok(&state::<Matcher>(&a[0])?.origin)),
    ("groupCount()", |_, a| ok(state::<Matcher>(&a[0])?.pattern.regex(Anchor::Nowhere)?.captures_len() - 1)),
    ("group(..)", |m, a| matcher(m, a).and_then(|it| ok(it.group(a.get(1))?.map(|range| &it.units[range])))),
    ("start(..)", |m, a| ok(matcher(m, a)?.group(a.get(1))?.map_or(-1, |it| it.start as i32))),
    ("end(..)", |m, a| ok(matcher(m, a)?.group(a.get(1))?.map_or(-1, |it| it.end as i32))),
    ("replaceAll(String)", |m, a| matcher(m, a)?.reset().replace(&a[1], usize::MAX)),
    ("replaceFirst(String)", |m, a| matcher(m, a)?.reset().replace(&a[1], 1)),
    ("appendReplacement(_,_)", |m, a| {
        let text = matcher(m, a)?.replacement(a[2].units()?)?;
        string_builder::append(m, &a[1], &text).and(ok(&a[0]))
    }),
    ("appendTail(_)", |m, a| matcher(m, a).and_then(|it| string_builder::append(m, &a[1], &it.units[it.appended..]))),
    ("quoteReplacement(_)", |_, a| ok(a[0].text()?.replace('\\', "\\\\").replace('$', "\\$"))),
];

fn pattern(value: &Value) -> Eval<Rc<Pattern>> {
    Ok(state::<Rc<Pattern>>(value)?.clone())
}

/// The receiver, for an operation that depends on where the groups lie.
fn matcher<'v>(m: &Machine, a: &'v [Value]) -> Eval<RefMut<'v, Matcher>> {
    let matcher = state::<Matcher>(&a[0])?;
    m.doubt_unless(matcher.pattern.translation.agreement == Agreement::Positions)?;
    Ok(matcher)
}

fn temporary(m: &mut Machine, source: &Value, input: &Value, needed: Agreement) -> Eval<Matcher> {
    let pattern = compile(m, source, 0)?;
    Matcher::new(m, pattern, input, needed)
}

fn quoted(text: &str) -> String {
    format!("\\Q{}\\E", text.replace("\\E", "\\E\\\\E\\Q"))
}

fn compile(m: &mut Machine, source: &Value, flags: i32) -> Eval<Rc<Pattern>> {
    let key = (source.units()?.clone(), flags);
    if let Some(pattern) = m.jdk.patterns.get(&key) {
        return Ok(pattern.clone());
    }
    let text = if flags & LITERAL == 0 { source.text()? } else { quoted(&source.text()?) };
    let inline: String = FLAGS.iter().filter(|it| flags & it.0 != 0).map(|it| it.1).collect();
    let has_other_flags = FLAGS.iter().fold(flags & !LITERAL, |rest, it| rest & !it.0) != 0;
    let translation = translate(&if inline.is_empty() { text } else { format!("(?{inline}){text}") });
    let Some(translation) = translation.filter(|_| !has_other_flags) else { return uncovered() };
    let pattern = Rc::new(Pattern { source: key.0.clone(), flags, translation, compiled: Default::default() });
    m.jdk.patterns.insert(key, pattern.clone());
    Ok(pattern)
}

impl Pattern {
    fn regex(&self, anchor: Anchor) -> Eval<&Regex> {
        let pattern = &self.translation.pattern;
        let regex = self.compiled[anchor as usize].get_or_init(|| match anchor {
            Anchor::Nowhere => Regex::new(pattern).ok(),
            Anchor::Start => Regex::new(&format!(r"\A(?:{pattern})")).ok(),
            Anchor::Both => Regex::new(&format!(r"\A(?:{pattern})\z")).ok(),
        });
        regex.as_ref().map_or_else(uncovered, Ok)
    }
}

impl Matcher {
    fn new(m: &mut Machine, pattern: Rc<Pattern>, input: &Value, needed: Agreement) -> Eval<Matcher> {
        let units = sequence(m, input)?;
        let text = String::from_utf16_lossy(&units);
        m.doubt_unless(text.is_ascii() && pattern.translation.agreement >= needed)?;
        m.spend(units.len() as u64)?;
        let offsets = text.char_indices().flat_map(|(at, it)| std::iter::repeat_n(at, it.len_utf16()));
        let offsets = offsets.chain([text.len()]).collect();
        let (origin, text) = (Value::Null, text.into());
        Ok(Matcher { pattern, origin, units, text, offsets, groups: Vec::new(), next_search: 0, appended: 0 })
    }

    fn reset(&mut self) -> &mut Matcher {
        (self.groups, self.next_search, self.appended) = (Vec::new(), 0, 0);
        self
    }

    fn attempt(&mut self, anchor: Anchor, from: usize) -> Eval<bool> {
        self.groups.clear();
        let Some(&offset) = self.offsets.get(from) else { return Ok(false) };
        let Some(captures) =
            self.pattern.regex(anchor)?.captures_from_pos(&*self.text, offset).or_else(|_| uncovered())?
        else {
            return Ok(false);
        };
        let position = |offset| self.offsets.partition_point(|&it| it < offset);
        self.groups = captures.iter().map(|group| group.map(|it| position(it.start())..position(it.end()))).collect();
        if let Some(Some(whole)) = self.groups.first() {
            let after_empty = self.offsets.partition_point(|&it| it <= self.offsets[whole.end]);
            self.next_search = if whole.is_empty() { after_empty } else { whole.end };
        }
        Ok(true)
    }

    fn find(&mut self) -> Eval<bool> {
        self.attempt(Anchor::Nowhere, self.next_search)
    }

    /// Where the group with this number or name matched; with neither, the whole.
    fn group(&self, which: Option<&Value>) -> Eval<Option<Range<usize>>> {
        if self.groups.is_empty() {
            return raise("java.lang.IllegalStateException", "No match found");
        }
        let number = match which {
            Some(name @ Value::String(_)) => {
                let name = name.text()?;
                let number = self.pattern.regex(Anchor::Nowhere)?.capture_names().position(|it| it == Some(&name));
                number.map_or_else(|| illegal_argument(format!("No group with name <{name}>")), |it| Ok(it as i32))?
            }
            _ => which.map_or(Ok(0), Value::int)?,
        };
        let group = self.groups.get(number as usize).cloned();
        group.map_or_else(|| raise("java.lang.IndexOutOfBoundsException", format!("No group {number}")), Ok)
    }

    fn whole(&self) -> Eval<Range<usize>> {
        Ok(self.group(None)?.unwrap_or_default())
    }

    /// The text since the last replacement, and then `template` with its groups filled in.
    fn replacement(&mut self, mut template: &[u16]) -> Eval<Vec<u16>> {
        let whole = self.whole()?;
        let mut result = self.units.get(self.appended..whole.start).unwrap_or_default().to_vec();
        while let Some(&unit) = template.split_off_first() {
            if unit == b'$'.into() {
                let reference = self.group_reference(&mut template)?;
                result.extend_from_slice(&self.units[self.group(Some(&reference))?.unwrap_or_default()]);
            } else if unit == b'\\'.into() {
                let Some(&escaped) = template.split_off_first() else {
                    return illegal_argument("character to be escaped is missing");
                };
                result.push(escaped);
            } else {
                result.push(unit);
            }
        }
        self.appended = whole.end;
        Ok(result)
    }

    /// Takes `{name}`, or as many digits as name a group.
    fn group_reference(&self, template: &mut &[u16]) -> Eval {
        let digit = |units: &[u16]| char::from_u32((*units.first()?).into())?.to_digit(10).map(|it| it as usize);
        if let (Some(0x7B), Some(end)) = (template.first(), template.iter().position(|&it| it == b'}'.into())) {
            let name = &template[1..end];
            *template = &template[end + 1..];
            return ok(name);
        }
        let Some(mut number) = digit(template) else { return illegal_argument("Illegal group reference") };
        *template = &template[1..];
        while let Some(longer) = digit(template).map(|it| number * 10 + it).filter(|&it| it < self.groups.len()) {
            (number, *template) = (longer, &template[1..]);
        }
        ok(number)
    }

    fn replace(&mut self, template: &Value, limit: usize) -> Eval {
        let (mut result, mut count) = (Vec::new(), 0);
        while count < limit && self.find()? {
            result.extend(self.replacement(template.units()?)?);
            count += 1;
        }
        result.extend_from_slice(&self.units[self.appended..]);
        ok(result)
    }

    fn split(mut self, m: &mut Machine, limit: i32) -> Eval {
        let (units, mut parts, mut start) = (self.units.clone(), Vec::new(), 0);
        while (limit <= 0 || parts.len() + 1 < limit as usize) && self.find()? {
            let separator = self.whole()?;
            if separator.end > 0 {
                parts.push(&units[start..separator.start]);
                start = separator.end;
            }
        }
        parts.push(&units[start..]);
        while limit == 0 && start > 0 && parts.pop_if(|it| it.is_empty()).is_some() {}
        m.strings(parts)
    }
}
