//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::PossibleValue;
use clap::{Parser, Subcommand, ValueEnum};
use serial_lcd_common::api::{Margin, Rotation};
use serial_lcd_sim::Quirk;

use crate::job::{Percent, Service, Style};
use crate::modules;
use crate::page::layout::Cell;
use crate::setup::{BitOrder, Firmware, Module, Setup, Start, ToneOrder};

/// Drive, try and bring up a serial LCD. Without --port it runs on a simulated module.
#[derive(Debug, Parser)]
#[command(name = "serial-lcd", version)]
pub struct Args {
    #[command(flatten)]
    pub hardware: Hardware,
    /// A real serial port; needs --module
    #[arg(long, global = true, value_name = "PATH")]
    pub port: Option<PathBuf>,
    /// Save the simulator's final screen: .pbm is exact, .png looks like the LCD
    #[arg(long, global = true, value_name = "FILE")]
    pub snapshot: Option<PathBuf>,
    /// Save every byte with its virtual time
    #[arg(long, global = true, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Time to add to each of the module's own [default: 10; SGX-120: 0]
    #[arg(long, global = true, value_name = "PERCENT")]
    pub margin: Option<u8>,
    /// SGD-A: its Tx is not connected
    #[arg(long, global = true)]
    pub write_only: bool,
    /// The module has had no byte since it was powered, so take the shorter start
    #[arg(long, global = true)]
    pub cold: bool,
    /// The module is powered and idle, so leave its screen as it is and take no start-up time
    #[arg(long, global = true, conflicts_with = "cold")]
    pub keep: bool,
    /// Turn images and the demo clockwise: 0, 90, 180 or 270
    #[arg(long, global = true, value_name = "DEGREES", value_parser = rotation)]
    pub rotate: Option<Rotation>,
    /// Swap light and dark in images and the demo
    #[arg(long, global = true)]
    pub invert: bool,
    /// How long each image stays, or each test card when nobody can press Enter
    #[arg(long, global = true, value_name = "MS", default_value_t = 0)]
    pub hold: u32,
    #[command(subcommand)]
    pub action: Action,
}

/// What is at the other end of the wire.
#[derive(Clone, Debug, Default, Parser)]
#[command(about = None, long_about = None)]
pub struct Hardware {
    /// The module [default: sparkfun-128x64]
    #[arg(long, global = true, value_name = "M")]
    pub module: Option<&'static Module>,
    /// The rate that the module is set to [default: SparkFun 115200, Parallax 19200, others 9600]
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    pub baud: Option<String>,
    /// SparkFun: its firmware [default: 2013]
    #[arg(long, global = true)]
    pub firmware: Option<Firmware>,
    /// SGD-A: the bit of a bitmap byte that it shows on top [default: bit0-on-top]
    #[arg(long, global = true)]
    pub bit_order: Option<BitOrder>,
    /// SGD-A: the order of its tone command's arguments [default: duration-first]
    #[arg(long, global = true)]
    pub tone_order: Option<ToneOrder>,
}

impl Hardware {
    /// Takes what was not given from `other`, unless that is another module.
    pub fn default_to(&mut self, other: Self) {
        if self.module.is_none()
            || self.module.map(|module| module.name) == other.module.map(|module| module.name)
        {
            self.module = other.module;
            self.baud = self.baud.take().or(other.baud);
            self.firmware = self.firmware.or(other.firmware);
            self.bit_order = self.bit_order.or(other.bit_order);
            self.tone_order = self.tone_order.or(other.tone_order);
        }
    }
}

