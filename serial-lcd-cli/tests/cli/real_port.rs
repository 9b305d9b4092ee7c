//! `--port`, through a pseudo-terminal with a simulated module behind it.
//!
//! This checks the bytes and the answers. Their timing is the host's, so the module is let finish after each.

use std::os::fd::AsRawFd;
use std::process::Output;
use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_io::{Read, ReadReady, Write};
use serial_lcd_sim::{Model, Screen, Sim};
use serial2::SerialPort;

use crate::{MODULES, Workdir};

fn through_terminal(
    workdir: &Workdir,
    model: Model,
    arguments: &str,
    answers: bool,
) -> (Sim, Output) {
    let (mut module_end, host_end) = SerialPort::pair().unwrap();
    let path = std::fs::read_link(format!("/proc/self/fd/{}", host_end.as_raw_fd())).unwrap();
    module_end.set_read_timeout(Duration::from_millis(100)).unwrap();
    let mut child =
        workdir.command(&format!("--port {} {arguments}", path.display())).spawn().unwrap();
    let (sim, mut byte, mut exited) = (Sim::new(model), [0], false);
    loop {
        if module_end.read(&mut byte).is_ok() {
            sim.finish();
            sim.port().write_all(&byte).unwrap();
            sim.advance(Duration::from_millis(5));
            if answers && sim.port().read_ready().unwrap() {
                sim.port().read_exact(&mut byte).unwrap();
                module_end.write_all(&byte).unwrap();
            }
        } else if exited {
            break;
        } else {
            exited = child.try_wait().unwrap().is_some();
        }
    }
    (sim, child.wait_with_output().unwrap())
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
