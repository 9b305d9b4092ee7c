//! Each way in which a driver and a module can be paired.

use serial_lcd_common::api::ReadyPort;
use serial_lcd_common::kit::{AsyncWiring, BlockingWiring, HasPixelBuffer, Module, PolledWiring};
use serial_lcd_sim::{Model, Port, Quirk, Sim};
use sparkfun_glcd::{Firmware, Panel128x64, Panel160x128, green};

use crate::hosts::Options;
use crate::workload::Workload;

/// A wiring that works on the simulated port, bare and through the adapters.
pub trait ServedByEveryPort:
    BlockingWiring<Port> + AsyncWiring<Port> + PolledWiring<Port> + PolledWiring<ReadyPort<Port>>
{
}

impl ServedByEveryPort for sgd_a::WriteOnly {}
impl ServedByEveryPort for sgd_a::TwoWay {}

pub trait Subject: Sized + 'static {
    type Module: Workload + HasPixelBuffer<Wiring: ServedByEveryPort>;
    const MODEL: Model;
    const QUIRK: Option<Quirk>;
    const IS_GREEN: bool = matches!(Self::QUIRK, GREEN);
    /// Its pictures are made of 8 custom glyphs.
    const HAS_SLOTS: bool =
        matches!(Self::MODEL, Model::Parallax27976 | Model::Parallax27977 | Model::Parallax27979);

    fn config(options: impl Into<Options>) -> <Self::Module as Module>::Config;

    fn sim() -> Sim {
        Self::QUIRK.into_iter().fold(Sim::new(Self::MODEL), Sim::with_quirk)
    }
}

macro_rules! subjects {
    ($($name:ident: $module:ty = $config:expr, $model:ident, $quirk:expr;)*) => {$(
        pub struct $name;

        impl Subject for $name {
            type Module = $module;
            const MODEL: Model = Model::$model;
            const QUIRK: Option<Quirk> = $quirk;

            fn config(options: impl Into<Options>) -> <$module as Module>::Config {
                let Options { backlog, slack, dma, port_capacity } = options.into();
                let config = $config.with_backlog(backlog).with_slack(slack);
                let config = port_capacity.map_or(config, |bytes| config.with_port_capacity(bytes));
                if dma { config.with_dma() } else { config }
            }
        }
    )*};
}

const OLD: Option<Quirk> = Some(Quirk::Firmware2009);
const GREEN: Option<Quirk> = Some(Quirk::FirmwareGreen);

subjects! {
    SgdA: sgd_a::Module = sgd_a::Config::new(), SgdA, None;
    SgdAWriteOnly: sgd_a::Module<sgd_a::WriteOnly> = sgd_a::Config::write_only(), SgdA, None;
    SgdAFlipped: sgd_a::Module =
        sgd_a::Config::new().with_bit_order(sgd_a::BitOrder::Bit7OnTop), SgdA, Some(Quirk::Bit7OnTop);
    SgdADurationLast: sgd_a::Module =
        sgd_a::Config::new().with_tone_order(sgd_a::ToneOrder::DurationLast), SgdA, Some(Quirk::ToneDurationLast);
    Sgx120: sgx120::Module = sgx120::Config::new(), Sgx120, None;
    Small: sparkfun_glcd::Module<Panel128x64> = sparkfun_glcd::Config::new(Panel128x64), Sparkfun128x64, None;
    Large: sparkfun_glcd::Module<Panel160x128> = sparkfun_glcd::Config::new(Panel160x128), Sparkfun160x128, None;
    Small2009: sparkfun_glcd::Module<Panel128x64> =
        sparkfun_glcd::Config::new(Panel128x64).with_firmware(Firmware::V2009), Sparkfun128x64, OLD;
    Large2009: sparkfun_glcd::Module<Panel160x128> =
        sparkfun_glcd::Config::new(Panel160x128).with_firmware(Firmware::V2009), Sparkfun160x128, OLD;
    SmallGreen: green::Module<Panel128x64> = green::Config::new(Panel128x64), Sparkfun128x64, GREEN;
    LargeGreen: green::Module<Panel160x128> = green::Config::new(Panel160x128), Sparkfun160x128, GREEN;
    LargeGreenScrolling: green::Module<Panel160x128> =
        green::Config::new(Panel160x128).with_firmware_scrolling(), Sparkfun160x128, GREEN;
    SmallGreenTwoWay: green::Module<Panel128x64, green::TwoWay> = green::Config::two_way(Panel128x64), Sparkfun128x64, GREEN;
    LargeGreenTwoWay: green::Module<Panel160x128, green::TwoWay> = green::Config::two_way(Panel160x128), Sparkfun160x128, GREEN;
    P27976: parallax_lcd::Module<parallax_lcd::Model27976> =
        parallax_lcd::Config::new(parallax_lcd::Model27976), Parallax27976, None;
    P27977: parallax_lcd::Module<parallax_lcd::Model27977> =
        parallax_lcd::Config::new(parallax_lcd::Model27977), Parallax27977, None;
    P27979: parallax_lcd::Module<parallax_lcd::Model27979> =
        parallax_lcd::Config::new(parallax_lcd::Model27979), Parallax27979, None;
}

/// Makes a test of the generic function `$test` for each subject named, or for a standard set.
#[macro_export]
macro_rules! test_on {
    (all: $($test:ident),*) => {$(
        $crate::test_on!($test: SgdA, SgdAWriteOnly, Sgx120, Small, Large, Small2009, Large2009, SmallGreen, LargeGreenTwoWay, P27976, P27977, P27979);
    )*};
    (graphic: $($test:ident),*) => {$(
        $crate::test_on!($test: SgdA, SgdAWriteOnly, SgdAFlipped, Sgx120, Small, Large, Small2009, Large2009, SmallGreen, LargeGreenTwoWay);
    )*};
    ($test:ident: $($subject:ident),*) => {
        #[allow(non_snake_case)]
        mod $test {$(
            #[test]
            fn $subject() {
                super::$test::<$crate::subjects::$subject>();
            }
        )*}
    };
}
