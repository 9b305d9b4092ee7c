//! What the backpack's commands cost, for the shared stroke planner.

use serial_lcd_common::kit::{Brush, Ink, Module as _, Plotter, Step, Stroke, Tariff};

use crate::config::Panel;
use crate::state::{Cx, Module, draw};

fn ink(brush: Brush) -> Ink {
    if brush == Brush::Ink(Ink::Off) { Ink::Off } else { Ink::On }
}

impl<S: Panel> Plotter for Module<S> {
    type Screen = S;
    const UPLOADS: bool = false;
    const INVERTS: bool = false;
    const THOROUGH: bool = false;

    fn tariff(cx: &Cx<S>, brush: Brush) -> Tariff {
        let ink = ink(brush);
        let (timing, byte) = (&cx.module.timing, cx.link.byte_time());
        let allowance = byte.at_least(Self::ALLOWANCE.0.into());
        let (point_bytes, stroke_bytes) = match ink {
            // Every command is padded there.
            _ if cx.module.is_2009() => (8, 8),
            Ink::On => (5, 7),
            Ink::Off => (5, 6),
        };
        Tariff {
            point: byte.typical(point_bytes) + (timing.trivial + timing.pixel - allowance),
            stroke: byte.typical(stroke_bytes) + (timing.shape - allowance),
            pixel: timing.pixel,
            hidden: allowance - timing.shape,
            clear: timing.clear,
            slopes: cx.module.slopes(ink),
            blocks: ink == Ink::Off,
        }
    }

    /// Erase-blocks can then sweep over pixels that are about to be drawn.
    fn first_ink(&self) -> Ink {
        Ink::Off
    }

    fn plot(cx: &mut Cx<S>, stroke: Stroke, brush: Brush) -> Step {
        draw(cx, stroke, ink(brush));
        Step::DONE
    }
}
