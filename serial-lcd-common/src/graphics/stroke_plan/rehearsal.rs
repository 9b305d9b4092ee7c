//! Choosing the style for a small patch by trying each, as no estimate tells them apart.

use heapless::Vec;

use super::interface::StrokeModule;
use super::sweep::{Tally, step};
use crate::graphics::{Frames, Style};
use crate::module::Context;
use crate::units::{Size, Step};

/// A larger patch is not rehearsed, which bounds both the stack and the time of one step.
const MOST_BYTES: usize = 48;
const MOST_STROKES: u8 = 40;

/// Patches the copy of the screen in `style` and puts it back. The pass keeps the style if it is the fastest so far.
pub fn rehearse<M: StrokeModule, S: Size>(
    frames: &mut Frames<S>,
    cx: &mut Context<M>,
    style: Style,
) {
    frames.pass.is_rehearsing = false;
    // A stroke changes only pixels that are wrong, so these bytes are all that has to be put back.
    // They are kept apart from their places, as indexing pairs would multiply by three on an AVR.
    let (mut places, mut saved) = (Vec::<u16, MOST_BYTES>::new(), Vec::<u8, MOST_BYTES>::new());
    for (index, (wanted, shown)) in
        (0..).zip(frames.wanted.bytes().iter().zip(frames.shown.bytes()))
    {
        if wanted != shown && (places.push(index).is_err() || saved.push(*shown).is_err()) {
            return;
        }
    }
    let (before, mut tally) = (frames.pass, Tally::default());
    frames.pass.style = style;
    while tally.strokes < MOST_STROKES && step(frames, cx, Some(&mut tally)) == Step::More {}
    for (index, pixels) in places.iter().zip(&saved) {
        if let Some(shown) = frames.shown.bytes_mut().get_mut(usize::from(*index)) {
            *shown = *pixels;
        }
    }
    frames.pass = before;
    let time = tally.drawing + tally.preparing;
    if tally.strokes < MOST_STROKES && time < before.patch_cost {
        (frames.pass.style, frames.pass.patch_cost) = (style, time);
    }
    frames.pass.is_rehearsing = style != Style::Inverting;
    frames.pass.next_trial = if style == Style::Free { Style::Downwards } else { Style::Inverting };
}
