//! What a module supplies for the stroke planner.

use crate::context::{Context, Step};
use crate::graphics::GraphicModule;
use crate::units::{Ink, Micros, Slopes, Stroke};

/// What strokes of one ink cost, near enough to choose between them.
#[derive(Clone, Copy, Debug)]
pub struct StrokeCosts {
    /// The time of a single pixel.
    pub point: Micros,
    /// The wire time of any longer stroke.
    pub stroke: Micros,
    /// The module's work for each pixel of a longer stroke.
    pub pixel: Micros,
    /// How much of a stroke's work costs no time, because the module does it while the next command's bytes arrive.
    pub hidden: Micros,
    /// The lines that can be drawn.
    pub slopes: Slopes,
    /// Whether one command can fill a rectangle.
    pub blocks: bool,
}

/// A module that draws in strokes.
///
/// The SparkFun and the SGX-120 implement this. The stroke planner calls it.
pub trait StrokeModule: GraphicModule {
    /// What strokes of `ink` cost.
    fn costs(cx: &Context<Self>, ink: Ink) -> StrokeCosts;

    /// The colour to patch first. Strokes of the first colour may cross pixels that the second patches.
    fn first_ink(&self) -> Ink;

    /// Takes a step of drawing a stroke of a kind that `costs` allows, after any change of ink that the stroke needs.
    fn plot(cx: &mut Context<Self>, stroke: Stroke, ink: Ink) -> Step;
}
