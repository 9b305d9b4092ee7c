//! The commands that draw, and their traps.

use embedded_graphics::prelude::{Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::{shapes, times};
use crate::framebuffer::Framebuffer;
use crate::modules::sparkfun::Panel;
use crate::modules::{Board, micros};

/// Added to a mode, this fills a box, circle or polygon.
pub const FILLED: u8 = 8;

#[derive(Debug)]
pub struct Painter {
    pub panel: Panel,
    pub framebuffer: Framebuffer,
}

pub fn at(x: u8, y: u8) -> Point {
    Point::new(x.into(), y.into())
}

pub fn copies(mode: u8) -> bool {
    mode & 7 < 2
}

fn bounds(pixels: &[Point]) -> Rectangle {
    let corner =
        |pick: fn(Point, Point) -> Point| pixels.iter().copied().reduce(pick).unwrap_or_default();
    Rectangle::with_corners(corner(Point::component_min), corner(Point::component_max))
}

impl Painter {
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

    fn plot(&mut self, pixels: &[Point], mode: u8) {
        pixels.iter().for_each(|pixel| self.combine(*pixel, true, mode));
    }

    /// Combines up to 8 rows of column bytes with the screen.
    pub fn band(&mut self, corner: Point, columns: &[u8], rows: u32, mode: u8) {
        for offset in Rectangle::new(Point::zero(), Size::new(columns.len() as u32, rows)).points()
        {
            self.combine(corner + offset, columns[offset.x as usize] >> offset.y & 1 == 1, mode);
        }
        if copies(mode) {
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
            self.combine(at, true, mode);
        }
        board.work(micros(self.panel.either(135, 95)));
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
        board.work(micros(times::fill(self.panel, area, copies(mode))));
    }

    pub fn line(&mut self, from: Point, to: Point, mode: u8, board: &mut Board) {
        if self.hangs(from.x == to.x && from.y.max(to.y) == 255, board) {
            return;
        }
        self.check_on_screen(&[from, to], board);
        let pixels = shapes::line(from, to);
        self.plot(&pixels, mode);
        board.work(micros(times::line(self.panel, &pixels)));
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
        self.plot(&shapes::outline(a, b), mode);
        board.work(micros(times::outline(self.panel, Rectangle::with_corners(a, b))));
    }

    fn shape(&mut self, outline: Vec<Point>, mode: u8, outline_time: u64, board: &mut Board) {
        if mode & FILLED == 0 {
            self.plot(&shapes::distinct(outline), mode);
            return board.work(micros(outline_time));
        }
        board.work(micros(times::filled_shape(self.panel, bounds(&outline))));
        self.plot(&shapes::filled(outline), mode);
    }

    /// Only a circle's outline is known to clip.
    pub fn circle(&mut self, centre: Point, radius: u8, mode: u8, board: &mut Board) {
        let mut pixels: Vec<_> =
            shapes::circle(radius.into()).iter().map(|offset| centre + *offset).collect();
        if mode & FILLED == 0 {
            pixels.retain(|pixel| self.is_on_screen(*pixel));
        }
        self.check_on_screen(&pixels, board);
        self.shape(pixels, mode, times::circle(self.panel, radius), board);
    }

    pub fn rounded_box(&mut self, a: Point, b: Point, radius: u8, mode: u8, board: &mut Board) {
        self.check_on_screen(&[a, b], board);
        let area = Rectangle::with_corners(a, b);
        board.require(
            2 * u32::from(radius) < area.size.width.min(area.size.height),
            "corners too round for their box",
        );
        let time = times::outline(self.panel, area) + times::circle(self.panel, radius);
        self.shape(shapes::rounded_box(a, b, radius.into()), mode, time, board);
    }

    /// A path through `points`, which for a polygon end with the first again.
    pub fn path(&mut self, points: &[Point], mode: u8, board: &mut Board) {
        self.check_on_screen(points, board);
        let lines: Vec<_> = points.windows(2).map(|ends| shapes::line(ends[0], ends[1])).collect();
        let time = lines.iter().map(|pixels| times::line(self.panel, pixels)).sum();
        self.shape(lines.concat(), mode, time, board);
    }
}
