//! `show`.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use image::codecs::gif::GifEncoder;
use image::{Delay, Frame, GrayImage, Luma, Rgba, RgbaImage};
use serial_lcd_sim::{Event, Model, Screen, Sim};

use crate::{MODULES, Workdir, input};

#[test]
fn images_of_the_screens_size_are_exact_and_each_ends_a_frame() {
    let workdir = Workdir::new();
    for (module, model) in &MODULES[..4] {
        let size = Sim::new(*model).screen().size();
        let pictures =
            [3, 5, 7].map(|period| Screen::from_fn(size, |at| (at.x * at.y + at.x) % period == 0));
        workdir.save("a.png", &pictures[0]);
        workdir.save("b.bmp", &pictures[1]);
        let digits: String =
            pictures[2].pixels().map(|pixel| if pixel.1.is_on() { "1 " } else { "0 " }).collect();
        std::fs::write(
            workdir.path("c.pbm"),
            format!("P1\n# plain\n{} {}\n{digits}", size.width, size.height),
        )
        .unwrap();
        workdir.succeed(&format!("--module {module} show a.png b.bmp c.pbm"), b"");
        assert_eq!(workdir.snapshot(), pictures[2]);
        let (sim, trace) = (Sim::new(*model), workdir.trace());
        let frames: Vec<_> =
            trace.events().split_inclusive(|event| matches!(event, Event::Frame { .. })).collect();
        assert_eq!(frames.len(), 3);
        for (events, picture) in frames.into_iter().zip(&pictures) {
            sim.replay(&events.iter().copied().collect());
            assert_eq!((&sim.screen(), sim.violations()), (picture, vec![]));
            assert!(sim.finished_at().as_micros() <= sim.now().as_micros() + 1);
        }
    }
}

#[test]
fn other_images_are_fitted_and_dithered() {
    let workdir = Workdir::new();
    let grey = GrayImage::from_fn(300, 300, |x, _| Luma([186 + (x * 11 / 300) as u8]));
    grey.save(workdir.path("grey.jpg")).unwrap();
    workdir.succeed("show grey.jpg", b"");
    let screen = workdir.snapshot();
    assert!(screen.lit().all(|at| (32..96).contains(&at.x)));
    assert!((950..1100).contains(&screen.lit().count()), "{screen}");

    GrayImage::from_pixel(1, 500, Luma([0])).save(workdir.path("thin.png")).unwrap();
    workdir.succeed("show thin.png", b"");
    assert_eq!(workdir.snapshot(), Screen::from_fn(screen.size(), |at| at.x == 63));
}

#[test]
fn transparency_is_background_and_the_ending_does_not_matter() {
    let workdir = Workdir::new();
    let half_black = RgbaImage::from_fn(2, 1, |x, _| Rgba([0, 0, 0, if x == 0 { 255 } else { 0 }]));
    for name in ["half.png", "half.gif"] {
        half_black.save(workdir.path(name)).unwrap();
        std::fs::rename(workdir.path(name), workdir.path("picture.jpg")).unwrap();
        workdir.succeed("show picture.jpg", b"");
        assert_eq!(workdir.snapshot(), Screen::from_fn(Size::new(128, 64), |at| at.x < 64));
    }
}

#[test]
fn a_png_snapshot_is_enlarged_and_dark_where_the_screen_is_on() {
    let workdir = Workdir::new();
    workdir.save("dot.png", &Screen::from_fn(Size::new(84, 48), |at| at == Point::new(1, 0)));
    assert!(
        workdir
            .run_with_input("--module sgd-a --snapshot look.png show dot.png", b"")
            .status
            .success()
    );
    let look = image::open(workdir.path("look.png")).unwrap().into_luma8();
    let dark: Vec<_> = look
        .enumerate_pixels()
        .filter(|pixel| pixel.2.0[0] < 100)
        .map(|(x, y, _)| (x, y))
        .collect();
    assert_eq!((look.dimensions(), dark.len(), dark[0]), ((450, 270), 16, (20, 15)));
}

fn dark_pixels(name: &str) -> Screen {
    let image = image::load_from_memory(&input(name)).unwrap().into_luma8();
    Screen::from_fn(image.dimensions().into(), |at| image[(at.x as u32, at.y as u32)].0 == [0])
}

