//! Shrinking art of two colours so that its thin strokes survive, dark on light or light on dark.
//!
//! Each new pixel stands for a block of old ones, and as a rule takes the colour of most of them. That alone would lose
//! any stroke that is thinner than a block. So every row and column is searched for the places where it crosses one.

use image::{GrayImage, Luma};

/// What a block of the old image holds. The counts are indexed by whether the colour is dark.
#[derive(Clone, Copy, Debug, Default)]
struct Block {
    pixels: [u32; 2],
    /// How often a row or a column crosses a thin stroke here.
    crossings: [u32; 2],
    /// Whether it has other thin runs, as small print and dithering have.
    has_detail: bool,
}

/// Pixels of one colour that follow each other in a row or a column.
#[derive(Clone, Copy, Debug)]
struct Run {
    start: u32,
    end: u32,
    is_dark: bool,
}

fn runs(length: u32, is_dark: impl Fn(u32) -> bool) -> Vec<Run> {
    let mut runs = Vec::<Run>::new();
    for start in 0..length {
        match (runs.last_mut(), is_dark(start)) {
            (Some(run), is_dark) if run.is_dark == is_dark => run.end += 1,
            (_, is_dark) => runs.push(Run { start, end: start + 1, is_dark }),
        }
    }
    runs
}

/// Calls `found` with the line, the middle and the colour of each run of up to `thin` pixels, and how many crossings it counts as.
///
/// A stroke has a wide run beside it, and goes on in the lines before and after, which a speck does not.
fn find_thin_runs(
    (lines, length): (u32, u32),
    thin: u32,
    is_dark: impl Fn(u32, u32) -> bool,
    mut found: impl FnMut(u32, u32, bool, u32),
) {
    let is_wide = |run: &Run| run.end - run.start > thin;
    for line in 0..lines {
        let runs = runs(length, |at| is_dark(line, at));
        for (index, run) in runs.iter().enumerate().filter(|(_, run)| !is_wide(run)) {
            let stands_out = runs[index.saturating_sub(1)..].iter().take(3).any(is_wide);
            let goes_on = |other: u32| {
                (run.start.saturating_sub(1)..length.min(run.end + 1))
                    .any(|at| is_dark(other, at) == run.is_dark)
            };
            let others = [line.saturating_sub(1), (line + 1).min(lines - 1)];
            let is_stroke = stands_out && others.into_iter().all(goes_on);
            let middle = (run.start + run.end - 1) / 2;
            found(line, middle, run.is_dark, is_stroke.into());
            // Where two strokes meet neither is thin, and the corner may be all that its block has of them.
            for other in others.into_iter().filter(|_| is_stroke) {
                let is_same = |at: u32| at < length && is_dark(other, at) == run.is_dark;
                if is_same(middle) && (is_same(middle + thin) || is_same(middle.wrapping_sub(thin)))
                {
                    found(other, middle, run.is_dark, thin);
                }
            }
        }
    }
}

/// The share of dark pixels in `blocks`.
fn darkness<'a>(blocks: impl IntoIterator<Item = &'a Block>) -> f32 {
    let add = |(dark, all), block: &Block| {
        (dark + block.pixels[1], all + block.pixels[0] + block.pixels[1])
    };
    let (dark, all) = blocks.into_iter().fold((0, 0), add);
    dark as f32 / all as f32
}

/// `image` in black and white, at a size that is no larger either way.
pub fn shrink(image: &GrayImage, width: u32, height: u32) -> GrayImage {
    let (old_width, old_height) = image.dimensions();
    let is_dark = |x, y| image[(x, y)].0[0] < 128;
    let block_at =
        |x: u32, y: u32| (y * height / old_height * width + x * width / old_width) as usize;
    let mut blocks = vec![Block::default(); (width * height) as usize];
    for (x, y, _) in image.enumerate_pixels() {
        blocks[block_at(x, y)].pixels[usize::from(is_dark(x, y))] += 1;
    }
    let side = old_width.div_ceil(width).max(old_height.div_ceil(height));
    let mut note = |x, y, is_dark: bool, crossings: u32| {
        let block = &mut blocks[block_at(x, y)];
        block.crossings[usize::from(is_dark)] += crossings;
        block.has_detail |= crossings == 0;
    };
    find_thin_runs(
        (old_height, old_width),
        side,
        |y, x| is_dark(x, y),
        |y, x, is_dark, crossings| note(x, y, is_dark, crossings),
    );
    find_thin_runs((old_width, old_height), side, is_dark, note);

    GrayImage::from_fn(width, height, |x, y| {
        let at = |x: u32, y: u32| &blocks[(y * width + x) as usize];
        let near = |middle: u32, size: u32| middle.saturating_sub(1)..size.min(middle + 2);
        let block @ Block { crossings: [light, dark], has_detail, .. } = at(x, y);
        // A stroke that only clips the corner of a block is left to the next block.
        let is_dark = if 4 * light.abs_diff(*dark) >= side {
            dark > light
        } else if *has_detail {
            // Detail that is too fine to keep still shows where it is darker than what is round it.
            let around = near(y, height).flat_map(|y| near(x, width).map(move |x| at(x, y)));
            darkness([block]) > 0.75 * darkness(around) + 0.25 * 0.5
        } else {
            darkness([block]) >= 0.5
        };
        Luma([if is_dark { 0 } else { 255 }])
    })
}
