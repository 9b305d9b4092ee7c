//! A pseudo-terminal with a simulated module behind it.
//!
//! This checks the bytes and the answers. Their timing is the host's, so the module is let finish after each.

use std::io::Write as _;
use std::os::fd::AsRawFd;
use std::path::PathBuf;
use std::process::{Child, Output};
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use embedded_io::{Read, ReadReady, Write};
use rustix::process::{Pid, Signal, kill_process};
use serial_lcd_sim::{Model, Sim};
use serial2::SerialPort;

use crate::Workdir;

pub fn send_signal(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

/// The most memory that `child` has held.
pub fn peak_kilobytes(child: &Child) -> u32 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB"));
    peak.unwrap().parse().unwrap()
}

pub struct Terminal {
    pub module_end: SerialPort,
    pub host_end: SerialPort,
    pub sim: Sim,
    pub answers: bool,
}

impl Terminal {
    pub fn new(model: Model) -> Self {
        // If the tests run as a background job, their children would inherit an ignored Ctrl-C. A handler is not inherited.
        static ENDS_THE_TESTS: AtomicBool = AtomicBool::new(true);
        signal_hook::flag::register_conditional_default(Signal::INT.as_raw(), &ENDS_THE_TESTS)
            .unwrap();
        let (mut module_end, host_end) = SerialPort::pair().unwrap();
        module_end.set_read_timeout(Duration::from_millis(100)).unwrap();
        // A child that inherited either end would keep the terminal open.
        for end in [&module_end, &host_end] {
            rustix::io::fcntl_setfd(end, rustix::io::FdFlags::CLOEXEC).unwrap();
        }
        Self { module_end, host_end, sim: Sim::new(model), answers: true }
    }

    pub fn path(&self) -> PathBuf {
        std::fs::read_link(format!("/proc/self/fd/{}", self.host_end.as_raw_fd())).unwrap()
    }

    pub fn spawn(&self, workdir: &Workdir, arguments: &str) -> Child {
        workdir.command(&format!("--port {} {arguments}", self.path().display())).spawn().unwrap()
    }

    /// Hands the module one byte. Returns whether one came.
    pub fn pass_byte(&self) -> bool {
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

    /// Runs the module until `is_done`. The minute only ends a test that hangs.
    pub fn pass_until(&self, mut is_done: impl FnMut() -> bool) {
        let start = Instant::now();
        while !is_done() {
            assert!(start.elapsed().as_secs() < 60, "{:?}", self.sim.text());
            self.pass_byte();
        }
    }

    /// The same, and then until the line is quiet.
    pub fn run_until(&self, is_done: impl FnMut() -> bool) {
        self.pass_until(is_done);
        while self.pass_byte() {}
    }

    pub fn finish(&self, mut child: Child) -> Output {
        drop(child.stdin.take());
        self.run_until(|| child.try_wait().unwrap().is_some());
        child.wait_with_output().unwrap()
    }

    /// Starts `follow` on a Parallax, and waits until it has shown some text.
    pub fn following(workdir: &Workdir) -> (Self, Child) {
        let terminal = Self::new(Model::Parallax27977);
        let child = terminal.spawn(workdir, "--module parallax-2x16 follow");
        child.stdin.as_ref().unwrap().write_all(b"first").unwrap();
        terminal.run_until(|| terminal.sim.text()[0] == "first");
        (terminal, child)
    }
}
