//! `--port`, through a pseudo-terminal.

use std::io::Write;
use std::process::Output;
use std::time::Instant;

use embedded_graphics::prelude::*;
use serial_lcd_sim::{Model, Screen, Sim};

use crate::pty::{Terminal, peak_kilobytes};
use crate::{MODULES, Workdir};

#[path = "../../examples/status.rs"]
#[allow(dead_code)] // The example's `main`.
mod status;

fn through_terminal(
    workdir: &Workdir,
    model: Model,
    arguments: &str,
    answers: bool,
) -> (Sim, Output) {
    let terminal = Terminal { answers, ..Terminal::new(model) };
    let output = terminal.finish(terminal.spawn(workdir, arguments));
    (terminal.sim, output)
}

#[test]
fn text_reaches_every_module() {
    std::thread::scope(|scope| {
        for (module, model) in MODULES {
            scope.spawn(move || {
                let (sim, output) = through_terminal(
                    &Workdir::new(),
                    model,
                    &format!("--module {module} text one\ntwo"),
                    true,
                );
                assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
                assert_eq!(
                    (&sim.text()[..2], sim.violations()),
                    (&["one", "two"].map(String::from)[..], vec![])
                );
            });
        }
    });
}

#[test]
fn every_byte_value_passes_unchanged() {
    let workdir = Workdir::new();
    let picture =
        Screen::from_fn(Size::new(120, 32), |at| (at.y / 8 * 120 + at.x) >> (at.y % 8) & 1 == 1);
    workdir.save("all.png", &picture);
    let (sim, output) =
        through_terminal(&workdir, Model::Sgx120, "--module sgx120 --cold show all.png", true);
    assert_eq!((output.status.code(), sim.screen()), (Some(0), picture));
}

#[test]
fn a_silent_sgd_a_is_driven_write_only() {
    let (sim, output) =
        through_terminal(&Workdir::new(), Model::SgdA, "--module sgd-a --cold text one", false);
    assert_eq!((output.status.code(), sim.text()[0].as_str()), (Some(0), "one"));
    assert!(output.stderr.starts_with(b"warning: the SGD-A does not answer"));
}

#[test]
fn the_test_card_says_what_to_expect_as_it_goes() {
    let (sim, output) = through_terminal(
        &Workdir::new(),
        Model::Parallax27977,
        "--module parallax-2x16 test-card",
        true,
    );
    assert_eq!(
        (String::from_utf8_lossy(&output.stdout).matches("Card ").count(), sim.text()[0].as_str()),
        (5, "0123456789")
    );
}

#[test]
fn nothing_is_sent_if_a_file_is_missing() {
    let (sim, output) =
        through_terminal(&Workdir::new(), Model::Sgx120, "--module sgx120 show missing.png", true);
    assert_eq!((output.status.code(), sim.take_bytes()), (Some(1), vec![]));
}

#[test]
fn the_librarys_sample_shows_its_text_and_reads_the_module() {
    let terminal = Terminal::new(Model::SgdA);
    for starts in 1..=2 {
        let path = terminal.path();
        let sample = std::thread::spawn(move || {
            status::count_start(&path).map_err(|error| error.to_string())
        });
        terminal.run_until(|| sample.is_finished());
        assert_eq!(sample.join().unwrap(), Ok(()));
        assert_eq!(
            terminal.sim.text()[..2],
            ["Hello from std".to_owned(), format!("start {starts}")]
        );
    }
}

#[test]
fn follow_skips_to_the_latest_in_constant_memory() {
    let workdir = Workdir::new();
    let (terminal, mut child) = Terminal::following(&workdir);
    let mut input = child.stdin.take().unwrap();
    // At 19200 baud, showing each of these screens would take hours.
    let writer = std::thread::spawn(move || {
        let screens: String =
            (0..100_000).map(|number| format!("\x0Cscreen {number}\n{}", number * 7)).collect();
        let lines = "a line that scrolls\n".repeat(100_000);
        (0..10).for_each(|_| input.write_all(format!("{screens}{lines}").as_bytes()).unwrap());
        input.write_all(b"\x0Cthe\nlast\x0C").unwrap();
        input
    });
    terminal.run_until(|| terminal.sim.text() == ["the", "last"]);
    let peak = peak_kilobytes(&child);
    assert!(peak < 20_000, "{peak} kB for 40 MB of input");
    drop(writer.join());
    assert!(terminal.finish(child).status.success());
}

