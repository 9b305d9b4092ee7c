//! `follow` as a service, through a pseudo-terminal.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::symlink;
use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::time::{Duration, Instant};

use rustix::process::Signal;
use serial_lcd_sim::{Model, Quirk, Sim};

use crate::Workdir;
use crate::pty::{Terminal, peak_kilobytes, send_signal};

/// Runs it on the port `lcd`, which is a link as those in `/dev/serial/by-id` are.
fn start(workdir: &Workdir, arguments: &str, text: &str) -> Child {
    let mut command = workdir.command(&format!("--port lcd {arguments}"));
    let child = command.stderr(File::create(workdir.path("log")).unwrap()).spawn().unwrap();
    write(&child, text);
    child
}

fn write(child: &Child, text: &str) {
    child.stdin.as_ref().unwrap().write_all(text.as_bytes()).unwrap();
}

fn log(workdir: &Workdir) -> String {
    fs::read_to_string(workdir.path("log")).unwrap()
}

/// The minute only ends a test that hangs.
#[track_caller]
fn wait_until(is_done: impl Fn() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed().as_secs() < 60);
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[track_caller]
fn wait_for_warnings(workdir: &Workdir, count: usize) {
    wait_until(|| log(workdir).matches('\n').count() >= count);
}

fn plug_in(workdir: &Workdir, sim: Sim) -> Terminal {
    let terminal = Terminal { sim, ..Terminal::new(Model::SgdA) };
    symlink(terminal.path(), workdir.path("lcd")).unwrap();
    terminal
}

/// The link goes first, as another test's terminal may get the same number.
fn unplug(workdir: &Workdir, terminal: Terminal) {
    fs::remove_file(workdir.path("lcd")).unwrap();
    drop(terminal);
}

#[track_caller]
fn wait_for_row(terminal: &Terminal, row: &str) {
    terminal.pass_until(|| terminal.sim.text()[0] == row);
}

fn refresh_outlasts_a_power_cut(options: &str, sim: Sim) {
    let workdir = Workdir::new();
    let terminal = plug_in(&workdir, sim);
    let child =
        start(&workdir, &format!("--keep follow --refresh 0.3 --module {options}"), "up 21 C\x0C");
    wait_for_row(&terminal, "up 21 C");
    let screen = terminal.sim.screen();
    terminal.sim.power_cycle();
    assert_ne!(terminal.sim.screen(), screen, "{options}");
    terminal.pass_until(|| terminal.sim.screen() == screen);
    assert!(terminal.finish(child).status.success());
    assert_eq!(
        (terminal.sim.screen(), terminal.sim.status().stored_writes),
        (screen, 0),
        "{options}"
    );
}

fn refresh_waits_for_an_sgd_a_that_is_silent() {
    let workdir = Workdir::new();
    let mut terminal = plug_in(&workdir, Sim::new(Model::SgdA));
    let child = start(&workdir, "--module sgd-a --keep follow --refresh 0.3", "one\x0C");
    wait_for_row(&terminal, "one");
    terminal.answers = false;
    terminal.pass_until(|| log(&workdir).ends_with('\n'));
    assert_eq!(log(&workdir), "warning: the module did not answer; trying again at each refresh\n");
    terminal.sim.power_cycle();
    terminal.answers = true;
    write(&child, "two\x0C");
    wait_for_row(&terminal, "two");
    assert!(terminal.finish(child).status.success());
}

/// A start is some seconds of waiting, so all run at once.
#[test]
fn refresh_restores_every_module_with_no_input_and_stores_nothing() {
    let sparkfun = || Sim::new(Model::Sparkfun128x64);
    std::thread::scope(|scope| {
        scope.spawn(refresh_waits_for_an_sgd_a_that_is_silent);
        for (options, sim) in [
            ("sgd-a", Sim::new(Model::SgdA)),
            ("sgd-a --write-only", Sim::new(Model::SgdA)),
            ("sgx120 --font tall", Sim::new(Model::Sgx120)),
            ("sparkfun-160x128 --baud 57600", Sim::new(Model::Sparkfun160x128).with_baud(57600)),
            ("sparkfun-128x64", sparkfun()),
            ("sparkfun-128x64 --firmware 2009", sparkfun().with_quirk(Quirk::Firmware2009)),
            ("sparkfun-128x64 --firmware green", sparkfun().with_quirk(Quirk::FirmwareGreen)),
            (
                "sparkfun-128x64 --firmware green --font small",
                sparkfun().with_quirk(Quirk::FirmwareGreen),
            ),
            ("parallax-2x16", Sim::new(Model::Parallax27977)),
        ] {
            scope.spawn(move || refresh_outlasts_a_power_cut(options, sim));
        }
    });
}

