//! A picture, to compare and to read.

use std::convert::Infallible;
use std::fmt;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};

/// The pixels of a screen. It prints as text art, with `{}` and with `{:?}`.
///
/// It is a `DrawTarget` too, so a test can draw the picture that it expects.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Screen {
    size: Size,
    pixels: Vec<bool>,
}

impl Screen {
    /// A blank screen.
    pub fn new(size: Size) -> Self {
        Self { size, pixels: vec![false; size.width as usize * size.height as usize] }
    }

    /// A screen on which the pixels are on for which `is_on` says so.
    pub fn from_fn(size: Size, is_on: impl FnMut(Point) -> bool) -> Self {
        Self { size, pixels: points(size).map(is_on).collect() }
    }

    fn index(&self, point: Point) -> Option<usize> {
        let (x, y) = (u32::try_from(point.x).ok()?, u32::try_from(point.y).ok()?);
        let Size { width, height } = self.size;
        (x < width && y < height).then(|| y as usize * width as usize + x as usize)
    }

    /// Whether a pixel is on. None is, off the screen.
    pub fn is_on(&self, point: Point) -> bool {
        self.index(point).is_some_and(|index| self.pixels[index])
    }

    /// Sets a pixel, and returns whether it is on the screen.
    pub(crate) fn set(&mut self, point: Point, on: bool) -> bool {
        self.index(point).map(|index| self.pixels[index] = on).is_some()
    }

    /// Every pixel, row by row, as any `DrawTarget` takes them.
    pub fn pixels(&self) -> impl Iterator<Item = Pixel<BinaryColor>> + '_ {
        points(self.size).zip(&self.pixels).map(|(point, &on)| Pixel(point, on.into()))
    }

    /// The pixels that are on, row by row.
    pub fn lit(&self) -> impl Iterator<Item = Point> + '_ {
        let rows = (0..).zip(self.pixels.chunks(self.size.width.max(1) as usize));
        let lit = rows.flat_map(|(y, row)| {
            (0..).zip(row).filter(|pixel| *pixel.1).map(move |(x, _)| Point::new(x, y))
        });
        lit.collect::<Vec<_>>().into_iter()
    }
}

fn points(size: Size) -> impl Iterator<Item = Point> {
    (0..size.height as i32).flat_map(move |y| (0..size.width as i32).map(move |x| Point::new(x, y)))
}

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Screen {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            self.set(point, color.is_on());
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.pixels.fill(color.is_on());
        Ok(())
    }
}

/// Two rows of pixels to a line of text, in a frame.
impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = "─".repeat(self.size.width as usize);
        writeln!(f, "┌{rule}┐")?;
        for y in (0..self.size.height as i32).step_by(2) {
            let halves = |x| match [y, y + 1].map(|y| self.is_on(Point::new(x, y))) {
                [false, false] => ' ',
                [true, false] => '▀',
                [false, true] => '▄',
                [true, true] => '█',
            };
            writeln!(f, "│{}│", (0..self.size.width as i32).map(halves).collect::<String>())?;
        }
        write!(f, "└{rule}┘")
    }
}

impl fmt::Debug for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
