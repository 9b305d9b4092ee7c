//! Counts the instructions of a flush in each scene, by running itself under callgrind.
//!
//! Fails if any takes over a tenth of its frame's time at 125 million instructions a second.

use std::convert::Infallible;
use std::process::{Command, ExitCode};

use embedded_graphics::prelude::*;
use serial_lcd_common::api::{Backlog, Blocking, Driver};
use serial_lcd_common::kit::{BlockingWiring, Graphic};
use serial_lcd_tests::scenes::Scene;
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

fn play<S: Subject<Module: Graphic<Wiring: BlockingWiring<Nowhere>>>>(scene: &Scene) {
    let mut lcd =
        Driver::<S::Module, Blocking<_, _>>::new(Nowhere, Nowhere, S::config(Backlog::NONE))
            .into_buffered();
    for (index, frame) in scene.frames(lcd.size()).iter().enumerate() {
        let Ok(()) = lcd.draw_iter(frame.pixels());
        let mut flush = || lcd.flush().expect("nothing can fail");
        if index == 0 { flush() } else { counted(&mut flush) }
    }
}

/// Instructions for a frame of scene number `index`.
fn count(index: usize) -> std::io::Result<u64> {
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=instructions::counted"])
        .arg(concat!("--callgrind-out-file=", env!("CARGO_TARGET_TMPDIR"), "/callgrind.out"))
        .arg(std::env::current_exe()?)
        .args([PLAY, &index.to_string()])
        .output()?;
    let log = String::from_utf8_lossy(&output.stderr);
    let total = log.lines().find_map(|line| line.split_once("Collected : ")?.1.parse::<u64>().ok());
    Ok(total
        .filter(|total| *total > 0 && output.status.success())
        .unwrap_or_else(|| panic!("{log}"))
        / 7)
}

fn main() -> ExitCode {
    let scenes = Scene::all();
    if let Some(index) = std::env::args().skip_while(|argument| argument != PLAY).nth(1) {
        let scene = &scenes[index.parse::<usize>().expect("a scene's number")];
        match scene.module {
            "sgd-a" => play::<SgdAWriteOnly>(scene),
            "sgx120" => play::<Sgx120>(scene),
            "sparkfun-128x64" => play::<Small>(scene),
            _ => play::<Large>(scene),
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
    let mut worst = 0f64;
    println!("| Module | Scene | Instructions | Share of the frame's time |\n|---|---|--:|--:|");
    for (index, scene) in scenes.iter().enumerate() {
        let instructions = count(index).expect("valgrind runs");
        let share = instructions as f64 / INSTRUCTIONS_PER_MILLI / scene.millis(Backlog::NONE);
        println!("| {} | {} | {instructions} | {:.1}% |", scene.module, scene.name, share * 100.0);
        worst = worst.max(share);
    }
    if worst < 0.1 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
