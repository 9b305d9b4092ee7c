//! No files or folders of a crate use each other in a circle, and the core keeps to its layers.

mod names;
mod tokens;

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

use self::names::{Graph, Sources, uses};

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn sources(name: &str) -> Sources {
    let root = workspace().join(name).join("src");
    let (mut found, mut paths) = (Sources::new(), vec![root.clone()]);
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let file = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
            found.insert(file, fs::read_to_string(path).unwrap());
        }
    }
    found
}

fn edges(graph: &Graph) -> impl Iterator<Item = (&String, &String)> {
    graph.iter().flat_map(|(user, all)| all.iter().map(move |used| (user, used)))
}

/// The same uses, each between the two entries of the innermost folder that holds both files.
fn between_folders(files: &Graph) -> Graph {
    let mut graph = Graph::new();
    for (user, used) in edges(files) {
        let parts = user.split_inclusive('/').zip(used.split_inclusive('/'));
        let shared = parts.take_while(|(a, b)| a == b).count();
        let entry = |file: &str| file.split_inclusive('/').take(shared + 1).collect();
        graph.entry(entry(user)).or_default().insert(entry(used));
    }
    graph
}

/// The shortest way from `start` back to it.
fn circle_through<'a>(graph: &'a Graph, start: &'a str) -> Option<Vec<&'a str>> {
    let (mut ways, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(way) = ways.pop_front() {
        for next in graph.get(way[way.len() - 1]).into_iter().flatten() {
            if next == start {
                return Some(way);
            } else if seen.insert(next) {
                ways.push_back([&way[..], &[next]].concat());
            }
        }
    }
    None
}

/// A circle through each file and folder that is in one.
fn circles(sources: &Sources) -> Vec<String> {
    let (files, mut found) = (uses(sources), BTreeSet::new());
    for graph in [&between_folders(&files), &files] {
        for mut circle in graph.keys().filter_map(|start| circle_through(graph, start)) {
            let first = (0..circle.len()).min_by_key(|&at| circle[at]).unwrap();
            circle.rotate_left(first);
            found.insert(format!("{} -> {}", circle.join(" -> "), circle[0]));
        }
    }
    found.into_iter().collect()
}

#[test]
fn no_files_or_folders_form_a_circle() {
    let manifest = fs::read_to_string(workspace().join("Cargo.toml")).unwrap();
    let members = manifest.split_once("members = [").unwrap().1.split_once(']').unwrap().0;
    let mut found = Vec::new();
    for name in members.split('"').skip(1).step_by(2) {
        let sources = sources(name);
        assert!(edges(&uses(&sources)).next().is_some(), "no use was seen in {name}");
        found.extend(circles(&sources).iter().map(|circle| format!("{name}: {circle}")));
    }
    assert!(found.is_empty(), "each of these uses the next:\n{}", found.join("\n"));
}

/// A crate of `files`, with an empty `lib.rs` unless they have one.
fn made_up(files: &[(&str, &str)]) -> Sources {
    [("lib.rs", "")].iter().chain(files).map(|&(file, text)| (file.into(), text.into())).collect()
}

/// The circles when `b.rs` uses `a.rs`, which holds `text`.
fn circles_with(text: &str) -> Vec<String> {
    circles(&made_up(&[
        ("lib.rs", "pub use b::B as Renamed; pub mod kit { pub use crate::b::*; }"),
        ("a.rs", text),
        ("b.rs", "use crate::a::A; pub struct B; #[macro_export] macro_rules! of_b { () => {} }"),
        ("c.rs", "pub struct C;"),
    ]))
}

#[test]
fn every_way_to_name_a_file_is_seen() {
    for text in [
        "use crate::b::B;",
        "use super::b;",
        "use crate::b::*;",
        "use crate::{c::{self, C}, b::{B as Other}};",
        "use {std::fmt, crate::{c::C, b::{self}}};",
        "pub use crate::b::B;",
        "fn f() {\n    use crate::b::B;\n}",
        "fn f() -> crate::b::B {}",
        "fn f<'a>(_: &'a u8) { g('\"', '\\'', \"//\", super::b::B) }",
        "mod inner { use super::super::b::B; }",
        "macro_rules! m { () => { $crate::b::B } }",
        "macro_rules! m { () => { $crate::kit::B } }",
        "#[macro_export] macro_rules! m { () => { $crate::b::B } }",
        "use crate::Renamed;",
        "use crate::kit::B;",
        "use crate::kit; fn f(_: kit::B) {}",
        "use crate::*; fn f(_: Renamed) {}",
        "use crate::of_b;",
        "fn f() { of_b!() }",
        "#[cfg(test)] mod tests {} mod inner { use crate::b::B; }",
    ] {
        assert_eq!(circles_with(text), ["a.rs -> b.rs -> a.rs"], "{text}");
    }
}

#[test]
fn what_only_looks_like_a_use_is_not_one() {
    for text in [
        "use crate::c::C; use other::b::B;",
        "// use crate::b::B;",
        "/// See [`B`](crate::b::B).\npub(crate) struct A;",
        "/* /* nested */ crate::b::B */",
        r##"const TEXTS: [&str; 2] = ["\" crate::b::B", r#"" crate::b::B"#];"##,
        "#[cfg(test)] mod tests { use crate::b::B; }",
        "#[macro_export] macro_rules! m { () => { $crate::kit::B } }",
    ] {
        assert_eq!(circles_with(text), [""; 0], "{text}");
    }
}

#[test]
fn a_long_circle_is_found() {
    let files = [
        ("a.rs", "use crate::b::B;"),
        ("b.rs", "use crate::c::C;"),
        ("c.rs", "use crate::d::D;"),
        ("d.rs", "use crate::a::A;"),
    ];
    assert_eq!(circles(&made_up(&files)), ["a.rs -> b.rs -> c.rs -> d.rs -> a.rs"]);
}

#[test]
fn folders_can_form_a_circle_where_no_files_do() {
    let files = [
        ("in/x/a.rs", "use super::super::y::b::B;"),
        ("in/y/b.rs", ""),
        ("in/y/c.rs", "use super::super::x::d::D;"),
        ("in/x/d.rs", ""),
        ("in/mod.rs", ""),
        ("in/x/mod.rs", ""),
        ("in/y/mod.rs", ""),
    ];
    assert_eq!(circles(&made_up(&files)), ["in/x/ -> in/y/ -> in/x/"]);
}

#[test]
fn a_parent_uses_a_child_only_if_its_own_code_does() {
    let with = |parent| circles(&made_up(&[("x/mod.rs", parent), ("x/a.rs", "use super::P;")]));
    assert_eq!(with("mod a; pub use a::A; pub struct P { a: u8 }"), [""; 0]);
    for parent in ["mod a; pub use a::A; pub struct P(A);", "mod a; pub struct P(a::A);"] {
        assert_eq!(with(parent), ["x/a.rs -> x/mod.rs -> x/a.rs"], "{parent}");
    }
}

#[test]
fn a_re_export_hides_no_circle() {
    let through_parent = [
        ("a.rs", "use crate::x::B;"),
        ("x/mod.rs", "mod b; pub use self::b::B;"),
        ("x/b.rs", "use crate::a::A; pub struct B;"),
    ];
    assert_eq!(
        circles(&made_up(&through_parent)),
        ["a.rs -> x/ -> a.rs", "a.rs -> x/b.rs -> a.rs"]
    );
    let through_neighbour = [
        ("a.rs", "use crate::b::C;"),
        ("b.rs", "use crate::a::A; pub use crate::c::C;"),
        ("c.rs", "pub struct C;"),
    ];
    assert_eq!(circles(&made_up(&through_neighbour)), ["a.rs -> b.rs -> a.rs"]);
}

/// What `serial-lcd-common/src` holds, from the bottom up. Each uses only those before it.
const LAYERS: [&str; 13] = [
    "avr.rs",
    "units/",
    "wire/",
    "context/",
    "buffer/",
    "module/",
    "exchange.rs",
    "text/",
    "graphics/",
    "call/",
    "queue/",
    "port/",
    "driver/",
];
/// These stand above the layers, side by side.
const TOP: [&str; 2] = ["lib.rs", "manual.rs"];

fn layer_faults(sources: &Sources) -> Vec<String> {
    let is_in = |file: &str, layer: &str| file.starts_with(layer);
    let height = |file: &str| {
        let layer = LAYERS.iter().position(|layer| is_in(file, layer));
        layer.or(TOP.contains(&file).then_some(LAYERS.len()))
    };
    let graph = uses(sources);
    let missing = LAYERS.iter().filter(|layer| !sources.keys().any(|file| is_in(file, layer)));
    let strays = sources.keys().filter(|file| height(file).is_none());
    let upward = edges(&graph)
        .filter(|(user, used)| height(user).zip(height(used)).is_some_and(|(a, b)| a < b));
    missing
        .map(|layer| format!("{layer} is missing"))
        .chain(strays.map(|file| format!("{file} is in no layer")))
        .chain(upward.map(|(user, used)| format!("{user} uses {used}, which is above it")))
        .collect()
}

#[test]
fn each_layer_of_the_core_uses_only_those_below_it() {
    let faults = layer_faults(&sources("serial-lcd-common"));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_fault_in_the_layers_is_found() {
    let mut sources = made_up(&[("manual.rs", "use crate::port::P;")]);
    sources.extend(LAYERS.map(|layer| (layer.replace('/', "/mod.rs"), String::new())));
    sources.insert("text/a.rs".into(), "use crate::{avr, units::U, wire::W};".into());
    assert_eq!(layer_faults(&sources), [""; 0]);

    sources.remove("call/mod.rs");
    sources.insert("front/mod.rs".into(), String::new());
    sources.insert("avr.rs".into(), "use crate::units::U;".into());
    sources.insert("text/b.rs".into(), "use crate::graphics::Point;".into());
    assert_eq!(
        layer_faults(&sources),
        [
            "call/ is missing",
            "front/mod.rs is in no layer",
            "avr.rs uses units/mod.rs, which is above it",
            "text/b.rs uses graphics/mod.rs, which is above it",
        ]
    );
}
