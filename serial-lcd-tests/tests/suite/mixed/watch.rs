//! The log of a program's calls, and a second thread that fails the test if one of them does not end.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use embedded_io::ErrorKind;
use serial_lcd_sim::{Fault, Sim};

use super::calls::Outcome;

/// The longest call is the SparkFun's demo, which takes three minutes of the simulator's time.
const LONGEST_CALL: Duration = Duration::from_secs(600);
/// A loop that does not use the port lets none of that time pass. It is given up after so many looks.
const MOST_LOOKS: u32 = 1200;
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

struct UnderWay {
    sim: Sim,
    since: Duration,
    looks: u32,
}

#[derive(Default)]
struct State {
    /// Every call that was made, with those that the manual tells a program to add.
    log: Vec<String>,
    under_way: Option<UnderWay>,
}

#[derive(Clone, Default)]
pub struct Watch(Arc<Mutex<State>>);

impl Watch {
    /// Runs `work` in a thread of its own. Returns the log as an error if one of its calls does not end.
    pub fn over(work: impl FnOnce(&Self) + Send + 'static) -> Result<(), String> {
        let (watch, (is_working, has_ended)) = (Self::default(), channel::<()>());
        let its_watch = watch.clone();
        let worker = std::thread::spawn(move || {
            work(&its_watch);
            drop(is_working);
        });
        while has_ended.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
            if let Some(log) = watch.log_if_stuck() {
                return Err(format!("{log}\nthat call does not end"));
            }
        }
        worker.join().map_err(|panic| std::panic::resume_unwind(panic))
    }

    fn log_if_stuck(&self) -> Option<String> {
        let State { log, under_way } = &mut *self.0.lock().unwrap();
        let UnderWay { sim, since, looks } = under_way.as_mut()?;
        *looks += 1;
        (sim.finished_at() - *since > LONGEST_CALL || *looks > MOST_LOOKS).then(|| {
            // A call that sends for ever would fill the memory with its trace.
            sim.inject(Fault::WriteError { after: 0, kind: ErrorKind::Other });
            log.join("\n")
        })
    }

    pub fn clear(&self) {
        *self.0.lock().unwrap() = State::default();
    }

    pub fn note(&self, line: &str) {
        self.0.lock().unwrap().log.push(line.into());
    }

    pub fn begin(&self, sim: &Sim, call: String) {
        let mut state = self.0.lock().unwrap();
        state.log.push(call.replace(" with None", ""));
        state.under_way = Some(UnderWay { sim: sim.clone(), since: sim.now(), looks: 0 });
    }

    pub fn end(&self, outcome: Outcome) {
        let mut state = self.0.lock().unwrap();
        state.under_way = None;
        if let (Err(stop), Some(call)) = (outcome, state.log.last_mut()) {
            *call += &format!(" gives {stop:?}");
        }
    }

    pub fn log(&self) -> String {
        self.0.lock().unwrap().log.join("\n")
    }
}

#[test]
fn a_call_that_sends_for_ever_is_reported() {
    let result = Watch::over(|watch| {
        let sim = Sim::new(serial_lcd_sim::Model::Parallax27977);
        sim.finish();
        watch.begin(&sim, "Flush".into());
        while embedded_io::Write::write_all(&mut sim.port(), b"a").is_ok() {}
    });
    assert_eq!(result, Err("Flush\nthat call does not end".into()));
}
