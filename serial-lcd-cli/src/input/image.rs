//! An image file as a picture for a screen.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use embedded_graphics::prelude::{Point, Size};
use image::imageops::{self, FilterType};
use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, Luma, LumaA};
use serial_lcd_sim::Screen;

const LONGEST_SIDE: u32 = 8192;

fn open(path: &Path) -> Result<DynamicImage> {
    let reader = ImageReader::open(path)?.with_guessed_format()?;
    ensure!(reader.format().is_some(), "it is not a PNG, BMP, JPEG, GIF or PBM file");
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    ensure!(
        width.max(height) <= LONGEST_SIDE,
        "it is {width}x{height} pixels, and the limit is {LONGEST_SIDE} each way"
    );
    ensure!(width.min(height) > 0, "it has no pixels");
    let orientation = decoder.orientation()?;
    let mut image = DynamicImage::from_decoder(decoder)?;
    image.apply_orientation(orientation);
    Ok(image)
}

fn on_white(image: DynamicImage) -> GrayImage {
    let image = image.into_luma_alpha8();
    GrayImage::from_fn(image.width(), image.height(), |x, y| {
        let LumaA([light, alpha]) = image[(x, y)];
        Luma([255 - (u16::from(255 - light) * u16::from(alpha) / 255) as u8])
    })
}

/// As large as fits the screen, in proportion.
fn fit(image: GrayImage, screen: Size) -> GrayImage {
    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let scale = (f64::from(screen.width) / width).min(f64::from(screen.height) / height);
    let [width, height] = [width, height].map(|side| ((side * scale).round() as u32).max(1));
    if image.dimensions() == (width, height) {
        return image;
    }
    // Enlarging keeps hard edges, as small images are mostly icons.
    imageops::resize(
        &image,
        width,
        height,
        if scale > 1.0 { FilterType::Nearest } else { FilterType::Triangle },
    )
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

/// The image fitted, dithered and centred. Of an animation, the first frame.
pub fn image(path: &Path, screen: Size) -> Result<Screen> {
    let image = open(path).with_context(|| format!("cannot read the image {}", path.display()))?;
    let image = fit(on_white(image), screen);
    let corner = Point::zero() + (screen - Size::from(image.dimensions())) / 2;
    let dark = dither(&image);
    let is_dark = |at: Point| {
        dark.get(usize::try_from(at.y).ok()?)?.get(usize::try_from(at.x).ok()?).copied()
    };
    Ok(Screen::from_fn(screen, |at| is_dark(at - corner).unwrap_or(false)))
}
