//! The effects of the commands that draw a figure, show a screen of the module's own, or store.

use embedded_graphics::prelude::*;

use super::Model;
use super::picture::Dot;
use crate::mixed::calls::{Block, Command, Figure, Own, Stored};
use crate::mixed::facts::Family;

/// What `figure` makes of the pixel `at` from its block's corner, which was `old`.
fn painted(figure: Figure, block: Block, at: Point, old: Dot) -> Dot {
    let (width, height) = (i32::from(block.width), i32::from(block.height));
    let is_on_edge = at.x == 0 || at.y == 0 || at.x == width - 1 || at.y == height - 1;
    match figure {
        Figure::Bitmap | Figure::Sprite(_) => {
            Dot::from(block.bitmap()[(at.y / 8 * width + at.x) as usize] >> (at.y % 8) & 1 == 1)
        }
        Figure::Fill => Dot::Lit,
        Figure::Erase => Dot::Dark,
        Figure::Outline if is_on_edge => Dot::Lit,
        // The simulator does not draw the built-in sprites.
        Figure::Outline | Figure::BuiltInSprite => old,
        _ => old.or(Dot::Lit),
    }
}

impl Model<'_> {
    pub(super) fn paint(&mut self, command: &Command) {
        self.owes_direct_picture = false;
        let picture = &mut self.glass.picture;
        match *command {
            Command::Paint(figure, block) => {
                let area = block.area();
                for at in area.points() {
                    picture.change(at, |old| painted(figure, block, at - area.top_left, old));
                }
            }
            Command::ReverseRows(mask) => {
                let screen =
                    embedded_graphics::primitives::Rectangle::new(Point::zero(), self.facts.size);
                let reversed = screen.points().filter(|at| mask >> (at.y / 8) & 1 == 1);
                reversed.for_each(|at| picture.change(at, Dot::inverted));
            }
            _ => self.glass.forget(),
        }
        // The SGD-A has one pointer for text and drawing.
        self.cursor = self.cursor.filter(|_| self.facts.family != Family::SgdA);
    }

    pub(super) fn show_own(&mut self, own: Own) {
        if own == Own::Demo && self.facts.family == Family::Sparkfun2009 {
            return self.clear();
        }
        self.glass.forget();
        self.maybe_end_sparing();
        (self.cursor, self.owes_direct_picture) = (None, false);
    }

    pub(super) fn store(&mut self, stored: Stored) {
        match stored {
            Stored::Reverse => {
                self.clear();
                self.modes.toggle_reverse(!self.is_in_doubt());
                // A queued video mode may have gone before a toggle that was stopped, or may still wait.
                self.repeat_doubtful_queue();
            }
            // The 2009 firmware prints these bytes.
            Stored::ResetBaud => self.glass.forget(),
            _ => {}
        }
    }
}
