//! Mutates the library's class files, javac's and refc's, and reads all of each. The reader may refuse but not panic.
//!
//! `FUZZ_SECONDS=n` goes on for that long, from the seed `SEED`.

use std::path::Path;

use refc_classfile::reader::{Attributes, ClassFile, Result, Visited, signature};

use crate::support::{Fuzzer, files_below};

#[test]
fn no_class_file_makes_the_reader_panic() {
    let folders = ["java-classes", "scala-classes"].map(|it| Path::new(env!("OUT_DIR")).join(it));
    let classes: Vec<_> = folders.iter().flat_map(|it| files_below(it)).map(|it| std::fs::read(it).unwrap()).collect();
    classes.iter().for_each(|class| assert_eq!(read_all(class), Ok(())));
    let mut fuzzer = Fuzzer::new(3000);
    let mut refused = 0;
    while fuzzer.goes_on() {
        let original = &classes[fuzzer.dice.below(classes.len())];
        refused += usize::from(read_all(&fuzzer.damaged(original)).is_err());
    }
    println!("{refused} of {} mutants were refused", fuzzer.rounds);
    assert!(0 < refused && refused < fuzzer.rounds, "some mutants are refused and some are read to the end");
}

fn read_all(bytes: &[u8]) -> Result<()> {
    let class = ClassFile::parse(bytes)?;
    let mut verdicts = vec![class.name().map(drop), class.parents().map(drop), class.referenced_classes().map(drop)];
    verdicts.push(read_attributes(class.attributes(), |it| signature::parse_class(it).map(drop)));
    type Parse = fn(&str) -> Result<()>;
    let kinds: [(_, Parse); 2] = [
        (&class.fields, |it| signature::parse_field(it).map(drop)),
        (&class.methods, |it| signature::parse_method(it).map(drop)),
    ];
    for (members, parse) in kinds {
        for &member in members {
            verdicts.push(class.member_name(member).map(|it| drop(refc_classfile::decode_name(&it))));
            verdicts.push(class.member_descriptor(member).and_then(|it| parse(&it)));
            verdicts.push(read_attributes(class.member_attributes(member), parse));
        }
    }
    let mut visited = Visited::default();
    verdicts.extend(class.methods.iter().map(|&method| class.uses(method, &mut visited, &mut |_| {})));
    verdicts.push(class.nest_host().map(drop));
    verdicts.into_iter().collect()
}

fn read_attributes(attributes: Attributes, parse: fn(&str) -> Result<()>) -> Result<()> {
    attributes.source_file();
    attributes.constant_value()?;
    attributes.parameter_names()?;
    attributes.permitted_subclasses()?;
    attributes.inner_classes()?;
    attributes.signature()?.map_or(Ok(()), |it| parse(&it))
}
