//! The command line.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser, ValueParser};
use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};
use clap_complete::Shell;
use encoding_rs::Encoding;
use refc_ir::Mode;

use crate::report::{Format, Style};
use crate::threads::COMPILER_STACK;

pub const WATCH: &str = "watch";

pub enum Command {
    Check(Compilation),
    Build(Compilation, Destination),
    Run(Compilation, Launch),
    Interpret(Compilation, Launch, refc_interpreter::Options),
    Audit(Compilation),
    /// One of the commands above, again after each change.
    Watch(Compilation),
    Lsp(Compilation),
    Explain(Option<String>),
    Completions(Shell),
}

/// What to compile, and how.
pub struct Compilation {
    pub paths: Vec<PathBuf>,
    pub class_path: Vec<PathBuf>,
    pub encoding: Option<&'static Encoding>,
    pub checker: refc_checker::Options,
    pub guard_public: bool,
    pub smt_folder: Option<PathBuf>,
    pub stop_after_parse: bool,
    pub style: Style,
}

/// At least one of the two.
pub struct Destination {
    pub folder: Option<PathBuf>,
    pub jar: Option<PathBuf>,
    pub whole_library: bool,
}

/// Which entry point to start, and with what.
pub struct Launch {
    pub main: Option<String>,
    pub arguments: Vec<String>,
}

impl Command {
    pub fn stack_size(&self) -> usize {
        match self {
            Command::Interpret(..) => COMPILER_STACK.max(refc_interpreter::STACK_SIZE),
            _ => COMPILER_STACK,
        }
    }
}

/// Reads the arguments of the process. It ends the process on wrong usage, and after printing the help.
pub fn parse() -> Command {
    let matches = grammar().get_matches();
    match matches.subcommand().expect("a command is required") {
        ("explain", it) => Command::Explain(it.get_one("code").cloned()),
        ("completions", it) => Command::Completions(one(it, "shell")),
        ("lsp", it) => Command::Lsp(compilation(it)),
        (_, it) if it.get_flag(WATCH) => Command::Watch(compilation(it)),
        ("check", it) => Command::Check(compilation(it)),
        ("audit", it) => Command::Audit(compilation(it)),
        ("build", it) => Command::Build(compilation(it), destination(it)),
        ("run", it) => Command::Run(compilation(it), launch(it)),
        ("interpret", it) => Command::Interpret(compilation(it), launch(it), interpreter_options(it)),
        (other, _) => unreachable!("the grammar has no command `{other}`"),
    }
}

fn one<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> T {
    matches.get_one::<T>(id).expect("the argument has a default or is required").clone()
}

fn many<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Vec<T> {
    matches.get_many::<T>(id).into_iter().flatten().cloned().collect()
}

fn compilation(matches: &ArgMatches) -> Compilation {
    let class_path = many::<PathBuf>(matches, "classpath");
    let color = one::<Option<bool>>(matches, "color").unwrap_or_else(terminal_takes_color);
    Compilation {
        paths: many(matches, "paths"),
        class_path: class_path.iter().flat_map(std::env::split_paths).filter(|it| *it != PathBuf::new()).collect(),
        encoding: matches.get_one("encoding").copied(),
        checker: refc_checker::Options {
            unproved: one(matches, "unproved"),
            safe: matches.get_flag("safe"),
            solver_steps: matches.get_one("solver-steps").copied(),
            keeps_queries: matches.contains_id("dump-smt"),
        },
        guard_public: matches.try_get_one("guard-public").is_ok_and(|it| it == Some(&true)),
        smt_folder: matches.get_one("dump-smt").cloned(),
        stop_after_parse: matches.contains_id("stop-after"),
        style: Style { format: one(matches, "message-format"), color },
    }
}

fn terminal_takes_color() -> bool {
    std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
        && std::env::var_os("TERM").is_none_or(|it| it != "dumb")
}

fn destination(matches: &ArgMatches) -> Destination {
    let jar = matches.get_one("jar").cloned();
    Destination {
        folder: matches.get_one("output").cloned().or_else(|| jar.is_none().then(|| "out".into())),
        jar,
        whole_library: matches.get_flag("whole-library"),
    }
}

fn launch(matches: &ArgMatches) -> Launch {
    Launch { main: matches.get_one("main").cloned(), arguments: many(matches, "arguments") }
}

fn interpreter_options(matches: &ArgMatches) -> refc_interpreter::Options {
    let defaults = refc_interpreter::Options::default();
    refc_interpreter::Options {
        arguments: many(matches, "arguments"),
        fuel: matches.get_one("fuel").copied().unwrap_or(defaults.fuel),
        monitor: matches.get_flag("monitor"),
    }
}

/// The options that mean nothing to the language server.
const PRINTING_OPTIONS: [&str; 4] = ["message-format", "color", "stop-after", WATCH];

