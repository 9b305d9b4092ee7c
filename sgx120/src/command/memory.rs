//! Commands for whole screens and the flash memory.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Step, bounded, proceed};

use crate::protocol::Instruction;
use crate::state::{Cx, Module, open_download, send};

/// Replaces the whole screen.
///
/// ```
/// # use sgx120::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sgx120);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(Download::new(&[0b0101_0101; 480]))?; // Horizontal stripes.
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Download<'a> {
    unsent: &'a [u8],
    opened: bool,
}

impl<'a> Download<'a> {
    /// `screen` is four bands of 120 columns, top band first. Bit 0 is on top, and 1 is dark.
    pub const fn new(screen: &'a [u8; 480]) -> Self {
        Self { unsent: screen, opened: false }
    }
}

impl Command<Module> for Download<'_> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        if !core::mem::replace(&mut self.opened, true) {
            open_download(cx, 0);
        }
        cx.queue.feed(|| self.unsent.split_off_first().copied());
        Step::done_if(self.unsent.is_empty())
    }
}

bounded! {
    /// Shows a stored page. Pages 0 and 1 are the font.
    RecallPage: Page in 0..=16
}

impl Command<Module> for RecallPage {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        send(cx, Instruction::RecallPage(self.0));
        cx.module.terminal.mark_cursor_unknown();
        Step::DONE
    }
}

bounded! {
    /// Stores the screen as a page, unless write protection is on. Only [`OverwriteFont`] can write pages 0 and 1.
    StorePage: Page in 2..=16
}

impl Command<Module> for StorePage {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        send(cx, Instruction::StorePage(self.0));
        Step::DONE
    }
}

bounded! {
    /// Stores a sum of options that apply from the next power-up.
    ///
    /// The value 7 turns on the backlight, page 2 as a splash screen, and write protection.
    /// Which bit is which is not known.
    StoreConfig: Mask in 0..=191
}

impl Command<Module> for StoreConfig {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        send(cx, Instruction::StoreConfig(self.0));
        Step::DONE
    }
}

/// Half of the font: 4 rows of 20 glyphs of 6x8 pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum FontPage {
    /// Codes 32 to 111.
    Lower,
    /// Codes 112 to 191, of which 128 and up are the user's.
    Upper,
}

/// Replaces half of the module's font, for good. The factory font cannot be read out or brought back.
///
/// The new glyphs are first downloaded to the screen, and are still shown afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OverwriteFont<'a> {
    page: FontPage,
    download: Download<'a>,
}

impl<'a> OverwriteFont<'a> {
    /// `glyphs` is a screen as for [`Download`]: six bytes for each of 80 codes, in order.
    pub const fn new(page: FontPage, glyphs: &'a [u8; 480]) -> Self {
        Self { page, download: Download::new(glyphs) }
    }
}

impl Command<Module> for OverwriteFont<'_> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        if self.download.unsent.is_empty() {
            send(cx, Instruction::StorePage(self.page as u8));
            return Step::DONE;
        }
        proceed!(self.download.advance(cx));
        Step::More
    }
}
