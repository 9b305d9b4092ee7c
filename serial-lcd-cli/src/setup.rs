//! What is at the other end of the wire: a module, and the options that were checked against it.

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;
use embedded_graphics::prelude::{OriginDimensions, Size};
use serial_lcd_common::api::{Margin, Rotation};
use serial_lcd_sim::{Model, Quirk, Sim};

use crate::job::{Font, Job};
use crate::session::Session;

/// All that the program knows of one kind of module. Each file in `modules/` has its own.
#[derive(Debug)]
pub struct Module {
    /// Its name on the command line.
    pub name: &'static str,
    pub model: Model,
    pub baud_rates: fn() -> Vec<u32>,
    /// The options that apply to it, of those that do not apply to all.
    pub options: &'static [&'static str],
    /// Whether its screen is made of character cells with gaps between them.
    pub has_cells: bool,
    /// What its font has beyond ASCII, as its page lists.
    pub own_characters: &'static str,
    /// Its fonts beside the normal one, given its firmware.
    pub fonts: fn(Option<Firmware>) -> &'static [Font],
    /// Builds its driver, and runs a job on it.
    pub run: fn(&Job, &Setup, &mut Session) -> Result<()>,
}

impl Module {
    pub fn baud(&self, given: Option<&str>) -> Result<u32> {
        let Some(given) = given else { return Ok(self.model.default_baud()) };
        let rates = (self.baud_rates)();
        given.parse().ok().filter(|rate| rates.contains(rate)).ok_or_else(|| {
            let rates: Vec<_> = rates.iter().map(u32::to_string).collect();
            anyhow!("{} has no baud rate {given}; it has {}", self.name, rates.join(", "))
        })
    }

    pub fn check_font(&self, font: Font, firmware: Option<Firmware>) -> Result<()> {
        let fonts = [&[Font::Normal], (self.fonts)(firmware)].concat();
        let names = |fonts: &[Font]| format!("{fonts:?}").to_lowercase().replace(['[', ']'], "");
        ensure!(
            fonts.contains(&font),
            "{} has no font {}; it has {}",
            self.name,
            names(&[font]),
            names(&fonts)
        );
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Firmware {
    #[value(name = "2013")]
    V2013,
    #[value(name = "2009")]
    V2009,
    Green,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum BitOrder {
    Bit0OnTop,
    Bit7OnTop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ToneOrder {
    DurationFirst,
    DurationLast,
}

/// What is known of the module when the program starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Unknown,
    Cold,
    Keep,
}

#[derive(Debug)]
pub struct Setup {
    pub module: &'static Module,
    pub baud: u32,
    pub quirks: Vec<Quirk>,
    pub margin: Option<Margin>,
    pub write_only: bool,
    pub start: Start,
    pub rotation: Rotation,
    pub inverted: bool,
}

impl Setup {
    pub fn sim(&self) -> Sim {
        self.quirks
            .iter()
            .copied()
            .fold(Sim::new(self.module.model), Sim::with_quirk)
            .with_baud(self.baud)
    }

    /// The size of a picture that fills the screen, once it is turned.
    pub fn picture_size(&self) -> Size {
        let Size { width, height } = self.sim().screen().size();
        let is_on_its_side = matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270);
        if is_on_its_side { Size::new(height, width) } else { Size::new(width, height) }
    }

    /// The options that make the same simulated module.
    pub fn options(&self) -> String {
        let quirk = |quirk: &Quirk| match quirk {
            Quirk::Firmware2009 => " --firmware 2009",
            Quirk::FirmwareGreen => " --firmware green",
            Quirk::Bit7OnTop => " --bit-order bit7-on-top",
            Quirk::ToneDurationLast => " --tone-order duration-last",
            _ => "",
        };
        let quirks: String = self.quirks.iter().map(quirk).collect();
        format!("--module {} --baud {}{quirks}", self.module.name, self.baud)
    }
}
