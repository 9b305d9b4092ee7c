//! The program keeps to the drivers' documented API, as any user's program must.
//!
//! This reads the source, so it finds a hidden module or constant, but not a hidden method or field.

use std::fs;
use std::path::Path;

/// All the Rust source in a folder of the workspace.
fn source(folder: &Path) -> String {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder));
    let read = |path: &Path| match path.extension() {
        _ if path.is_dir() => source(path),
        Some(ending) if ending == "rs" => fs::read_to_string(path).unwrap(),
        _ => String::new(),
    };
    entries.unwrap().map(|entry| read(&entry.unwrap().path())).collect()
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn first_name(text: &str) -> &str {
    text.split(|character| !is_in_name(character)).next().unwrap()
}

/// The names of the constants in `libraries` that are marked as hidden.
fn hidden_constants(libraries: &str) -> Vec<&str> {
    let items = libraries.split("#[doc(hidden)]").skip(1).map(str::trim_start);
    let constants = items.filter_map(|item| item.trim_start_matches("pub ").strip_prefix("const "));
    constants.map(first_name).filter(|name| *name != "fn").collect()
}

/// The first two names of each path in `program` that leads to something hidden.
fn hidden_paths(program: &str, constants: &[&str]) -> Vec<String> {
    let parts: Vec<_> = program.split("::").collect();
    let pairs = parts.windows(2).map(|pair| {
        (pair[0].rsplit(|character| !is_in_name(character)).next().unwrap(), first_name(pair[1]))
    });
    let is_hidden = |&(owner, name): &(&str, &str)| match owner {
        "serial_lcd_common" => name != "api",
        _ if owner == "Self" || program.contains(&format!("struct {owner} ")) => false,
        _ => constants.contains(&name),
    };
    pairs.filter(is_hidden).map(|(owner, name)| format!("{owner}::{name}")).collect()
}

#[test]
fn the_program_names_no_hidden_module_or_constant() {
    let crates = ["serial-lcd-common", "sgd-a", "sgx120", "sparkfun-glcd", "parallax-lcd"];
    let libraries = crates.map(|name| source(&Path::new(name).join("src"))).concat();
    let program = source(Path::new("serial-lcd-cli/src"));
    assert!(program.contains("serial_lcd_common::api"));
    assert_eq!(hidden_paths(&program, &hidden_constants(&libraries)), [""; 0]);
}

#[test]
fn the_check_finds_both_kinds() {
    let constants =
        hidden_constants("#[doc(hidden)]\n    pub const DOT: u8 = 1; const DASH: u8 = 2;");
    let program = "use serial_lcd_common::kit::Clear; [Glyph::DOT, Glyph::DASH]";
    assert_eq!(hidden_paths(program, &constants), ["serial_lcd_common::kit", "Glyph::DOT"]);
}
