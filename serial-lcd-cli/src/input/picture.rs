//! From an image of any size and colours to a screen's pixels.

use std::ops::ControlFlow;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{Pixel, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;
use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, GenericImageView, GrayImage, Luma, Rgba};

use super::strokes;

type Colour = [u8; 3];

fn lightness([red, green, blue]: Colour) -> u8 {
    ((54 * u32::from(red) + 183 * u32::from(green) + 19 * u32::from(blue)) >> 8) as u8
}

/// Calls `visit` with each pixel's colour and opacity, row by row.
fn try_each_pixel(image: &DynamicImage, mut visit: impl FnMut(Colour, u8) -> ControlFlow<()>) {
    // A photo is nearly always of the first kind, and the general way is several times slower.
    _ = match image {
        DynamicImage::ImageRgb8(image) => {
            image.as_chunks().0.iter().try_for_each(|colour| visit(*colour, 255))
        }
        _ => image.pixels().try_for_each(|(_, _, Rgba([red, green, blue, alpha]))| {
            visit([red, green, blue], alpha)
        }),
    };
}

/// The first three colours that can be seen in an image, or in all the frames of an animation.
#[derive(Debug, Default)]
pub struct Palette {
    colours: Vec<Colour>,
    has_transparency: bool,
    /// How many pixels of the edge have each of the first two colours, and how many it has in all.
    on_edge: [u64; 2],
    edge_length: u64,
}

impl Palette {
    pub fn add(&mut self, image: &DynamicImage) {
        try_each_pixel(image, |colour, alpha| {
            self.has_transparency |= alpha < 255;
            if alpha > 0 && !self.colours.contains(&colour) {
                self.colours.push(colour);
            }
            if self.has_many_colours() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let (right, bottom) = (image.width() - 1, image.height() - 1);
        let across = (0..=right).flat_map(|x| [(x, 0), (x, bottom)]);
        for (x, y) in across.chain((1..bottom).flat_map(|y| [(0, y), (right, y)])) {
            let Rgba([colour @ .., alpha]) = image.get_pixel(x, y);
            for (count, known) in self.on_edge.iter_mut().zip(&self.colours) {
                *count += u64::from(alpha >= 128 && colour == *known);
            }
            self.edge_length += 1;
        }
    }

    pub fn has_many_colours(&self) -> bool {
        self.colours.len() > 2
    }

    /// The colour that is on, if the image needs no dithering: the darker of two, or the only one on transparency.
    fn ink(&self) -> Option<Colour> {
        match self.colours[..] {
            [only] if self.has_transparency => Some(only),
            [_, _] => {
                self.colours.iter().copied().min_by_key(|colour| (lightness(*colour), *colour))
            }
            _ => None,
        }
    }

    /// Whether the image has two colours, and most of its edge has the darker.
    fn has_dark_edge(&self) -> bool {
        let [first, _] = self.colours[..] else { return false };
        2 * self.on_edge[usize::from(self.ink() != Some(first))] > self.edge_length
    }
}

fn on_white(image: DynamicImage, ink: Option<Colour>) -> GrayImage {
    let mut grey = GrayImage::new(image.width(), image.height());
    let mut levels = grey.iter_mut();
    try_each_pixel(&image, |colour, alpha| {
        let darkness =
            ink.map_or(255 - lightness(colour), |ink| if colour == ink { 255 } else { 0 });
        if let Some(level) = levels.next() {
            *level = 255 - (u16::from(darkness) * u16::from(alpha) / 255) as u8;
        }
        ControlFlow::Continue(())
    });
    grey
}

/// As large as fits the screen, in proportion. Small art is enlarged by a whole factor, so that its strokes stay even.
fn fit(mut image: GrayImage, screen: Size, has_two_colours: bool) -> GrayImage {
    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let scale = (f64::from(screen.width) / width).min(f64::from(screen.height) / height);
    if scale >= 1.0 {
        let factor = scale as u32;
        return GrayImage::from_fn(image.width() * factor, image.height() * factor, |x, y| {
            image[(x / factor, y / factor)]
        });
    }
    let [width, height] = [width, height].map(|side| ((side * scale).round() as u32).max(1));
    if has_two_colours {
        return strokes::shrink(&image, width, height);
    }
    // Averaging blocks is much quicker than the filter, which then has little left to do.
    if image.width() > 4 * width && image.height() > 4 * height {
        image = imageops::thumbnail(&image, 4 * width, 4 * height);
    }
    imageops::resize(&image, width, height, FilterType::Triangle)
}

/// Floyd-Steinberg, which leaves pure black and white as they are. Returns rows in which `true` is dark.
fn dither(image: &GrayImage) -> Vec<Vec<bool>> {
    let mut below = vec![0; image.width() as usize + 2];
    let row = |pixels: image::buffer::Pixels<'_, Luma<u8>>| {
        let mut errors = std::mem::replace(&mut below, vec![0; pixels.len() + 2]);
        let pixel = |(x, &Luma([light])): (usize, &Luma<u8>)| {
            let level = i32::from(light) + errors[x + 1] / 16;
            let error = if level < 128 { level } else { level - 255 };
            errors[x + 2] += 7 * error;
            below[x..].iter_mut().zip([3, 5, 1]).for_each(|(cell, share)| *cell += share * error);
            level < 128
        };
        pixels.enumerate().map(pixel).collect()
    };
    image.rows().map(row).collect()
}

/// A screen's pixels. They take a bit each, as an animation has thousands of screens.
#[derive(Debug)]
pub struct Picture {
    screen: Rectangle,
    bits: Vec<u8>,
    /// Whether nothing is left of the image: no pixel is on, or one of its two colours is gone.
    pub is_blank: bool,
}

impl Picture {
    pub fn pixels(&self) -> impl Iterator<Item = Pixel<BinaryColor>> {
        let bits = self.bits.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 == 1));
        self.screen.points().zip(bits).map(|(point, is_on)| Pixel(point, is_on.into()))
    }
}

/// The image turned upright, fitted and centred. The margin continues the background of two-colour art.
pub fn picture(
    image: DynamicImage,
    palette: &Palette,
    orientation: Orientation,
    screen: Size,
) -> Picture {
    let mut grey = DynamicImage::from(on_white(image, palette.ink()));
    grey.apply_orientation(orientation);
    let grey = grey.into_luma8();
    let is_flat = grey.pixels().all(|level| *level == grey[(0, 0)]);
    let mut image = fit(grey, screen, palette.ink().is_some());
    if is_flat || palette.ink().is_some() {
        image.iter_mut().for_each(|level| *level = if *level < 128 { 0 } else { 255 });
    }
    let (corner, dark) =
        (Point::zero() + (screen - Size::from(image.dimensions())) / 2, dither(&image));
    let is_dark = |at: Point| {
        dark.get(usize::try_from(at.y).ok()?)?.get(usize::try_from(at.x).ok()?).copied()
    };
    let screen = Rectangle::new(Point::zero(), screen);
    let margin = palette.has_dark_edge();
    let pixels: Vec<_> = screen.points().map(|at| is_dark(at - corner).unwrap_or(margin)).collect();
    let byte = |pixels: &[bool]| pixels.iter().rfold(0, |byte, is_on| byte << 1 | u8::from(*is_on));
    let is_all = |colour: bool| dark.iter().flatten().all(|is_dark| *is_dark == colour);
    Picture {
        screen,
        bits: pixels.chunks(8).map(byte).collect(),
        is_blank: is_all(false) || (palette.ink().is_some() && is_all(true)),
    }
}