#[test]
fn two_colours_are_never_dithered_and_the_darker_is_on() {
    let (workdir, reference) = (Workdir::new(), dark_pixels("reference-128x64.png"));
    for name in ["lcd-green.png", "offwhite.png", "red.png"] {
        workdir.succeed("show -", &input(name));
        assert_eq!(workdir.snapshot(), reference, "{name}");
    }
    GrayImage::from_fn(1280, 640, |x, _| Luma([if x < 640 { 200 } else { 220 }]))
        .save(workdir.path("pale.png"))
        .unwrap();
    workdir.succeed("show pale.png", b"");
    assert_eq!(workdir.snapshot(), Screen::from_fn(reference.size(), |at| at.x < 64));
}

#[test]
fn small_art_is_enlarged_by_a_whole_factor_and_centred() {
    let workdir = Workdir::new();
    let icon = image::load_from_memory(&input("white-icon.png")).unwrap().into_rgba8();
    let shape = Screen::from_fn(Size::new(16, 16), |at| icon[(at.x as u32, at.y as u32)].0[3] > 0);
    for (name, art, module, factor, corner) in [
        ("white-icon.png", shape, "sparkfun-128x64", 4, Point::new(32, 0)),
        ("stripes48.png", dark_pixels("stripes48.png"), "sparkfun-128x64", 1, Point::new(40, 8)),
        ("stripes48.png", dark_pixels("stripes48.png"), "sparkfun-160x128", 2, Point::new(32, 16)),
        ("120x32.png", dark_pixels("120x32.png"), "sparkfun-128x64", 1, Point::new(4, 16)),
    ] {
        workdir.succeed(&format!("--module {module} show -"), &input(name));
        let area = Rectangle::new(corner, art.size() * factor as u32);
        // 120x32.png has a dark border on three sides.
        let margin = name == "120x32.png";
        let is_on = |at| if area.contains(at) { art.is_on((at - corner) / factor) } else { margin };
        assert_eq!(workdir.snapshot(), Screen::from_fn(workdir.snapshot().size(), is_on), "{name}");
    }
}

#[test]
fn images_and_the_demo_can_be_turned_and_inverted() {
    let workdir = Workdir::new();
    workdir.save("tall.png", &Screen::from_fn(Size::new(64, 128), |at| at == Point::new(1, 0)));
    workdir.succeed("--rotate 90 --invert show tall.png", b"");
    assert_eq!(
        workdir.snapshot(),
        Screen::from_fn(Size::new(128, 64), |at| at != Point::new(127, 1))
    );
    workdir.succeed("demo", b"");
    let upright = workdir.snapshot();
    workdir.succeed("--rotate 180 demo", b"");
    assert_eq!(
        workdir.snapshot(),
        Screen::from_fn(upright.size(), |at| upright.is_on(Point::new(127, 63) - at))
    );
    for (module, _) in &MODULES[..4] {
        workdir.succeed(&format!("--module {module} --rotate 270 demo"), b"");
    }
}

#[test]
fn a_gif_plays_at_its_own_pace_and_drops_what_the_module_cannot_keep_up_with() {
    let workdir = Workdir::new();
    // Each frame is a bar, six pixels wider than the last. The first is only the background, which is green.
    let play = |millis| {
        let colour = |is_on| Rgba(if is_on { [0, 40, 0, 255] } else { [120, 180, 60, 255] });
        let frame = |width: u8| {
            Frame::from_parts(
                RgbaImage::from_fn(120, 32, |x, _| colour(x < 6 * u32::from(width))),
                0,
                0,
                Delay::from_numer_denom_ms(millis, 1),
            )
        };
        let mut file = Vec::new();
        GifEncoder::new(&mut file).encode_frames((0..20).map(frame)).unwrap();
        workdir.succeed("show --play -", &file);
        workdir.frames(Model::Sparkfun128x64, |sim| {
            (sim.screen().lit().count() / (6 * 32), sim.now().as_millis())
        })
    };
    let steady = play(50);
    assert_eq!(steady.iter().map(|frame| frame.0).collect::<Vec<_>>(), (0..20).collect::<Vec<_>>());
    assert!(
        steady[1..].windows(2).all(|pair| (pair[1].1 - pair[0].1).abs_diff(50) <= 1),
        "{steady:?}"
    );
    let hurried = play(20);
    assert!((3..15).contains(&hurried.len()) && hurried[hurried.len() - 1].0 == 19, "{hurried:?}");
}

