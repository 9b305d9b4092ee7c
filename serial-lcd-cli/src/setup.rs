//! The options, checked against the module.

use anyhow::{Result, anyhow, ensure};
use serial_lcd_common::api::Margin;
use serial_lcd_sim::{Model, Quirk, Sim};

use crate::args::{Args, BitOrder, Firmware, Module, ToneOrder, spelling};

#[derive(Debug)]
pub struct Setup {
    pub module: Module,
    pub baud: u32,
    pub quirks: Vec<Quirk>,
    pub margin: Option<Margin>,
    pub write_only: bool,
    pub cold: bool,
}

macro_rules! rates {
    ($driver:ident) => {
        $driver::Baud::ALL.iter().map(|baud| baud.bits_per_second()).collect()
    };
}

impl Module {
    fn model(self) -> Model {
        match self {
            Self::SgdA => Model::SgdA,
            Self::Sgx120 => Model::Sgx120,
            Self::Sparkfun128x64 => Model::Sparkfun128x64,
            Self::Sparkfun160x128 => Model::Sparkfun160x128,
            Self::Parallax2x16 => Model::Parallax27977,
            Self::Parallax4x20 => Model::Parallax27979,
        }
    }

    fn rates(self) -> Vec<u32> {
        match self {
            Self::SgdA => rates!(sgd_a),
            Self::Sgx120 => rates!(sgx120),
            Self::Sparkfun128x64 | Self::Sparkfun160x128 => rates!(sparkfun_glcd),
            Self::Parallax2x16 | Self::Parallax4x20 => rates!(parallax_lcd),
        }
    }

    fn baud(self, given: Option<&str>) -> Result<u32> {
        let Some(given) = given else { return Ok(self.model().default_baud()) };
        given.parse().ok().filter(|rate| self.rates().contains(rate)).ok_or_else(|| {
            let rates: Vec<_> = self.rates().iter().map(u32::to_string).collect();
            anyhow!("{} has no baud rate {given}; it has {}", spelling(&self), rates.join(", "))
        })
    }

    /// Whether its screen is made of character cells with gaps between them.
    pub fn has_cells(self) -> bool {
        matches!(self, Self::Parallax2x16 | Self::Parallax4x20)
    }
}

impl Setup {
    pub fn new(args: &Args) -> Result<Self> {
        let hardware = &args.hardware;
        let module = hardware.module.unwrap_or(Module::Sparkfun128x64);
        let is_sparkfun = matches!(module, Module::Sparkfun128x64 | Module::Sparkfun160x128);
        for (option, given, applies) in [
            ("--firmware", hardware.firmware.is_some(), is_sparkfun),
            ("--bit-order", hardware.bit_order.is_some(), module == Module::SgdA),
            ("--tone-order", hardware.tone_order.is_some(), module == Module::SgdA),
            ("--write-only", args.write_only, module == Module::SgdA),
        ] {
            ensure!(applies || !given, "{option} does not apply to {}", spelling(&module));
        }
        let quirks = [
            (hardware.firmware == Some(Firmware::V2009)).then_some(Quirk::Firmware2009),
            (hardware.bit_order == Some(BitOrder::Bit7OnTop)).then_some(Quirk::Bit7OnTop),
            (hardware.tone_order == Some(ToneOrder::DurationLast))
                .then_some(Quirk::ToneDurationLast),
        ];
        Ok(Self {
            module,
            baud: module.baud(hardware.baud.as_deref())?,
            quirks: quirks.into_iter().flatten().collect(),
            margin: args.margin.map(Margin::from_percent),
            write_only: args.write_only,
            cold: args.cold,
        })
    }

    pub fn sim(&self) -> Sim {
        self.quirks
            .iter()
            .copied()
            .fold(Sim::new(self.module.model()), Sim::with_quirk)
            .with_baud(self.baud)
    }

    /// The options that make the same simulated module.
    pub fn options(&self) -> String {
        let quirk = |quirk: &Quirk| match quirk {
            Quirk::Firmware2009 => " --firmware 2009",
            Quirk::Bit7OnTop => " --bit-order bit7-on-top",
            Quirk::ToneDurationLast => " --tone-order duration-last",
            _ => "",
        };
        let quirks: String = self.quirks.iter().map(quirk).collect();
        format!("--module {} --baud {}{quirks}", spelling(&self.module), self.baud)
    }
}
