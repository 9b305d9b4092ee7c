//! Driving a simulated module with bare bytes.

use std::time::Duration;

use embedded_io::Write;
use serial_lcd_sim::{Cause, Model, Quirk, Sim};

pub fn started(model: Model) -> Sim {
    let sim = Sim::new(model);
    sim.finish();
    sim
}

/// Sends `bytes` back to back, and returns how long the module is busy after the last.
pub fn send(sim: &Sim, bytes: &[u8]) -> Duration {
    sim.port().write_all(bytes).unwrap();
    sim.port().flush().unwrap();
    let busy = sim.finished_at() - sim.now();
    sim.finish();
    busy
}

pub fn causes(sim: &Sim) -> Vec<Cause> {
    sim.take_violations().iter().map(|violation| violation.cause).collect()
}

pub fn lit(sim: &Sim) -> Vec<(i32, i32)> {
    sim.screen().lit().map(Into::into).collect()
}

/// A row of a table of measured drawings, once the simulator has drawn it. Times are in microseconds.
#[derive(Debug)]
pub struct Drawing {
    #[allow(dead_code)] // It names the case when an assertion fails.
    pub commands: &'static str,
    pub measured: f64,
    pub busy: f64,
    pub causes: Vec<Cause>,
}

/// Sends each row's commands through `encode`, and checks that they set exactly the measured pixels.
pub fn measured_drawings(
    table: &'static str,
    quirk: Option<Quirk>,
    encode: fn(&[u8]) -> Vec<u8>,
) -> Vec<Drawing> {
    let draw = |row: &'static str| {
        let [panel, commands, measured, pixels] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let model = if panel == "128x64" { Model::Sparkfun128x64 } else { Model::Sparkfun160x128 };
        let sim = quirk.into_iter().fold(Sim::new(model), Sim::with_quirk);
        sim.finish();
        send(&sim, &encode(b"|\0"));
        let mut busy = 0.0;
        for hex in commands.split(' ') {
            let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
            let bytes: Vec<_> = (0..hex.len()).step_by(2).map(byte).collect();
            busy = send(&sim, &encode(&bytes)).as_secs_f64() * 1e6;
        }
        let drawn: Vec<_> = lit(&sim).iter().map(|(x, y)| format!("{x},{y}")).collect();
        assert_eq!(drawn.join(" "), pixels.trim_matches('-'), "{panel} {commands}");
        Drawing { commands, measured: measured.parse().unwrap(), busy, causes: causes(&sim) }
    };
    table.lines().skip(1).map(draw).collect()
}