#[test]
fn the_readmes_picture_is_the_demo_on_all_four_modules() {
    let (workdir, mut sheet) = (Workdir::new(), RgbaImage::new(1320, 580));
    for (module, x, y) in [
        ("sparkfun-128x64", 0, 0),
        ("sgd-a", 780, 40),
        ("sgx120", 20, 390),
        ("parallax-4x20", 695, 375),
    ] {
        assert!(
            workdir
                .run_with_input(&format!("--module {module} --snapshot one.png demo"), b"")
                .status
                .success()
        );
        image::imageops::replace(&mut sheet, &image::open(workdir.path("one.png")).unwrap(), x, y);
    }
    let published = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/demo.png");
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        sheet.save(published).unwrap();
    }
    assert!(
        image::open(published).unwrap() == sheet.into(),
        "run this test again with UPDATE_PICTURE=1"
    );
}

/// The outline of the rectangle from the top left corner to the bottom right one.
fn outline(screen: Size, [left, top, right, bottom]: [i32; 4]) -> Screen {
    Screen::from_fn(screen, |Point { x, y }| {
        let is_within = (left..=right).contains(&x) && (top..=bottom).contains(&y);
        is_within && (x == left || x == right || y == top || y == bottom)
    })
}

#[test]
fn a_box_that_is_shrunk_stays_closed_and_thin() {
    let workdir = Workdir::new();
    for (name, module, corners) in [
        ("box-256x128.png", "sparkfun-128x64", [16, 8, 112, 56]),
        ("box-128x64.png", "sgx120", [36, 4, 84, 28]),
        ("box-128x64.png", "sgd-a", [10, 8, 73, 39]),
    ] {
        workdir.succeed(&format!("--module {module} show -"), &input(name));
        assert_eq!(workdir.snapshot(), outline(workdir.snapshot().size(), corners), "{module}");
    }
}

#[test]
fn thin_strokes_survive_on_dark_and_on_light_in_one_image() {
    let workdir = Workdir::new();
    // Each half has a cross and a slope, one pixel wide, in the colour of the other half.
    let art = |scale: i32, offset: i32| {
        Screen::from_fn(Size::new(128, 64) * scale as u32, |Point { x, y }| {
            let (is_left, x) = (x < 64 * scale, x % (64 * scale));
            let is_within = [x, y].iter().all(|at| (8 * scale..56 * scale).contains(at));
            let is_stroke = x == 20 * scale + offset || y == 40 * scale + offset || x == y;
            is_left != (is_within && is_stroke)
        })
    };
    for (scale, offset) in [(2, 0), (2, 1), (3, 2), (8, 0), (8, 5)] {
        workdir.save("art.png", &art(scale, offset));
        workdir.succeed("show art.png", b"");
        assert_eq!(workdir.snapshot(), art(1, 0), "{scale} times, {offset} along");
    }
}

#[test]
fn scattered_dots_are_not_taken_for_strokes() {
    let workdir = Workdir::new();
    let is_dot = |at: Point| at.x % 5 == 2 && at.y % 5 == 2;
    workdir.save("a.png", &Screen::from_fn(Size::new(512, 256), |at| (at.x < 256) != is_dot(at)));
    workdir.succeed("show a.png", b"");
    assert_eq!(workdir.snapshot(), Screen::from_fn(Size::new(128, 64), |at| at.x < 64));
}

#[test]
fn a_picture_that_ends_up_blank_gets_a_warning() {
    let workdir = Workdir::new();
    for is_dark in [false, true] {
        let speck = |at| (at == Point::new(99, 99)) != is_dark;
        workdir.save("speck.png", &Screen::from_fn(Size::new(1024, 512), speck));
        let output = workdir.run_with_input("show speck.png", b"");
        assert_eq!(
            (String::from_utf8_lossy(&output.stderr).as_ref(), output.status.code()),
            ("warning: the image speck.png comes out blank on 128x64 pixels\n", Some(0))
        );
    }
}

/// A GIF for the 128x64, whose frames have a bar of each of these widths for 100 ms.
pub fn bars(widths: &[u32]) -> Vec<u8> {
    let frame = |width: &u32| {
        let colour = |x, _| Rgba(if x < *width { [0, 0, 0, 255] } else { [255; 4] });
        Frame::new(RgbaImage::from_fn(128, 64, colour))
    };
    let mut file = Vec::new();
    GifEncoder::new(&mut file).encode_frames(widths.iter().map(frame)).unwrap();
    file
}

