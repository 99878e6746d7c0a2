//! `refc explain`: the section of `docs/errors.md` on one code.

use crate::failure::{Failure, Result};
use crate::report;
use crate::status::Status;

const PAGE: &str = include_str!("../../docs/errors.md");

/// Takes `E0401` as well as `e401` and `401`. Without a code, lists all.
pub fn explain(code: Option<&str>) -> Result<Status> {
    let mut sections = PAGE.split("\n## ").skip(1);
    let text = match code {
        None => sections.flat_map(|it| [it.lines().next().unwrap_or_default(), "\n"]).collect(),
        Some(code) => {
            let heading = code.trim_start_matches(['E', 'e']).parse::<u16>().map(|number| format!("E{number:04}:"));
            let section = heading.ok().and_then(|heading| sections.find(|it| it.starts_with(&heading)));
            plain(
                section
                    .ok_or_else(|| Failure::new(format!("`{code}` is not an error code; `refc explain` lists them")))?,
            )
        }
    };
    report::to_stdout(&text).map(|()| Status::Success)
}

/// Markdown with its fenced blocks indented instead.
fn plain(markdown: &str) -> String {
    let mut text = String::new();
    let mut is_code = false;
    for line in markdown.lines() {
        if line.starts_with("```") {
            is_code = !is_code;
        } else {
            text.extend([if is_code && !line.is_empty() { "    " } else { "" }, line, "\n"]);
        }
    }
    text
}
