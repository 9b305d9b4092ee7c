//! A picture inside a text buffer.

use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use fastrand::Rng;
use serial_lcd_common::api::{Backlog, Rotation, TextBuffer};
use serial_lcd_common::kit::GraphicModule;
use serial_lcd_sim::{Hal, Model, Screen};
use serial_lcd_tests::assertions::refused;
use serial_lcd_tests::pictures::{Whole, pasted, picture, tiles};
use serial_lcd_tests::rig::{CanvasRig, FRONTS, Front, Outcome, Rig, Stop, TextRig};
use serial_lcd_tests::scenes::frames;
use serial_lcd_tests::subjects::{Sgx120, SmallGreen, Subject};
use serial_lcd_tests::test_on;
use sparkfun_glcd::green::command as green;

use crate::animation::{settle, update_for};

type Mixed<S> = CanvasRig<S, 10, 2>;

/// The pixels of a canvas at the cell `corner`.
fn area<S: Subject>(corner: (u8, u8)) -> Rectangle {
    let width = if S::HAS_SLOTS { 5 } else { 6 };
    let top_left = Point::new(i32::from(corner.0) * width, i32::from(corner.1) * 8);
    Rectangle::new(top_left, Size::new(10 * width as u32, 16))
}

fn any_picture<S: Subject>(rng: &mut Rng, last: &Screen) -> Screen {
    if S::HAS_SLOTS { tiles(rng, last.size()) } else { picture(rng, last) }
}

fn grid<S: Subject>() -> (u8, u8) {
    let size = S::sim().screen().size();
    ((size.width / area::<S>((1, 0)).top_left.x as u32) as u8, (size.height / 8) as u8)
}

fn text_and_picture_are_both_exact_in_every_corner<S: Subject>() {
    let (mut rng, (columns, rows)) = (Rng::with_seed(24), grid::<S>());
    let corners = [(0, 0), (columns - 10, rows - 2), (0, rows - 2), (1, rows / 4)];
    for (corner, front) in corners.into_iter().zip(FRONTS.into_iter().cycle()) {
        let (mut rig, area) =
            (Mixed::<S>::with_canvas(&S::sim(), front, corner).start(), area::<S>(corner));
        let (mut text_alone, mut picture) =
            (TextRig::<S>::with_text(front, true), Screen::new(area.size));
        for round in 0..12 {
            let length = rng.usize(..usize::from(columns) * usize::from(rows));
            let text = String::from_iter(
                (0..length).map(|_| rng.choice(['M', 'g', '_', ' ', ' ', '°', '\n']).unwrap()),
            );
            picture = any_picture::<S>(&mut rng, &picture);
            rig.draw_on_canvas(&Whole(&picture));
            if round % 3 == 0 {
                rig.retype("");
                text_alone.retype("");
            }
            rig.write_str(&text);
            text_alone.type_text(&text);
            if round == 7 {
                rig.sim.power_cycle();
                rig.restore().unwrap();
            }
            rig.flush().and_then(|()| text_alone.flush()).unwrap();
            assert_eq!(
                rig.sim.screen(),
                pasted(&picture, area, &text_alone.sim.screen()),
                "{corner:?}"
            );
            assert_eq!((rig.flushed(), rig.sim.violations()), (vec![], vec![]));
        }
    }
}

fn a_changed_digit_costs_what_it_does_without_a_canvas<S: Subject>() {
    let mut rig = Mixed::<S>::with_canvas(&S::sim(), Front::Blocking, (4, 0)).start();
    let mut text_alone = TextRig::<S>::with_text(Front::Blocking, true);
    rig.draw_on_canvas(&Whole(&tiles(&mut Rng::with_seed(1), area::<S>((4, 0)).size)));
    for (round, text) in
        ["21.5\nfan", "21.6\nfan", "21.7\nfan", "22.0\nfan"].into_iter().enumerate()
    {
        rig.retype(text);
        text_alone.retype(text);
        let (with, without) = (rig.flushed(), text_alone.flushed());
        // The first picture leaves the Parallax's cursor somewhere else.
        assert!(round < 2 || with == without, "{with:?} against {without:?}");
    }
}