#[test]
fn a_gif_with_no_trailer_plays_and_one_that_is_cut_short_does_not() {
    let (workdir, file) = (Workdir::new(), bars(&[1, 2, 3]));
    workdir.succeed("show --play -", file.strip_suffix(b";").unwrap());
    let widths = workdir.frames(Model::Sparkfun128x64, |sim| sim.screen().lit().count() / 64);
    assert_eq!(widths, [1, 2, 3]);
    let output = workdir.run_with_input("show --play -", &file[..file.len() - 9]);
    assert!(output.stderr.starts_with(b"error: cannot read the image"));
}

#[test]
fn on_the_simulator_a_loop_goes_round_once_and_a_still_stays_for_a_second() {
    let workdir = Workdir::new();
    workdir.save("still.png", &Screen::from_fn(Size::new(128, 64), |at| at.x < 3));
    workdir.succeed("show --loop still.png -", &bars(&[2, 1]));
    let frames = workdir.frames(Model::Sparkfun128x64, |sim| {
        (sim.screen().lit().count() / 64, sim.now().as_millis())
    });
    assert_eq!(frames.iter().map(|frame| frame.0).collect::<Vec<_>>(), [3, 2, 1]);
    assert!((1000..1100).contains(&(frames[1].1 - frames[0].1)), "{frames:?}");
}

#[test]
fn the_margin_of_two_colour_art_has_the_colour_of_most_of_its_edge() {
    let (workdir, logo) = (Workdir::new(), dark_pixels("light-on-dark-logo.pbm"));
    let (corner, size) = (Point::new(16, 24), Size::new(128, 64));
    let is_within = |at: Point| (16..112).contains(&at.x) && (24..40).contains(&at.y);
    let on_dark = Screen::from_fn(size, |at| !is_within(at) || logo.is_on((at - corner) / 2));
    workdir.succeed("show -", &input("light-on-dark-logo.pbm"));
    assert_eq!(workdir.snapshot(), on_dark);

    workdir.save("on-light.png", &Screen::from_fn(logo.size(), |at| !logo.is_on(at)));
    workdir.succeed("show on-light.png", b"");
    assert_eq!(workdir.snapshot(), Screen::from_fn(size, |at| !on_dark.is_on(at)));

    // One colour on transparency is a shape, which a dark margin would hide.
    let shape = RgbaImage::from_fn(8, 8, |x, y| Rgba([0, 0, 0, if x + y == 0 { 0 } else { 255 }]));
    shape.save(workdir.path("shape.png")).unwrap();
    workdir.succeed("show shape.png", b"");
    assert_eq!(workdir.snapshot().lit().count(), 63 * 8 * 8);
}

#[test]
fn an_animation_has_one_margin_for_all_its_frames() {
    let workdir = Workdir::new();
    for (widths, is_dark) in [([1, 2, 127], false), ([1, 126, 127], true)] {
        workdir.succeed("--module sparkfun-160x128 show --play -", &bars(&widths));
        let margins =
            workdir.frames(Model::Sparkfun160x128, |sim| sim.screen().is_on(Point::zero()));
        assert!(margins.iter().all(|margin| *margin == is_dark), "{margins:?}");
        assert_eq!(workdir.snapshot().is_on(Point::zero()), is_dark);
    }
}

#[test]
fn one_flat_colour_is_not_dithered() {
    let workdir = Workdir::new();
    let arguments = "--module sgd-a --snapshot out.pbm show -";
    let output = workdir.run_with_input(arguments, &input("off-white-first-frame.gif"));
    assert_eq!(
        (String::from_utf8(output.stderr).unwrap().as_str(), workdir.snapshot().lit().count()),
        ("warning: the image on standard input comes out blank on 84x48 pixels\n", 0)
    );
    GrayImage::from_pixel(300, 300, Luma([100])).save(workdir.path("dark.png")).unwrap();
    workdir.succeed("show dark.png", b"");
    let square = Screen::from_fn(Size::new(128, 64), |at| (32..96).contains(&at.x));
    assert_eq!(workdir.snapshot(), square);

    let frame = |level| Frame::new(RgbaImage::from_pixel(8, 4, Rgba([level, level, level, 255])));
    let mut fade = Vec::new();
    GifEncoder::new(&mut fade).encode_frames([230, 160, 90].map(frame)).unwrap();
    workdir.succeed("show --play -", &fade);
    let lit = workdir.frames(Model::Sparkfun128x64, |sim| sim.screen().lit().count());
    assert_eq!(lit, [0, 0, 128 * 64]);
}
