//! Times refc beside scalac, in one run on one machine. `docs/performance.md` gives the method and the figures.
//!
//! `cargo bench` runs every section; `cargo bench -- small scaling` runs those two. `WARM_SECONDS` shortens scalac's warm-up.

mod compilers;
mod editor;
mod measure;
mod workloads;

use std::path::Path;

use compilers::Compilers;
use measure::{by_turns, median};
use workloads::Workload;

const LARGE_LINES: usize = 20_000;
const COLD_ROUNDS: usize = 3;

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
    compare_builds(compilers, &workloads::program("refined/merge_sort"), 21);
}

fn large(compilers: &Compilers) {
    compare_builds(compilers, &workloads::varied(LARGE_LINES), 5);
}

/// refc runs `rounds` times before and after each run of scalac.
fn compare_builds(compilers: &Compilers, workload: &Workload, rounds: usize) {
    println!("  {} lines in {} files", workload.lines(), workload.files.len());
    let plain = workload.without_refinements();
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    let mut run_ours = || ours.extend((0..rounds).map(|_| compilers.refc(workload)));
    for _ in 0..COLD_ROUNDS {
        run_ours();
        theirs.push(compilers.scalac(&plain));
    }
    run_ours();
    let warm = compilers.warm_scalac(&plain);
    run_ours();
    let (refc, cold) = (median(ours), median(theirs));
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
        let rounds = if workload.files.len() == 1 { 201 } else { 21 };
        let [with, without] = by_turns(rounds, [&workload, &workload.without_refinements()], |it| compilers.refc(it));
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
        let [small, large] = by_turns(7, [lines, 10 * lines].map(shape), |it| compilers.refc(it));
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
    let ratios = compare_runs(compilers, &workloads::each_in("plain"), 5);
    let mean = (ratios.iter().map(|it| it.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("  geometric mean {mean:.2}");
}

fn startup(compilers: &Compilers) {
    let program = ("merge_sort".to_owned(), workloads::program("refined/merge_sort"));
    compare_runs(compilers, &[program], 15);
}

/// Runs each program as both compilers make it, and gives the ratios of refc's times to scalac's.
fn compare_runs(compilers: &Compilers, programs: &[(String, Workload)], rounds: usize) -> Vec<f64> {
    let all = Workload::in_packages(programs);
    compilers.refc(&all);
    compilers.scalac(&all.without_refinements());
    let ratio = |(name, _): &(String, Workload)| {
        let mut first = None;
        let [ours, theirs] = by_turns(rounds, compilers.java_commands(&format!("{name}.run")), |java| {
            let mut printed = String::new();
            let cost = measure::run(java, &mut printed);
            assert_eq!(first.get_or_insert_with(|| printed.clone()), &printed, "{name} always prints the same");
            cost
        });
        println!("  {name:22} refc {ours}   scalac {theirs}   ratio {:.2}", ours.seconds / theirs.seconds);
        ours.seconds / theirs.seconds
    };
    programs.iter().map(ratio).collect()
}