const EXAMPLES: &str = "\
Examples:
  refc run Hello.scala                      compile one file and run it
  refc check                                find the errors in src/, or in this folder
  refc build -o out && java -cp out Main    write class files and start them
  refc build --jar app.jar                  write a jar for `java -jar`
  refc explain E0401                        say what an error code means
  refc check --safe --classpath lib.jar     also prove every index and divisor

Exit status: 0 success, 1 errors in the program, 2 wrong usage or environment, 3 a fault in refc.";

pub fn grammar() -> clap::Command {
    let compiling = |name, about| clap::Command::new(name).about(about).args(compilation_arguments());
    let guard = || flag("guard-public", "Check refined parameters of public methods on entry, for Java callers");
    let output =
        option("output", "DIR", "Where to write the class files [default: out, unless there is a jar]").short('o');
    let jar = option("jar", "FILE", "Write a jar, which is runnable if the program has one entry point");
    let fuel = option("fuel", "N", "How deeply calls may nest").value_parser(value_parser!(u32));
    clap::Command::new("refc")
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(compiling("check", "Find the errors in a program and write nothing"))
        .subcommand(compiling("build", "Compile a program to class files").args([
            output.value_parser(value_parser!(PathBuf)).value_hint(ValueHint::DirPath),
            jar.value_parser(value_parser!(PathBuf)),
            guard(),
            flag("whole-library", "Keep the library methods that the program never runs, for other code to call"),
        ]))
        .subcommand(compiling("run", "Compile a program and run it on the JVM").args(launch_arguments()).arg(guard()))
        .subcommand(
            compiling("interpret", "Run a program in the reference interpreter")
                .args(launch_arguments())
                .args([fuel, flag("monitor", "Test every value against its refinements as the program runs")]),
        )
        .subcommand(compiling("audit", "List the escape hatches and run-time checks, and count the proofs"))
        .subcommand(
            compiling("lsp", "Serve an editor by the Language Server Protocol")
                .mut_args(|it| if PRINTING_OPTIONS.contains(&it.get_id().as_str()) { it.hide(true) } else { it }),
        )
        .subcommand(
            clap::Command::new("explain")
                .about("Explain an error code with examples, or list the codes")
                .arg(Arg::new("code").value_name("CODE").help("A code from a message, such as E0401")),
        )
        .subcommand(
            clap::Command::new("completions")
                .about("Print the script that completes refc's options in a shell")
                .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell))),
        )
}

fn compilation_arguments() -> [Arg; 11] {
    let paths = Arg::new("paths").value_name("PATH").action(ArgAction::Append).value_parser(value_parser!(PathBuf));
    let modes = &[
        ("error", Mode::Error),
        ("warn", Mode::Warn),
        ("runtime-check", Mode::RuntimeCheck),
        ("silent", Mode::Silent),
    ];
    let formats = &[("human", Format::Human), ("short", Format::Short), ("json", Format::Json)];
    let colors = &[("auto", None), ("always", Some(true)), ("never", Some(false))];
    [
        paths.help("Files and folders of sources [default: src/ if it exists, else this folder]"),
        option("classpath", "PATHS", "Folders and jars of Java or refc libraries, separated as for java")
            .action(ArgAction::Append)
            .value_parser(value_parser!(PathBuf)),
        flag("safe", "Require proof that indices are in range, divisors are not zero, and the like"),
        choice("unproved", "MODE", modes, "What becomes of a refinement that cannot be proved"),
        option("solver-steps", "N", "How many steps the solver may take on one goal [default: 2000000]")
            .value_parser(value_parser!(u64).range(1..)),
        option("dump-smt", "DIR", "Write each obligation into this folder as SMT-LIB")
            .value_parser(value_parser!(PathBuf)),
        option("encoding", "NAME", "The encoding of sources without a byte-order mark [default: UTF-8]").value_parser(
            |label: &str| Encoding::for_label_no_replacement(label.as_bytes()).ok_or("no encoding has this name"),
        ),
        choice("message-format", "FORMAT", formats, "How to print errors and warnings"),
        choice("color", "WHEN", colors, "Whether messages have color"),
        option("stop-after", "PHASE", "Do no more than this phase").value_parser(["parse"]),
        flag(WATCH, "Do it again whenever a source or library changes"),
    ]
}

fn launch_arguments() -> [Arg; 2] {
    [
        option("main", "CLASS", "The entry point, if there are several"),
        Arg::new("arguments").value_name("ARGS").num_args(0..).last(true).help("The program's arguments"),
    ]
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn option(name: &'static str, value_name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value_name).help(help)
}

/// An option that takes one of `values`, the first by default.
fn choice<T: Copy + Send + Sync>(
    name: &'static str,
    value_name: &'static str,
    values: &'static [(&'static str, T)],
    help: &'static str,
) -> Arg {
    let value_of = |given: String| values.iter().find(|it| it.0 == given).expect("only listed values parse").1;
    let parser = PossibleValuesParser::new(values.iter().map(|it| it.0)).map(value_of);
    option(name, value_name, help).value_parser(ValueParser::new(parser)).default_value(values[0].0)
}