/// Each scene is cut to the canvas. A pixel buffer has a border as well, so that clearing does not pay there.
fn a_change_of_the_picture_costs_what_it_does_in_a_pixel_buffer<S: Subject>() {
    let (size, area) = (S::sim().screen().size(), area::<S>((3, 1)));
    let mut rng = Rng::with_seed(2);
    let border = Screen::from_fn(size, |at| !area.offset(4).contains(at) && rng.bool());
    let mut compared = 0;
    for scene in ["ball", "chart", "clock", "dashboard", "log", "menu"] {
        let mut rig = Mixed::<S>::with_canvas(&S::sim(), Front::Blocking, (3, 1)).start();
        let mut whole =
            Rig::<S>::with_buffer(&S::sim(), Front::Blocking, Backlog::NONE, Default::default())
                .start();
        for (index, frame) in frames(scene, size).iter().enumerate() {
            let picture = Screen::from_fn(area.size, |at| frame.is_on(at + area.top_left));
            rig.draw_on_canvas(&Whole(&picture));
            whole.draw(&Whole(&pasted(&picture, area, &border)));
            let starts = (rig.sim.now(), whole.sim.now());
            let (_, bytes) = (rig.flushed(), whole.flushed());
            let times = (rig.sim.now() - starts.0, whole.sim.now() - starts.1);
            if index > 0 && !(S::MODEL == Model::Sgx120 && bytes.starts_with(b"\x1BDG")) {
                assert!(times.0 <= times.1.mul_f64(1.1), "{scene} {index}: {times:?}");
                compared += usize::from(!bytes.is_empty());
            }
        }
    }
    assert!(compared >= 15, "{compared}");
}

fn resume_sends_the_whole_canvas_and_keeps_the_cells_round_it<S: Subject>() {
    let (mut rng, area) = (Rng::with_seed(3), area::<S>((4, 0)));
    let mut before = Rig::<S>::started(Front::Blocking);
    before.print("ab  MMMMMMMMMM\ncd  MMMMMMMMMM").unwrap();
    let (kept, picture) = (before.sim.screen(), tiles(&mut rng, area.size));
    let mut rig = Mixed::<S>::with_canvas(&before.sim, Front::Blocking, (4, 0));
    rig.resume().unwrap();
    rig.draw_on_canvas(&Whole(&picture));
    rig.flush().unwrap();
    assert_eq!((rig.sim.screen(), rig.sim.violations()), (pasted(&picture, area, &kept), vec![]));
}

fn neither_part_holds_up_the_other<S: Subject>() {
    let (mut rng, area) = (Rng::with_seed(4), area::<S>((4, 0)));
    let mut rig = Mixed::<S>::with_canvas(&S::sim(), Front::Polled, (4, 0)).start();
    let steady = tiles(&mut rng, area.size);
    rig.draw_on_canvas(&Whole(&steady));
    for count in 0..3000 {
        rig.retype(&format!("{}\n{}", 1111 * (1 + count % 9), 1111 * (1 + count % 7)));
        update_for(&mut rig, Duration::from_millis(1));
    }
    let screen = rig.sim.screen();
    assert_eq!(screen, pasted(&steady, area, &screen));
    for count in 0..3000 {
        rig.retype(if count < 100 { "" } else { "done" });
        rig.draw_on_canvas(&Whole(&tiles(&mut rng, area.size)));
        update_for(&mut rig, Duration::from_millis(1));
    }
    assert!(rig.sim.text()[0].starts_with("done"), "{:?}", rig.sim.text());
    assert_eq!(rig.sim.violations(), []);
}

fn a_canvas_turns_and_inverts_within_its_cells<S: Subject<Module: GraphicModule>>() {
    let mut rig = Mixed::<S>::with_canvas(&S::sim(), Front::Blocking, (2, 1)).start();
    rig.orient(Rotation::Deg90, false);
    rig.draw_on_canvas(&Pixel(Point::new(1, 59), On));
    rig.draw_on_canvas(&Pixel(Point::new(16, 0), On));
    assert_eq!((rig.flush(), rig.lit()), (Ok(()), vec![(12, 9)]));
    rig.orient(Rotation::Deg90, true);
    assert_eq!((rig.flush(), rig.lit().len()), (Ok(()), 60 * 16 - 1));
}

