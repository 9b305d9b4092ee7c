//! What the module's commands cost, for the shared stroke planner.

use serial_lcd_common::kit::{Brush, Ink, Plotter, Slopes, Step, Stroke, Tariff, proceed};

use crate::command::Mode;
use crate::config::Panel120x32;
use crate::module::{Cx, Module, Pen, line, open_download, point, take_pen};

impl Plotter for Module {
    type Screen = Panel120x32;
    const UPLOADS: bool = true;
    const INVERTS: bool = true;
    const THOROUGH: bool = true;

    /// The buffer lets the wire and the drawing overlap, so a command costs the longer of the two.
    fn tariff(cx: &Cx, _: Brush) -> Tariff {
        let (timing, byte) = (&cx.module.timing, cx.link.byte_time());
        Tariff {
            point: byte.typical(4).max(timing.point),
            stroke: byte.typical(6),
            pixel: timing.line_pixel,
            hidden: byte.typical(6),
            clear: timing.clear,
            slopes: Slopes::Diagonal,
            blocks: false,
        }
    }

    /// That saves a change of ink.
    fn first_ink(&self) -> Ink {
        self.module_pen.ink
    }

    fn plot(cx: &mut Cx, stroke: Stroke, brush: Brush) -> Step {
        let pen = match brush {
            Brush::Ink(ink) => Pen { ink, mode: Mode::Or },
            // What XOR does with white ink is not documented.
            Brush::Invert => Pen { ink: Ink::On, mode: Mode::Xor },
        };
        proceed!(take_pen(cx, pen));
        if stroke.from == stroke.to {
            point(cx, stroke.from);
        } else {
            line(cx, stroke.from, stroke.to, false);
        }
        Step::DONE
    }

    fn open_upload(cx: &mut Cx, filler: u8) {
        open_download(cx, filler);
    }
}
