//! Source files, and lines and columns in them.

use std::cell::{Cell, OnceCell};

pub struct Source {
    /// The path as the user gave it.
    pub path: String,
    pub text: std::borrow::Cow<'static, str>,
    line_starts: OnceCell<Vec<u32>>,
    /// The last answer of `line`, which is usually the next too.
    recent_line: Cell<usize>,
}

impl Source {
    pub fn new(path: String, text: impl Into<std::borrow::Cow<'static, str>>) -> Source {
        Source { path, text: text.into(), line_starts: OnceCell::new(), recent_line: Cell::new(1) }
    }

    /// The last part of the path, as stack traces show it.
    pub fn file_name(&self) -> &str {
        self.path.rsplit(['/', '\\']).next().unwrap_or(&self.path)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at as u32 + 1)).collect()
        })
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: u32) -> u32 {
        let (starts, recent) = (self.line_starts(), self.recent_line.get());
        if offset < starts[recent - 1] || starts.get(recent).is_some_and(|&next| next <= offset) {
            self.recent_line.set(starts.partition_point(|&start| start <= offset));
        }
        self.recent_line.get() as u32
    }

    /// The column of a byte offset in characters, from 1.
    pub fn column(&self, offset: u32) -> u32 {
        let start = self.line_starts()[self.line(offset) as usize - 1];
        self.text.get(start as usize..offset as usize).map_or(0, |before| before.chars().count()) as u32 + 1
    }
}