#[test]
fn the_manuals_clock_keeps_time() {
    let manual = include_str!("../../../docs/program.md");
    let script = manual.split("```").nth(1).unwrap().strip_prefix("sh\n").unwrap();
    assert_eq!(script.lines().count(), 3);
    let terminal = Terminal::new(Model::Parallax27977);
    let script = script
        .replace("while true", "for _ in 1 2")
        .replace("/dev/ttyUSB0", terminal.path().to_str().unwrap())
        .replace("serial-lcd", env!("CARGO_BIN_EXE_serial-lcd"));
    let shell = std::process::Command::new("sh").args(["-c", &script]).spawn().unwrap();
    assert!(terminal.finish(shell).status.success());
    assert_eq!(terminal.sim.text()[0].replace(|c: char| c.is_ascii_digit(), "0"), "00:00:00");
}

#[test]
fn keep_leaves_the_screen() {
    let (workdir, terminal) = (Workdir::new(), Terminal::new(Model::Parallax27977));
    for command in ["text one", "--keep text --at 2,1 two", "--keep backlight on", "--keep beep"] {
        assert!(
            terminal
                .finish(terminal.spawn(&workdir, &format!("--module parallax-2x16 {command}")))
                .status
                .success()
        );
    }
    assert_eq!(terminal.sim.text(), ["one", "  two"]);
    assert_eq!((terminal.sim.status().backlight, terminal.sim.status().tones.len()), (100, 1));
}

fn assert_is_in_use(terminal: &Terminal, workdir: &Workdir) {
    terminal.sim.take_bytes();
    let output = terminal.finish(terminal.spawn(workdir, "--module sgx120 text second"));
    let expected = format!(
        "error: cannot open the serial port {}: it is in use by another program\n",
        terminal.path().display()
    );
    assert_eq!(
        (String::from_utf8(output.stderr).unwrap(), output.status.code()),
        (expected, Some(1))
    );
    assert_eq!(terminal.sim.take_bytes(), []);
}

#[test]
fn a_second_user_of_the_port_is_refused_and_changes_nothing() {
    let workdir = Workdir::new();
    let (terminal, first) = Terminal::following(&workdir);
    assert_is_in_use(&terminal, &workdir);
    assert_eq!(terminal.host_end.get_configuration().unwrap().get_baud_rate().unwrap(), 19200);
    assert!(terminal.finish(first).status.success());
    rustix::fs::flock(&terminal.host_end, rustix::fs::FlockOperation::NonBlockingLockExclusive)
        .unwrap();
    assert_is_in_use(&terminal, &workdir);
}

#[test]
fn a_port_that_goes_away_gets_a_sentence() {
    let workdir = Workdir::new();
    let (terminal, mut child) = Terminal::following(&workdir);
    let path = terminal.path();
    drop(terminal);
    while child.try_wait().unwrap().is_none()
        && child
            .stdin
            .as_ref()
            .unwrap()
            .write_all(format!("{:?}\n", Instant::now()).as_bytes())
            .is_ok()
    {}
    let output = child.wait_with_output().unwrap();
    let expected = format!(
        "error: the serial port failed: {} has gone away; check that it is still plugged in\n",
        path.display()
    );
    assert_eq!(
        (String::from_utf8(output.stderr).unwrap(), output.status.code()),
        (expected, Some(1))
    );
}

/// A pseudo-terminal of Linux keeps `CREAD` set whatever it is told, so there only `CLOCAL` can fail this.
#[test]
fn the_port_ignores_the_modem_lines_and_receives() {
    use rustix::termios::{ControlModes, OptionalActions, tcgetattr, tcsetattr};
    let terminal = Terminal::new(Model::SgdA);
    let wanted = ControlModes::CLOCAL | ControlModes::CREAD;
    let mut settings = tcgetattr(&terminal.host_end).unwrap();
    settings.control_modes -= wanted;
    tcsetattr(&terminal.host_end, OptionalActions::Now, &settings).unwrap();
    let _port = serial_lcd_common::api::SerialPort::open(terminal.path(), 9600).unwrap();
    assert!(tcgetattr(&terminal.host_end).unwrap().control_modes.contains(wanted));
}

/// A plain file has no settings, so any use of them ahead of the lock would fail with another error.
#[test]
fn the_lock_comes_before_any_use_of_the_settings() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let is_in_use =
        || serial_lcd_common::api::SerialPort::open(file.path(), 9600).unwrap_err().is_in_use();
    assert!(!is_in_use());
    rustix::fs::flock(&file, rustix::fs::FlockOperation::LockExclusive).unwrap();
    assert!(is_in_use());
}
