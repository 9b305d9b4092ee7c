#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

#[cfg(feature = "std")]
extern crate std;

mod avr;
mod call;
mod driver;
#[cfg(feature = "graphics")]
mod graphics;
mod manual;
mod module;
mod port;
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

/// All of `api` but the other crates. A driver exports those by name, or rustdoc would copy their pages into its own.
#[doc(hidden)]
pub mod own {
    /// The traits that appear as bounds in the drivers' signatures.
    ///
    /// You need them only to write code that is generic over modules, and for text [`TextDisplay`] is simpler.
    /// The driver crates implement them; your own code cannot.
    pub mod bounds {
        pub use crate::driver::blocking::BlockingWiring;
        pub use crate::module::buffer::Buffer;
        pub use crate::module::interface::Module;
        pub use crate::module::wiring::{TwoWay, Wiring, WriteOnly};
        pub use crate::units::geometry::Size;
        pub use crate::units::grid::TextGrid;

        #[cfg(feature = "async")]
        pub use crate::driver::asynch::AsyncWiring;
        #[cfg(feature = "graphics")]
        pub use crate::graphics::pixel_buffer::{HasPixelBuffer, PixelBuffer};
        #[cfg(feature = "graphics")]
        pub use crate::graphics::{interface::GraphicModule, paged::PagedModule};
        #[cfg(feature = "nb")]
        pub use crate::{
            call::queued::Queueable, call::task::Task, driver::polled_sender::PolledWiring,
        };
    }

    pub use crate::driver::base::Driver;
    pub use crate::driver::blocking::Blocking;
    pub use crate::driver::text_display::TextDisplay;
    pub use crate::module::buffer::Unbuffered;
    pub use crate::module::command::Command;
    pub use crate::port::joined::{JoinedError, JoinedPort};
    pub use crate::text::buffer::TextBuffer;
    pub use crate::units::error::Error;
    pub use crate::units::geometry::Position;
    pub use crate::units::grid::TextSize;
    pub use crate::units::range::{Quantity, RangeError};
    pub use crate::units::text_state::Replacement;
    pub use crate::units::time::{Backlog, Margin, Micros};

    #[cfg(feature = "async")]
    pub use crate::driver::{asynch::Async, text_display::AsyncTextDisplay};
    #[cfg(feature = "std")]
    pub use crate::port::pc::{delay::StdDelay, error::SerialError, port::SerialPort};
    #[cfg(feature = "nb")]
    pub use crate::port::{bit_time::BitTime, pin::PinPort};
    #[cfg(feature = "graphics")]
    pub use crate::{
        call::direct::Direct, graphics::frame::Frames, graphics::paged::Page,
        units::orientation::Rotation,
    };
    #[cfg(feature = "nb")]
    pub use crate::{
        call::flush::Flushing, call::flush::Restoring, call::send::Sending, call::start::Starting,
        driver::polled::Operation, driver::polled::Polled, driver::timer::Instant,
        port::adapted::AdaptedError, port::closure::FnPort, port::ready::ReadyPort,
        port::serial::NbPort, text::formatted::Formatted,
    };
}

/// What the driver crates alone need. Not part of the stable API.
#[doc(hidden)]
pub mod kit {
    pub use crate::avr::{byte_product, multiplying, product, word_product};
    pub use crate::driver::blocking::BlockingWiring;
    pub use crate::module::context::Context;
    pub use crate::module::exchange;
    pub use crate::module::screen_state::ScreenState;
    pub use crate::module::settings::Settings;
    pub use crate::module::start::Start;
    pub use crate::module::updater::{Highlight, ScrollCosts, TextCosts, Updater};
    pub use crate::module::wiring::{TwoWay, Wiring, WriteOnly};
    pub use crate::module::{buffer::Buffer, text_view::TextEdit};
    pub use crate::module::{control::Control, interface::Module, printer::Printer};
    pub use crate::text::characters::Symbols;
    pub use crate::text::commands::Clear;
    pub use crate::text::commands::{ClearToEndOfRow, SetCursor};
    pub use crate::text::print::Print;
    pub use crate::units::geometry::{Point, Size, divide};
    pub use crate::units::grid::{TextGrid, glyph_char, glyph_slot};
    pub use crate::units::range::{
        check, check_cell, check_exact_length, check_length, check_length_between, check_u8,
    };
    pub use crate::units::send_error::ProtocolError;
    pub use crate::units::step::Step;
    pub use crate::units::stroke::{Ink, LinePixels, Run, Shape, Slopes, Stroke};
    pub use crate::units::symbol::{Cell, Symbol};
    pub use crate::units::text_state::Placement;
    pub use crate::units::time::Brief;
    pub use crate::wire::pacer::{Allowance, ByteTime};
    pub use crate::wire::{bytes::ByteQueue, planning::Effort};
    pub use crate::{
        attempt, baud_rates, bounded, config_options, export_api, methods, proceed, timing_table,
    };

    #[cfg(feature = "async")]
    pub use crate::driver::asynch::AsyncWiring;
    #[cfg(feature = "graphics")]
    pub use crate::graphics::pixel_buffer::{HasPixelBuffer, PixelBuffer};
    #[cfg(feature = "graphics")]
    pub use crate::graphics::{
        band_plan::{
            interface::BandModule,
            piece::{Piece, next_run},
            sweep::BandPlanner,
        },
        frame::{Band, Frame},
        interface::{DirectStroke, GraphicModule, Renderer},
        paged::{Paged, PagedModule},
        stroke_plan::interface::{DrawMode, StrokeCosts, StrokeModule},
        stroke_plan::planner::StrokePlanner,
    };
    #[cfg(feature = "nb")]
    pub use crate::{
        call::queued::Queueable, call::task::Task, driver::polled_sender::PolledWiring,
        module::queue::Queued, queueable,
    };
}
