//! The runs of pixels that the firmware draws for each shape, in its order. A pixel may be in more than one.

use embedded_graphics::prelude::Point;

/// Pixels in a row or a column, with both ends included and in either order.
#[derive(Clone, Copy, Debug)]
pub enum Run {
    Across { y: i32, ends: (i32, i32) },
    Down { x: i32, ends: (i32, i32) },
}

impl Run {
    /// Its top left and bottom right pixels.
    pub fn corners(self) -> (Point, Point) {
        match self {
            Self::Across { y, ends: (a, b) } => (Point::new(a.min(b), y), Point::new(a.max(b), y)),
            Self::Down { x, ends: (a, b) } => (Point::new(x, a.min(b)), Point::new(x, a.max(b))),
        }
    }

    /// The part of it between the origin and `last`.
    pub fn clipped(self, last: Point) -> Option<Self> {
        let (from, to) = self.corners();
        let (from, to) = (from.component_max(Point::zero()), to.component_min(last));
        (from.x <= to.x && from.y <= to.y).then_some(match self {
            Self::Across { y, .. } => Self::Across { y, ends: (from.x, to.x) },
            Self::Down { x, .. } => Self::Down { x, ends: (from.y, to.y) },
        })
    }
}

/// Whether a line is at least as wide as it is high.
pub fn is_flat(from: Point, to: Point) -> bool {
    (to.x - from.x).abs() >= (to.y - from.y).abs()
}

pub fn line_pixels(from: Point, to: Point) -> Vec<Point> {
    let span = to - from;
    let steps = span.x.abs().max(span.y.abs());
    let along = |step, distance: i32| {
        distance.signum() * ((step * distance.abs() + steps / 2) / steps.max(1))
    };
    (0..=steps).map(|step| from + Point::new(along(step, span.x), along(step, span.y))).collect()
}

/// A line. Leaving out its last pixel goes wrong if it has no length, or is one pixel along a row or column.
pub fn line(from: Point, to: Point, omits_last: bool) -> Vec<Run> {
    let mut pixels = line_pixels(from, to);
    if omits_last {
        match (to - from).abs().into() {
            (0, 0) => return vec![Run::Across { y: from.y, ends: (from.x, from.x - 1) }],
            (0, 1) | (1, 0) => return Vec::new(),
            _ => pixels.pop(),
        };
    }
    let is_flat = is_flat(from, to);
    let run = |pixels: &[Point]| match (pixels[0], pixels[pixels.len() - 1]) {
        (a, b) if is_flat => Run::Across { y: a.y, ends: (a.x, b.x) },
        (a, b) => Run::Down { x: a.x, ends: (a.y, b.y) },
    };
    pixels.chunk_by(|a, b| if is_flat { a.y == b.y } else { a.x == b.x }).map(run).collect()
}

pub fn outline(a: Point, b: Point) -> [Run; 4] {
    let (low, high) = (a.component_min(b), a.component_max(b));
    [
        Run::Across { y: low.y, ends: (low.x, high.x - 1) },
        Run::Down { x: high.x, ends: (low.y, high.y - 1) },
        Run::Across { y: high.y, ends: (high.x, low.x + 1) },
        Run::Down { x: low.x, ends: (high.y, low.y + 1) },
    ]
}

/// An eighth of a circle, as offsets from its centre: `x` rises from 0 while `y` falls from the radius.
pub fn octant(radius: i32) -> Vec<Point> {
    let (mut at, mut error, mut offsets) = (Point::new(0, radius), 1 - radius, Vec::new());
    while at.x <= at.y {
        offsets.push(at);
        if error >= 0 {
            at.y -= 1;
            error -= 2 * at.y;
        }
        at.x += 1;
        error += 2 * at.x + 1;
    }
    offsets
}

/// Quarter circles round the top left centre `near` and the bottom right one `far`, with straight sides between.
pub fn rounded(near: Point, far: Point, octant: &[Point], is_filled: bool) -> Vec<Run> {
    let mut runs = Vec::new();
    for flat in octant.chunk_by(|a, b| a.y == b.y) {
        let (first, Point { x: last, y: distance }) = (flat[0].x, flat[flat.len() - 1]);
        // The offsets from `first` to `last` on either side of two centres. From 0 they are one span, unless it is a dot.
        let spans = |near: i32, far: i32, last: i32| match (first, distance) {
            _ if last < first => vec![],
            (0, 1..) => vec![(near - last, far + last)],
            _ => vec![(far + first, far + last), (near - last, near - first)],
        };
        let (left, right) = (near.x - distance, far.x + distance);
        let (top, bottom) = (near.y - distance, far.y + distance);
        // A pixel on the diagonal belongs to the row.
        let sides = spans(near.y, far.y, last.min(distance - 1));
        if is_filled {
            runs.extend(
                [top, bottom].map(|y| Run::Across { y, ends: (near.x - last, far.x + last) }),
            );
            let rows = sides.into_iter().rev().flat_map(|(from, to)| from..=to);
            runs.extend(rows.map(|y| Run::Across { y, ends: (left, right) }));
            continue;
        }
        for (ends, rows) in
            spans(near.x, far.x, last).into_iter().zip([[top, bottom], [bottom, top]])
        {
            runs.extend(rows.map(|y| Run::Across { y, ends }));
        }
        let mut sides = sides;
        for x in [right, left] {
            runs.extend(sides.iter().map(|ends| Run::Down { x, ends: *ends }));
            sides.reverse();
        }
    }
    runs
}
