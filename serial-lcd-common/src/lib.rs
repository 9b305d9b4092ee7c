#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

#[cfg(feature = "std")]
extern crate std;

mod avr;
mod buffer;
mod call;
mod context;
mod driver;
#[doc(hidden)]
pub mod exchange;
#[cfg(feature = "graphics")]
mod graphics;
mod manual;
mod module;
mod port;
#[cfg(feature = "nb")]
mod queue;
mod text;
mod units;
mod wire;

/// What firmware uses. Every driver crate re-exports all of it.
pub mod api {
    // The crates whose traits and types appear in the API, so that a driver is the only dependency to add.
    #[cfg(feature = "graphics")]
    #[doc(no_inline)]
    pub use embedded_graphics_core;
    #[doc(no_inline)]
    pub use {embedded_hal, embedded_io};
    #[cfg(feature = "async")]
    #[doc(no_inline)]
    pub use {embedded_hal_async, embedded_io_async};
    #[cfg(feature = "nb")]
    #[doc(no_inline)]
    pub use {embedded_hal_nb, nb};

    #[doc(inline)]
    pub use crate::own::*;
}

/// All of `api` except the re-exported crates. A driver crate exports each of those by name, or rustdoc would copy
/// their pages into its own.
#[doc(hidden)]
pub mod own {
    /// The traits that appear as bounds in the drivers' signatures.
    ///
    /// You need them only to write code that is generic over modules, and for text [`TextDisplay`] is simpler.
    /// The driver crates implement them; your own code cannot.
    pub mod bounds {
        pub use crate::buffer::Buffer;
        pub use crate::driver::blocking::BlockingWiring;
        pub use crate::module::{Module, TextGrid, TwoWay, Wiring, WriteOnly};
        pub use crate::units::Size;

        #[cfg(feature = "async")]
        pub use crate::driver::asynch::AsyncWiring;
        #[cfg(feature = "graphics")]
        pub use crate::graphics::{
            CanvasGrid, GraphicModule, HasPixelBuffer, PagedModule, PixelBuffer,
        };
        #[cfg(feature = "nb")]
        pub use crate::{call::Task, driver::polled_sender::PolledWiring, queue::Queueable};
    }

    pub use crate::buffer::Unbuffered;
    pub use crate::driver::{base::Driver, blocking::Blocking, text_display::TextDisplay};
    pub use crate::glyph;
    pub use crate::module::Command;
    pub use crate::port::joined::{JoinedError, JoinedPort};
    pub use crate::text::{Bar, TextBuffer, glyphs, wrap_words};
    pub use crate::units::{
        Backlog, Error, Glyph, Margin, Micros, Position, Quantity, RangeError, Replacement,
        TextSize,
    };

    #[cfg(all(feature = "graphics", feature = "async"))]
    pub use crate::driver::pixel_display::AsyncPixelDisplay;
    #[cfg(feature = "graphics")]
    pub use crate::driver::pixel_display::PixelDisplay;
    #[cfg(feature = "async")]
    pub use crate::driver::{asynch::Async, text_display::AsyncTextDisplay};
    #[cfg(feature = "std")]
    pub use crate::port::pc::{delay::StdDelay, error::SerialError, port::SerialPort};
    #[cfg(feature = "nb")]
    pub use crate::port::{bit_time::BitTime, pin::PinPort};
    #[cfg(feature = "graphics")]
    pub use crate::{
        call::Direct,
        graphics::{CanvasBuffer, Frames, Page},
        units::Rotation,
    };
    #[cfg(feature = "nb")]
    pub use crate::{
        call::{Flushing, Restoring, Sending, Starting},
        driver::polled::{Operation, Polled},
        driver::timer::Instant,
        port::{adapted::AdaptedError, closure::FnPort, ready::ReadyPort, serial::NbPort},
        text::Formatted,
    };
}

/// What the driver crates alone need. Not part of the stable API.
#[doc(hidden)]
pub mod kit {
    pub use crate::avr::{byte_product, multiplying, product, word_product};
    pub use crate::buffer::StoredCell;
    pub use crate::context::*;
    pub use crate::module::*;
    pub use crate::own::bounds::*;
    pub use crate::text::{Characters, Clear, ClearToEndOfRow, Print, Runs, SetCursor};
    pub use crate::units::*;
    pub use crate::wire::{Allowance, ByteQueue, ByteTime, Effort, Reading};
    pub use crate::{
        attempt, baud_rates, bounded, config_options, exchange, export_api, methods, proceed,
        timing_table,
    };

    #[cfg(feature = "graphics")]
    pub use crate::graphics::*;
    #[cfg(feature = "nb")]
    pub use crate::{queue::Queued, queueable};
}