#[test]
fn reconnect_waits_for_the_port_and_puts_the_screen_back() {
    let (workdir, parallax) = (Workdir::new(), || Sim::new(Model::Parallax27977));
    let child =
        start(&workdir, "--module parallax-2x16 --keep follow --reconnect", "one\nstill\x0C");
    wait_for_warnings(&workdir, 1);
    let terminal = plug_in(&workdir, parallax());
    terminal.run_until(|| terminal.sim.text() == ["one", "still"]);

    // No input comes, and noise on the line does not hide that the port has gone.
    terminal.module_end.write_all(b"noise").unwrap();
    terminal.run_until(|| rustix::io::ioctl_fionread(&terminal.host_end) == Ok(0));
    unplug(&workdir, terminal);
    wait_for_warnings(&workdir, 2);
    let terminal = plug_in(&workdir, parallax());
    terminal.run_until(|| terminal.sim.text() == ["one", "still"]);

    // This is more than a pipe holds, and is taken while there is no port.
    unplug(&workdir, terminal);
    wait_for_warnings(&workdir, 3);
    write(&child, &("old\x0C".repeat(50_000) + "two\nlines"));
    let terminal = plug_in(&workdir, parallax());
    terminal.run_until(|| terminal.sim.text() == ["two", "lines"]);

    unplug(&workdir, terminal);
    wait_for_warnings(&workdir, 4);
    send_signal(&child, Signal::TERM);
    assert_eq!(child.wait_with_output().unwrap().status.signal(), Some(Signal::TERM.as_raw()));
    let gone = "warning: lcd has gone away; check that it is still plugged in; waiting for it\n";
    let missing = "warning: cannot open the serial port lcd: No such file or directory (os error 2); waiting for it\n";
    assert_eq!(log(&workdir), missing.to_owned() + &gone.repeat(3));
}

#[test]
fn reconnect_reads_its_input_before_the_port_has_ever_been_there() {
    let workdir = Workdir::new();
    let mut child = start(&workdir, "--module sgx120 follow --reconnect --font large", "");
    let mut input = child.stdin.take().unwrap();
    // This is more than a pipe holds. Its last line wraps only in the large font.
    let text = "old\x0C".repeat(50_000) + "0123456789ab";
    let writer = std::thread::spawn(move || input.write_all(text.as_bytes()).unwrap());
    wait_until(|| writer.is_finished());
    writer.join().unwrap();
    let terminal = plug_in(&workdir, Sim::new(Model::Sgx120));
    assert!(terminal.finish(child).status.success());
    assert_eq!(terminal.sim.text().join("/").replace(' ', ""), "0123456789//ab/");
}

#[test]
fn input_that_cannot_be_read_ends_the_wait_for_a_port() {
    let workdir = Workdir::new();
    let mut child = start(&workdir, "--module sgx120 follow --reconnect", "");
    child.stdin.as_ref().unwrap().write_all(b"\xFF\xFE\0\0").unwrap();
    wait_for_warnings(&workdir, 2);
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert!(log(&workdir).contains("error: cannot read standard input: it is UTF-32"));
}

