//! Seeded random pictures and drawings.

use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::Text;
use fastrand::Rng;
use serial_lcd_sim::Screen;

/// Draws every pixel of a screen.
pub struct Whole<'a>(pub &'a Screen);

impl Drawable for Whole<'_> {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.clear(BinaryColor::Off)?;
        target.draw_iter(self.0.lit().map(|at| Pixel(at, BinaryColor::On)))
    }
}

/// One embedded-graphics drawing in or near a screen of this size, decided by its seed.
#[derive(Clone, Copy, Debug)]
pub struct Doodle(pub u64, pub Size);

impl Drawable for Doodle {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        const EXTREMES: [i32; 8] = [i32::MIN, -65_536, -256, -1, 0, 256, 65_540, i32::MAX];
        let (mut rng, size) = (Rng::with_seed(self.0), self.1);
        let [a, b, c] = [(); 3].map(|()| {
            Point::new(rng.i32(-20..size.width as i32 + 20), rng.i32(-20..size.height as i32 + 20))
        });
        let far = [(); 6].map(|()| Point::new(EXTREMES[rng.usize(..8)], EXTREMES[rng.usize(..8)]));
        let color = BinaryColor::from(rng.u8(..3) > 0);
        let style = match rng.bool() {
            true => PrimitiveStyle::with_fill(color),
            false => PrimitiveStyle::with_stroke(color, rng.u32(1..3)),
        };
        match rng.u8(..20) {
            0 => target.clear(color),
            1..4 => Rectangle::with_corners(a, b).into_styled(style).draw(target),
            4..7 => Circle::new(a, rng.u32(..50)).into_styled(style).draw(target),
            7..9 => Triangle::new(a, b, c).into_styled(style).draw(target),
            9..13 => {
                Line::new(a, b).into_styled(PrimitiveStyle::with_stroke(color, 1)).draw(target)
            }
            13..16 => {
                let style = MonoTextStyleBuilder::new().font(&FONT_6X10).text_color(color);
                let style = if rng.bool() { style.background_color(color.invert()) } else { style };
                Text::new("Az 09|#", a, style.build()).draw(target).map(drop)
            }
            16 => target.fill_solid(&Rectangle::new(far[0], Size::new(rng.u32(..3), 0)), color),
            17 => {
                target.draw_iter(far.into_iter().chain([a, a, b]).map(|point| Pixel(point, color)))
            }
            // A scribble that doubles back on itself.
            _ => target.draw_iter((0..60).scan(a, |at, _| {
                *at += Point::new(rng.i32(-1..2), rng.i32(-1..2));
                Some(Pixel(*at, (rng.u8(..8) > 0).into()))
            })),
        }
    }
}

/// Noise, checkerboards, stripes, doodles, or a small change to `previous`.
pub fn picture(rng: &mut Rng, previous: &Screen) -> Screen {
    let size = previous.size();
    let (density, period, phase) = (rng.u8(..), rng.i32(1..5), rng.i32(0..4));
    let mut picture = match rng.u8(..9) {
        0 => return Screen::from_fn(size, |_| rng.u8(..) < density),
        1 => return Screen::from_fn(size, |at| ((at.x + phase) / period + at.y / period) % 2 == 0),
        2 => {
            return Screen::from_fn(size, |at| {
                (at.y + at.x * (phase - 1)).rem_euclid(period + 1) == 0
            });
        }
        3 => {
            return Screen::from_fn(size, |at| {
                previous.is_on(at) ^ (rng.u16(..2000) < density.into())
            });
        }
        4 => return Screen::from_fn(size, |at| previous.is_on(at + Point::new(phase, period - 1))),
        5 | 6 => previous.clone(),
        _ => Screen::new(size),
    };
    for _ in 0..rng.u8(..6) {
        let Ok(()) = Doodle(rng.u64(..), size).draw(&mut picture);
    }
    picture
}

/// A picture that any module can show: a scatter of five different cells of 5x8 pixels.
pub fn tiles(rng: &mut Rng, size: Size) -> Screen {
    let patterns = [(); 5].map(|()| rng.u64(..) & rng.u64(..));
    let mut cells = [0; 32 * 16];
    for _ in 0..8 {
        cells[rng.usize(..size.height as usize / 8) * 32 + rng.usize(..size.width as usize / 5)] =
            patterns[rng.usize(..5)];
    }
    let mut picture = Screen::new(size);
    for (cell, pattern) in (0..).zip(cells).filter(|(_, pattern)| *pattern != 0) {
        let lit = (0..40).filter(|bit| pattern >> bit & 1 == 1);
        let place = |bit| Point::new(cell % 32 * 5 + bit % 5, cell / 32 * 8 + bit / 5);
        let Ok(()) = picture.draw_iter(lit.map(|bit| Pixel(place(bit), BinaryColor::On)));
    }
    picture
}

/// `screen` with `picture` laid over its `area`, as a canvas is over text.
pub fn pasted(picture: &Screen, area: Rectangle, screen: &Screen) -> Screen {
    Screen::from_fn(screen.size(), |at| match area.contains(at) {
        true => picture.is_on(at - area.top_left),
        false => screen.is_on(at),
    })
}
