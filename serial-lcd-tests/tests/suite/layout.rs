//! No two files of a crate import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each file's module path, with its text.
fn sources(folder: &Path, prefix: &str, found: &mut BTreeMap<String, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if path.is_dir() {
            sources(&path, &format!("{prefix}::{name}"), found);
        } else {
            let module =
                if name == "mod" { prefix.to_owned() } else { format!("{prefix}::{name}") };
            found.insert(module, std::fs::read_to_string(path).unwrap());
        }
    }
}

/// The paths that `use` lines name, with one level of braces opened.
fn imports(module: &str, text: &str) -> Vec<String> {
    let parent = module.rsplit_once("::").map_or("", |(parent, _)| parent);
    let paths = text.split("\nuse ").skip(1).flat_map(|rest| {
        let path = rest.split(';').next().unwrap().replacen("super", parent, 1);
        let (stem, names) = path.split_once('{').unwrap_or((&path, ""));
        names
            .split(',')
            .map(|name| format!("{stem}{}::", name.trim_matches([' ', '\n', '}'])))
            .collect::<Vec<_>>()
    });
    paths.collect()
}

fn circles(files: &BTreeMap<String, String>) -> Vec<(&String, &String)> {
    let mut edges = BTreeSet::new();
    for (module, text) in files {
        for path in imports(module, text) {
            let owners = files.keys().filter(|file| path.starts_with(&format!("{file}::")));
            edges.extend(owners.max_by_key(|file| file.len()).map(|owner| (module, owner)));
        }
    }
    edges.iter().copied().filter(|&(a, b)| a < b && edges.contains(&(b, a))).collect()
}

#[test]
fn no_two_files_import_each_other() {
    let circular = [("crate::a", "\nuse crate::{b, c};"), ("crate::b", "\nuse super::a::A;")];
    assert_eq!(circles(&circular.map(|(name, text)| (name.into(), text.into())).into()).len(), 1);
    for name in
        ["serial-lcd-common", "serial-lcd-cli", "sgd-a", "sgx120", "sparkfun-glcd", "parallax-lcd"]
    {
        let mut files = BTreeMap::new();
        sources(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src"),
            "crate",
            &mut files,
        );
        assert_eq!(circles(&files), [], "{name}");
    }
}
