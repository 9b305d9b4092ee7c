//! Commands for whole screens and the flash memory.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Step, bounded, proceed};

use crate::module::{Cx, Module, escape, open_download};

/// Replaces the whole screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Download<'a> {
    unsent: &'a [u8],
    opened: bool,
}

impl<'a> Download<'a> {
    /// Four bands of 120 columns, top band first. Bit 0 is on top, and 1 is dark.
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
        cx.link.feed(&mut self.unsent, |byte| byte);
        Step::done_if(self.unsent.is_empty())
    }
}

fn store(cx: &mut Cx, letter: u8, number: u8) -> Step {
    // The module may well be deaf while it writes, so nothing is sent meanwhile.
    escape(&mut cx.link, letter, [number]).takes(cx.module.timing.store).exclusive();
    Step::DONE
}

bounded! {
    /// Shows a stored page. Pages 0 and 1 are the font.
    RecallPage: Page in 0..=16
}

impl Command<Module> for RecallPage {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        escape(&mut cx.link, b'E', [self.0]).takes(cx.module.timing.recall);
        cx.module.terminal.lose_place();
        Step::DONE
    }
}

bounded! {
    /// Stores the screen as a page, unless write protection is on. Only [`OverwriteFont`] reaches 0 and 1.
    StorePage: Page in 2..=16
}

impl Command<Module> for StorePage {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        store(cx, b'X', self.0)
    }
}

bounded! {
    /// Stores a sum of options that apply from the next power-up.
    ///
    /// 7 is the backlight on, page 2 as a splash screen, and write protection. Which bit is which is not known.
    StoreConfig: Mask in 0..=191
}

impl Command<Module> for StoreConfig {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        store(cx, b'W', self.0)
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
/// The new glyphs go by way of the screen, and stay on it.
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
            return store(cx, b'X', self.page as u8);
        }
        proceed!(self.download.advance(cx));
        Step::More
    }
}
