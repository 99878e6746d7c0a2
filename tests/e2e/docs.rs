//! The Scala examples of the documentation.

use std::fs;

use crate::support::{self, assert_all_pass, in_parallel, root};
use crate::{diagnostics, programs};

/// A fenced block of a Markdown file.
struct Block {
    place: String,
    /// The error code whose section it is in, if any.
    code: Option<String>,
    language: String,
    text: String,
}

#[test]
fn documented_examples_do_what_they_say() {
    let work = tempfile::tempdir().unwrap();
    let blocks = all_blocks();
    let (mut sources, mut runs) = (Vec::new(), Vec::new());
    for (index, block) in blocks.iter().enumerate() {
        if block.language != "scala" || !support::is_selected(&block.place) {
            continue;
        }
        let source = work.path().join(index.to_string()).join("Example.scala");
        fs::create_dir(source.parent().unwrap()).and_then(|()| fs::write(&source, &block.text)).unwrap();
        match blocks.get(index + 1).filter(|next| next.language == "output") {
            Some(output) => {
                runs.push(programs::Case { name: block.place.clone(), source, expected: output.text.clone() })
            }
            None => sources.push((block, source)),
        }
    }
    let verdicts = in_parallel(&sources, |(block, source)| match (diagnostics::check_marks(source)?, &block.code) {
        (messages, Some(code)) if !messages.is_empty() && !messages.contains(&format!("[{code}]")) => {
            Err(format!("the example of {code} gives\n{messages}"))
        }
        _ => Ok(()),
    });
    assert_all_pass(sources.into_iter().map(|it| it.0.place.clone()).zip(verdicts));
    programs::check_all(&runs);
}

fn all_blocks() -> Vec<Block> {
    let mut pages = vec![root().join("README.md"), root().join("CONTRIBUTING.md")];
    pages.extend(support::files_below(&root().join("docs")));
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|it| it == "md"));
    pages.iter().flat_map(|page| blocks_of(&support::name_of(page), &fs::read_to_string(page).unwrap())).collect()
}

fn blocks_of(page: &str, markdown: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut code = None;
    let mut lines = (1..).zip(markdown.lines());
    while let Some((number, line)) = lines.next() {
        if let Some(heading) = line.strip_prefix("## ") {
            code = heading.split_once(':').map(|it| it.0.to_owned()).filter(|it| it.starts_with("E0"));
        } else if let Some((indent, language)) = line.split_once("```").filter(|(indent, _)| indent.trim().is_empty()) {
            let inside = lines.by_ref().map(|it| it.1).take_while(|it| it.trim() != "```");
            let text = inside.map(|it| format!("{}\n", it.strip_prefix(indent).unwrap_or(it))).collect();
            blocks.push(Block {
                place: format!("{page}:{number}"),
                code: code.clone(),
                language: language.trim().to_owned(),
                text,
            });
        }
    }
    blocks
}
