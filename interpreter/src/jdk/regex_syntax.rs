//! Rewrites a regular expression from Java's syntax into that of `fancy-regex`.

const LINE_BREAKS: &str = r"\n\r\x{85}\x{2028}\x{2029}";
const HORIZONTAL_SPACE: &str = r" \t\x{A0}\x{1680}\x{180E}\x{2000}-\x{200A}\x{202F}\x{205F}\x{3000}";
const POSIX_CLASSES: [(&str, &str); 13] = [
    ("Lower", "a-z"),
    ("Upper", "A-Z"),
    ("ASCII", r"\x00-\x7F"),
    ("Alpha", "a-zA-Z"),
    ("Digit", "0-9"),
    ("Alnum", "a-zA-Z0-9"),
    ("Punct", r"\x21-\x2F\x3A-\x40\x5B-\x60\x7B-\x7E"),
    ("Graph", r"\x21-\x7E"),
    ("Print", r"\x20-\x7E"),
    ("Blank", r" \t"),
    ("Cntrl", r"\x00-\x1F\x7F"),
    ("XDigit", "0-9a-fA-F"),
    ("Space", r" \t-\r"),
];

/// How far the two engines are sure to agree on ASCII text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    None,
    /// On whether there is a match. They may differ in what a repeated group captures, and where it stops.
    Existence,
    Positions,
}

pub struct Translation {
    pub pattern: String,
    pub agreement: Agreement,
}

#[derive(Clone, Copy, Default)]
struct Modes {
    multiline: bool,
    dot_matches_all: bool,
    comments: bool,
}

struct Translator<'t> {
    rest: &'t str,
    output: String,
    agreement: Agreement,
    modes: Modes,
    /// The modes outside each open group.
    groups: Vec<Modes>,
}

/// `None` for what is malformed or has no translation.
pub fn translate(pattern: &str) -> Option<Translation> {
    let agreement = if pattern.is_ascii() { Agreement::Positions } else { Agreement::None };
    let mut translator =
        Translator { rest: pattern, output: String::new(), agreement, modes: Modes::default(), groups: Vec::new() };
    while let Some(character) = translator.next() {
        translator.element(character)?;
    }
    translator.groups.is_empty().then_some(Translation { pattern: translator.output, agreement: translator.agreement })
}

fn literal(character: char) -> String {
    if character.is_ascii_alphanumeric() { character.to_string() } else { format!("\\x{{{:X}}}", character as u32) }
}

