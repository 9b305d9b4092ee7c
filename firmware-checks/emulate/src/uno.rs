//! The Uno's examples, in both profiles, and the check that `cargo run` makes before it flashes one.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Output};

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use serial_lcd_common::api::{Glyph, glyphs};
use serial_lcd_sim::{Event, Model, Quirk, Screen, Sim};
use serial_lcd_tests::pictures::pasted;
use serial_lcd_tests::rig::{Front, Rig};
use serial_lcd_tests::subjects::{Small, SmallGreen, Subject};

use crate::chip::{self, Report};
use crate::tools::{examples, output};
use crate::{blank, paged_picture, uno_picture};

/// Where the module is connected.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    Uart,
    Pin,
    InvertedPin,
}

/// The bytes of RAM that `program` must leave free at its deepest stack.
fn least_free(program: &str) -> u64 {
    if program.starts_with("dashboard") { 512 } else { 1024 }
}

/// Runs each profile's build of `program` on a new module, and then has `check` look at the result.
fn run(program: &str, millis: u32, line: Line, sim: fn() -> Sim, check: impl Fn(&Sim, &Report)) {
    for profile in ["release", "dev"] {
        let sim = sim();
        let mut arguments = vec![millis.to_string()];
        if line != Line::Uart {
            arguments
                .extend([sim.status().baud, (line == Line::Pin).into()].map(|n| n.to_string()));
        }
        let report =
            chip::run_with("uno.mjs", &format!("uno-{profile}/{program}.elf"), &arguments, &sim);
        let (free, edge) = (report.figures["free-ram"], report.figures["worst-edge-per-mille"]);
        println!(
            "{program} ({profile}): {free} bytes free, worst edge {edge} thousandths of a bit"
        );
        assert!(
            free >= least_free(program) && edge <= 100 && report.figures["unguarded-edges"] == 0,
            "{report:?}"
        );
        assert!(
            line == Line::Uart || report.figures["shortest-stop-per-mille"] >= 1000,
            "{report:?}"
        );
        check(&sim, &report);
    }
}

/// For each command to a SparkFun that has this `opcode` and `length`, the bit times at 115200 baud from each byte to the next.
fn bits_between_bytes(sim: &Sim, opcode: u8, length: usize) -> Vec<Vec<f64>> {
    let trace = sim.trace();
    let bytes: Vec<_> = trace.bytes().into_iter().zip(trace.events()).collect();
    let bits =
        |pair: &[(u8, &Event)]| (pair[1].1.time() - pair[0].1.time()).as_secs_f64() * 115_200.0;
    let commands: Vec<_> = bytes
        .windows(length)
        .filter(|command| (command[0].0, command[1].0) == (0x7C, opcode))
        .map(|command| command.windows(2).map(bits).collect())
        .collect();
    assert!(!commands.is_empty(), "no command has the opcode {opcode}");
    commands
}

fn assert_at_most_12_bits(what: &str, bits: impl Iterator<Item = f64>) {
    let most = bits.fold(0.0, f64::max);
    println!("{what}: {most:.2} bit times a byte");
    assert!(most <= 12.0);
}

#[test]
fn parallax() {
    let sim = || Sim::new(Model::Parallax27977);
    run("parallax", 1400, Line::Uart, sim, |sim, _| {
        assert_eq!(sim.text(), ["▒ 9.9▒C", "max 10.4▒C"]);
        assert_eq!(sim.status().glyphs[2], [14, 10, 14, 0, 0, 0, 0, 0]);
    });
}

#[test]
fn sparkfun() {
    let mut expected = blank();
    let Ok(()) = uno_picture::draw(&mut expected);
    let sim = || Sim::new(Model::Sparkfun128x64);
    run("sparkfun", 4500, Line::Pin, sim, |sim, _| {
        let screen = sim.screen();
        assert_eq!(sim.text()[0], "Hello from Uno");
        assert_eq!(Screen::from_fn(screen.size(), |at| at.y >= 8 && screen.is_on(at)), expected);
        assert_at_most_12_bits("a line", bits_between_bytes(sim, 0x0C, 7).into_iter().flatten());
    });
}

#[test]
fn paged() {
    let mut expected = blank();
    let Ok(()) = paged_picture::draw(paged_picture::LAST_FRAME, &mut expected);
    let sim = || Sim::new(Model::Sparkfun128x64).with_quirk(Quirk::FirmwareGreen);
    run("paged", 4000, Line::Pin, sim, |sim, _| {
        assert_eq!(sim.screen(), expected);
        // The driver writes a band in several pieces, and its work between those counts too.
        let mean = |bits: Vec<f64>| bits.iter().sum::<f64>() / bits.len() as f64;
        assert_at_most_12_bits(
            "a band",
            bits_between_bytes(sim, 0x16, 7 + 128).into_iter().map(mean),
        );
    });
}

