//! The programs of `benches/programs`, alone and multiplied. Each has no package of its own and starts at `@main def run`.

use std::fs;
use std::path::PathBuf;

#[derive(Clone)]
pub struct Workload {
    /// Names without their extension, and texts.
    pub files: Vec<(String, String)>,
}

pub fn benches() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("benches")
}

pub fn program(path: &str) -> Workload {
    let text = fs::read_to_string(benches().join(format!("programs/{path}.scala"))).unwrap();
    Workload { files: vec![(path.rsplit('/').next().unwrap().to_owned(), text)] }
}

pub fn each_in(folder: &str) -> Vec<(String, Workload)> {
    let entries = benches().join("programs").join(folder).read_dir().unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned()).collect();
    names.sort();
    names.into_iter().map(|name| (name.clone(), program(&format!("{folder}/{name}")))).collect()
}

/// Copies of all programs in turn, each in its own package, until there are this many lines.
pub fn varied(lines: usize) -> Workload {
    let programs = ["plain", "refined", "applications"].map(each_in).concat();
    let mut total = 0;
    let numbered =
        programs.iter().cycle().enumerate().map(|(number, (name, it))| (format!("{name}{number}"), it.clone()));
    let enough = numbered.take_while(|(_, it)| {
        total += it.lines();
        total - it.lines() < lines
    });
    Workload::in_packages(&enough.collect::<Vec<_>>())
}

/// One method in which each line has an obligation that rests on the line before.
pub fn chain_of_facts(lines: usize) -> Workload {
    let step = |n: usize| format!("  val x{n}: {{v: Int with v > 0 && v <= {}}} = x{} + 1\n", n + 10, n - 1);
    let steps: String = (1..lines).map(step).collect();
    let text = format!("def chain(x0: {{v: Int with v > 0 && v <= 10}}): Int =\n{steps}  x{}\n", lines - 1);
    Workload { files: vec![("chain".to_owned(), text)] }
}

impl Workload {
    pub fn in_packages(programs: &[(String, Workload)]) -> Workload {
        let file = |(name, it): &(String, Workload)| (name.clone(), format!("package {name}\n{}", it.files[0].1));
        Workload { files: programs.iter().map(file).collect() }
    }

    pub fn lines(&self) -> usize {
        self.files.iter().map(|(_, text)| text.lines().count()).sum()
    }

    /// The files of [`Workload::in_packages`] as one.
    pub fn in_one_file(&self) -> Workload {
        let braced = |(_, text): &(String, String)| text.replacen('\n', " {\n", 1) + "}\n";
        Workload { files: vec![("all".to_owned(), self.files.iter().map(braced).collect())] }
    }

    /// The programs write each refinement as `{x: T with p}` on one line, with no braces inside.
    pub fn without_refinements(&self) -> Workload {
        let plain =
            |(name, text): &(String, String)| (name.clone(), text.split_inclusive('\n').map(plain_line).collect());
        Workload { files: self.files.iter().map(plain).collect() }
    }
}

fn plain_line(line: &str) -> String {
    let parts = || {
        let (before, after) = line.split_once(" with ")?;
        let (outside, declaration) = before.rsplit_once('{')?;
        Some((outside, declaration.split_once(": ")?.1, after.split_once('}')?.1))
    };
    match parts() {
        Some((before, base, after)) => format!("{before}{base}{}", plain_line(after)),
        None => line.replace(".runtimeChecked", ""),
    }
}
