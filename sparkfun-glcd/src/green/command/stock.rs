//! How the stock firmware's commands are sent to Green's firmware, so that they draw the same pixels.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Printer, Run, ScreenState, Slopes, Step, Symbol, TextEdit, Wiring};

use crate::command::{
    Backspace, Circle, EraseBlock, Ink, Line, Locate, MoveTo, Outline, Pixel, RawChar, RunDemo,
    StoreBacklight, StoreBaud, ToggleStoredReverse, ToggleStoredSplash,
};
use crate::config::Panel;
use crate::green::modes::{Mode, Video};
use crate::green::protocol::{Instruction, SETTING};
use crate::green::state::{Cx, Module, Open, draw, draw_block, send, store_backlight};
use crate::green::text;

impl<S: Panel, W: Wiring> Command<Module<S, W>> for MoveTo<S> {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<S, W>) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(self.0.cell()))
    }

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        cx.module.return_to(cx.module.cursor_at(self.0.cell()));
        cx.text_state.moved();
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Locate<S> {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, module: &Module<S, W>) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(module.cells_before(self.0)))
    }

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        cx.module.return_to(self.0);
        cx.text_state.moved();
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Backspace {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module<S, W>) -> Option<TextEdit> {
        Some(TextEdit::BackspaceInRow)
    }

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        text::backspace(cx);
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for RawChar {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module<S, W>) -> Option<TextEdit> {
        Some(TextEdit::Put(Symbol(self.0)))
    }

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        cx.type_symbol(Symbol(self.0))
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Pixel<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        send(cx, Instruction::Pixel(self.at.point(), Mode::of(self.ink)));
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Line<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        draw(cx, self.pixels.line(), self.ink);
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Outline<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        // A box that is one pixel wide or high draws stray pixels, or hangs the firmware.
        if self.block.width() == 1 || self.block.height() == 1 {
            draw_block(cx, self.block, self.ink);
        } else {
            send(cx, Instruction::Box(self.block, Mode::of(self.ink)));
        }
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for EraseBlock<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        draw_block(cx, self.0, Ink::Off);
        Step::DONE
    }
}

/// Green's own circle has different pixels from the stock firmware's, so a `Circle` goes as short lines.
/// `QuickCircle` draws Green's own circle.
impl<S: Panel, W: Wiring> Command<Module<S, W>> for Circle<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        let Some(run) = Run::take(&mut self.points, Slopes::Diagonal) else { return Step::DONE };
        draw(cx, run, self.ink);
        Step::More
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for StoreBacklight {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        store_backlight(cx, self.0);
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for StoreBaud {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        send(cx, Instruction::StoreBaud(self.0 as u8));
        cx.link.change_rate(&mut cx.queue, self.0.byte_time());
        Step::DONE
    }
}

/// On Green's firmware, `init` sets normal video whatever is stored, so prefer `Video`.
impl<S: Panel, W: Wiring> Command<Module<S, W>> for ToggleStoredReverse {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        send(cx, Instruction::ToggleStoredVideo);
        cx.clear();
        cx.queue.takes_longer(cx.module.timing.video + cx.module.timing.store);
        cx.module.open = Open::Video;
        cx.module.video = cx
            .module
            .video
            .map(|video| if video == Video::Normal { Video::Reverse } else { Video::Normal });
        Step::DONE
    }
}

/// Green's firmware has more than two styles of splash screen, and this command goes on to the next style.
impl<S: Panel, W: Wiring> Command<Module<S, W>> for ToggleStoredSplash {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        send(cx, Instruction::NextStoredSplash);
        Step::DONE
    }
}

/// Green's firmware has no demo. It shows its splash screen instead, which the next command clears.
/// The font stays as it was set.
impl<S: Panel, W: Wiring> Command<Module<S, W>> for RunDemo {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        if core::mem::take(&mut cx.module.firmware_inverse) {
            // Otherwise the splash screen's text would be highlighted.
            send(cx, Instruction::TextMode(Mode::Copy));
            cx.link.owe(SETTING);
        }
        send(cx, Instruction::ShowSplash);
        cx.module.shows_splash = true;
        cx.module.return_to(Default::default());
        cx.text_state.moved();
        cx.screen = ScreenState::BLANK;
        Step::DONE
    }
}
