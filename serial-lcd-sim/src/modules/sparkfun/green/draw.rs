//! The commands that draw, and their traps.

use embedded_graphics::prelude::{Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::shapes::{self, Run};
use super::small_text::SmallText;
use super::times::{self, Controller, Source};
use crate::framebuffer::Framebuffer;
use crate::modules::firmware::Board;
use crate::modules::sparkfun::backpack::{Panel, block};

/// Added to a mode, this fills a box, circle or polygon.
pub const FILLED: u8 = 8;
/// Added to a mode, this leaves out a line's last pixel.
pub const OMITS_LAST: u8 = 0x80;

#[derive(Debug)]
pub struct Painter {
    pub panel: Panel,
    pub framebuffer: Framebuffer,
    pub small_text: SmallText,
    pub controller: Controller,
}

pub fn at(x: u8, y: u8) -> Point {
    Point::new(x.into(), y.into())
}

pub fn copies(mode: u8) -> bool {
    mode & 7 < 2
}

impl Painter {
    pub fn new(panel: Panel) -> Self {
        Self {
            panel,
            framebuffer: panel.framebuffer(),
            small_text: SmallText::default(),
            controller: Controller::new(panel),
        }
    }

    pub fn clear(&mut self) {
        self.framebuffer.clear();
        self.small_text.clear();
    }

    /// Takes the time of work on the whole screen, which is given for each panel in microseconds.
    pub fn sweep(&mut self, small: f64, large: f64, board: &mut Board) {
        self.controller = Controller::new(self.panel);
        times::spend(self.panel.either(small, large), board);
    }

    pub fn is_on_screen(&self, at: Point) -> bool {
        (0..self.framebuffer.width()).contains(&at.x)
            && (0..self.framebuffer.height()).contains(&at.y)
    }

    /// Combines one pixel of a source with the screen. One that is off the screen wraps round.
    fn combine(&mut self, at: Point, source: bool, mode: u8) {
        let at = Point::new(
            at.x.rem_euclid(self.framebuffer.width()),
            at.y.rem_euclid(self.framebuffer.height()),
        );
        let old = self.framebuffer.screen.is_on(at);
        let new = match mode & 7 {
            0 => !source,
            1 => source,
            2 => old && !source,
            3 => old || source,
            _ => old != source,
        };
        self.framebuffer.screen.set(at, new);
    }

    pub fn check_on_screen(&self, corners: &[Point], board: &mut Board) {
        if !corners.iter().all(|corner| self.is_on_screen(*corner)) {
            board.firmware_fault("a drawing that leaves the screen wraps round");
        }
    }

    pub fn runs(&mut self, runs: impl IntoIterator<Item = Run>, mode: u8, board: &mut Board) {
        for run in runs {
            let (from, to) = run.corners();
            block(from, to).for_each(|pixel| self.combine(pixel, true, mode));
            times::spend(self.controller.run(run, copies(mode)), board);
        }
    }

    /// Combines up to 8 rows of column bytes with the screen.
    pub fn band(&mut self, corner: Point, columns: &[u8], rows: u32, mode: u8) {
        let size = Size::new(columns.len() as u32, rows);
        for offset in Rectangle::new(Point::zero(), size).points() {
            self.combine(corner + offset, columns[offset.x as usize] >> offset.y & 1 == 1, mode);
        }
        if copies(mode) {
            self.small_text.erase(Rectangle::new(corner, size));
            (0..columns.len() as i32)
                .for_each(|x| self.framebuffer.label(corner + Point::new(x, 0), ' '));
        }
    }

    /// Whether a command that hangs the large panel was sent, in which case it has.
    fn hangs(&self, is_fatal: bool, board: &mut Board) -> bool {
        let hangs = is_fatal && self.panel == Panel::Large;
        if hangs {
            board.firmware_fault("this drawing hangs the 160x128 until its watchdog reboots it");
            board.status.hung = true;
        }
        hangs
    }

    pub fn pixel(&mut self, at: Point, mode: u8, board: &mut Board) {
        if self.is_on_screen(at) {
            self.runs([Run::Down { x: at.x, ends: (at.y, at.y) }], mode, board);
        }
    }

    /// Takes the time of a block that is drawn in one go.
    pub fn spend_on_block(&mut self, area: Rectangle, source: Source, mode: u8, board: &mut Board) {
        let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
        let ((whole, part), (whole_pages, part_pages)) =
            (times::groups(x, width), times::groups(y, height));
        let bands = self.panel.either(whole_pages + part_pages, height.div_ceil(8));
        let band = f64::from(width) * source.fetch(self.panel, part_pages == 0)
            + self.panel.either(0.0, times::TRANSPOSE * f64::from(whole + part));
        let writing = self.controller.block(area, y, y + height as i32, copies(mode));
        times::spend(times::BLOCK + f64::from(bands) * band + writing, board);
    }

    /// Repeats the column byte `pattern` from the top edge down.
    pub fn fill(&mut self, a: Point, b: Point, pattern: u8, mode: u8, board: &mut Board) {
        let area = Rectangle::with_corners(a, b);
        let Size { width, height } = area.size;
        if self.hangs([width, height].iter().any(|side| (249..=255).contains(side)), board) {
            return;
        }
        self.check_on_screen(&[a, b], board);
        for top in (0..height).step_by(8) {
            let corner = area.top_left + Size::new(0, top);
            self.band(corner, &vec![pattern; width as usize], (height - top).min(8), mode);
        }
        self.spend_on_block(area, Source::Pattern, mode, board);
    }

    pub fn line(&mut self, from: Point, to: Point, mode: u8, board: &mut Board) {
        if self.hangs(from.x == to.x && from.y.max(to.y) == 255, board) {
            return;
        }
        self.check_on_screen(&[from, to], board);
        let omits_last = mode & OMITS_LAST != 0;
        if omits_last && from == to {
            board.firmware_fault("a repeated point of a path draws stray pixels");
            if from.x == 0 {
                // The large panel skips that run, and the small one takes its pixels from unused RAM.
                return;
            }
        }
        times::spend(times::line(from, to), board);
        self.runs(shapes::line(from, to, omits_last), mode, board);
    }

    pub fn outline(&mut self, a: Point, b: Point, mode: u8, board: &mut Board) {
        if mode & FILLED != 0 {
            return self.fill(a, b, 0xFF, mode, board);
        }
        if self.hangs(a.y == 0 && b.y == 0, board) {
            return;
        }
        self.check_on_screen(&[a, b], board);
        if a.x == b.x || a.y == b.y {
            board.firmware_fault("a box one pixel wide or high draws stray pixels");
        }
        self.runs(shapes::outline(a, b), mode, board);
    }

    /// A circle if the centres `near` and `far` are the same. It is clipped.
    pub fn rounded(&mut self, near: Point, far: Point, radius: i32, mode: u8, board: &mut Board) {
        let octant = shapes::octant(radius);
        let runs = shapes::rounded(near, far, &octant, mode & FILLED != 0);
        times::spend(times::rounded(self.panel, octant.len(), runs.len()), board);
        let last = Point::new(self.framebuffer.width() - 1, self.framebuffer.height() - 1);
        self.runs(runs.into_iter().filter_map(|run| run.clipped(last)), mode, board);
    }

    pub fn rounded_box(&mut self, a: Point, b: Point, radius: u8, mode: u8, board: &mut Board) {
        let (low, high) = (a.component_min(b), a.component_max(b));
        let span = high - low;
        // A radius that is too large is cut down, and the box shrinks by a pixel if it is then not whole.
        let diameter = i32::from(radius.wrapping_mul(2)).min(span.x).min(span.y);
        let near = low + Point::new_equal(diameter / 2);
        self.rounded(near, near + span - Point::new_equal(diameter), diameter / 2, mode, board);
    }
}
