//! The program, run as its users run it.

mod characters;
mod documented_api;
mod errors;
mod follow;
mod images;
mod layout;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(target_os = "linux")]
mod messages;
#[cfg(target_os = "linux")]
mod pty;
#[cfg(target_os = "linux")]
mod real_port;
mod runs;
#[cfg(target_os = "linux")]
mod service;
#[cfg(target_os = "linux")]
mod signals;
mod text;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use embedded_graphics::prelude::*;
use serial_lcd_common::api::{Glyph, glyphs};
use serial_lcd_sim::{Event, Model, Screen, Sim, Trace};

const MODULES: [(&str, Model); 6] = [
    ("sgd-a", Model::SgdA),
    ("sgx120", Model::Sgx120),
    ("sparkfun-128x64", Model::Sparkfun128x64),
    ("sparkfun-160x128", Model::Sparkfun160x128),
    ("parallax-2x16", Model::Parallax27977),
    ("parallax-4x20", Model::Parallax27979),
];

/// The commands that show standard input as text.
const COMMANDS: [&str; 2] = ["text -", "follow"];

const TABLES: &[&[(char, Glyph)]] =
    &[glyphs::UNITS, glyphs::ARROWS, glyphs::BLOCKS_ACROSS, glyphs::BLOCKS_UP];

/// A file of `tests/inputs`, which has the kinds of input that owners of small LCDs report trouble with.
fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A folder to run the program in.
struct Workdir(tempfile::TempDir);

impl Workdir {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_serial-lcd"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run_with_input(&self, arguments: &str, input: &[u8]) -> Output {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap()
    }

    /// Runs it with a snapshot and a trace, checks that it succeeds, and returns what it prints.
    #[track_caller]
    fn succeed(&self, arguments: &str, input: &[u8]) -> String {
        let output = self
            .run_with_input(&format!("--snapshot out.pbm --trace out.trace {arguments}"), input);
        assert_eq!(
            (String::from_utf8_lossy(&output.stderr).as_ref(), output.status.code()),
            ("", Some(0)),
            "{arguments}"
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// The rows that a command leaves on the smaller Parallax, with a slash between them.
    #[track_caller]
    fn rows_on_2x16(&self, command: &str, input: &[u8]) -> String {
        self.succeed(&format!("--module parallax-2x16 {command}"), input);
        self.replayed(Model::Parallax27977).text().join("/")
    }

    fn snapshot(&self) -> Screen {
        let image = image::open(self.path("out.pbm")).unwrap().into_luma8();
        Screen::from_fn(image.dimensions().into(), |at| image[(at.x as u32, at.y as u32)].0 == [0])
    }

    fn trace(&self) -> Trace {
        std::fs::read_to_string(self.path("out.trace")).unwrap().parse().unwrap()
    }

    fn replayed(&self, model: Model) -> Sim {
        let sim = Sim::new(model);
        sim.replay(&self.trace());
        assert_eq!(sim.violations(), []);
        sim
    }

    /// The simulated module at each `frame` line of the trace.
    fn frames<T>(&self, model: Model, look: impl Fn(&Sim) -> T) -> Vec<T> {
        let (sim, trace) = (Sim::new(model), self.trace());
        let is_frame = |event: &Event| matches!(event, Event::Frame { .. });
        let replay = |events: &[Event]| {
            assert!(events.last().is_some_and(is_frame));
            sim.replay(&events.iter().copied().collect());
            assert_eq!(sim.violations(), []);
            look(&sim)
        };
        trace.events().split_inclusive(is_frame).map(replay).collect()
    }

    fn save(&self, name: &str, screen: &Screen) {
        let Size { width, height } = screen.size();
        let light = |x, y| {
            image::Luma([if screen.is_on(Point::new(x as i32, y as i32)) { 0 } else { 255 }])
        };
        image::GrayImage::from_fn(width, height, light).save(self.path(name)).unwrap();
    }
}
