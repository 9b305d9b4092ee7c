//! A short animation of made-up readings, with a bar and a chart.

use std::time::Duration;

use anyhow::Result;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Polyline, PrimitiveStyle, Rectangle};
use serial_lcd_common::api::{Bar, TextBuffer};

use crate::characters;
use crate::page::layout::Cell;
use crate::port::{Drivable, Lcd, PixelLcd};
use crate::session::Session;
use crate::setup::Setup;

const FRAMES: i32 = 16;
const PAUSE: Duration = Duration::from_millis(120);
const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
/// The pixels of a character on a graphic module.
const CELL: Size = Size::new(6, 8);

/// A graphic module has two rows of text, and the chart fills the rest.
pub const BELOW_THE_TEXT: Cell = Cell { column: 0, row: 2 };

/// The rows of text for a screen of so many `columns`. Only the larger Parallax shows the last two.
fn rows(frame: i32, columns: u8) -> [String; 4] {
    let fan_percent = 27 + 3 * frame as u32;
    [
        format!("{:.1}°C {}µA", 20.0 + 0.1 * frame as f32, 63 - frame),
        format!("fan {fan_percent}% {}", Bar::new(fan_percent, 100, columns.saturating_sub(8))),
        format!("uptime 0:{frame:02}"),
        "serial-lcd".to_owned(),
    ]
}

/// A level from 0 to 1 that wanders with `time`.
fn level(time: i32) -> f32 {
    let time = time as f32;
    0.5 + 0.3 * (time / 4.0).sin() + 0.2 * (time / 1.7).cos()
}

/// A trace that grows from the left, and reaches the right in the last frame. It has a border if there is room.
fn chart<D: DrawTarget<Color = BinaryColor>>(frame: i32, target: &mut D) -> Result<(), D::Error> {
    let mut area = target.bounding_box();
    target.clear(BinaryColor::Off)?;
    if area.size.height > CELL.height {
        let border = Rectangle::new(Point::new(0, 1), area.size - Size::new(0, 1));
        border.into_styled(PEN).draw(target)?;
        area = border.offset(-2);
    }
    let (right, bottom) = (area.size.width as i32 - 1, area.size.height as f32 - 1.0);
    let point = |sample| {
        let (x, y) = (sample * right / (2 * FRAMES), (bottom * level(sample)).round() as i32);
        area.top_left + Point::new(x, y)
    };
    let points: Vec<Point> = (0..=2 * (frame + 1)).map(point).collect();
    Polyline::new(&points).into_styled(PEN).draw(target)
}

fn animate(session: &Session, mut show: impl FnMut(i32) -> Result<()>) -> Result<()> {
    (0..FRAMES)
        .try_for_each(|frame| show(frame).map(|()| session.rest_until(session.port.now() + PAUSE)))
}

/// The module's own text, with the chart on a canvas of `COLUMNS` by `ROWS` cells at `corner`.
pub fn as_text<M: Drivable, const COLUMNS: usize, const ROWS: usize>(
    lcd: Lcd<M>,
    corner: Cell,
    setup: &Setup,
    session: &Session,
) -> Result<()> {
    let buffer = TextBuffer::new().with_canvas::<COLUMNS, ROWS>(corner.column, corner.row)?;
    let mut lcd = lcd.into_buffered_with(buffer);
    lcd.set_glyphs(characters::tables(setup.module))?;
    let size = lcd.size_in_cells();
    animate(session, |frame| {
        lcd.clear();
        lcd.print(&rows(frame, size.columns)[..usize::from(size.rows).min(4)].join("\n"));
        chart(frame, &mut lcd.canvas())?;
        Ok(lcd.flush()?)
    })
}

/// The same screen in a pixel buffer, since a module's own text cannot be turned or inverted.
pub fn as_pixels<M: Drivable>(mut screen: PixelLcd<M>, session: &Session) -> Result<()> {
    let cells = screen.size().component_div(CELL);
    let text_rows = u32::from(BELOW_THE_TEXT.row);
    let top_left = |column, row| Point::zero() + Size::new(column, row).component_mul(CELL);
    let below = (cells - Size::new(0, text_rows)).component_mul(CELL);
    animate(session, |frame| {
        screen.clear(BinaryColor::Off)?;
        for (row, text) in (0..text_rows).zip(rows(frame, cells.width as u8)) {
            for (column, character) in (0..cells.width).zip(text.chars()) {
                let pixels = <[u8; 8]>::from(characters::glyph(character));
                let area = Rectangle::new(top_left(column, row), Size::new(5, 8));
                let colours = pixels.iter().flat_map(|row| (0..5).map(move |x| row << x & 16 != 0));
                screen.fill_contiguous(&area, colours.map(BinaryColor::from))?;
            }
        }
        let area = Rectangle::new(top_left(0, text_rows), below);
        chart(frame, &mut screen.cropped(&area))?;
        Ok(screen.flush()?)
    })
}