test_on!(all:
    text_and_picture_are_both_exact_in_every_corner,
    a_changed_digit_costs_what_it_does_without_a_canvas
);
test_on!(a_change_of_the_picture_costs_what_it_does_in_a_pixel_buffer: SgdA, Sgx120, Small, Large, SmallGreen, LargeGreenTwoWay);
test_on!(resume_sends_the_whole_canvas_and_keeps_the_cells_round_it: SgdA, Sgx120, Small, SmallGreen, LargeGreenTwoWay, P27977);
test_on!(neither_part_holds_up_the_other: SgdA, Sgx120, Small, SmallGreen, P27977);
test_on!(a_canvas_turns_and_inverts_within_its_cells: SgdA, Sgx120, Small, SmallGreen);

#[test]
fn a_new_screenful_is_never_sent_by_way_of_a_clear() {
    let mut rig = Mixed::<Sgx120>::with_canvas(&Sgx120::sim(), Front::Blocking, (0, 0)).start();
    let mut rng = Rng::with_seed(5);
    for text in ["M".repeat(80), String::new()] {
        rig.retype(&text);
        rig.draw_on_canvas(&Whole(&Screen::from_fn(Size::new(60, 16), |_| {
            rng.bool() && !text.is_empty()
        })));
        let bytes = rig.flushed();
        assert!(!bytes.contains(&0x0C) && !bytes.windows(2).any(|pair| pair == b"\x1BD"));
    }
    assert_eq!(rig.lit(), []);
}

#[test]
fn a_larger_font_leaves_out_each_cell_that_reaches_into_the_canvas() -> Outcome {
    use sgx120::command::{Font, SetFont};
    let mut rig =
        CanvasRig::<Sgx120, 2, 1>::with_canvas(&Sgx120::sim(), Front::Blocking, (3, 3)).start();
    rig.send(SetFont(Font::Large))?;
    rig.retype("0123456789abcdefghij");
    rig.flush()?;
    assert_eq!(rig.buffer().cursor(), (0, 2));
    assert_eq!(rig.sim.text(), ["0 1 2 3 4 5 6 7 8 9", "", "a     d e f g h i j", ""]);
    Ok(())
}

#[test]
fn a_font_that_is_queued_during_a_bitmap_waits_for_its_end() {
    let sim = SmallGreen::sim().with_hal(Hal::RP2040_HAL);
    let mut rig = Mixed::<SmallGreen>::with_canvas(&sim, Front::Polled, (8, 2)).start();
    let mut rng = Rng::with_seed(6);
    let noise = Screen::from_fn(Size::new(60, 16), |_| rng.bool());
    rig.draw_on_canvas(&Whole(&noise));
    rig.sim.take_bytes();
    rig.patience = Some(2);
    assert_eq!(rig.flush(), Err(Stop::Abandoned));
    let begun = rig.sim.take_bytes();
    assert!(begun.starts_with(b"|\x16") && begun.len() < 60, "{begun:?}");
    rig.polled().queue(green::SetFont(green::Font::Small)).unwrap();
    settle(&mut rig);
    let expected = pasted(&noise, area::<SmallGreen>((8, 2)), &Screen::new(Size::new(128, 64)));
    assert_eq!((rig.sim.screen(), rig.sim.violations()), (expected, vec![]));
}

#[test]
fn a_canvas_that_does_not_fit_is_refused() {
    let text = TextBuffer::<sparkfun_glcd::Panel128x64>::new;
    refused(text().with_canvas::<10, 2>(12, 0), "column 21 is outside 0..=20");
    refused(text().with_canvas::<22, 1>(0, 0), "column 21 is outside 0..=20");
    refused(text().with_canvas::<1, 2>(0, 255), "row 256 is outside 0..=7");
    assert!(text().with_canvas::<21, 8>(0, 0).is_ok());
}
