//! Signals, through a pseudo-terminal.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use embedded_graphics::prelude::*;
use rustix::process::Signal;
use serial_lcd_sim::{Model, Screen};

use crate::Workdir;
use crate::images::bars;
use crate::pty::{Terminal, send_signal};

#[test]
fn a_signal_in_the_middle_of_a_picture_leaves_no_half_command() {
    let interrupt = |(module, model, signal): (&str, Model, Signal)| {
        let (workdir, terminal) = (Workdir::new(), Terminal::new(model));
        let size = terminal.sim.screen().size();
        let noise = Screen::from_fn(size, |at| (at.x * at.x + at.y * 7) * (at.y + 3) % 11 < 5);
        workdir.save("noise.png", &noise);
        let arguments = format!("--module {module} --cold --hold 99000 show noise.png");
        let child = terminal.spawn(&workdir, &arguments);
        let mut count = 0;
        terminal.pass_until(|| {
            count += terminal.sim.take_bytes().len();
            count >= 60
        });
        send_signal(&child, signal);
        let output = terminal.finish(child);
        assert_eq!((output.status.signal(), output.stderr), (Some(signal.as_raw()), vec![]));
        // The whole picture takes the SparkFun thousands of commands.
        assert!(terminal.sim.take_bytes().len() < 10_000, "{module}");
        // This start sends no filler, so the rest of a command would swallow the text.
        terminal.finish(terminal.spawn(&workdir, &format!("--module {module} --keep text Hi")));
        assert_eq!((terminal.sim.text()[0].as_str(), terminal.sim.violations()), ("Hi", vec![]));
    };
    std::thread::scope(|scope| {
        for case in [
            ("sgd-a --write-only", Model::SgdA, Signal::INT),
            ("sgd-a --write-only", Model::SgdA, Signal::TERM),
            ("sgx120", Model::Sgx120, Signal::TERM),
            ("sparkfun-160x128", Model::Sparkfun160x128, Signal::INT),
        ] {
            scope.spawn(move || interrupt(case));
        }
    });
}

#[test]
fn a_loop_goes_round_until_a_signal() {
    let (workdir, terminal) = (Workdir::new(), Terminal::new(Model::Sparkfun128x64));
    std::fs::write(workdir.path("bar.gif"), bars(&[1, 2])).unwrap();
    workdir.save("still.png", &Screen::from_fn(Size::new(128, 64), |at| at.x < 3));
    let arguments = "--module sparkfun-128x64 --keep --hold 50 show --loop bar.gif still.png";
    let child = terminal.spawn(&workdir, arguments);
    for width in [2, 3, 2, 3] {
        let bar = Screen::from_fn(Size::new(128, 64), |at| at.x < width);
        terminal.pass_until(|| terminal.sim.screen() == bar);
    }
    send_signal(&child, Signal::INT);
    assert_eq!(terminal.finish(child).status.signal(), Some(Signal::INT.as_raw()));
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    for (name, signal) in [("HUP", Signal::HUP), ("INT", Signal::INT)] {
        let terminal = Terminal::new(Model::Parallax27977);
        let mut command = Command::new("sh");
        command.args(["-c", &format!(r#"trap '' {name}; exec "$0" "$@""#)]);
        command.args([env!("CARGO_BIN_EXE_serial-lcd"), "--module", "parallax-2x16", "follow"]);
        command.arg("--port").arg(terminal.path()).stdin(Stdio::piped()).stdout(Stdio::null());
        let child = command.spawn().unwrap();
        for text in ["before", "after"] {
            write!(child.stdin.as_ref().unwrap(), "{text}\x0C").unwrap();
            terminal.pass_until(|| terminal.sim.text()[0] == text);
            send_signal(&child, signal);
        }
        assert!(terminal.finish(child).status.success());
    }
}