impl<'t> Translator<'t> {
    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    fn skip(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, end: &str) -> Option<&'t str> {
        let (before, after) = self.rest.split_once(end)?;
        self.rest = after;
        Some(before)
    }

    fn emit(&mut self, text: &str, agreement: Agreement) {
        self.output += text;
        self.agreement = self.agreement.min(agreement);
    }

    fn plain(&mut self, text: &str) {
        self.emit(text, Agreement::Positions);
    }

    fn element(&mut self, character: char) -> Option<()> {
        match character {
            '\\' => self.escape()?,
            '[' => self.class()?,
            '(' => self.open_group()?,
            ')' => {
                self.modes = self.groups.pop()?;
                let is_repeated = self.rest.starts_with(['*', '+', '{']);
                self.emit(")", if is_repeated { Agreement::Existence } else { Agreement::Positions });
            }
            '*' | '+' | '?' | '{' => self.quantifier(character)?,
            '|' => self.plain("|"),
            '.' if self.modes.dot_matches_all => self.plain("(?s:.)"),
            '.' => self.plain(&format!("[^{LINE_BREAKS}]")),
            '^' if self.modes.multiline => self.plain(&format!(r"(?:(?:\A|(?<=[{LINE_BREAKS}]))(?!\z)(?!(?<=\r)\n))")),
            '^' => self.plain(r"\A"),
            '$' if self.modes.multiline => self.plain(&format!(r"(?:(?=[{LINE_BREAKS}]|\z)(?!(?<=\r)\n))")),
            '$' => self.end_of_input(),
            '#' if self.modes.comments => self.rest = self.rest.split_once('\n').map_or("", |it| it.1),
            _ if self.modes.comments && character.is_ascii_whitespace() => {}
            _ => self.plain(&literal(character)),
        }
        Some(())
    }

    /// The end, but for a last line break.
    fn end_of_input(&mut self) {
        self.plain(&format!(r"(?:(?=(?:\r\n|[{LINE_BREAKS}])?\z)(?!(?<=\r)\n))"));
    }

    fn quantifier(&mut self, first: char) -> Option<()> {
        if first == '{' {
            let bounds = self.until("}")?;
            let (least, most) = bounds.split_once(',').unwrap_or((bounds, ""));
            let is_ordered =
                least.parse::<u32>().ok()? <= if most.is_empty() { u32::MAX } else { most.parse().ok()? };
            is_ordered.then(|| self.plain(&format!("{{{bounds}}}")))?;
        } else {
            self.output.push(first);
        }
        if self.skip("?") {
            self.plain("?");
        } else if self.skip("+") {
            self.emit("+", Agreement::None);
        }
        (!self.rest.starts_with(['*', '+', '?', '{'])).then_some(())
    }

    fn open_group(&mut self) -> Option<()> {
        let outside = self.modes;
        if !self.skip("?") {
            self.plain("(");
        } else if self.skip(":") {
            self.plain("(?:");
        } else if let Some(kind) = ["=", "!", "<=", "<!", ">"].into_iter().find(|kind| self.skip(kind)) {
            self.emit(&format!("(?{kind}"), Agreement::None);
        } else if self.skip("<") {
            let name = self.until(">")?;
            self.plain(&format!("(?<{name}>"));
        } else if self.flags()? == ')' {
            return Some(());
        }
        self.groups.push(outside);
        Some(())
    }

    /// Reads flags up to the `)` or `:` that ends them, and gives that.
    fn flags(&mut self) -> Option<char> {
        let (mut is_on, mut case) = (true, "");
        loop {
            match self.next()? {
                '-' => is_on = false,
                'i' => case = if is_on { "i" } else { "-i" },
                'm' => self.modes.multiline = is_on,
                's' => self.modes.dot_matches_all = is_on,
                'x' => self.modes.comments = is_on,
                'u' => {}
                end @ (')' | ':') => {
                    let text = if case.is_empty() && end == ')' { String::new() } else { format!("(?{case}{end}") };
                    self.emit(&text, Agreement::None);
                    return Some(end);
                }
                _ => return None,
            }
        }
    }

    fn class(&mut self) -> Option<()> {
        let opening = if self.skip("^") { "[^" } else { "[" };
        self.plain(opening);
        let start = self.output.len();
        // Whether the last item is a character that a range may start from.
        let mut is_single = false;
        loop {
            let before = self.output.len();
            let mut ends_range = false;
            match self.next()? {
                ']' if before > start => break,
                '[' => self.class().map(|()| self.agreement = Agreement::None)?,
                '&' if self.skip("&") => self.emit("&&", Agreement::None),
                '-' if is_single && !self.rest.starts_with([']', '[']) => {
                    self.plain("-");
                    self.class_item()?;
                    ends_range = true;
                }
                '\\' => self.escape()?,
                character => self.plain(&literal(character)),
            }
            is_single = !ends_range && !self.output.ends_with([']', '&']);
        }
        self.plain("]");
        Some(())
    }

    fn class_item(&mut self) -> Option<()> {
        match self.next()? {
            '\\' => self.escape()?,
            character => self.plain(&literal(character)),
        }
        Some(())
    }

    fn set(&mut self, members: &str, letter: char) {
        self.plain(&format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" }));
    }

    fn escape(&mut self) -> Option<()> {
        match self.next()? {
            letter @ ('d' | 'D') => self.set("0-9", letter),
            letter @ ('w' | 'W') => self.set("a-zA-Z0-9_", letter),
            letter @ ('s' | 'S') => self.set(r" \t-\r", letter),
            letter @ ('h' | 'H') => self.set(HORIZONTAL_SPACE, letter),
            letter @ ('v' | 'V') => self.set(r"\n-\r\x{85}\x{2028}\x{2029}", letter),
            letter @ ('p' | 'P') => self.property(letter)?,
            letter @ ('A' | 'z') => self.plain(&format!("\\{letter}")),
            letter @ ('b' | 'B' | '1'..='9') => self.emit(&format!("\\{letter}"), Agreement::None),
            'Z' => self.end_of_input(),
            'R' => self.emit(r"(?:\r\n|[\n-\r\x{85}\x{2028}\x{2029}])", Agreement::None),
            'k' => self.until(">").map(|name| self.emit(&format!("\\k{name}>"), Agreement::None))?,
            'Q' => {
                let quoted = self.until("\\E").unwrap_or_else(|| std::mem::take(&mut self.rest));
                let text: String = quoted.chars().map(literal).collect();
                self.emit(&text, if quoted.is_empty() { Agreement::None } else { Agreement::Positions });
            }
            letter => self.escaped_character(letter).map(|it| self.plain(&literal(it)))?,
        }
        Some(())
    }

    fn escaped_character(&mut self, letter: char) -> Option<char> {
        match letter {
            't' => Some('\t'),
            'n' => Some('\n'),
            'r' => Some('\r'),
            'f' => Some('\x0C'),
            'a' => Some('\x07'),
            'e' => Some('\x1B'),
            'c' => char::from_u32(self.next()? as u32 ^ 64),
            'x' if self.skip("{") => char::from_u32(u32::from_str_radix(self.until("}")?, 16).ok()?),
            'x' => self.code(2, 16),
            'u' => self.code(4, 16),
            '0' => {
                let longest = if self.rest.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
                self.code(self.rest.chars().take(longest).take_while(|it| it.is_digit(8)).count(), 8)
            }
            _ => Some(letter).filter(|it| !it.is_ascii_alphabetic()),
        }
    }

    fn code(&mut self, length: usize, radix: u32) -> Option<char> {
        let (digits, rest) = self.rest.split_at_checked(length)?;
        self.rest = rest;
        char::from_u32(u32::from_str_radix(digits, radix).ok()?)
    }

    fn property(&mut self, letter: char) -> Option<()> {
        let name = if self.skip("{") { self.until("}")?.to_owned() } else { self.next()?.to_string() };
        if let Some((_, members)) = POSIX_CLASSES.iter().find(|it| it.0 == name) {
            self.set(members, letter);
        } else {
            self.set(&format!("\\p{{{}}}", name.strip_prefix("Is").unwrap_or(&name)), letter);
            self.agreement = Agreement::None;
        }
        Some(())
    }
}
