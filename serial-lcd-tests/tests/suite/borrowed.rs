//! A buffer that the driver borrows does all that one which it owns does.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use serial_lcd_common::api::{
    AsyncTextDisplay, Backlog, Frames, Position, Rotation, TextBuffer, TextDisplay,
};
use serial_lcd_common::kit::{Buffer, HasPixelBuffer, Module, PixelBuffer, SetCursor};
use serial_lcd_sim::{Fault, Screen, Trace};
use serial_lcd_tests::pictures::{Whole, tiles};
use serial_lcd_tests::rig::{FRONTS, Front, Rig};
use serial_lcd_tests::subjects::{Large, Sgx120, Subject};
use serial_lcd_tests::test_on;
use sgx120::Panel120x32;
use sparkfun_glcd::Panel160x128;

/// Changes the buffer again and again, among cut flushes, text that bypasses it, and restores.
fn exercise<S: Subject, B: Buffer<S::Module>>(
    front: Front,
    buffer: B,
    change: impl Fn(&mut Rig<S, B>, &mut Rng),
) -> Trace {
    let mut rig = Rig::with_buffer(&S::sim(), front, Backlog::NONE, buffer).start();
    let mut rng = Rng::with_seed(3);
    for _ in 0..24 {
        change(&mut rig, &mut rng);
        rig.sim.inject(Fault::WriteError {
            after: rng.usize(..30),
            kind: embedded_io::ErrorKind::Other,
        });
        let _ = rig.flush();
        rig.sim.heal();
        match rng.u8(..6) {
            0 => rig.print("x"),
            1 => rig.send(SetCursor::new(rng.u8(..10), 1)),
            2 => rig.restore(),
            _ => rig.flush(),
        }
        .unwrap();
    }
    crate::recovery::assert_only_filler_was_odd(&rig.sim, front);
    rig.sim.trace()
}

fn borrowed_pixels_send_the_same<S: Subject>() {
    fn draw<S: Subject, B: Buffer<S::Module> + PixelBuffer>(rig: &mut Rig<S, B>, rng: &mut Rng) {
        rig.draw(&Whole(&tiles(rng, rig.sim.screen().size())));
    }
    let new = <S::Module as HasPixelBuffer>::Pixels::default;
    for front in FRONTS {
        assert_eq!(exercise::<S, _>(front, &mut new(), draw), exercise::<S, _>(front, new(), draw));
    }
}

fn borrowed_text_sends_the_same<S: Subject>() {
    let new = TextBuffer::<<S::Module as Module>::Grid>::scrolling;
    let text = |rng: &mut Rng| format!("{}°C\n", rng.u16(..));
    for front in FRONTS {
        assert_eq!(
            exercise::<S, _>(front, &mut new(), |rig, rng| rig.write_str(&text(rng))),
            exercise::<S, _>(front, new(), |rig, rng| rig.type_text(&text(rng)))
        );
    }
}

test_on!(borrowed_pixels_send_the_same: SgdA, Sgx120, Small, LargeGreen, P27979);
test_on!(borrowed_text_sends_the_same: SgdA, Sgx120, Small, LargeGreen, P27979);

#[test]
fn a_borrowed_text_buffer_has_the_methods_and_traits_for_text() {
    let (sim, mut buffer) = (Sgx120::sim(), TextBuffer::new());
    let config = Sgx120::config(Backlog::NONE);
    let mut lcd = sgx120::Lcd::new(sim.port(), sim.delay(), config).into_buffered_with(&mut buffer);
    lcd.init().unwrap();
    let Ok(()) = ufmt::uwrite!(lcd, "{} ", 1);
    lcd.print("2 ");
    TextDisplay::print(&mut lcd, "3 ").unwrap();
    // The buffer outlives its first driver, and the next one sends all of it.
    let mut lcd =
        sgx120::AsyncLcd::new(sim.port(), sim.delay(), config).into_buffered_with(&mut buffer);
    embassy_futures::block_on(async {
        AsyncTextDisplay::print(&mut lcd, "4").await.and(lcd.flush().await).unwrap();
    });
    assert_eq!(sim.text()[0], "1 2 3 4");
}

#[test]
fn a_buffer_takes_on_the_inversion_of_its_driver_at_once() {
    const NEW: Frames<Panel120x32> = Frames::new();
    let (sim, mut frames) = (Sgx120::sim(), NEW);
    let mut lcd = sgx120::Lcd::new(sim.port(), sim.delay(), sgx120::Config::new());
    lcd.init().unwrap();
    for (x, inverted) in [(0, true), (1, false), (2, false), (3, true)] {
        lcd.set_invert(inverted);
        let mut screen = lcd.into_buffered_with(&mut frames);
        let Ok(()) = Pixel(Point::new(x, 0), BinaryColor::On).draw(&mut screen);
        let expected =
            Screen::from_fn(Size::new(120, 32), |at| (at.y == 0 && at.x <= x) != inverted);
        let is_on =
            |at: Point| screen.buffer().is_on(Position::new(at.x as u8, at.y as u8).unwrap());
        assert_eq!(Screen::from_fn(expected.size(), is_on), expected);
        screen.flush().unwrap();
        assert_eq!(sim.screen(), expected);
        lcd = screen.into_unbuffered();
    }
}

#[test]
fn a_fill_after_inverting_is_inverted_once() {
    let mut frames = Frames::new();
    let mut rig =
        Rig::<Sgx120, _>::with_buffer(&Sgx120::sim(), Front::Polled, Backlog::NONE, &mut frames)
            .start();
    rig.orient(Rotation::Deg0, true);
    let Ok(()) = rig.polled().clear(BinaryColor::Off);
    rig.flush().unwrap();
    assert_eq!(rig.lit().len(), 120 * 32);
}

#[test]
fn a_borrowed_buffer_is_not_in_a_tasks_future() {
    type Display<B> =
        sparkfun_glcd::AsyncLcd<Panel160x128, serial_lcd_sim::Port, serial_lcd_sim::Delay, B>;
    async fn task<B: Buffer<<Large as Subject>::Module>>(mut lcd: Display<B>) {
        lcd.flush().await.unwrap();
    }
    let (sim, mut frames) = (Large::sim(), Frames::new());
    let new = || Display::new(sim.port(), sim.delay(), Large::config(Backlog::NONE));
    assert!(size_of_val(&task(new().into_buffered())) > 5120);
    assert!(size_of_val(&task(new().into_buffered_with(&mut frames))) < 1024);
}
