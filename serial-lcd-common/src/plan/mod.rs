//! The planner for modules that draw in strokes: the SparkFun and the SGX-120.
//!
//! There are a few ways to the wanted picture: mend what differs, by inks or by inverting; clear
//! and draw it all; or upload it whole. Each is rehearsed on a copy of the driver's state, which gives its exact time,
//! and the fastest is then sent.

mod choice;
mod flush;
mod memory;
mod scan;
mod search;

pub use flush::StrokePlan;

use crate::direct::Paint;
use crate::geometry::{Point, Size};
use crate::module::{Context, Glass, Module, Step};
use crate::proceed;
use crate::stroke::{Ink, Shape, Slopes, Stroke};
use crate::units::Micros;

/// What a stroke does to its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brush {
    /// Gives them this ink.
    Ink(Ink),
    /// Inverts them.
    Invert,
}

impl Default for Brush {
    fn default() -> Self {
        Self::Ink(Ink::On)
    }
}

/// What strokes of one brush cost, near enough to choose between them.
#[derive(Clone, Copy, Debug)]
pub struct Tariff {
    /// A single pixel.
    pub point: Micros,
    /// The wire time of any longer stroke.
    pub stroke: Micros,
    /// The module's work for each pixel of it.
    pub pixel: Micros,
    /// How much of that work is hidden behind the next command's bytes.
    pub hidden: Micros,
    /// Clearing the screen.
    pub clear: Micros,
    /// The lines that can be drawn.
    pub slopes: Slopes,
    /// Whether one command can fill a rectangle.
    pub blocks: bool,
}

/// A module that draws in strokes.
pub trait Plotter: Module + Clone {
    /// Its screen.
    type Screen: Size;
    /// Whether it has [`open_upload`](Self::open_upload).
    const UPLOADS: bool;
    /// Whether it has [`Brush::Invert`].
    const INVERTS: bool;
    /// Whether its line is slow enough to pay for rehearsing several plans of each kind.
    const THOROUGH: bool;

    /// What strokes of `brush` cost.
    fn tariff(cx: &Context<Self>, brush: Brush) -> Tariff;

    /// The colour to mend first. Strokes of the first colour may cross pixels that the second mends.
    fn first_ink(&self) -> Ink;

    /// Queues a stroke that the tariff allows, after any change of mode that it needs.
    fn plot(cx: &mut Context<Self>, stroke: Stroke, brush: Brush) -> Step;

    /// Opens a command that takes a whole frame's bytes, and `filler` for any that do not come.
    fn open_upload(_cx: &mut Context<Self>, _filler: u8) {}

    /// Does the next step of a direct target's stroke.
    fn paint_strokes(cx: &mut Context<Self>, paint: &mut Paint) -> Step {
        let Paint { stroke, ink, .. } = *paint;
        cx.glass = Glass::Unknown;
        if paint.fills::<Self::Screen>() && Self::UPLOADS {
            Self::open_upload(cx, 0xFF);
        }
        if cx.link.pad() {
            return Step::done_if(!cx.link.is_open());
        }
        // A block that the module cannot fill goes as lines along its longer side.
        let mut line = stroke;
        let mut rest = stroke.from;
        if stroke.shape == Shape::Block && !Self::tariff(cx, Brush::Ink(ink)).blocks {
            if stroke.width() >= stroke.height() {
                line.to.y = rest.y;
                rest = Point::new(rest.x, rest.y + 1);
            } else {
                line.to.x = rest.x;
                rest = Point::new(rest.x + 1, rest.y);
            }
        }
        proceed!(Self::plot(cx, line, Brush::Ink(ink)));
        paint.stroke.from = rest;
        Step::done_if(line == stroke)
    }
}
