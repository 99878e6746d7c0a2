//! Times refc beside scalac, in one run on one machine. `docs/performance.md` gives the method and the figures.
//!
//! `cargo bench` runs every section; `cargo bench -- small scaling` runs those two. `WARM_SECONDS` shortens scalac's warm-up.

mod compilers;
mod editor;
mod measure;
mod workloads;

use std::path::Path;

use compilers::Compilers;
use measure::{Cost, best_of, median_of};
use workloads::Workload;

const LARGE_LINES: usize = 20_000;

type Section = (&'static str, fn(&Compilers));

const SECTIONS: &[Section] = &[
    ("small", small),
    ("large", large),
    ("refinements", refinements),
    ("scaling", scaling),
    ("editor", editing),
    ("output", output),
    ("startup", startup),
];

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let compilers = Compilers::new(Path::new(env!("CARGO_TARGET_TMPDIR")).join("compare"));
    for (name, section) in SECTIONS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|it| it == name)) {
        println!("\n{name}");
        section(&compilers);
    }
}

fn small(compilers: &Compilers) {
    compare_builds(compilers, &workloads::program("refined/merge_sort"), 41, 3);
}

fn large(compilers: &Compilers) {
    compare_builds(compilers, &workloads::varied(LARGE_LINES), 5, 1);
}

fn compare_builds(compilers: &Compilers, workload: &Workload, refc_rounds: usize, scalac_rounds: usize) {
    println!("  {} lines in {} files", workload.lines(), workload.files.len());
    let plain = workload.without_refinements();
    let refc = compilers.refc(workload, refc_rounds);
    let cold = compilers.scalac(&plain, scalac_rounds);
    let warm = compilers.warm_scalac(&plain);
    println!("  refc build   {refc}");
    println!(
        "  scalac       {cold}   {:.0} times the time, {:.1} times the memory",
        cold.seconds / refc.seconds,
        cold.megabytes / refc.megabytes
    );
    println!("  warm scalac  {:9.1} ms             {:.1} times the time", warm * 1e3, warm / refc.seconds);
}

fn refinements(compilers: &Compilers) {
    let mut workloads = workloads::each_in("refined");
    workloads.push(("20,000 varied lines".to_owned(), workloads::varied(LARGE_LINES)));
    for (name, workload) in workloads {
        let rounds = if workload.files.len() == 1 { 41 } else { 5 };
        let (with, without) =
            (compilers.refc(&workload, rounds), compilers.refc(&workload.without_refinements(), rounds));
        println!("  {name:22} {with}   {:+.1}% for its refinements", (with.seconds / without.seconds - 1.0) * 100.0);
    }
}

fn scaling(compilers: &Compilers) {
    type Shape = (&'static str, usize, fn(usize) -> Workload);
    let shapes: [Shape; 3] = [
        ("many files", 5_000, workloads::varied),
        ("one file", 5_000, |lines| workloads::varied(lines).in_one_file()),
        ("one method's facts", 200, workloads::chain_of_facts),
    ];
    for (name, lines, shape) in shapes {
        let [small, large] = [lines, 10 * lines].map(|lines| compilers.refc(&shape(lines), 3));
        let (time, memory) = (large.seconds / small.seconds, large.megabytes / small.megabytes);
        println!("  {name:22} {large}   {time:.1} times the time and {memory:.1} times the memory of {lines} lines");
    }
}

fn editing(compilers: &Compilers) {
    let project = workloads::varied(10_000);
    let edited = project.files.iter().position(|(name, _)| name.starts_with("bank")).expect("it is among the programs");
    let ours = editor::seconds_to_diagnostics(&compilers.write(&project)[edited]);
    let file = Workload { files: vec![project.files[edited].clone()] };
    let warm = compilers.warm_scalac(&file);
    println!("  an edit to a file of {} lines in a project of {}", file.lines(), project.lines());
    println!("  refc lsp     {:9.1} ms", ours * 1e3);
    println!("  warm scalac  {:9.1} ms             {:.1} times the time", warm * 1e3, warm / ours);
}

fn output(compilers: &Compilers) {
    let ratios = compare_runs(compilers, &workloads::each_in("plain"), |run| best_of(3, run));
    let mean = (ratios.iter().map(|it| it.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("  geometric mean {mean:.2}");
}

fn startup(compilers: &Compilers) {
    let program = ("merge_sort".to_owned(), workloads::program("refined/merge_sort"));
    compare_runs(compilers, &[program], |run| median_of(15, run));
}

/// Runs each program as both compilers make it, and gives the ratios of refc's times to scalac's.
fn compare_runs(
    compilers: &Compilers,
    programs: &[(String, Workload)],
    sample: fn(&mut dyn FnMut() -> Cost) -> Cost,
) -> Vec<f64> {
    let all = Workload::in_packages(programs);
    compilers.refc(&all, 1);
    compilers.scalac(&all.without_refinements(), 1);
    let ratio = |(name, _): &(String, Workload)| {
        let [(ours, printed), (theirs, expected)] = compilers.java_commands(&format!("{name}.run")).map(|mut java| {
            let mut printed = String::new();
            (sample(&mut || measure::run(&mut java, &mut printed)), printed)
        });
        assert_eq!(printed, expected, "{name} prints the same under both compilers");
        println!("  {name:22} refc {ours}   scalac {theirs}   ratio {:.2}", ours.seconds / theirs.seconds);
        ours.seconds / theirs.seconds
    };
    programs.iter().map(ratio).collect()
}