#[test]
fn the_screen_is_blanked_on_exit_only_if_that_is_asked() {
    let end = |option: &str, signal: Option<Signal>| {
        let workdir = Workdir::new();
        let terminal = plug_in(&workdir, Sim::new(Model::Parallax27977));
        let mut child = start(&workdir, &format!("--module parallax-2x16 follow{option}"), "up");
        wait_for_row(&terminal, "up");
        // With a signal the input stays open, so that only the signal can end it.
        let _input = signal.map(|signal| (send_signal(&child, signal), child.stdin.take()));
        let status = terminal.finish(child).status;
        assert_eq!(
            (status.signal(), status.success()),
            (signal.map(Signal::as_raw), signal.is_none())
        );
        assert_eq!(log(&workdir), "");
        terminal.sim.text().concat()
    };
    std::thread::scope(|scope| {
        for signal in [None, Some(Signal::INT), Some(Signal::TERM)] {
            scope.spawn(move || assert_eq!(end(" --clear-on-exit", signal), ""));
            scope.spawn(move || assert_eq!(end("", signal), "up"));
        }
    });
}

#[test]
fn a_marquee_moves_while_its_reading_changes_and_a_new_line_starts_at_its_start() {
    let workdir = Workdir::new();
    let terminal = plug_in(&workdir, Sim::new(Model::Parallax27977));
    let child = start(&workdir, "--module parallax-2x16 follow --overflow scroll", "");
    let mut count = 0;
    terminal.pass_until(|| {
        count += 1;
        write(&child, &format!("abcdefghijklmnopqrstuvwxyz {count}\x0C"));
        terminal.sim.text()[0] == "cdefghijklmnopqr"
    });
    write(&child, &("A".to_owned() + &"-".repeat(900) + "\x0C"));
    wait_for_row(&terminal, "A---------------");
    send_signal(&child, Signal::INT);
    assert_eq!(terminal.finish(child).status.signal(), Some(Signal::INT.as_raw()));
}

/// A round of these lines takes minutes, so only a new start can show the second title in time.
#[test]
fn a_marquee_starts_again_for_other_words_at_its_start_and_not_for_a_reading_there() {
    let workdir = Workdir::new();
    let terminal = plug_in(&workdir, Sim::new(Model::Parallax27977));
    let child = start(&workdir, "--module parallax-2x16 follow --overflow scroll", "");
    let (artist, mut count) = ("The Beatles (Remastered) ".repeat(36), 0);
    terminal.pass_until(|| {
        count += 1;
        let unit = ["K", "M"][count % 2];
        write(&child, &format!("{:02}{unit} Help - {artist}\n\x0C", count % 100));
        terminal.sim.text()[0] == "lp - The Beatles"
    });
    write(&child, &format!("000 Girl - {artist}\n\x0C"));
    wait_for_row(&terminal, "000 Girl - The B");
    send_signal(&child, Signal::INT);
    terminal.finish(child);
}

#[test]
fn skipping_and_an_endless_escape_string_change_neither_the_screen_nor_the_memory() {
    let workdir = Workdir::new();
    let (terminal, child) = Terminal::following(&workdir);
    write(&child, "\x0CJob\n");
    write(&child, &"\r10%".repeat(100_000));
    write(&child, &("\x1B]0;".to_owned() + &"title".repeat(5_000_000)));
    write(&child, "\r99%");
    terminal.run_until(|| terminal.sim.text() == ["Job", "99%"]);
    assert!(peak_kilobytes(&child) < 20_000);
    assert!(terminal.finish(child).status.success());
}

#[test]
fn the_manuals_unit_shows_the_load_and_stops_cleanly() {
    let manual = include_str!("../../../docs/program.md");
    let line = manual.lines().find_map(|line| line.strip_prefix("ExecStart=/bin/sh -c '")).unwrap();
    let (source, arguments) =
        line.strip_suffix('\'').unwrap().split_once(" | /usr/local/bin/serial-lcd ").unwrap();
    let workdir = Workdir::new();
    let terminal = plug_in(&workdir, Sim::new(Model::Parallax27977));
    let once =
        source.replace("while true", "for _ in 1").replace("sleep 5", "true").replace("\\\\", "\\");
    let text = std::process::Command::new("sh").args(["-c", &once]).output().unwrap().stdout;
    let arguments = arguments.replace("--port /dev/ttyUSB0 ", "");
    let child = start(&workdir, &arguments, std::str::from_utf8(&text).unwrap());
    terminal.pass_until(|| terminal.sim.text()[0].contains('.'));
    send_signal(&child, Signal::TERM);
    terminal.finish(child);
    assert_eq!((text.last(), terminal.sim.text().concat()), (Some(&0x0C), String::new()));
}
