//! A bitmap anywhere on the screen.

use core::marker::PhantomData;

use serial_lcd_common::api::{Command, Micros, Position, Quantity, RangeError};
use serial_lcd_common::kit::{
    Point, Step, Stroke, Wiring, attempt, check_exact_length, check_u8, product,
};

use crate::config::Panel;
use crate::green::formulas::rereading_time;
use crate::green::modes::Mode;
use crate::green::state::{Cx, Module, feed_bitblt, open_bitblt};
use crate::green::timing::is_small;

/// The block of `width` by `height` pixels at `corner`, or an error if it is empty or leaves the screen.
pub const fn block_at<S: Panel>(
    corner: Point,
    width: u8,
    height: u8,
) -> Result<Stroke, RangeError> {
    attempt!(check_u8(Quantity::Width, width, 1, S::WIDTH - corner.x));
    attempt!(check_u8(Quantity::Height, height, 1, S::HEIGHT - corner.y));
    Ok(Stroke::block(corner, Point::new(corner.x + (width - 1), corner.y + (height - 1))))
}

/// Draws a picture of any size at any place.
///
/// ```
/// # use sparkfun_glcd::{Panel128x64, Position, green::command::{Bitmap, Mode}};
/// let arrow = [0x04, 0x02, 0x7F, 0x02, 0x04];
/// let command = Bitmap::<Panel128x64>::new(Position::new(60, 3)?, 5, 7, &arrow)?.with_mode(Mode::Invert);
/// # Ok::<(), sparkfun_glcd::RangeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bitmap<'a, S> {
    /// The rows for which no bitblt has been opened yet.
    unopened: Stroke,
    unsent: &'a [u8],
    mode: Mode,
    panel: PhantomData<S>,
}

impl<'a, S: Panel> Bitmap<'a, S> {
    /// `bands` has `width` bytes for each 8 rows, top band first, with bit 0 on top.
    /// Spare bits in the last band are ignored.
    ///
    /// Refuses a picture that leaves the screen, and data of any other length.
    pub const fn new(
        corner: Position<S>,
        width: u8,
        height: u8,
        bands: &'a [u8],
    ) -> Result<Self, RangeError> {
        let unopened = attempt!(block_at::<S>(corner.point(), width, height));
        attempt!(check_exact_length(bands.len(), product(width, height.div_ceil(8))));
        Ok(Self { unopened, unsent: bands, mode: Mode::Copy, panel: PhantomData })
    }

    with_mode!(mode);
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Bitmap<'_, S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        if !cx.queue.is_open() {
            let Stroke { from, to, .. } = self.unopened;
            // On the small panel, a band whose top is not on a multiple of 8 stays in the ring buffer until all of it has
            // arrived. Such bands go one at a time, each into an empty ring buffer.
            let is_held = is_small::<S>() && !from.y.is_multiple_of(8);
            let whole_bands = if is_held { 1 } else { (self.unopened.height() / 8).max(1) };
            let bottom = to.y.min(from.y + (whole_bands * 8 - 1));
            open_bitblt(cx, Stroke::block(from, Point::new(to.x, bottom)), self.mode);
            self.unopened.from.y = to.y.min(bottom + 1);
            if is_held {
                let rereading = cx.module.timing.drawing(rereading_time(self.unopened.width()));
                cx.queue.takes_longer(rereading).exclusive();
                cx.link.pause(Micros::ZERO);
            }
        }
        feed_bitblt(cx, || self.unsent.split_off_first().copied());
        Step::done_if(self.unsent.is_empty())
    }
}
