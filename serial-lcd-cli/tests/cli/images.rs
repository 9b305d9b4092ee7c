//! `show`.

use embedded_graphics::prelude::*;
use image::{GrayImage, Luma, Rgba, RgbaImage};
use serial_lcd_sim::{Event, Screen, Sim};

use crate::{MODULES, Workdir};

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
    GrayImage::from_pixel(300, 300, Luma([191])).save(workdir.path("grey.jpg")).unwrap();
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

#[test]
fn the_readmes_picture_is_the_demo() {
    let workdir = Workdir::new();
    assert!(workdir.run_with_input("--snapshot demo.png demo", b"").status.success());
    let published = image::open(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/demo.png")).unwrap();
    assert!(
        image::open(workdir.path("demo.png")).unwrap() == published,
        "run: cargo run -- --snapshot docs/demo.png demo"
    );
}
