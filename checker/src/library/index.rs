//! The names under which a class path must offer a source file.

use refc_frontend::ast::{SourceFile, Stat};
use refc_ir::{Flags, Name, name};

/// Each package that the file adds to, as [`ClassPath`](super::ClassPath) spells it, with each name that finds the file.
pub fn top_level_names(file: &SourceFile) -> Vec<(String, Name)> {
    let mut names = Vec::new();
    collect("", &file.stats, &mut names);
    names.sort();
    names.dedup();
    names
}

fn collect(package: &str, stats: &[Stat], names: &mut Vec<(String, Name)>) {
    for stat in stats {
        match stat {
            Stat::Package(inner) => {
                let path =
                    inner.path.iter().fold(package.to_owned(), |path, it| super::qualified(&path, it.name.as_str()));
                collect(&path, &inner.stats, names);
            }
            Stat::Class(class) => {
                names.push((package.to_owned(), class.name.name));
                if class.modifiers.flags.intersects(Flags::GIVEN | Flags::IMPLICIT) {
                    names.push((package.to_owned(), name!("package")));
                }
            }
            Stat::Val(_) | Stat::Def(_) | Stat::Type(_) | Stat::Export(_) => {
                names.push((package.to_owned(), name!("package")));
            }
            Stat::Import(_) | Stat::Expr(_) => {}
        }
    }
}
