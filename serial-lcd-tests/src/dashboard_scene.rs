//! The benchmark's screen of readings, a bar and a chart: as text with a canvas, and as the same pixels in a pixel buffer.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use serial_lcd_common::api::{Backlog, Bar, Glyph, glyphs};
use serial_lcd_common::kit::{Buffer, Clear};
use serial_lcd_sim::Screen;

use crate::pictures::{Whole, pasted};
use crate::rig::{CanvasRig, Front, Rig};
use crate::subjects::{
    Large, LargeGreen, P27977, P27979, SgdA, Sgx120, Small, SmallGreen, Subject,
};

const FRAMES: u32 = 8;
const TABLES: &[&[(char, Glyph)]] = &[glyphs::BLOCKS_ACROSS];
/// The chart's top left cell. The text is to its left.
const CORNER: (u8, u8) = (8, 0);

/// What changes from one frame to the next.
#[derive(Clone, Copy, PartialEq)]
enum Change {
    Text,
    TextAndChart,
}

/// A temperature, a bar that grows by a fifth of a cell, and the bar's reading if there is a row for it.
fn text(frame: u32, rows: usize) -> String {
    let (celsius, fan) = (21.5 + 0.1 * f64::from(frame), 40 + 3 * frame);
    let lines =
        [format!("{celsius:.1}°C"), Bar::new(fan, 100, 7).to_string(), format!("Fan {fan}%")];
    lines[..rows.min(lines.len())].join("\n")
}

/// A line chart that moves left by a pixel in each frame.
fn chart(frame: u32, size: Size) -> Screen {
    const WAVE: [u32; 24] =
        [7, 8, 9, 10, 12, 13, 15, 14, 14, 12, 11, 9, 8, 8, 6, 4, 3, 1, 0, 1, 3, 4, 4, 6];
    Screen::from_fn(size, |Point { x, y }| {
        y as u32 == WAVE[(x as usize + frame as usize) % WAVE.len()] * size.height / 16
    })
}

/// The time of a flush, which must leave exactly `expected` on the screen.
fn show<S: Subject, B: Buffer<S::Module>>(rig: &mut Rig<S, B>, expected: &Screen) -> Duration {
    let start = rig.sim.now();
    rig.flush().expect("the flush succeeds");
    rig.sim.finish();
    assert_eq!((&rig.sim.screen(), rig.sim.violations()), (expected, vec![]));
    rig.sim.now() - start
}

/// The mean milliseconds of an update, over all frames but the first.
fn mean(times: &[Duration]) -> f64 {
    (times[1..].iter().sum::<Duration>() / (FRAMES - 1)).as_secs_f64() * 1000.0
}

/// The table's cells for the canvas and for the pixel buffer.
fn cells<S: Subject, const COLUMNS: usize, const ROWS: usize>(change: Change) -> String {
    let cell = Size::new(if S::HAS_SLOTS { 5 } else { 6 }, 8);
    let area = Rectangle::new(
        Point::zero() + Size::new(CORNER.0.into(), CORNER.1.into()).component_mul(cell),
        Size::new(COLUMNS as u32, ROWS as u32).component_mul(cell),
    );
    let mut mixed =
        CanvasRig::<S, COLUMNS, ROWS>::with_canvas(&S::sim(), Front::Blocking, CORNER).start();
    let mut pixels =
        Rig::<S>::with_buffer(&S::sim(), Front::Blocking, Backlog::NONE, Default::default())
            .start();
    let mut printed = Rig::<S>::started(Front::Blocking);
    mixed.set_glyphs(TABLES).and(printed.set_glyphs(TABLES)).expect("the tables are short");
    let (mut mixed_times, mut pixel_times) = (Vec::new(), Vec::new());
    for frame in 0..FRAMES {
        let text = text(frame, printed.sim.text().len());
        let chart = chart(if change == Change::Text { 0 } else { frame }, area.size);
        printed.send(Clear).and_then(|()| printed.print(&text)).expect("the text is printed");
        let expected = pasted(&chart, area, &printed.sim.screen());
        mixed.retype(&text);
        mixed.draw_on_canvas(&Whole(&chart));
        mixed_times.push(show(&mut mixed, &expected));
        // Eight glyphs are too few for the whole screen as pixels.
        if !S::HAS_SLOTS {
            pixels.draw(&Whole(&expected));
            pixel_times.push(show(&mut pixels, &expected));
        }
    }
    let as_pixels = if S::HAS_SLOTS { "–".into() } else { format!("{:.1}", mean(&pixel_times)) };
    format!("{:.1} | {as_pixels}", mean(&mixed_times))
}

fn row<S: Subject, const COLUMNS: usize, const ROWS: usize>(name: &str) -> String {
    let [text, all] = [Change::Text, Change::TextAndChart].map(cells::<S, COLUMNS, ROWS>);
    format!("| {name} | {text} | {all} |\n")
}

/// The table, as `docs/performance.md` has it.
pub fn table() -> String {
    [
        "| Module | Still chart: text and canvas | Still chart: pixel buffer | Moving chart: text and canvas | Moving chart: pixel buffer |\n".into(),
        "|---|--:|--:|--:|--:|\n".into(),
        row::<SgdA, 6, 3>("SGD-A"),
        row::<Sgx120, 6, 3>("SGX-120"),
        row::<Small, 6, 3>("SparkFun 128x64"),
        row::<Large, 6, 3>("SparkFun 160x128"),
        row::<SmallGreen, 6, 3>("SparkFun 128x64, Green's firmware"),
        row::<LargeGreen, 6, 3>("SparkFun 160x128, Green's firmware"),
        row::<P27977, 5, 1>("Parallax 2x16"),
        row::<P27979, 5, 1>("Parallax 4x20"),
    ]
    .concat()
}
