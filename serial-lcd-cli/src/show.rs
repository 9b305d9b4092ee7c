//! `show` and `demo` on a graphic module.

use std::time::Duration;

use anyhow::Result;
use embedded_graphics::prelude::DrawTarget;
use serial_lcd_common::api::Rotation;
use serial_lcd_common::api::bounds::GraphicModule;

use crate::input::image::Frame;
use crate::job::Job;
use crate::port::{Drivable, Lcd, PixelLcd};
use crate::session::Session;
use crate::setup::Setup;
use crate::{demo, signal};

/// How long an image that does not move stays, unless `--hold` says.
const STILL_IN_A_LOOP: Duration = Duration::from_secs(1);

/// The demo's chart takes `COLUMNS` by `ROWS` cells.
pub fn draw<M: Drivable + GraphicModule, const COLUMNS: usize, const ROWS: usize>(
    lcd: Lcd<M>,
    job: &Job,
    setup: &Setup,
    session: &mut Session,
) -> Result<()> {
    if matches!(job, Job::Demo) && setup.rotation == Rotation::Deg0 && !setup.inverted {
        return demo::as_text::<M, COLUMNS, ROWS>(lcd, demo::BELOW_THE_TEXT, setup, session);
    }
    let mut screen = lcd.into_buffered();
    screen.set_rotation(setup.rotation);
    screen.set_invert(setup.inverted);
    let Job::Show { images, loops } = job else {
        return demo::as_pixels(screen, session);
    };
    session.port.make_interruptible();
    let result = show(&mut screen, images, *loops, session);
    if signal::is_pending() {
        // Without its buffer, the driver finishes the command that was under way and leaves the rest of the picture.
        screen.into_unbuffered().flush()?;
    }
    result
}

fn show<M: Drivable>(
    screen: &mut PixelLcd<M>,
    images: &[Vec<Frame>],
    loops: bool,
    session: &mut Session,
) -> Result<()> {
    loop {
        for frames in images {
            play(screen, frames, session)?;
            session.hold(if loops && frames.len() == 1 { STILL_IN_A_LOOP } else { Duration::ZERO });
        }
        if !loops || session.sim().is_some() {
            return Ok(());
        }
    }
}

/// A frame whose time is over before its turn comes is dropped, unless it is the last.
fn play<M: Drivable>(
    screen: &mut PixelLcd<M>,
    frames: &[Frame],
    session: &mut Session,
) -> Result<()> {
    let mut end = session.port.now();
    for (index, frame) in frames.iter().enumerate() {
        end += frame.duration;
        if session.port.now() < end || index + 1 == frames.len() {
            screen.draw_iter(frame.picture.pixels())?;
            screen.flush()?;
            session.end_frame()?;
            session.rest_until(end);
        }
    }
    Ok(())
}