/// Runs a build of `dashboard` on the module of the subject `S`.
fn check_dashboard<S: Subject>(program: &str) {
    const TABLES: &[&[(char, Glyph)]] = &[glyphs::UNITS, glyphs::BLOCKS_ACROSS];
    const ROWS: [&str; 8] =
        ["Workshop air", "", "21.5°C", "", "13 µg/m³", "", "Fan 65%", "█████████████▋"];
    const HEIGHTS: [i32; 16] = [11, 13, 15, 17, 19, 21, 11, 9, 7, 5, 3, 5, 7, 9, 11, 13];
    let canvas = Rectangle::new(Point::new(78, 16), Size::new(48, 24));
    let is_on = |Point { x, y }| y == 23 || (x % 3 < 2 && y >= 23 - HEIGHTS[x as usize / 3]);
    // The text is printed with no buffer and no canvas on the PC, and the chart is laid over it.
    let mut text = Rig::<S>::started(Front::Blocking);
    text.set_glyphs(TABLES).and_then(|()| text.print(&ROWS.join("\n"))).unwrap();
    assert_eq!(text.sim.shown_text_with(TABLES), ROWS);
    let expected = pasted(&Screen::from_fn(canvas.size, is_on), canvas, &text.sim.screen());
    run(program, 11_000, Line::Pin, S::sim, |sim, _| assert_eq!(sim.screen(), expected));
}

#[test]
fn dashboard() {
    check_dashboard::<Small>("dashboard");
}

#[test]
fn dashboard_with_greens_firmware() {
    check_dashboard::<SmallGreen>("dashboard-green");
}

#[test]
fn sgx120_beside_a_console() {
    let sim = || Sim::new(Model::Sgx120);
    run("sgx120", 4500, Line::InvertedPin, sim, |sim, report| {
        assert_eq!(sim.text(), ["Uno, pin D2", "up 4 s", "", ""]);
        assert_eq!(report.console, "starting\nup 2 s\nup 3 s\nup 4 s\n");
        // Interrupts are let in between bytes, each of which takes 1042 µs.
        assert!((900..1100).contains(&report.figures["longest-guard-micros"]), "{report:?}");
    });
}

/// Has `flash` send a program whose function `scale` is `code`, to an avrdude that only prints its arguments.
fn flash(code: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("a.s"), format!(".global main\nmain: rcall scale\nret\nscale:\n{code}\nret\n"))
        .unwrap();
    output(
        Command::new("avr-gcc").args(["-mmcu=atmega328p", "a.s", "-oa.elf"]).current_dir(&folder),
    );
    fs::write(path("avrdude"), "#!/bin/sh\necho \"$@\"\n").unwrap();
    fs::set_permissions(path("avrdude"), fs::Permissions::from_mode(0o755)).unwrap();
    let search = format!("{}:{}", folder.path().display(), std::env::var("PATH").unwrap());
    let mut flash = Command::new(examples().join("uno/flash"));
    flash.arg("a.elf").envs([("PATH", search.as_str()), ("PORT", "none")]).current_dir(&folder);
    flash.output().unwrap()
}

#[test]
fn a_miscompiled_program_is_not_flashed() {
    let far = |access| format!("in r0, 0x3f\nadiw r28, 17\n{access}\nsbiw r28, 17\nout 0x3f, r0");
    for lost in [far("std Y+62, r0"), far("ldd r20, Y+62") + "\nmovw r24, r0"] {
        let refusal = flash(&format!("muls r25, r24\n{lost}"));
        let message = String::from_utf8(refusal.stderr).unwrap();
        assert!(message.contains("lost a product in scale\n"), "{message}");
        assert_eq!((refusal.status.code(), refusal.stdout), (Some(1), vec![]));
    }
    let refusal = flash("call __mulosi4\nret\n__mulosi4:");
    assert!(String::from_utf8(refusal.stderr).unwrap().contains("overwrite the stack in scale\n"));
    assert_eq!((refusal.status.code(), refusal.stdout), (Some(1), vec![]));
    // The compiler also names r0 for a value that does not matter.
    assert!(
        flash(&format!("muls r25, r24\nrcall main\n{}\nor r12, r0", far("nop"))).status.success()
    );
    let success =
        flash(&format!("{}\nmuls r25, r24\nmov r24, r0\n{}", far("nop"), far("std Y+62, r24")));
    assert_eq!(success.stdout, b"-p atmega328p -c arduino -P none -U flash:w:a.elf:e\n");
}
