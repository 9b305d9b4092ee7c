//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};

/// Try and bring up a serial LCD. Without --port it runs on a simulated module.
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
    pub module: Option<Module>,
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
        if self.module.is_none() || self.module == other.module {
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
    /// Show a short animated dashboard
    Demo,
    /// Show text in the module's own font
    Text {
        /// The text, or - for standard input
        #[arg(allow_hyphen_values = true)]
        string: OsString,
    },
    /// Show PNG, BMP, JPEG, GIF or PBM files in turn; dark is on
    Show {
        /// At most 8192 pixels each way
        #[arg(required = true, value_name = "IMAGE")]
        images: Vec<PathBuf>,
    },
    /// Play a trace into the simulator, with no driver between
    Replay {
        /// A file saved with --trace
        #[arg(id = "trace_file", value_name = "TRACE")]
        trace: PathBuf,
    },
    /// Check on your own unit what the drivers assume. Writes no stored memory
    TestCard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Module {
    SgdA,
    Sgx120,
    #[value(name = "sparkfun-128x64")]
    Sparkfun128x64,
    #[value(name = "sparkfun-160x128")]
    Sparkfun160x128,
    #[value(name = "parallax-2x16")]
    Parallax2x16,
    #[value(name = "parallax-4x20")]
    Parallax4x20,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Firmware {
    #[value(name = "2013")]
    V2013,
    #[value(name = "2009")]
    V2009,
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

/// How `value` is spelled on the command line.
pub fn spelling(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
