//! Flushing a canvas of glyphs, alone or among a text buffer's cells.

use serial_lcd_common::kit::{
    Buffer, Canvas, CanvasGrid, HasPixelBuffer, Point, ScreenState, Step, Stroke, proceed,
};

use crate::cell::Cell;
use crate::config::{Model, Model27976, Model27977, Model27979};
use crate::glyph::{Owner, Slot};
use crate::graphics::{AsciiSlots, GlyphCanvas};
use crate::sharing;
use crate::state::{Cx, Module, load_glyph};

impl<M: Model, const COLUMNS: usize, const ROWS: usize> GlyphCanvas<M, COLUMNS, ROWS> {
    /// Takes the slots that the picture needs, and gives up the canvas's other slots. It queues nothing.
    fn claim_slots(&mut self, cx: &mut Cx<M>, ascii: AsciiSlots) -> Step {
        // A clear or a `DefineGlyph` may have taken one of the canvas's slots away.
        let is_lost = |slot| cx.module.slots.owner(slot) != Owner::Canvas;
        self.assignment
            .take_if(|plan| Slot::all().any(|slot| plan.glyph(slot).is_some() && is_lost(slot)));
        let assignment =
            match self.assignment.map_or_else(|| self.assign_slots(&cx.module, ascii), Ok) {
                Ok(assignment) => *self.assignment.insert(assignment),
                Err(error) => return cx.fail(error),
            };
        for slot in Slot::all() {
            if assignment.glyph(slot).is_some() {
                sharing::assign(&mut cx.module, slot, Owner::Canvas);
            } else if cx.module.slots.owner(slot) == Owner::Canvas {
                cx.module.slots.assign(slot, Owner::Nobody);
                cx.module.loans.has_returns = true;
            }
        }
        Step::DONE
    }

    /// Takes a step of sending the picture, once `claim_slots` has given the picture its slots.
    fn send_changes(&mut self, cx: &mut Cx<M>) -> Step {
        let assignment = self.assignment.unwrap_or_default();
        proceed!(sharing::leave_owned_slots(cx));
        // The slots and then the cells take turns, so that a slot or cell that keeps changing does not hold up the rest.
        for _ in 0..2 {
            for slot in Slot::all().skip(self.turn.into()) {
                self.turn += 1;
                if let Some(glyph) = assignment.glyph(slot)
                    && !cx.module.slots.glyphs.holds(slot, glyph)
                {
                    load_glyph(cx, slot, glyph);
                    return Step::More;
                }
            }
            let code = |glyph| assignment.slot(glyph).map_or(b' ', |slot| slot.0);
            let wanted = |cell| Self::glyph(&self.wanted, self.corner, cell).map(code);
            let step = self.shown.step(&wanted, cx);
            self.turn = if step == Step::More && self.turn < 8 + Cell::<M>::COUNT {
                self.turn + 1
            } else {
                0
            };
            proceed!(step);
        }
        Step::DONE
    }
}

impl<M: Model, const COLUMNS: usize, const ROWS: usize> Buffer<Module<M>>
    for GlyphCanvas<M, COLUMNS, ROWS>
{
    fn flush_step(&mut self, cx: &mut Cx<M>) -> Step {
        self.shown.follow(cx.screen.take());
        proceed!(self.claim_slots(cx, AsciiSlots::Spared));
        self.send_changes(cx)
    }
}

impl<M: Model, const COLUMNS: usize, const ROWS: usize> Canvas for GlyphCanvas<M, COLUMNS, ROWS> {
    const BLANK: Self = Self::at(Cell::HOME);

    fn follow(&mut self, screen: ScreenState) {
        self.shown.follow(screen);
    }
}

macro_rules! has_pixels {
    ($($model:ty: $columns:literal, $rows:literal;)*) => {$(
        impl CanvasGrid for $model {
            type Canvas<const COLUMNS: usize, const ROWS: usize> = GlyphCanvas<Self, COLUMNS, ROWS>;
        }

        impl HasPixelBuffer for Module<$model> {
            type Pixels = GlyphCanvas<$model, $columns, $rows>;

            fn place_canvas<const COLUMNS: usize, const ROWS: usize>(
                canvas: &mut GlyphCanvas<$model, COLUMNS, ROWS>,
                cx: &mut Cx<$model>,
                corner: Point,
            ) -> Step<Stroke> {
                canvas.corner = Cell::at(corner.x, corner.y);
                // The canvas may take the slots of a `\` and a `~`.
                // This flush may be about to remove those characters, which it could not do if it failed for lack of slots.
                proceed!(canvas.claim_slots(cx, AsciiSlots::Taken));
                let last = Point::new(corner.x + COLUMNS as u8 - 1, corner.y + ROWS as u8 - 1);
                Step::Done(Stroke::block(corner, last))
            }

            fn send_canvas<const COLUMNS: usize, const ROWS: usize>(
                canvas: &mut GlyphCanvas<$model, COLUMNS, ROWS>,
                cx: &mut Cx<$model>,
            ) -> Step {
                canvas.send_changes(cx)
            }
        }
    )*};
}

has_pixels! {
    Model27976: 16, 2;
    Model27977: 16, 2;
    Model27979: 20, 4;
}