#[derive(Debug, Subcommand)]
pub enum Action {
    /// Show a short animation of readings, a bar and a chart
    Demo,
    /// Show text in the module's own font
    Text {
        /// The text, or - for standard input
        #[arg(allow_hyphen_values = true)]
        string: OsString,
        /// Where it starts, counted from 0,0 at the top left
        #[arg(long, value_name = "COLUMN,ROW", value_parser = cell)]
        at: Option<Cell>,
        /// Replace this many cells, with spaces where it is shorter. Unless --overflow says, a longer line is cut
        #[arg(long, value_name = "CELLS", value_parser = clap::value_parser!(u8).range(1..))]
        width: Option<u8>,
        #[command(flatten)]
        style: Style,
    },
    /// Show standard input as it arrives. It acts as a terminal, and a form feed ends a screen
    Follow {
        /// Take CRs, tabs and spaces after a full row as a terminal does, and not as a script would mean them
        #[arg(long)]
        terminal: bool,
        #[command(flatten)]
        style: Style,
        #[command(flatten)]
        service: Service,
    },
    /// Show PNG, BMP, JPEG, GIF or PBM files in turn; dark is on
    Show {
        /// At most 8192 pixels each way, or - for standard input
        #[arg(required = true, value_name = "IMAGE")]
        images: Vec<PathBuf>,
        /// Play an animated GIF once, at its own pace
        #[arg(long)]
        play: bool,
        /// Play the images again and again; on the simulator, once
        #[arg(long = "loop")]
        loops: bool,
    },
    /// Blank the screen
    Clear,
    /// Set the backlight. The SparkFun's stock firmware stores the level in its EEPROM
    Backlight {
        /// on, off, or a percentage
        #[arg(value_parser = level)]
        level: Percent,
    },
    /// Sound a short tone
    Beep,
    /// Play a trace into the simulator, with no driver between
    Replay {
        /// A file saved with --trace
        #[arg(id = "trace_file", value_name = "TRACE")]
        trace: PathBuf,
    },
    /// Check on your own unit what the drivers assume. Writes no stored memory
    TestCard,
}

fn rotation(text: &str) -> Result<Rotation, &'static str> {
    match text {
        "0" => Ok(Rotation::Deg0),
        "90" => Ok(Rotation::Deg90),
        "180" => Ok(Rotation::Deg180),
        "270" => Ok(Rotation::Deg270),
        _ => Err("give 0, 90, 180 or 270"),
    }
}

fn cell(text: &str) -> Result<Cell, &'static str> {
    let parse = |(column, row): (&str, &str)| {
        Some(Cell { column: column.trim().parse().ok()?, row: row.trim().parse().ok()? })
    };
    text.split_once(',').and_then(parse).ok_or("give a column and a row of the screen, such as 4,1")
}

fn level(text: &str) -> Result<Percent, &'static str> {
    match (text, text.trim_end_matches('%').parse()) {
        ("on", _) => Ok(Percent(100)),
        ("off", _) => Ok(Percent(0)),
        (_, Ok(percent @ ..=100)) => Ok(Percent(percent)),
        _ => Err("give on, off, or a percentage from 0 to 100"),
    }
}

impl ValueEnum for &'static Module {
    fn value_variants<'a>() -> &'a [Self] {
        modules::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name))
    }
}

impl Args {
    /// Checks the options against the module.
    pub fn setup(&self) -> Result<Setup> {
        let hardware = &self.hardware;
        let module = hardware.module.unwrap_or(modules::DEFAULT);
        for (option, given) in [
            ("--firmware", hardware.firmware.is_some()),
            ("--bit-order", hardware.bit_order.is_some()),
            ("--tone-order", hardware.tone_order.is_some()),
            ("--write-only", self.write_only),
        ] {
            ensure!(
                !given || module.options.contains(&option),
                "{option} does not apply to {}",
                module.name
            );
        }
        let draws = matches!(self.action, Action::Demo | Action::Show { .. }) && !module.has_cells;
        for (option, given) in [("--rotate", self.rotate.is_some()), ("--invert", self.invert)] {
            ensure!(
                !given || draws,
                "{option} applies only to show and demo on a graphic module, and not to a module's own text"
            );
        }
        if let Action::Text { style, .. } | Action::Follow { style, .. } = &self.action {
            module.check_font(style.font, hardware.firmware)?;
        }
        if let Action::Follow { service, .. } = &self.action {
            ensure!(!service.reconnect || self.port.is_some(), "--reconnect needs --port");
        }
        let quirks = [
            (hardware.firmware == Some(Firmware::Green)).then_some(Quirk::FirmwareGreen),
            (hardware.firmware == Some(Firmware::V2009)).then_some(Quirk::Firmware2009),
            (hardware.bit_order == Some(BitOrder::Bit7OnTop)).then_some(Quirk::Bit7OnTop),
            (hardware.tone_order == Some(ToneOrder::DurationLast))
                .then_some(Quirk::ToneDurationLast),
        ];
        Ok(Setup {
            module,
            baud: module.baud(hardware.baud.as_deref())?,
            quirks: quirks.into_iter().flatten().collect(),
            margin: self.margin.map(Margin::from_percent),
            write_only: self.write_only,
            start: if self.keep {
                Start::Keep
            } else if self.cold {
                Start::Cold
            } else {
                Start::Unknown
            },
            rotation: self.rotate.unwrap_or_default(),
            inverted: self.invert,
        })
    }
}
