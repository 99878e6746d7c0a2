//! Random programs against the promise: one that refc accepts never contradicts its types.
//!
//! Each accepted program must run under the monitor without a violation or a stuck state, and print the same on the
//! JVM. Under `--safe` it must throw none of the exceptions that are covered. `GENERATED` is the number of accepted
//! programs to try and `SEED` the first seed; a failure shows the program, whose package names its seed.

mod beliefs;
mod episodes;
mod program;

use std::collections::BTreeMap;
use std::fs;

use crate::support::{Project, setting};

/// Programs are compiled and run this many at a time; every fourth batch is `--safe`.
const LARGEST_BATCH: u64 = 400;

#[test]
fn accepted_programs_keep_their_types() {
    let (wanted, first) = (setting("GENERATED").unwrap_or(120), setting("SEED").unwrap_or(0));
    let size = (wanted / 2).clamp(1, LARGEST_BATCH);
    let (mut next, mut accepted) = (first, 0);
    while accepted < wanted {
        accepted += Batch::new(next..next + size, next / size % 4 == 1).test();
        next += size;
        println!("{accepted} of {} programs were accepted and kept their types", next - first);
        assert!(size < 50 || accepted * 3 >= next - first, "too few programs are accepted to show anything");
    }
}

struct Batch {
    project: Project,
    /// The programs that have not been rejected, by seed.
    programs: BTreeMap<u64, String>,
    is_safe: bool,
}

impl Batch {
    fn new(seeds: std::ops::Range<u64>, is_safe: bool) -> Batch {
        let project = Project::with("src/Support.scala", include_str!("Support.scala"));
        let programs: BTreeMap<_, _> = seeds.map(|seed| (seed, program::program(seed, is_safe))).collect();
        programs.iter().for_each(|(seed, text)| project.write(&format!("src/p{seed}.scala"), text));
        Batch { project, programs, is_safe }
    }

    fn refc(&self, command: &str) -> crate::support::Ran {
        self.project.refc(&format!("{command}{}", if self.is_safe { " --safe" } else { "" }))
    }

    /// The seed of the first program that `text` names, as a file or at the start of a line of output.
    fn seed_in(&self, text: &str) -> Option<u64> {
        let names = text.split(|it: char| !it.is_ascii_alphanumeric());
        names.filter_map(|it| it.strip_prefix('p')?.parse().ok()).find(|it| self.programs.contains_key(it))
    }

    fn fail(&self, problem: &str) -> ! {
        let program = self.seed_in(problem).map_or("", |seed| &self.programs[&seed]);
        panic!("{problem}\n{}{program}", if self.is_safe { "// options: --safe\n" } else { "" })
    }

    /// Removes the programs that have errors; only an obligation may be one.
    fn sift(&mut self) {
        let checked = self.refc("check --message-format json");
        if !matches!(checked.status, Some(0 | 1)) {
            self.fail(&checked.stderr);
        }
        let mut rejected = Vec::new();
        for error in checked.json().iter().filter(|it| it["severity"] == "error") {
            match self.seed_in(&error["file"].to_string()).filter(|_| error["category"] == "refinement") {
                Some(seed) => rejected.push(seed),
                None => self.fail(&format!("{}:{}: {}", error["file"], error["line"], error["message"])),
            }
        }
        for seed in rejected.into_iter().filter(|seed| self.programs.remove(seed).is_some()) {
            fs::remove_file(self.project.path(&format!("src/p{seed}.scala"))).unwrap();
        }
    }

    /// Gives the number of accepted programs.
    fn test(mut self) -> u64 {
        self.sift();
        let calls: String =
            self.programs.keys().map(|seed| format!("  support.exercise({seed}L, p{seed}.run)\n")).collect();
        self.project.write("src/Main.scala", format!("@main def start(): Unit =\n{calls}  ()\n"));
        let [interpreted, _] = ["interpret --monitor", "build"].map(|command| {
            let ran = self.refc(&format!("{command} --message-format short"));
            if ran.status != Some(0) {
                self.fail(&ran.stderr.lines().filter(|it| !it.contains("warning")).collect::<Vec<_>>().join("\n"));
            }
            ran.stdout
        });
        let compiled = self.project.java("-cp out Main").exits(0).stdout;
        assert_eq!([&interpreted, &compiled].map(|it| it.lines().count()), [self.programs.len(); 2]);
        for (interpreted, compiled) in interpreted.lines().zip(compiled.lines()) {
            if interpreted != compiled {
                self.fail(&format!("the interpreter prints `{interpreted}` and the JVM `{compiled}`"));
            } else if self.is_safe && compiled.replace("IllegalArgumentException", "").contains("Exception") {
                self.fail(&format!("a safe program threw: {compiled}"));
            }
        }
        self.programs.len() as u64
    }
}
