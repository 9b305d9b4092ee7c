//! Green's firmware: polylines and polygons, which the firmware itself often draws wrongly.

use std::collections::BTreeSet;

use fastrand::Rng;
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig};
use serial_lcd_tests::subjects::{LargeGreen, SmallGreen, Subject};
use sparkfun_glcd::command::Clear;
use sparkfun_glcd::green::command::*;
use sparkfun_glcd::green::{Module, WriteOnly};
use sparkfun_glcd::{Panel, Panel128x64, Position};

type Pixels = BTreeSet<(i32, i32)>;

const MODES: [Mode; 5] = [Mode::Copy, Mode::CopyInverted, Mode::Set, Mode::Clear, Mode::Invert];

/// The firmware's line, by its measured rule.
fn line((x0, y0): (i32, i32), (x1, y1): (i32, i32)) -> impl Iterator<Item = (i32, i32)> {
    let steps = (x1 - x0).abs().max((y1 - y0).abs());
    let along = move |step, by: i32| by.signum() * ((step * by.abs() + steps / 2) / steps.max(1));
    (0..=steps).map(move |step| (x0 + along(step, x1 - x0), y0 + along(step, y1 - y0)))
}

fn edges(corners: &[(i32, i32)]) -> impl Iterator<Item = ((i32, i32), (i32, i32))> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// Whether a ray to the left crosses an odd number of edges.
fn is_inside(corners: &[(i32, i32)], (x, y): (i32, i32)) -> bool {
    let crosses = |&((x0, y0), (x1, y1)): &((i32, i32), (i32, i32))| {
        (y0 > y) != (y1 > y)
            && f64::from((y - y0) * (x1 - x0)) / f64::from(y1 - y0) < f64::from(x - x0)
    };
    edges(corners).filter(crosses).count() % 2 == 1
}

/// Some corners, which in a small range often repeat or touch.
fn corners<P: Panel>(rng: &mut Rng) -> Vec<(i32, i32)> {
    let (width, height) = [(3, 16), (4, 3), (30, 20), (P::WIDTH, P::HEIGHT)][rng.usize(..4)];
    let count = [3, 4, 5, rng.usize(3..=16)][rng.usize(..4)];
    (0..count).map(|_| (rng.u8(..width).into(), rng.u8(..height).into())).collect()
}

fn positions<P: Panel>(corners: &[(i32, i32)]) -> Vec<Position<P>> {
    corners.iter().map(|(x, y)| Position::new(*x as u8, *y as u8).unwrap()).collect()
}

fn filled_polygons<P: Panel, S: Subject<Module = Module<P, WriteOnly>>>() -> Outcome {
    let mut rng = Rng::with_seed(20);
    let screen = || (0..P::WIDTH.into()).flat_map(|x| (0..P::HEIGHT.into()).map(move |y| (x, y)));
    for front in FRONTS {
        let (mut rig, mut expected) = (Rig::<S>::started(front), Pixels::new());
        let notched = vec![(5, 2), (15, 10), (25, 2), (25, 18), (5, 18)];
        let star = vec![(60, 0), (80, 60), (30, 22), (90, 22), (40, 60)];
        let (right, bottom) = (i32::from(P::WIDTH) - 1, i32::from(P::HEIGHT) - 1);
        let whole = vec![(0, 0), (right, 0), (right, bottom), (0, bottom)];
        let random = (0..30).map(|_| corners::<P>(&mut rng)).collect::<Vec<_>>();
        let cases = [notched, star, whole, vec![(9, 9); 3]].into_iter().chain(random);
        let both_ways = cases.flat_map(|case| [case.iter().rev().copied().collect(), case]);
        for corners in both_ways {
            let mode = MODES[rng.usize(..5)];
            rig.send(Polygon::new(&positions(&corners))?.with_mode(mode).filled())?;
            let inside = screen().filter(|pixel| is_inside(&corners, *pixel));
            let shape: Pixels =
                inside.chain(edges(&corners).flat_map(|(a, b)| line(a, b))).collect();
            expected = match mode {
                Mode::Copy | Mode::Set => &expected | &shape,
                Mode::CopyInverted | Mode::Clear => &expected - &shape,
                Mode::Invert => &expected ^ &shape,
            };
            assert!(Pixels::from_iter(rig.lit()) == expected, "{mode:?} {corners:?}");
        }
        assert_eq!(rig.sim.violations(), []);
    }
    Ok(())
}

#[test]
fn a_filled_polygon_is_its_inside_and_its_outline() -> Outcome {
    filled_polygons::<_, SmallGreen>().and_then(|()| filled_polygons::<_, LargeGreen>())
}

#[test]
fn a_path_is_its_lines_even_where_points_repeat_or_touch() -> Outcome {
    let (mut rig, mut rng) = (Rig::<SmallGreen>::started(Front::Blocking), Rng::with_seed(20));
    let random = (0..300).map(|_| corners::<Panel128x64>(&mut rng));
    for corners in random.chain([vec![(9, 9); 3]]) {
        let points = positions(&corners);
        let lines = |count| edges(&corners).take(count).flat_map(|(a, b)| line(a, b)).collect();
        rig.send(Clear).and_then(|()| rig.send(Polyline::new(&points)?))?;
        assert_eq!(Pixels::from_iter(rig.lit()), lines(points.len() - 1), "{corners:?}");
        rig.send(Clear).and_then(|()| rig.send(Polygon::new(&points)?))?;
        assert_eq!(Pixels::from_iter(rig.lit()), lines(points.len()), "{corners:?}");
    }
    assert_eq!(rig.sim.violations(), []);
    Ok(())
}

#[test]
fn init_outlasts_the_slowest_shapes_wherever_they_are_cut() -> Outcome {
    // The firmware would take a second to fill this.
    let slow = positions::<Panel128x64>(&[(0, 0), (127, 0), (127, 63), (0, 63)].repeat(4));
    let mut rig = Rig::<SmallGreen>::on(&SmallGreen::sim(), Front::Blocking);
    rig.init_cold()?;
    rig.send(Polygon::new(&slow)?.filled())?;
    rig.send(RoundedBox::new(slow[0], slow[2], 1)?.with_mode(Mode::Invert).filled())?;
    let trace = rig.sim.trace();
    for cut in 0..=trace.events().len() {
        let sim = SmallGreen::sim();
        sim.replay(&trace.events()[..cut].iter().copied().collect());
        let mut rig = Rig::<SmallGreen>::on(&sim, Front::Blocking);
        rig.init().and_then(|()| rig.print("ok"))?;
        assert!(sim.text()[0] == "ok" && sim.status().peak_buffer <= 166, "{cut}");
    }
    Ok(())
}
