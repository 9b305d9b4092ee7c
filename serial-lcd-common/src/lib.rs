#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

#[cfg(feature = "graphics")]
mod canvas;
mod command;
#[cfg(feature = "graphics")]
mod direct;
mod driver;
mod error;
mod formatting;
#[cfg(feature = "graphics")]
mod frame;
mod front;
mod geometry;
mod link;
mod macros;
mod module;
mod pacer;
#[cfg(feature = "graphics")]
mod plan;
#[cfg(feature = "nb")]
mod port;
mod range;
mod stroke;
mod task;
mod text;
mod units;

/// What firmware uses. Every driver crate re-exports all of it.
pub mod api {
    // The crates whose traits and types appear in the API, so that a driver is the only dependency to add.
    #[cfg(feature = "graphics")]
    pub use embedded_graphics_core;
    pub use {embedded_hal, embedded_io};
    #[cfg(feature = "async")]
    pub use {embedded_hal_async, embedded_io_async};
    #[cfg(feature = "nb")]
    pub use {embedded_hal_nb, nb};

    pub use crate::command::Command;
    pub use crate::driver::{Driver, Unbuffered};
    pub use crate::error::Error;
    pub use crate::front::blocking::Blocking;
    pub use crate::geometry::Position;
    pub use crate::range::{Quantity, RangeError};
    pub use crate::text::Replacement;
    pub use crate::units::{Backlog, Margin, Micros};

    #[cfg(feature = "async")]
    pub use crate::front::asynch::Async;
    #[cfg(feature = "graphics")]
    pub use crate::{direct::Direct, frame::Frames};
    #[cfg(feature = "nb")]
    pub use crate::{
        front::polled::{Operation, Polled},
        front::timer::Instant,
        port::{AdaptedError, closure::FnPort, ready::ReadyPort, serial::NbPort},
        task::{Flushing, Restoring, Sending, Starting},
    };
}

/// What the driver crates alone need. Not part of the stable API.
#[doc(hidden)]
pub mod kit {
    pub use crate::command::{Clear, Print};
    pub use crate::driver::{Buffer, TextSink};
    pub use crate::error::Fault;
    #[cfg(feature = "async")]
    pub use crate::front::asynch::Listen as AsyncWiring;
    pub use crate::front::blocking::Listen as BlockingWiring;
    pub use crate::geometry::{Point, Size, divide};
    pub use crate::link::{Link, Reading};
    pub use crate::module::{
        Context, Glass, Module, Settings, Start, Step, TwoWay, Wiring, WriteOnly,
    };
    pub use crate::pacer::{Allowance, ByteTime};
    pub use crate::range::{check, check_cell, check_length, check_u8};
    pub use crate::stroke::{Ink, LinePixels, Run, Shape, Slopes, Stroke};
    pub use crate::text::{Key, Page, Put, Typist, cells_ahead};
    pub use crate::{attempt, baud_rates, bounded, config_options, proceed, timing_table};
    #[cfg(feature = "nb")]
    pub use crate::{front::polled::Listen as PolledWiring, task::Task};

    #[cfg(feature = "graphics")]
    pub use crate::{
        canvas::{Canvas, Graphic},
        direct::{Paint, Paints},
        frame::Frame,
        plan::{Brush, Plotter, StrokePlan, Tariff},
    };
}
