//! Counts the instructions of a flush in each scene, by running itself under callgrind.
//!
//! Fails if any takes over a tenth of its frame's time at 125 million instructions a second, or if a pixel
//! costs half as much again on the large SparkFun panel as on the small one.

use std::convert::Infallible;
use std::process::{Command, ExitCode};

use embedded_graphics::prelude::*;
use serial_lcd_common::api::{Backlog, Blocking, Driver};
use serial_lcd_common::kit::{BlockingWiring, HasPixelBuffer};
use serial_lcd_sim::Screen;
use serial_lcd_tests::scenes::{Scene, frames};
use serial_lcd_tests::subjects::{Large, SgdAWriteOnly, Sgx120, Small, Subject};

const INSTRUCTIONS_PER_MILLI: f64 = 125_000.0;
const PLAY: &str = "--play";

/// A port and a delay that do nothing, so that only the driver is counted.
struct Nowhere;

impl embedded_io::ErrorType for Nowhere {
    type Error = Infallible;
}

impl embedded_io::Write for Nowhere {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        Ok(std::hint::black_box(bytes).len())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl embedded_hal::delay::DelayNs for Nowhere {
    fn delay_ns(&mut self, ns: u32) {
        std::hint::black_box(ns);
    }
}

#[inline(never)]
fn counted(flush: &mut dyn FnMut()) {
    flush();
    std::hint::black_box(());
}

/// Whether a pixel is on in a frame.
type Pattern = fn(Point, i32) -> bool;

fn noise(at: Point, frame: i32) -> u8 {
    fastrand::Rng::with_seed((frame << 16 | at.y << 8 | at.x) as u64).u8(..)
}

/// Pictures that make a planner search a lot for little.
const HARD_PICTURES: [(&str, Pattern); 7] = [
    ("noise", |at, frame| noise(at, frame) < 128),
    ("dense noise", |at, frame| noise(at, frame) < 230),
    ("checkerboard", |at, frame| (at.x + at.y + frame) % 2 == 0),
    ("rows", |at, frame| (at.y + frame) % 2 == 0),
    ("slopes", |at, frame| (at.x + 2 * at.y + frame) % 5 < 2),
    ("dots", |at, frame| (at.x + frame) % 3 == 0 && at.y % 3 == 0),
    ("flashes", |at, frame| frame % 2 == 0 || at.x == at.y),
];

const MODULES: [(&str, u64); 4] = [
    ("sgd-a", 84 * 48),
    ("sgx120", 120 * 32),
    ("sparkfun-128x64", 128 * 64),
    ("sparkfun-160x128", 160 * 128),
];

fn play<S: Subject<Module: HasPixelBuffer<Wiring: BlockingWiring<Nowhere>>>>(name: &str) {
    let mut lcd =
        Driver::<S::Module, Blocking<_, _>>::new(Nowhere, Nowhere, S::config(Backlog::NONE))
            .into_buffered();
    let frames = match HARD_PICTURES.iter().find(|picture| picture.0 == name) {
        Some((_, pattern)) => {
            (0..8).map(|frame| Screen::from_fn(lcd.size(), |at| pattern(at, frame))).collect()
        }
        None => frames(name, lcd.size()),
    };
    for (index, frame) in frames.iter().enumerate() {
        let Ok(()) = lcd.draw_iter(frame.pixels());
        let mut flush = || lcd.flush().expect("nothing can fail");
        if index == 0 { flush() } else { counted(&mut flush) }
    }
}

/// Instructions for a frame of the scene or hard picture `name`.
fn count(module: &str, name: &str) -> u64 {
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=instructions::counted"])
        .arg(concat!("--callgrind-out-file=", env!("CARGO_TARGET_TMPDIR"), "/callgrind.out"))
        .arg(std::env::current_exe().expect("this program's path"))
        .args([PLAY, module, name])
        .output()
        .expect("valgrind runs");
    let log = String::from_utf8_lossy(&output.stderr);
    let total = log.lines().find_map(|line| line.split_once("Collected : ")?.1.parse::<u64>().ok());
    total.filter(|total| *total > 0 && output.status.success()).unwrap_or_else(|| panic!("{log}"))
        / 7
}

fn report_scenes() -> bool {
    let mut worst = 0f64;
    println!("| Module | Scene | Instructions | Share of the frame's time |\n|---|---|--:|--:|");
    for scene in Scene::all() {
        let instructions = count(scene.module, scene.name);
        let share = instructions as f64 / INSTRUCTIONS_PER_MILLI / scene.millis(Backlog::NONE);
        println!("| {} | {} | {instructions} | {:.1}% |", scene.module, scene.name, share * 100.0);
        worst = worst.max(share);
    }
    worst < 0.1
}

fn report_hard_pictures() -> bool {
    println!(
        "\n| Module | Pixels | Hardest picture | Instructions for each pixel |\n|---|--:|---|--:|"
    );
    let [.., small, large] = MODULES.map(|(module, pixels)| {
        let counts = HARD_PICTURES.map(|(name, _)| (count(module, name) / pixels, name));
        let (each, name) = counts.into_iter().max().unwrap_or_default();
        println!("| {module} | {pixels} | {name} | {each} |");
        each
    });
    2 * large <= 3 * small
}

fn main() -> ExitCode {
    if let [_, flag, module, name] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == PLAY
    {
        match module.as_str() {
            "sgd-a" => play::<SgdAWriteOnly>(name),
            "sgx120" => play::<Sgx120>(name),
            "sparkfun-128x64" => play::<Small>(name),
            _ => play::<Large>(name),
        }
        return ExitCode::SUCCESS;
    }
    if Command::new("valgrind").arg("--version").output().is_err() {
        eprintln!("valgrind is not installed, so no instructions were counted");
        return if std::env::var_os("CI").is_some() {
            ExitCode::FAILURE
        } else {
            ExitCode::SUCCESS
        };
    }
    if report_scenes() & report_hard_pictures() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
