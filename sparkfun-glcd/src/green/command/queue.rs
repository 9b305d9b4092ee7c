//! The commands that a polled driver can keep for `update` to send.

use serial_lcd_common::api::{Command, Micros};
use serial_lcd_common::kit::{Queued, Step, Wiring, queueable};

use super::settings::{Inverse, SetBacklight, SetFont};
use crate::command::StoreBacklight;
use crate::config::Panel;
use crate::green::modes::Video;
use crate::green::state::{Cx, Module};
use crate::green::text::change_font;

queueable! {
    impl[S: Panel, W: Wiring] for Module<S, W>, by send;
    SetBacklight: |level| Queued::Backlight(level.0);
    StoreBacklight: |level| Queued::StoredBacklight(level.0);
    Video: |video| Queued::Display((video == Video::Reverse).into());
    SetFont: |_| Queued::Font, |font, module| change_font(module, font.0);
    Inverse: |_| None, Inverse::apply;
}

fn send<S: Panel, W: Wiring>(cx: &mut Cx<S, W>, queued: Queued, _sound_delay: &mut Micros) -> Step {
    match queued {
        Queued::Backlight(level) => SetBacklight(level).advance(cx),
        Queued::StoredBacklight(level) => StoreBacklight(level).advance(cx),
        Queued::Display(0) => Video::Normal.advance(cx),
        Queued::Display(_) => Video::Reverse.advance(cx),
        Queued::Font => SetFont(cx.module.font).advance(cx),
        _ => Step::DONE,
    }
}
