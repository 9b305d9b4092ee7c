//! Bringing the firmware to a known state. A start stores no setting, except to repeat a `StoreBacklight` that was cut short.

use serial_lcd_common::kit::{Point, Start, Step, StepError, Wiring, exchange, proceed};

use super::modes::{Font, Mode, Video};
use super::protocol::{Id, Instruction};
use super::question;
use super::state::{Cx, Module, Open, StartPhase, Stripes, send, store_backlight};
use super::timing::is_small;
use crate::config::Panel;

pub fn begin<S: Panel, W: Wiring>(module: &mut Module<S, W>, start: Start, cuts_command: bool) {
    if let (Open::StoredBacklight(level), true) = (module.open, cuts_command) {
        module.cut_level = Some(level);
    }
    module.ends_lists |= start.is_full() || matches!(module.open, Open::Path(_));
    module.sends_video |= start.is_full() || matches!(module.open, Open::Video);
    (module.open, module.may_have_started) = (Open::Nothing, true);
    module.start_phase = match (start.needs_filler(), W::ANSWERS) {
        (true, true) => StartPhase::QuickFiller,
        (true, false) => StartPhase::ArgumentFiller,
        (false, _) => StartPhase::Ping,
    };
    (module.needs_sync, module.highlighted) = (true, Stripes::ALL);
    if start.resets_modes() {
        (module.font, module.inverse, module.backlight) = (Font::Normal, false, None);
        module.video = start.is_full().then_some(Video::Normal);
    }
    if start.is_full() {
        module.sprite_sizes = [Point::ORIGIN; 6];
    }
}

/// The first byte that the firmware gets takes its splash screen away, so the first command may cost a clear as well.
pub fn allow_for_splash<S: Panel, W>(cx: &mut Cx<S, W>) {
    if !matches!(cx.module.open, Open::Nothing) && core::mem::take(&mut cx.module.may_have_started)
    {
        cx.link.owe(cx.module.timing.clear);
    }
}

pub fn step<S: Panel, W: Wiring>(cx: &mut Cx<S, W>) -> Step {
    allow_for_splash(cx);
    cx.module.start_phase = match cx.module.start_phase {
        StartPhase::QuickFiller if W::ANSWERS => {
            send(cx, Instruction::EndArguments { ends_lists: cx.module.ends_lists });
            StartPhase::Probe
        }
        // If no answer comes, the firmware took the ping for a bitblt's data, or is still drawing a slow shape.
        StartPhase::Probe if W::ANSWERS => {
            match proceed!(exchange::ping_once(cx, cx.module.timing.answer)) {
                Ok(_) => StartPhase::CheckPanel,
                Err(_) => StartPhase::ArgumentFiller,
            }
        }
        // These few bytes fit in the ring buffer behind any command, but a bitblt's filler must wait
        // for that command to end.
        StartPhase::QuickFiller | StartPhase::Probe | StartPhase::ArgumentFiller => {
            let longest = cx.module.timing.longest_command;
            send(cx, Instruction::EndArguments { ends_lists: cx.module.ends_lists });
            send(cx, Instruction::EndSprite).takes_longer(longest).exclusive();
            StartPhase::DataFiller
        }
        StartPhase::DataFiller => {
            send(cx, Instruction::EndData).exclusive();
            StartPhase::Ping
        }
        StartPhase::Ping if W::ANSWERS => {
            proceed!(exchange::ping(cx));
            StartPhase::CheckPanel
        }
        StartPhase::CheckPanel if W::ANSWERS => {
            let has_small_panel = proceed!(question::read(cx, Id::Panel)) == 0;
            cx.module.has_wrong_panel = has_small_panel != is_small::<S>();
            if cx.module.has_wrong_panel {
                return cx.fail(StepError::WrongPanel);
            }
            StartPhase::ReadScrolling
        }
        StartPhase::ReadScrolling if W::ANSWERS && !is_small::<S>() => {
            cx.module.scrolls = proceed!(question::read(cx, Id::Scrolling)) == 0;
            StartPhase::Video
        }
        StartPhase::Ping
        | StartPhase::CheckPanel
        | StartPhase::ReadScrolling
        | StartPhase::Video => {
            // Setting the video mode inverts the picture, so it is done only if a clear follows or the mode is in doubt.
            if let Some(video) = cx.module.video.filter(|_| cx.module.sends_video) {
                send(cx, Instruction::Video(video));
            }
            StartPhase::CutLevel
        }
        StartPhase::CutLevel => {
            if let Some(level) = cx.module.cut_level.take() {
                store_backlight(cx, level);
            }
            StartPhase::Modes
        }
        StartPhase::Modes => {
            (cx.module.ends_lists, cx.module.sends_video) = (false, false);
            cx.module.fill_mode = Mode::Copy;
            send(cx, Instruction::DrawingMode(Mode::Copy));
            cx.module.firmware_inverse = false;
            send(cx, Instruction::TextMode(Mode::Copy));
            send(cx, Instruction::Font(cx.module.font));
            if let Some(level) = cx.module.backlight {
                send(cx, Instruction::Backlight(level));
            }
            // These settings together take less than one character.
            cx.queue.takes(cx.module.timing.character);

            StartPhase::Over
        }
        StartPhase::Over => return Step::DONE,
    };
    Step::More
}
