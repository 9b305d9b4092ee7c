//! The 2013 firmware's built-in sprites.

use serial_lcd_common::api::{Command, Position};
use serial_lcd_common::kit::{Ink, Step, bounded};

use crate::config::Panel;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, send};

bounded! {
    /// The number of one of the 2013 firmware's built-in sprites.
    SpriteIndex: Sprite in 0..=127
}

/// How a [`Sprite`] is turned. The firmware's names for the angles are taken to be hours on a clock face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum SpriteAngle {
    /// The firmware's angle `0`.
    #[default]
    Deg0 = b'0',
    /// The firmware's angle `3`.
    Deg90 = b'3',
    /// The firmware's angle `6`.
    Deg180 = b'6',
    /// The firmware's angle `9`.
    Deg270 = b'9',
}

/// Draws one of the 2013 firmware's built-in sprites of 8x8 pixels. On the 2009 firmware it sends nothing.
///
/// The field holds the raw arguments, which go as given: x, y, index, angle and a draw flag.
///
/// ```
/// # use sparkfun_glcd::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
/// # lcd.init_cold()?;
/// lcd.send(Sprite::new(Position::<Panel128x64>::new(10, 20)?, SpriteIndex::new(0)?, SpriteAngle::Deg180))?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sprite(pub [u8; 5]);

impl Sprite {
    /// The sprite `index` at `at`.
    pub const fn new<S: Panel>(at: Position<S>, index: SpriteIndex, angle: SpriteAngle) -> Self {
        Self([at.x(), at.y(), index.0, angle as u8, 1])
    }

    /// Sets the draw flag, which is 0 for `Ink::Off`.
    #[must_use]
    pub const fn with_ink(mut self, ink: Ink) -> Self {
        self.0[4] = matches!(ink, Ink::On) as u8;
        self
    }
}

impl<S: Panel> Command<Module<S>> for Sprite {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        if !cx.module.is_2009() {
            send(cx, Instruction::Sprite(self.0));
        }
        Step::DONE
    }
}
