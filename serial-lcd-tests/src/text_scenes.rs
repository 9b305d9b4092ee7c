//! The benchmark's text scenes: through a text buffer, and by clearing and printing again.

use std::time::Duration;

use serial_lcd_common::kit::Clear;

use crate::rig::{Front, TextRig};
use crate::subjects::{
    Large, LargeGreen, LargeGreenScrolling, P27977, P27979, SgdA, Sgx120, Small, SmallGreen,
    Subject,
};

const FRAMES: u32 = 8;

/// Two labelled readings, of which a digit or two change.
fn readings(frame: u32, _rows: usize) -> String {
    format!("Temp {:.1}°C\nFan {}%", 21.5 + 0.1 * f64::from(frame), 96 + frame / 2 * 2)
}

/// A screenful of a log that gains a line in each frame.
fn log(frame: u32, rows: usize) -> String {
    const EVENTS: [&str; 5] = ["pump on", "flow ok", "tank full", "pump off", "idle"];
    let line = |index: usize| format!("{:03} {}\n", 7 * index, EVENTS[index % 5]);
    (frame as usize..).take(rows).map(line).collect()
}

/// The mean milliseconds of an update, over all frames but the first.
fn millis<S: Subject>(scene: fn(u32, usize) -> String, buffered: bool) -> f64 {
    let [mut rig, mut reference] = [(); 2].map(|()| TextRig::<S>::with_text(Front::Blocking, true));
    let mut show = |frame| {
        let (text, start) = (scene(frame, rig.sim.text().len()), rig.sim.now());
        reference.send(Clear).and_then(|()| reference.print(&text)).expect("the text is printed");
        if buffered {
            rig.retype(&text);
            rig.flush().expect("the flush succeeds");
        } else {
            rig.send(Clear).and_then(|()| rig.print(&text)).expect("the text is printed");
        }
        rig.sim.finish();
        assert_eq!((rig.sim.screen(), rig.sim.violations()), (reference.sim.screen(), vec![]));
        rig.sim.now() - start
    };
    let times: Vec<_> = (0..FRAMES).map(&mut show).collect();
    (times[1..].iter().sum::<Duration>() / (FRAMES - 1)).as_secs_f64() * 1000.0
}

fn row<S: Subject>(name: &str) -> String {
    let [a, b, c, d] =
        [(readings as fn(_, _) -> _, true), (readings, false), (log, true), (log, false)]
            .map(|(scene, buffered)| millis::<S>(scene, buffered));
    format!("| {name} | {a:.1} | {b:.1} | {c:.1} | {d:.1} |\n")
}

/// The table, as `docs/performance.md` has it.
pub fn table() -> String {
    [
        "| Module | Readings: text buffer | Readings: clear and print | Log: text buffer | Log: clear and print |\n".into(),
        "|---|--:|--:|--:|--:|\n".into(),
        row::<SgdA>("SGD-A"),
        row::<Sgx120>("SGX-120"),
        row::<Small>("SparkFun 128x64"),
        row::<Large>("SparkFun 160x128"),
        row::<SmallGreen>("SparkFun 128x64, Green's firmware"),
        row::<LargeGreenScrolling>("SparkFun 160x128, Green's firmware"),
        row::<LargeGreen>("The same, with its scroll setting unknown"),
        row::<P27977>("Parallax 2x16"),
        row::<P27979>("Parallax 4x20"),
    ]
    .concat()
}
