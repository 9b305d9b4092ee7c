//! An emulated chip, wired to a simulated module.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use embedded_io::Read;
use serial_lcd_sim::{Event, Sim};

use crate::tools;

/// What the emulator reported at the end, by name.
pub type Figures = HashMap<String, u64>;

#[derive(Debug, Default)]
pub struct Report {
    pub figures: Figures,
    /// What the chip sent on a UART that does not lead to the module.
    pub console: String,
}

/// Resets the chip that `script` emulates and runs `firmware` on it, from the module's present time.
pub fn run(script: &str, firmware: &str, millis: u32, input: Option<&Path>, sim: &Sim) -> Figures {
    let mut arguments = vec![millis.to_string()];
    arguments.extend(input.map(|input| input.display().to_string()));
    run_with(script, firmware, &arguments, sim).figures
}

/// The same with any `arguments` for the script.
pub fn run_with(script: &str, firmware: &str, arguments: &[String], sim: &Sim) -> Report {
    let mut node = Command::new("node")
        .arg(tools::checks().join("emulate").join(script))
        .arg(tools::firmware().join("programs").join(firmware))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("node runs");
    let (mut replies, lines) =
        (node.stdin.take().unwrap(), BufReader::new(node.stdout.take().unwrap()).lines());
    let (reset, mut report) = (sim.now(), Report::default());
    for line in lines.map(Result::unwrap) {
        let (name, numbers) = line.split_once(' ').expect("a name and numbers");
        let numbers: Vec<u64> =
            numbers.split(' ').map(|number| number.parse().expect("a number")).collect();
        let [nanos, byte, baud] = numbers[..] else {
            match name {
                "console" => report.console.push(char::from(numbers[0] as u8)),
                _ => _ = report.figures.insert(name.to_owned(), numbers[0]),
            }
            continue;
        };
        let expected = u64::from(sim.status().baud);
        assert!(
            baud.abs_diff(expected) * 100 < 3 * expected,
            "{baud} baud for a module at {expected}"
        );
        sim.replay(
            &[Event::Byte { time: reset + Duration::from_nanos(nanos), byte: byte as u8 }]
                .into_iter()
                .collect(),
        );
        // A read moves the clock to the answer's arrival, and fails if there is none.
        let mut answer = [0];
        let reply = match sim.port().read(&mut answer) {
            Ok(_) => format!("{} {}\n", (sim.now() - reset).as_nanos(), answer[0]),
            Err(_) => "none\n".to_owned(),
        };
        replies.write_all(reply.as_bytes()).expect("the emulator listens");
    }
    assert!(node.wait().unwrap().success(), "the emulator failed");
    assert_eq!(sim.violations(), []);
    report
}
