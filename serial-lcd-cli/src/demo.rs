//! A short animated dashboard of made-up readings.

use anyhow::Result;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::iso_8859_1::{FONT_5X8, FONT_7X13_BOLD, FONT_10X20};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Polyline, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use embedded_hal::delay::DelayNs;
use parallax_lcd::GlyphCanvas;
use parallax_lcd::command::{MoveTo, Print};

use crate::port::{Drivable, Lcd, PixelLcd, Port};

const FRAMES: i32 = 16;
const PAUSE_MILLIS: u32 = 120;
const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(BinaryColor::On, 1);

/// A level from 0 to 1 that wanders with `time`.
fn level(time: i32) -> f32 {
    let time = time as f32;
    0.5 + 0.3 * (time / 4.0).sin() + 0.2 * (time / 1.7).cos()
}

fn celsius(frame: i32) -> f32 {
    20.0 + 0.1 * frame as f32
}

fn fan_percent(frame: i32) -> u32 {
    27 + 3 * frame as u32
}

/// A trace that grows from the left of `area`, and reaches its right in the last frame.
fn chart<D: DrawTarget<Color = BinaryColor>>(
    area: Rectangle,
    frame: i32,
    target: &mut D,
) -> Result<(), D::Error> {
    let (right, bottom) = (area.size.width as i32 - 1, area.size.height as f32 - 1.0);
    let samples = 2 * FRAMES;
    let point = |sample| {
        area.top_left
            + Point::new(sample * right / samples, (bottom * level(sample)).round() as i32)
    };
    let points: Vec<Point> = (0..=2 * (frame + 1)).map(point).collect();
    Polyline::new(&points).into_styled(PEN).draw(target)
}

fn draw_dashboard<D: DrawTarget<Color = BinaryColor>>(
    frame: i32,
    target: &mut D,
) -> Result<(), D::Error> {
    let Size { width, height } = target.bounding_box().size;
    let font = if height >= 64 && width >= 100 { &FONT_10X20 } else { &FONT_7X13_BOLD };
    let (reading, top) = (6 * font.character_size.width + 4, font.character_size.height);
    let bar = Rectangle::new(
        Point::new(reading as i32, top as i32 - 6),
        Size::new(width.saturating_sub(reading), 5),
    );
    let plot = Rectangle::new(Point::new(0, top as i32 + 2), Size::new(width, height - top - 2));
    target.clear(BinaryColor::Off)?;
    for (text, at, font) in [
        (format!("{:.1}°C", celsius(frame)), Point::zero(), font),
        (format!("fan {}%", fan_percent(frame)), bar.top_left - Point::new(0, 8), &FONT_5X8),
    ] {
        Text::with_baseline(&text, at, MonoTextStyle::new(font, BinaryColor::On), Baseline::Top)
            .draw(target)?;
    }
    bar.into_styled(PEN).draw(target)?;
    let filled = Size::new(bar.size.width * fan_percent(frame) / 100, bar.size.height);
    target.fill_solid(&Rectangle::new(bar.top_left, filled), BinaryColor::On)?;
    plot.into_styled(PEN).draw(target)?;
    chart(plot.offset(-2), frame, target)
}

pub fn dashboard<M: Drivable>(mut screen: PixelLcd<M>, mut delay: Port) -> Result<()> {
    for frame in 0..FRAMES {
        draw_dashboard(frame, &mut screen)?;
        screen.flush()?;
        delay.delay_ms(PAUSE_MILLIS);
    }
    Ok(())
}

/// For the Parallax: its own text, and a chart in all eight custom glyphs.
pub fn characters<M: parallax_lcd::Model>(
    lcd: Lcd<parallax_lcd::Module<M>>,
    mut delay: Port,
) -> Result<()> {
    let mut screen = lcd.into_buffered_with(GlyphCanvas::<M, 8, 1>::new(M::COLUMNS - 8, 1)?);
    for frame in 0..FRAMES {
        let rows = [
            format!("{:.1} C   fan {}%", celsius(frame), fan_percent(frame)),
            "trend".to_owned(),
            format!("uptime 0:{frame:02}"),
            "serial-lcd demo".to_owned(),
        ];
        for (row, text) in (0..M::ROWS).zip(rows) {
            screen.send(MoveTo::<M>::new(0, row)?)?;
            screen.send(Print::new(text))?;
        }
        chart(screen.bounding_box(), frame, &mut screen)?;
        screen.flush()?;
        delay.delay_ms(PAUSE_MILLIS);
    }
    Ok(())
}
