//! Makes a macro of each row of `docs/hosts.md` that is for a HAL of the chosen family.

use std::fmt::Write;
use std::{env, fs, path::Path};

const PAGE: &str = "../../docs/hosts.md";
const HALS: [&str; 2] = if cfg!(feature = "nrf") {
    ["embassy-nrf", "nrf-hal"]
} else {
    ["embassy-stm32", "stm32f4xx-hal"]
};

/// Panics unless the manifest asks for the version of `hal` that a row's `title` gives.
fn check_version(hal: &str, title: &str) {
    let version = title.split([' ', ',']).skip_while(|word| *word != hal).nth(1).unwrap();
    let manifest = fs::read_to_string("Cargo.toml").unwrap();
    let dependency = manifest.lines().find(|line| line.starts_with(hal)).unwrap();
    assert!(dependency.contains(&format!("\"{version}\"")), "the page has {hal} {version}");
}

fn main() {
    println!("cargo::rerun-if-changed={PAGE}");
    println!("cargo::rerun-if-changed=Cargo.toml");
    let (page, mut macros, mut title) = (fs::read_to_string(PAGE).unwrap(), String::new(), "");
    for row in page.lines().filter(|line| line.contains("| `Hal::")) {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
        let [_, name, reads, driver, adapter, line, profile, _] = cells[..] else {
            panic!("this row has other columns: {row}");
        };
        if !name.starts_with("the same") {
            title = name;
        }
        let Some(hal) = HALS.iter().find(|hal| title.split(' ').any(|word| word == **hal)) else {
            continue;
        };
        check_version(hal, title);
        let name = profile.trim_start_matches("Hal::").to_lowercase();
        let wrap = if adapter == "none" { "identity".into() } else { format!("{adapter}::new") };
        writeln!(
            macros,
            "macro_rules! {name} {{ (($($port:expr),+), $delay:expr) => {{
                drive!(reads: {reads}, {driver}, {wrap}($($port),+), $delay, {line})
            }} }}"
        )
        .unwrap();
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("rows.rs"), macros).unwrap();
}
