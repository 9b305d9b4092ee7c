//! The modules, each with its configuration.

use serial_lcd_common::api::bounds::{Module, WriteOnly};
use serial_lcd_common::api::{Driver, Margin};
use sparkfun_glcd::{Firmware, Panel128x64, Panel160x128, green};

use crate::commands;
use crate::front::{Front, Outcome};

pub trait Subject {
    type Module: Module;
    const CONFIG: <Self::Module as Module>::Config;

    fn with_margin(margin: Margin) -> <Self::Module as Module>::Config;

    fn commands<F: Front<Self::Module>>(lcd: &mut Driver<Self::Module, F::Parts>) -> Outcome;
}

macro_rules! subjects {
    ($($name:ident: $module:ty = $config:expr, $commands:expr;)*) => {$(
        pub struct $name;

        impl Subject for $name {
            type Module = $module;
            const CONFIG: <$module as Module>::Config = $config;

            #[inline(always)]
            fn with_margin(margin: Margin) -> <$module as Module>::Config {
                Self::CONFIG.with_margin(margin)
            }

            #[inline(always)]
            fn commands<F: Front<$module>>(lcd: &mut Driver<$module, F::Parts>) -> Outcome {
                $commands(lcd)
            }
        }
    )*};
}

subjects! {
    SgdA: sgd_a::Module = sgd_a::Config::new(), commands::sgd_a::<_, F>;
    SgdAWriteOnly: sgd_a::Module<WriteOnly> = sgd_a::Config::write_only(), commands::sgd_a::<_, F>;
    Sgx120: sgx120::Module = sgx120::Config::new(), commands::sgx120::<F>;
    Small: sparkfun_glcd::Module<Panel128x64> =
        sparkfun_glcd::Config::new(Panel128x64), commands::sparkfun::<_, F>;
    Large2009: sparkfun_glcd::Module<Panel160x128> =
        sparkfun_glcd::Config::new(Panel160x128).with_firmware(Firmware::V2009), commands::sparkfun::<_, F>;
    SmallGreen: green::Module<Panel128x64> = green::Config::new(Panel128x64), commands::green::<_, _, F>;
    LargeGreen: green::Module<Panel160x128, green::TwoWay> =
        green::Config::two_way(Panel160x128), commands::green_polygon::<_, _, F>;
    Parallax: parallax_lcd::Module<parallax_lcd::Model27979> =
        parallax_lcd::Config::new(parallax_lcd::Model27979), commands::parallax::<_, F>;
}
