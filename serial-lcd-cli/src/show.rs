//! `show` and `demo` on a graphic module.

use anyhow::Result;
use embedded_graphics::prelude::DrawTarget;
use serial_lcd_common::api::bounds::GraphicModule;

use crate::demo;
use crate::input::image::Frame;
use crate::job::Job;
use crate::port::{Drivable, Lcd, PixelLcd};
use crate::session::Session;
use crate::setup::Setup;

pub fn draw<M: Drivable + GraphicModule>(
    lcd: Lcd<M>,
    job: &Job,
    setup: &Setup,
    session: &mut Session,
) -> Result<()> {
    let mut screen = lcd.into_buffered();
    screen.set_rotation(setup.rotation);
    screen.set_invert(setup.inverted);
    let Job::Show(images) = job else { return demo::dashboard(screen, session.port.clone()) };
    for frames in images {
        play(&mut screen, frames, session)?;
        session.hold();
    }
    Ok(())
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
            session.port.wait_until(end);
        }
    }
    Ok(())
}
