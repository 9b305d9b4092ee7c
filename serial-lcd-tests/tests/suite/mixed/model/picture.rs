//! Pixels, of which some may be unknown.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use serial_lcd_common::api::Rotation;
use serial_lcd_sim::Screen;

use crate::mixed::calls::Patch;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dot {
    Dark,
    Lit,
    Unknown,
    /// It was lit, and filler may have printed over it. The screen must not have been cleared, though.
    Exposed,
}

impl From<bool> for Dot {
    fn from(lit: bool) -> Self {
        if lit { Self::Lit } else { Self::Dark }
    }
}

impl Dot {
    pub fn inverted(self) -> Self {
        match self {
            Self::Dark => Self::Lit,
            Self::Lit => Self::Dark,
            _ => Self::Unknown,
        }
    }

    /// What is known of a pixel that is either this or `other`.
    pub fn or(self, other: Self) -> Self {
        if self == other { self } else { Self::Unknown }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Orientation {
    pub rotation: Rotation,
    pub inverted: bool,
}

#[derive(Clone)]
pub struct Picture {
    area: Rectangle,
    dots: Vec<Dot>,
    /// The call that draws was stopped, so whatever it sets is unknown.
    pub is_smudging: bool,
}

/// A picture with its place on the screen.
#[derive(Clone)]
pub struct Canvas {
    pub corner: Point,
    pub picture: Picture,
}

impl Canvas {
    pub fn area(&self) -> Rectangle {
        self.picture.area.translate(self.corner)
    }

    pub fn get(&self, on_screen: Point) -> Dot {
        self.picture.get(on_screen - self.corner)
    }

    pub fn reaches_into(&self, area: Rectangle) -> bool {
        !self.area().intersection(&area).is_zero_sized()
    }
}

impl Picture {
    pub fn new(size: Size, dot: Dot) -> Self {
        let dots = vec![dot; (size.width * size.height) as usize];
        Self { area: Rectangle::new(Point::zero(), size), dots, is_smudging: false }
    }

    fn index(&self, at: Point) -> usize {
        at.y as usize * self.area.size.width as usize + at.x as usize
    }

    pub fn get(&self, at: Point) -> Dot {
        self.dots[self.index(at)]
    }

    pub fn change(&mut self, at: Point, change: impl FnOnce(Dot) -> Dot) {
        if self.area.contains(at) {
            let index = self.index(at);
            self.dots[index] =
                if self.is_smudging { Dot::Unknown } else { change(self.dots[index]) };
        }
    }

    pub fn change_all(&mut self, change: impl Fn(Dot) -> Dot) {
        self.dots.iter_mut().for_each(|dot| *dot = change(*dot));
    }

    /// Gives each pixel what `merge` makes of it and of `other`'s.
    pub fn merge(&mut self, other: &Self, merge: impl Fn(Dot, Dot) -> Dot) {
        for (dot, other) in self.dots.iter_mut().zip(&other.dots) {
            *dot = if self.is_smudging { Dot::Unknown } else { merge(*dot, *other) };
        }
    }

    pub fn fill(&mut self, area: Rectangle, dot: Dot) {
        area.points().for_each(|at| self.change(at, |_| dot));
    }

    pub fn paste(&mut self, canvas: &Canvas) {
        canvas.area().points().for_each(|at| self.change(at, |_| canvas.get(at)));
    }

    /// Draws on a target that is turned clockwise.
    pub fn draw(&mut self, patch: Patch, orientation: Orientation) {
        let last = self.area.bottom_right().unwrap();
        for Point { x, y } in patch.area().points() {
            let at = match orientation.rotation {
                Rotation::Deg0 => Point::new(x, y),
                Rotation::Deg90 => Point::new(last.x - y, x),
                Rotation::Deg180 => Point::new(last.x - x, last.y - y),
                Rotation::Deg270 => Point::new(y, last.y - x),
            };
            self.change(at, |_| (patch.lit != orientation.inverted).into());
        }
    }

    pub fn check(&self, screen: &Screen) -> Result<(), String> {
        let pixels = || self.dots.iter().zip(screen.pixels());
        let is_wrong = |(dot, Pixel(_, color)): &(&Dot, Pixel<_>)| {
            **dot == Dot::from(*color == BinaryColor::Off)
        };
        let problem = match pixels().find(is_wrong) {
            Some((dot, Pixel(at, _))) => format!("the pixel at ({at}) should be {dot:?}"),
            None if self.was_wiped(screen) => "the cells that were kept are wiped".into(),
            None => return Ok(()),
        };
        let wanted = Screen::from_fn(self.area.size, |at| match self.get(at) {
            Dot::Unknown => screen.is_on(at),
            dot => dot != Dot::Dark,
        });
        Err(format!("{problem}. The screen is{screen:?}\nand should be{wanted:?}"))
    }

    /// Filler prints in two rows of text at most, so pixels that lay further apart cannot all be gone.
    fn was_wiped(&self, screen: &Screen) -> bool {
        if !self.dots.contains(&Dot::Exposed) {
            return false;
        }
        let exposed = || self.area.points().filter(|at| self.get(*at) == Dot::Exposed);
        let mut bands: Vec<_> = exposed().map(|at| at.y / 8).collect();
        bands.dedup();
        bands.len() > 2 && !exposed().any(|at| screen.is_on(at))
    }
}
