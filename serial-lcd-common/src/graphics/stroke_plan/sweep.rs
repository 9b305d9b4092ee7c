//! The stroke planner's sweeps: going over the screen, and finding a stroke for each wrong pixel.

use super::interface::StrokeModule;
use super::search::Search;
use super::view::View;
use crate::context::{Context, Step};
use crate::graphics::{Frame, Frames, Sweep};
use crate::proceed;
use crate::units::{Ink, Point, Size, Stroke};
use crate::wire::Effort;

/// The first wrong pixel from `place` on, going down each column of the `bands`.
///
/// It searches only a few columns, so that other work can have a turn. If they have no wrong pixel, it returns `Err` with
/// the place to go on from.
fn next_wrong<S: Size>(view: &View<'_, S>, bands: u16, place: Point) -> Result<Point, Point> {
    const COLUMNS_AT_ONCE: u8 = 16;
    let (first, last) =
        (bands.trailing_zeros() as u8, (16 - bands.leading_zeros() as u8).min(Frame::<S>::BANDS));
    let end = (place.x + COLUMNS_AT_ONCE).min(S::WIDTH);
    let mut y = place.y;
    for x in place.x..end {
        for band in first.max(y / 8)..last {
            let wrong = view.wrong(x, band) & if band == y / 8 { 0xFF << (y % 8) } else { 0xFF };
            if wrong != 0 {
                return Ok(Point::new(x, band * 8 + wrong.trailing_zeros() as u8));
            }
        }
        view.looks.set(view.looks.get() + u16::from(last - first));
        y = 0;
    }
    Err(Point::new(end, 0))
}

/// Searches a little further, and queues any stroke that it finds. Returns `Done` after the last sweep.
///
/// The pass's `place` is a pixel. It only moves forward, so pixels that keep changing cannot hold up the pass.
pub fn patch<M: StrokeModule, S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>) -> Step {
    if !S::IS_SCREEN && frames.unknown_bands != 0 {
        return erase(frames, cx);
    }
    let pass = &mut frames.pass;
    if pass.place.x == S::WIDTH {
        return pass.next_sweep();
    }
    let is_first = pass.sweep == Sweep::First;
    if is_first && pass.place == Point::ORIGIN {
        pass.first_ink = cx.module.first_ink();
    }
    let ink = if is_first { pass.first_ink } else { pass.first_ink.inverse() };
    let view = View::new(frames, ink, is_first);
    let found = next_wrong(&view, frames.pass.changed_bands, frames.pass.place);
    let stroke = found.map(|start| (start, Search::best_stroke(&view, M::costs(cx, ink), start)));
    cx.link.spend(Effort(view.looks.get().saturating_add(20)));
    frames.pass.place = match stroke {
        Ok((start, stroke)) => {
            proceed!(M::plot(cx, frames.on_screen(stroke), ink));
            frames.shown.draw(stroke, ink);
            Point::new(start.x, start.y + 1)
        }
        Err(place) => place,
    };
    Step::More
}

/// Takes a step of blanking a canvas that may show anything: as one block, or else a row at a time.
fn erase<M: StrokeModule, S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>) -> Step {
    let top = frames.pass.place;
    let bottom = if M::costs(cx, Ink::Off).blocks { S::HEIGHT - 1 } else { top.y };
    let rows = Stroke::block(top, Point::new(S::WIDTH - 1, bottom));
    proceed!(M::plot(cx, frames.on_screen(rows), Ink::Off));
    frames.pass.place.y = bottom + 1;
    if frames.pass.place.y == S::HEIGHT {
        frames.shown.fill(Ink::Off);
        (frames.unknown_bands, frames.pass.place) = (0, Point::ORIGIN);
    }
    Step::More
}
