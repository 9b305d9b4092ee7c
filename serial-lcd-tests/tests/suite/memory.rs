//! The RAM that each driver's README gives for its buffers.

use parallax_lcd::{GlyphCanvas, Model27977, Model27979};
use serial_lcd_common::api::{CanvasBuffer, Direct, Frames, Page, TextBuffer};
use sgd_a::Panel84x48;
use sgx120::Panel120x32;
use sparkfun_glcd::{Panel128x64, Panel160x128};

#[test]
fn each_buffer_takes_what_its_readme_says_and_at_most_40_bytes_more() {
    let sizes = [
        (size_of::<TextBuffer<Panel84x48>>(), 168),
        (size_of::<TextBuffer<Panel120x32>>(), 180),
        (size_of::<TextBuffer<Panel128x64>>(), 336),
        (size_of::<TextBuffer<Panel160x128>>(), 832),
        (size_of::<TextBuffer<Model27977>>(), 64),
        (size_of::<TextBuffer<Model27979>>(), 160),
        (size_of::<Frames<Panel84x48>>(), 1008),
        (size_of::<Frames<Panel120x32>>(), 960),
        (size_of::<Frames<Panel128x64>>(), 2048),
        (size_of::<Frames<Panel160x128>>(), 5120),
        (size_of::<GlyphCanvas<Model27979, 4, 2>>(), 5 * 8 + 100),
        (size_of::<Page<Panel84x48>>(), 84),
        (size_of::<Page<Panel120x32>>(), 120),
        (size_of::<Page<Panel160x128>>(), 160),
        (size_of::<Direct<sgd_a::Module>>(), 588),
        (size_of::<Direct<sgx120::Module>>(), 0),
    ];
    assert!(
        sizes.iter().all(|(size, documented)| (*documented..=documented + 40).contains(size)),
        "{sizes:?}"
    );
}

#[test]
fn a_canvas_adds_12_bytes_for_each_cell_and_at_most_48_more() {
    let added =
        size_of::<CanvasBuffer<Panel128x64, 10, 3>>() - size_of::<TextBuffer<Panel128x64>>();
    assert!((12 * 30..=12 * 30 + 48).contains(&added), "{added}");
}
