//! Macros for the exports and the documentation that every driver crate has in common.

/// Exports all of `api`, with the crates that it names as links and not as copies of their pages.
#[doc(hidden)]
#[macro_export]
macro_rules! export_api {
    () => {
        #[cfg(feature = "graphics")]
        #[doc(no_inline)]
        pub use $crate::api::embedded_graphics_core;
        #[doc(no_inline)]
        pub use $crate::api::{embedded_hal, embedded_io};
        #[cfg(feature = "async")]
        #[doc(no_inline)]
        pub use $crate::api::{embedded_hal_async, embedded_io_async};
        #[cfg(feature = "nb")]
        #[doc(no_inline)]
        pub use $crate::api::{embedded_hal_nb, nb};
        #[doc(inline)]
        pub use $crate::own::*;
    };
}

/// The tables of methods on the page of a type alias, where rustdoc would list none without JavaScript.
#[doc(hidden)]
#[macro_export]
macro_rules! methods {
    (blocking) => {
        "
`P` is the port, an [`embedded_io::Write`](crate::embedded_io::Write), and `D` is the delay, a
[`DelayNs`](crate::embedded_hal::delay::DelayNs). `B` is the buffer, of which there is none at first.
A call that uses the port returns `Result<_,` [`Error`](crate::Error)`<P::Error>>`.

# Starting and ending

| Method | What it does |
|---|---|
| [`new(port, delay, config)`](crate::Driver::new) | Makes the driver from a [`Config`], and sends nothing. With the `std` feature, `open(path, config)` does so on a PC. |
| [`init()`](crate::Driver::init) | Starts the module from any state, and clears it. |
| [`init_cold()`](crate::Driver::init_cold) | Does the same more quickly, just after power-up. |
| [`resume()`](crate::Driver::resume) | Takes over an idle module, and keeps its screen. |
| [`restore()`](crate::Driver::restore) | Sends everything again, after the module lost power or a byte. |
| [`port_mut()`](crate::Driver::port_mut), [`delay_mut()`](crate::Driver::delay_mut), [`release()`](crate::Driver::release) | Lend the port or the delay, or give both back. |

# Text and commands

| Method | What it does |
|---|---|
| [`print(text)`](crate::Driver::print), `write!` | Show text at the cursor. |
| [`set_cursor(column, row)`](crate::Driver::set_cursor) | Moves the cursor. |
| [`clear_to_end_of_row()`](crate::Driver::clear_to_end_of_row) | Blanks what a longer reading left. |
| [`clear()`](crate::Driver::clear) | Blanks the screen. |
| [`size_in_cells()`](crate::Driver::size_in_cells) | Gives the number of columns and rows. |
| [`set_glyphs(tables)`](crate::Driver::set_glyphs) | Adds characters to the font, such as those of [`glyphs`](crate::glyphs). |
| [`send(command)`](crate::Driver::send) | Sends anything in [`command`]. |
| [`into_buffered_with(TextBuffer::new())`](crate::Driver::into_buffered_with) | Makes the text methods work on a [`TextBuffer`](crate::TextBuffer). |
| [`flush()`](crate::Driver::flush) | Sends what changed in the buffer, and waits until the module has finished. |

# Drawing

These need the `graphics` feature. A driver that draws has the methods of embedded-graphics' `DrawTarget` in place of the text methods.

| Method | What it does |
|---|---|
| [`into_buffered()`](crate::Driver#method.into_buffered) | Makes a `DrawTarget` whose `flush` sends what changed. |
| [`canvas()`](crate::Driver#method.canvas) | Gives the `DrawTarget` of a text buffer that was made [`with_canvas`](crate::TextBuffer#method.with_canvas). The text methods stay. |
| [`into_unbuffered()`](crate::Driver::into_unbuffered) | Goes back to text. |"
    };
    (graphic) => {
        "| [`into_direct()`](crate::Driver#method.into_direct) | Makes a `DrawTarget` that sends as it draws. |
| [`set_rotation(rotation)`](crate::Driver#method.set_rotation), [`set_invert(inverted)`](crate::Driver#method.set_invert) | Turn or invert what is drawn. The module's own text cannot turn. |"
    };
    (paged) => {
        "| [`draw_paged(closure)`](crate::Driver#method.draw_paged) | Sends a whole picture, with only 8 rows of it in RAM. |"
    };
    (asynchronous) => {
        "
It has the methods of [`Lcd`], apart from `into_direct`. Await those that use the port:
[their signatures](crate::Driver#async-asynclcd) follow the blocking ones.

`P` is an [`embedded_io_async::Write`](crate::embedded_io_async::Write), and `D` is an async
[`DelayNs`](crate::embedded_hal_async::delay::DelayNs). A future may be dropped at any await."
    };
    (polled) => {
        "
`P` is an embedded-hal-nb [`serial::Write`](crate::embedded_hal_nb::serial::Write). No call blocks. The methods for
buffers are those of [`Lcd`], apart from `into_direct`.

| Method | What it does |
|---|---|
| [`new(port, config)`](crate::Driver#polled-polledlcd) | Makes the driver from a [`Config`], and sends nothing. |
| [`update(clock)`](crate::Driver::update) | Starts the module, and then keeps the screen following a buffer. Most programs need nothing else. |
| [`queue(command)`](crate::Driver::queue), [`request_restore()`](crate::Driver::request_restore) | Have `update` send a setting or a sound, or restore the module. |
| [`start_init()`](crate::Driver::start_init), [`start_print(text)`](crate::Driver::start_print), [`start_send(command)`](crate::Driver::start_send) and so on | Begin what the blocking method of that name does, and return an [`Operation`](crate::Operation). |
| [`poll(&mut operation, now)`](crate::Driver::poll), [`poll_with_clock(&mut operation, clock)`](crate::Driver::poll_with_clock) | Do some of it, and return `WouldBlock` until it ends. |
| [`next_poll()`](crate::Driver::next_poll) | Says how long you may sleep before the next poll. |"
    };
}
