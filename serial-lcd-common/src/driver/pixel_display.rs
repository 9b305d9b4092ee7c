//! One trait for a picture on any module, and its async twin.

use embedded_graphics_core::{draw_target::DrawTarget, pixelcolor::BinaryColor};

#[cfg(feature = "async")]
use super::asynch::{Async, AsyncWiring};
use super::base::Driver;
use super::blocking::{Blocking, BlockingWiring};
use crate::buffer::Buffer;
use crate::module::Module;
use crate::units::Error;

/// Declares `PixelDisplay` or `AsyncPixelDisplay`, and implements it for each driver with that front that is a `DrawTarget`.
macro_rules! pixel_display {
    ($(#[$attribute:meta])* $display:ident for $front:ident: $wiring:ident, $port:path, $delay:path $(, $async:tt $await:tt)?) => {
        $(#[$attribute])*
        pub trait $display: DrawTarget<Color = BinaryColor> {
            /// Why `flush` failed. `?` also converts an error of drawing into this type.
            ///
            /// For every driver it is [`Error`], with the port's own error inside.
            type FlushError: From<Self::Error>;

            /// Sends anything that is buffered, and waits until the module has finished.
            $($async)? fn flush(&mut self) -> Result<(), Self::FlushError>;
        }

        impl<M: Module<Wiring: $wiring<P>>, P: $port, D: $delay, B: Buffer<M>> $display for Driver<M, $front<P, D>, B>
        where
            Self: DrawTarget<Color = BinaryColor>,
            Error<P::Error>: From<<Self as DrawTarget>::Error>,
        {
            type FlushError = Error<P::Error>;

            $($async)? fn flush(&mut self) -> Result<(), Self::FlushError> {
                self.flush()$(.$await)?
            }
        }
    };
}

pixel_display! {
    /// Any `Lcd` that is a `DrawTarget`, buffered or direct, for code that is to draw on every module.
    ///
    /// ```
    /// # use serial_lcd_common::api::{PixelDisplay, embedded_graphics_core};
    /// use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    ///
    /// fn gauge<D: PixelDisplay>(lcd: &mut D, level: u32) -> Result<(), D::FlushError> {
    ///     lcd.clear(BinaryColor::Off)?;
    ///     lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(level, 4)), BinaryColor::On)?;
    ///     lcd.flush()
    /// }
    /// ```
    PixelDisplay for Blocking: BlockingWiring, embedded_io::Write, embedded_hal::delay::DelayNs
}

#[cfg(feature = "async")]
pixel_display! {
    /// Any `AsyncLcd` with a buffer of pixels. It is the async twin of [`PixelDisplay`].
    #[allow(async_fn_in_trait)] // As in embedded-hal-async, a future need not be `Send`.
    AsyncPixelDisplay for Async: AsyncWiring, embedded_io_async::Write, embedded_hal_async::delay::DelayNs, async await
}
