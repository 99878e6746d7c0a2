//! Writes obligations as SMT-LIB files, for `--dump-smt`.

use std::fs;
use std::path::Path;

use refc_checker::Query;
use refc_ir::Program;
use rustc_hash::FxHashMap;

use crate::failure::{Doing, Result};

/// Writes `FILE-LINE-COLUMN.smt2` for each query. Further ones of the same name get `.2`, `.3` and so on.
pub fn write_queries(program: Program, folder: &Path, mut queries: Vec<Query>) -> Result<()> {
    fs::create_dir_all(folder).doing("create", folder)?;
    queries.sort_by_key(|query| (query.span.file, query.span.start));
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for Query { span, is_proved, script } in queries {
        let source = program.source(span.file);
        let (line, column) = (source.line(span.start), source.column(span.start));
        let stem = format!("{}-{line}-{column}", source.file_name().trim_end_matches(".scala"));
        let count = *counts.entry(stem.clone()).and_modify(|count| *count += 1).or_insert(1);
        let path = folder.join(if count == 1 { format!("{stem}.smt2") } else { format!("{stem}.{count}.smt2") });
        let verdict = if is_proved { "proved" } else { "not proved" };
        let heading = format!("; {}:{line}:{column}: {verdict}\n", source.path.replace(['\n', '\r'], " "));
        fs::write(&path, heading + &script).doing("write", &path)?;
    }
    Ok(())
}
