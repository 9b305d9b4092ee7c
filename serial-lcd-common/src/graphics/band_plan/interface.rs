//! What a module supplies for the band planner.

use crate::graphics::{Band, Frames, GraphicModule};
use crate::module::Context;
use crate::units::{Micros, Size, Stroke};

/// A module that takes a bitmap anywhere on the screen.
///
/// The SGD-A and Green's firmware implement this, and the band planner calls it.
pub trait BandModule: GraphicModule {
    /// The bytes that open a bitmap. A shorter gap is cheaper to send than to skip.
    const HEADER: u8;
    /// Whether one bitmap can have several bands, and whether [`repeat`](Self::repeat) exists.
    const JOINS_AND_REPEATS: bool;

    /// About how long it takes to put `band` right.
    fn band_cost(cx: &Context<Self>, band: Band<'_>) -> Micros;

    /// Where there are no fills, this may queue a command that does part of a band's work, and note it in the copy of the screen.
    fn begin_band<S: Size>(_frames: &mut Frames<S>, _cx: &mut Context<Self>, _band: u8) {}

    /// The bitmap to send for the changes in the block `area` of a picture of the size `S`. It may be larger, if it has to be or that is quicker.
    fn fit<S: Size>(cx: &Context<Self>, area: Stroke) -> Stroke;

    /// How many bytes of bitmaps a fill of `area` has to save to be worth sending.
    fn block_bytes(_area: Stroke) -> u16 {
        Self::HEADER.into()
    }

    /// Queues one command that repeats `pixels` down each column of `area`.
    fn repeat(_cx: &mut Context<Self>, _area: Stroke, _pixels: u8) {}
}
