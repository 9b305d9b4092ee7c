//! `--port`, through a pseudo-terminal with a simulated module behind it.
//!
//! This checks the bytes and the answers. Their timing is the host's, so the module is let finish after each.

use std::io::Write as _;
use std::os::fd::AsRawFd;
use std::path::PathBuf;
use std::process::{Child, Output};
use std::time::{Duration, Instant};

use embedded_graphics::prelude::*;
use embedded_io::{Read, ReadReady, Write};
use serial_lcd_sim::{Model, Screen, Sim};
use serial2::SerialPort;

use crate::{MODULES, Workdir};

#[path = "../../examples/status.rs"]
#[allow(dead_code)] // The example's `main`.
mod status;

struct Terminal {
    module_end: SerialPort,
    host_end: SerialPort,
    sim: Sim,
    answers: bool,
}

impl Terminal {
    fn new(model: Model) -> Self {
        let (mut module_end, host_end) = SerialPort::pair().unwrap();
        module_end.set_read_timeout(Duration::from_millis(100)).unwrap();
        // A child that inherited either end would keep the terminal open.
        for end in [&module_end, &host_end] {
            rustix::io::fcntl_setfd(end, rustix::io::FdFlags::CLOEXEC).unwrap();
        }
        Self { module_end, host_end, sim: Sim::new(model), answers: true }
    }

    fn path(&self) -> PathBuf {
        std::fs::read_link(format!("/proc/self/fd/{}", self.host_end.as_raw_fd())).unwrap()
    }

    fn spawn(&self, workdir: &Workdir, arguments: &str) -> Child {
        workdir.command(&format!("--port {} {arguments}", self.path().display())).spawn().unwrap()
    }

    /// Hands the module one byte. Returns whether one came.
    fn pass_byte(&self) -> bool {
        let mut byte = [0];
        let came = self.module_end.read(&mut byte).is_ok();
        if came {
            self.sim.finish();
            self.sim.port().write_all(&byte).unwrap();
            self.sim.advance(Duration::from_millis(5));
        }
        if came && self.answers && self.sim.port().read_ready().unwrap() {
            self.sim.port().read_exact(&mut byte).unwrap();
            self.module_end.write_all(&byte).unwrap();
        }
        came
    }

    /// Runs the module until `is_done`, and then until the line is quiet. The minute only ends a test that hangs.
    fn run_until(&self, mut is_done: impl FnMut() -> bool) {
        let start = Instant::now();
        while !is_done() {
            assert!(start.elapsed().as_secs() < 60, "{:?}", self.sim.text());
            self.pass_byte();
        }
        while self.pass_byte() {}
    }

    fn finish(&self, mut child: Child) -> Output {
        drop(child.stdin.take());
        self.run_until(|| child.try_wait().unwrap().is_some());
        child.wait_with_output().unwrap()
    }

    /// Starts `follow` on a Parallax, and waits until it has shown some text.
    fn following(workdir: &Workdir) -> (Self, Child) {
        let terminal = Self::new(Model::Parallax27977);
        let child = terminal.spawn(workdir, "--module parallax-2x16 follow");
        child.stdin.as_ref().unwrap().write_all(b"first").unwrap();
        terminal.run_until(|| terminal.sim.text()[0] == "first");
        (terminal, child)
    }
}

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
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<u32>().ok()
    });
    assert!(peak.unwrap() < 20_000, "{peak:?} kB for 40 MB of input");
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
