//! Paged drawing, which holds one band of the picture.

use std::time::Duration;

use embedded_graphics::prelude::*;
use fastrand::Rng;
use serial_lcd_common::kit::{Paged, PagedModule};
use serial_lcd_sim::Screen;
use serial_lcd_tests::pictures::{Whole, picture};
use serial_lcd_tests::rig::{Front, Rig, Stop};
use serial_lcd_tests::subjects::{SgdA, SmallGreen, Subject};
use serial_lcd_tests::test_on;

fn any_picture_replaces_the_screen<S: Subject<Module: PagedModule>>() {
    Rig::<S>::on_every_front(|rig| {
        let mut rng = Rng::with_seed(13);
        for _ in 0..8 {
            let (next, mut calls) = (picture(&mut rng, &rig.sim.screen()), 0);
            rig.print("text")?;
            rig.send(Paged::new(|page| {
                calls += 1;
                Whole(&next).draw(page)
            }))?;
            assert_eq!(calls, next.size().height / 8);
            assert_eq!(rig.sim.screen(), next);
        }
        Ok(())
    });
}

fn it_can_be_abandoned_and_done_again<S: Subject<Module: PagedModule>>() {
    let mut rng = Rng::with_seed(13);
    for front in [Front::Async, Front::Polled] {
        let mut rig = Rig::<S>::started(front);
        for patience in [0, 1, 2, 3] {
            let next = Screen::from_fn(rig.sim.screen().size(), |_| rng.bool());
            rig.patience = Some(patience);
            assert_eq!(rig.send(Paged::new(|page| Whole(&next).draw(page))), Err(Stop::Abandoned));
            rig.patience = None;
            rig.send(Paged::new(|page| Whole(&next).draw(page))).unwrap();
            assert_eq!((rig.sim.screen(), rig.sim.violations()), (next, vec![]));
        }
    }
}

test_on!(any_picture_replaces_the_screen: SgdA, SgdAFlipped, Sgx120, SmallGreen, LargeGreenTwoWay);
test_on!(it_can_be_abandoned_and_done_again: SgdA, Sgx120, SmallGreen, LargeGreenTwoWay);

#[test]
fn the_sgd_a_gets_a_bitmap_for_each_band() {
    let mut rig = Rig::<SgdA>::started(Front::Blocking);
    rig.send(Paged::new(|page| Pixel(Point::new(0, 9), true.into()).draw(page))).unwrap();
    assert_eq!(rig.sim.take_bytes()[86..93], *b"P\x00\x08B\x54\x02\x00");
}

#[test]
fn a_whole_frame_takes_at_most_95_ms_with_greens_firmware() {
    let mut rng = Rng::with_seed(13);
    let noise = Screen::from_fn(Size::new(128, 64), |_| rng.bool());
    for is_paged in [false, true] {
        // This has the default backlog.
        let mut rig = Rig::<SmallGreen>::on(&SmallGreen::sim(), Front::Blocking).start();
        let start = rig.sim.now();
        if is_paged {
            rig.send(Paged::new(|page| Whole(&noise).draw(page))).unwrap();
        } else {
            rig.draw(&Whole(&noise));
            rig.flush().unwrap();
        }
        assert_eq!(rig.sim.screen(), noise);
        assert!(
            rig.sim.finished_at() - start <= Duration::from_millis(95),
            "{:?}",
            rig.sim.finished_at() - start
        );
    }
}
