//! Sprites: small bitmaps that the backpack keeps, so that drawing one takes only 6 bytes.

use serial_lcd_common::api::{Command, Position, Quantity, RangeError};
use serial_lcd_common::kit::{
    Point, Step, Stroke, Wiring, attempt, check_exact_length, check_length, check_u8, product,
};

use super::bitmap::block_at;
use crate::config::Panel;
use crate::green::modes::Mode;
use crate::green::protocol::{Instruction, LONGEST_SPRITE};
use crate::green::state::{Cx, Module, send};

const FIRST_STORED: u8 = 0x80;

/// Keeps a sprite in one of 6 slots of the backpack's RAM, until power-off. Load it again after `init` or `restore`.
///
/// ```
/// # use sparkfun_glcd::{Panel128x64, Position, green::command::LoadSprite};
/// let ball = LoadSprite::new(0, 4, 4, &[0x06, 0x0F, 0x0F, 0x06])?; // Send this once,
/// let draw = ball.at(Position::<Panel128x64>::new(60, 30)?)?; // and this for each place.
/// # Ok::<(), sparkfun_glcd::RangeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LoadSprite<'a> {
    id: u8,
    size: Point,
    unsent: &'a [u8],
}

impl<'a> LoadSprite<'a> {
    /// `bands` is laid out as for a `Bitmap`, and is at most 32 bytes. Refuses a `slot` above 5.
    ///
    /// A sprite in slot 5 may be at most 16 wide, as a wider one can crash the firmware if the host
    /// is reset while sending it.
    pub const fn new(slot: u8, width: u8, height: u8, bands: &'a [u8]) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::Sprite, slot, 0, 5));
        Self::checked(slot, width, height, bands)
    }

    const fn checked(id: u8, width: u8, height: u8, bands: &'a [u8]) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::Width, width, 1, if id == 5 { 16 } else { 32 }));
        attempt!(check_u8(Quantity::Height, height, 1, 64));
        attempt!(check_length(bands.len(), LONGEST_SPRITE));
        attempt!(check_exact_length(bands.len(), product(width, height.div_ceil(8))));
        Ok(Self { id, size: Point::new(width, height), unsent: bands })
    }

    /// The command that draws this sprite at `corner`. Refuses a place where it leaves the screen.
    pub const fn at<S: Panel>(&self, corner: Position<S>) -> Result<DrawSprite<S>, RangeError> {
        let bounds = attempt!(block_at::<S>(corner.point(), self.size.x, self.size.y));
        Ok(DrawSprite { id: self.id, corner, bounds, mode: Mode::Copy })
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for LoadSprite<'_> {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        if !cx.queue.is_open() {
            send(
                cx,
                Instruction::StoreSprite { id: self.id, width: self.size.x, height: self.size.y },
            );
            if let Some(size) = cx.module.sprite_sizes.get_mut(usize::from(self.id)) {
                *size = self.size;
            }
        }
        cx.queue.feed(|| self.unsent.split_off_first().copied());
        Step::done_if(self.unsent.is_empty())
    }
}

/// Keeps a sprite in one of 14 slots of the backpack's EEPROM, for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StoreSprite<'a>(LoadSprite<'a>);

impl<'a> StoreSprite<'a> {
    /// The arguments are those of [`LoadSprite::new`], but `slot` may be up to 13.
    pub const fn new(slot: u8, width: u8, height: u8, bands: &'a [u8]) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::Sprite, slot, 0, 13));
        Ok(Self(attempt!(LoadSprite::checked(FIRST_STORED + slot, width, height, bands))))
    }

    /// The command that draws this sprite at `corner`. The driver cannot check that the slot really holds this sprite.
    pub const fn at<S: Panel>(&self, corner: Position<S>) -> Result<DrawSprite<S>, RangeError> {
        self.0.at(corner)
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for StoreSprite<'_> {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        self.0.advance(cx)
    }
}

/// Draws a sprite. [`LoadSprite::at`] and [`StoreSprite::at`] make this command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DrawSprite<S> {
    id: u8,
    corner: Position<S>,
    bounds: Stroke,
    mode: Mode,
}

impl<S: Panel> DrawSprite<S> {
    with_mode!(mode);

    /// The area that the firmware will draw on.
    /// Since this command was made, the slot may have got a sprite of another size.
    fn bounds<W>(&self, module: &Module<S, W>) -> Result<Stroke, RangeError> {
        let loaded = module.sprite_sizes.get(usize::from(self.id)).filter(|size| size.x > 0);
        loaded.map_or(Ok(self.bounds), |size| block_at::<S>(self.corner.point(), size.x, size.y))
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for DrawSprite<S> {
    type Output = ();

    fn check(&self, module: &Module<S, W>) -> Result<(), RangeError> {
        self.bounds(module).map(drop)
    }

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        let bounds = self.bounds(&cx.module).unwrap_or(self.bounds);
        send(cx, Instruction::DrawSprite { id: self.id, bounds, mode: self.mode });
        Step::DONE
    }
}
