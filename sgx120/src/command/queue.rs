//! The commands that a polled driver can keep for `update` to send.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Queued, Step, queueable};

use super::style::{Backlight, Inverse, SetFont};
use crate::protocol::Instruction;
use crate::state::{self, Cx, Module, send_backlight};

queueable! {
    impl[] for Module, by send;
    Backlight: |backlight| Queued::Backlight((backlight == Backlight::On).into());
    SetFont: |_| Queued::Font, |font, module| module.terminal.change_font(font.0);
    Inverse: |_| None, |inverse, module| module.terminal.inverse = inverse == Inverse::On;
}

fn send(cx: &mut Cx, queued: Queued, _sound_delay: &mut Micros) -> Step {
    match queued {
        Queued::Backlight(is_on) => send_backlight(cx, is_on != 0),
        Queued::Font => {
            state::send(cx, Instruction::Font(cx.module.terminal.font));
            cx.module.terminal.mark_cursor_unknown();
        }
        _ => {}
    }
    Step::DONE
}
