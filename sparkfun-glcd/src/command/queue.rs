//! The commands that a polled driver can keep for `update` to send.

use serial_lcd_common::api::{Command, Micros};
use serial_lcd_common::kit::{Queued, Step, queueable};

use super::settings::StoreBacklight;
use crate::config::Panel;
use crate::state::{Cx, Module};

queueable! {
    impl[S: Panel] for Module<S>, by send;
    StoreBacklight: |level| Queued::StoredBacklight(level.0);
}

fn send<S: Panel>(cx: &mut Cx<S>, queued: Queued, _sound_delay: &mut Micros) -> Step {
    let Queued::StoredBacklight(level) = queued else { return Step::DONE };
    StoreBacklight(level).advance(cx)
}
