//! The commands that a polled driver can keep for `update` to send.

use serial_lcd_common::api::{Command, Micros};
use serial_lcd_common::kit::{Queued, Step, Wiring, queueable};

use super::control::{SetContrast, Sleep};
use super::tone::Tone;
use crate::state::{Cx, Module};

queueable! {
    impl[W: Wiring] for Module<W>, by send;
    SetContrast: |level| Queued::Display(level.0);
    Tone: |tone| Queued::Sound([tone.ticks, tone.period, tone.prescaler]);
    Sleep: |_| Queued::Sleep;
}

fn send<W: Wiring>(cx: &mut Cx<W>, queued: Queued, _sound_delay: &mut Micros) -> Step {
    match queued {
        Queued::Display(level) => SetContrast(level).advance(cx),
        Queued::Sound([ticks, period, prescaler]) => Tone { ticks, period, prescaler }.advance(cx),
        Queued::Sleep => Sleep.advance(cx),
        _ => Step::DONE,
    }
}
