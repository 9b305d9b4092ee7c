//! One generic function, with one bound, on every kind of `DrawTarget`.

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_io::ErrorKind;
use serial_lcd_common::api::bounds::{GraphicModule, HasPixelBuffer};
use serial_lcd_common::api::{
    Async, AsyncPixelDisplay, Backlog, Blocking, Driver, Error, PixelDisplay,
};
use serial_lcd_sim::{Delay, Fault, Port, PortError, Sim};
use serial_lcd_tests::subjects::Subject;
use serial_lcd_tests::test_on;

fn dash(y: i32) -> Rectangle {
    Rectangle::new(Point::new(1, y), Size::new(2, 1))
}

fn show<D: PixelDisplay>(lcd: &mut D, y: i32) -> Result<(), D::FlushError> {
    lcd.fill_solid(&dash(y), BinaryColor::On)?;
    lcd.flush()
}

async fn show_async<D: AsyncPixelDisplay>(lcd: &mut D, y: i32) -> Result<(), D::FlushError> {
    lcd.fill_solid(&dash(y), BinaryColor::On)?;
    lcd.flush().await
}

/// One dash must reach the screen, and the port's error must come back from the next.
fn check(sim: &Sim, mut show: impl FnMut(i32) -> Result<(), Error<PortError>>) {
    assert_eq!(show(3), Ok(()));
    assert_eq!(sim.screen().lit().collect::<Vec<_>>(), [Point::new(1, 3), Point::new(2, 3)]);
    assert_eq!((sim.finished_at(), sim.violations()), (sim.now(), vec![]));
    sim.inject(Fault::WriteError { after: 0, kind: ErrorKind::Other });
    assert!(matches!(show(5), Err(Error::Port(_))));
}

fn started<S: Subject>() -> (Sim, Driver<S::Module, Blocking<Port, Delay>>) {
    let (sim, config) = (S::sim(), S::config(Backlog::DEFAULT));
    let mut lcd = Driver::<_, Blocking<_, _>>::new(sim.port(), sim.delay(), config);
    lcd.init_cold().unwrap();
    (sim, lcd)
}

fn a_buffered_driver_is_one<S: Subject>() {
    let (sim, lcd) = started::<S>();
    let mut lcd = lcd.into_buffered();
    check(&sim, |y| show(&mut lcd, y));
}

fn an_async_driver_with_a_borrowed_buffer_is_one<S: Subject>() {
    let (sim, config) = (S::sim(), S::config(Backlog::DEFAULT));
    let mut pixels = <S::Module as HasPixelBuffer>::Pixels::default();
    let lcd = Driver::<S::Module, Async<Port, _>>::new(sim.port(), sim.delay(), config);
    let mut lcd = lcd.into_buffered_with(&mut pixels);
    block_on(lcd.init_cold()).unwrap();
    check(&sim, |y| block_on(show_async(&mut lcd, y)));
}

fn the_direct_target_is_one<S: Subject<Module: GraphicModule>>() {
    let (sim, lcd) = started::<S>();
    let mut lcd = lcd.into_direct();
    check(&sim, |y| show(&mut lcd, y));
}

test_on!(a_buffered_driver_is_one: SgdA, Sgx120, Small, SmallGreen, P27977);
test_on!(an_async_driver_with_a_borrowed_buffer_is_one: SgdA, Sgx120, Small, SmallGreen, P27977);
test_on!(the_direct_target_is_one: SgdA, Sgx120, Small, SmallGreen);
