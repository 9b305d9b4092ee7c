//! What the shared draw targets need to know of the module: its strokes, and what they cost.

use serial_lcd_common::api::Unbuffered;
use serial_lcd_common::kit::{
    DrawMode, GraphicModule, Ink, Slopes, Step, Stroke, StrokeCosts, StrokeModule, StrokePlan,
    proceed,
};

use crate::config::Panel120x32;
use crate::modes::Mode;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, Pen, line, open_download, select_pen, send};

impl GraphicModule for Module {
    type Screen = Panel120x32;
    type Planner = StrokePlan;
    type Renderer = Unbuffered;
}

impl StrokeModule for Module {
    const UPLOADS: bool = true;
    const INVERTS: bool = true;
    const TRIES_DIRECTIONS: bool = true;

    /// The buffer lets the wire and the drawing overlap, so a command costs the longer of the two.
    fn costs(cx: &Cx, _: DrawMode) -> StrokeCosts {
        let (timing, byte) = (&cx.module.timing, cx.link.byte_time());
        StrokeCosts {
            point: byte.typical(4).max(timing.point),
            stroke: byte.typical(6),
            pixel: timing.line_pixel,
            hidden: byte.typical(6),
            clear: timing.clear,
            slopes: Slopes::Diagonal,
            blocks: false,
        }
    }

    /// Starting with the module's present ink saves a change of it.
    fn first_ink(&self) -> Ink {
        self.module_pen.ink
    }

    fn plot(cx: &mut Cx, stroke: Stroke, mode: DrawMode) -> Step {
        let pen = match mode {
            DrawMode::Ink(ink) => Pen { ink, mode: Mode::Or },
            // What XOR does with white ink is not documented.
            DrawMode::Invert => Pen { ink: Ink::On, mode: Mode::Xor },
        };
        proceed!(select_pen(cx, pen));
        if stroke.from == stroke.to {
            send(cx, Instruction::Point(stroke.from));
        } else {
            line(cx, stroke.from, stroke.to, false);
        }
        Step::DONE
    }

    fn open_upload(cx: &mut Cx, filler: u8) {
        open_download(cx, filler);
    }
}
