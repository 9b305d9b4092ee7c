//! The pixels of the firmware's shapes. Lines, boxes and circles are measured, and the rest are assumed.

use std::collections::{BTreeMap, BTreeSet};

use embedded_graphics::prelude::Point;

use crate::modules::sparkfun::mirrored;

pub fn line(from: Point, to: Point) -> Vec<Point> {
    let span = to - from;
    let steps = span.x.abs().max(span.y.abs());
    let along = |step, distance: i32| {
        distance.signum() * ((step * distance.abs() + steps / 2) / steps.max(1))
    };
    (0..=steps).map(|step| from + Point::new(along(step, span.x), along(step, span.y))).collect()
}

pub fn outline(a: Point, b: Point) -> Vec<Point> {
    let (Point { x: x0, y: y0 }, Point { x: x1, y: y1 }) = (a.component_min(b), a.component_max(b));
    let runs = [
        ((x0, y0), (x1 - 1, y0)),
        ((x1, y0), (x1, y1 - 1)),
        ((x1, y1), (x0 + 1, y1)),
        ((x0, y1), (x0, y0 + 1)),
    ];
    runs.into_iter().flat_map(|(from, to)| line(from.into(), to.into())).collect()
}

/// Offsets from the centre.
pub fn circle(radius: i32) -> Vec<Point> {
    let (mut a, mut b, mut f, mut offsets) = (radius, 0, 1 - radius, Vec::new());
    while b <= a {
        offsets.extend(mirrored(a, b));
        if f >= 0 {
            a -= 1;
            f -= 2 * a;
        }
        b += 1;
        f += 2 * b + 1;
    }
    offsets
}

pub fn rounded_box(a: Point, b: Point, radius: i32) -> Vec<Point> {
    let (low, high) = (a.component_min(b), a.component_max(b));
    let (near, far) = (low + Point::new_equal(radius), high - Point::new_equal(radius));
    let corner = |offset: Point| {
        let pick = |offset: i32, near, far| if offset < 0 { near } else { far };
        Point::new(pick(offset.x, near.x, far.x), pick(offset.y, near.y, far.y)) + offset
    };
    let across = [low.y, high.y].map(|y| line(Point::new(near.x, y), Point::new(far.x, y)));
    let down = [low.x, high.x].map(|x| line(Point::new(x, near.y), Point::new(x, far.y)));
    circle(radius).into_iter().map(corner).chain(across.concat()).chain(down.concat()).collect()
}

/// Each pixel once, so that inverting shows all of them.
pub fn distinct(pixels: Vec<Point>) -> Vec<Point> {
    let set: BTreeSet<(i32, i32)> = pixels.into_iter().map(Into::into).collect();
    set.into_iter().map(Point::from).collect()
}

/// Each column of an outline from its top pixel to its bottom one, which is right for a convex shape.
pub fn filled(outline: Vec<Point>) -> Vec<Point> {
    let mut columns = BTreeMap::new();
    for Point { x, y } in outline {
        let (top, bottom) = columns.entry(x).or_insert((y, y));
        (*top, *bottom) = (y.min(*top), y.max(*bottom));
    }
    columns
        .into_iter()
        .flat_map(|(x, (top, bottom))| (top..=bottom).map(move |y| Point::new(x, y)))
        .collect()
}
