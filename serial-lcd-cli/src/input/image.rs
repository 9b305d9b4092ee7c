//! Decoding an image file, or the frames of an animation.

use std::fs::File;
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use embedded_graphics::prelude::Size;
use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits};

use super::limit;
use super::picture::{Palette, Picture, picture};
use crate::message;

const LONGEST_SIDE: u32 = 8192;
const MOST_FRAMES: u64 = 5000;
/// In all the frames of an animation together.
const MOST_PIXELS: u64 = 500_000_000;
/// In all the images of one command together.
const MOST_FRAMES_IN_ALL: usize = 20_000;
const GIF_TRAILER: u8 = b';';

#[derive(Debug)]
pub struct Frame {
    pub picture: Picture,
    pub duration: Duration,
}

fn check_size((width, height): (u32, u32)) -> Result<()> {
    ensure!(
        width.max(height) <= LONGEST_SIDE,
        "it is {width}x{height} pixels, and the limit is {LONGEST_SIDE} each way"
    );
    ensure!(width.min(height) > 0, "it has no pixels");
    Ok(())
}

/// Refuses an image whose decoder would hold too much: so many `bytes`, and more for each pixel.
fn check_memory(bytes: usize, (width, height): (u32, u32), bytes_per_pixel: u64) -> Result<()> {
    let needed = bytes as u64 + u64::from(width) * u64::from(height) * bytes_per_pixel;
    limit::DECODING.check(needed).context("decoding it takes too much memory")
}

fn still(file: Vec<u8>, format: ImageFormat, screen: Size) -> Result<Frame> {
    let length = file.len();
    let mut reader = ImageReader::with_format(Cursor::new(file), format);
    // This is for what is held beside the image: a GIF's frame, or a PNG's metadata.
    let mut limits = Limits::default();
    limits.max_alloc = Some(if format == ImageFormat::Gif { 256 << 20 } else { 32 << 20 });
    reader.limits(limits);
    let mut decoder = reader.into_decoder()?;
    check_size(decoder.dimensions())?;
    if format == ImageFormat::Jpeg {
        // Its metadata is copied, and a progressive one has two bytes for each of four channels beside the result.
        check_memory(2 * length, decoder.dimensions(), 11)?;
    }
    let orientation = decoder.orientation()?;
    let image = DynamicImage::from_decoder(decoder)?;
    let mut palette = Palette::default();
    palette.add(&image);
    Ok(Frame { picture: picture(image, &palette, orientation, screen), duration: Duration::ZERO })
}

/// This decodes no pixels, so it is quick for any file.
fn check_animation(file: &[u8]) -> Result<()> {
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(file)?;
    let (width, height) = (decoder.width(), decoder.height());
    check_size((width.into(), height.into()))?;
    let ((mut width, mut height), mut count) = ((u32::from(width), u32::from(height)), 0);
    while let Some(frame) = decoder.next_frame_info()? {
        // A frame may be larger than the image, and is decoded whole.
        (width, height) = (width.max(frame.width.into()), height.max(frame.height.into()));
        check_size((width, height))?;
        let most = MOST_FRAMES.min(MOST_PIXELS / u64::from(width) / u64::from(height));
        count += 1;
        ensure!(count <= most, "it is over the limit of {most} frames of {width}x{height} pixels");
    }
    ensure!(count > 0, "it has no frames");
    // The frame, the one before it and the two combined each have four bytes for a pixel.
    check_memory(file.len(), (width, height), 12)
}

fn animation(mut file: Vec<u8>, screen: Size) -> Result<Vec<Frame>> {
    // Some programs leave the trailer out, and a second one is never read.
    file.reserve_exact(1);
    file.push(GIF_TRAILER);
    check_animation(&file)?;
    let frames = || anyhow::Ok(GifDecoder::new(Cursor::new(&file))?.into_frames());
    // One palette for all, as a frame may be wholly in one of two colours.
    let mut palette = Palette::default();
    for frame in frames()? {
        palette.add(&frame?.into_buffer().into());
        if palette.has_many_colours() {
            break;
        }
    }
    let convert = |frame: image::Frame| {
        // Browsers slow down a frame that asks for less than this, and files rely on it.
        let duration =
            Some(frame.delay().into()).filter(|delay| *delay >= Duration::from_millis(20));
        let picture = picture(
            frame.into_buffer().into(),
            &palette,
            image::metadata::Orientation::NoTransforms,
            screen,
        );
        Frame { picture, duration: duration.unwrap_or(Duration::from_millis(100)) }
    };
    frames()?.map(|frame| Ok(convert(frame?))).collect()
}

fn is_piped(path: &Path) -> bool {
    path == Path::new("-")
}

fn name(path: &Path) -> String {
    if is_piped(path) { "on standard input".to_owned() } else { path.display().to_string() }
}

/// The image as a picture for `screen`. Of an animation it is the first frame, unless it `plays`.
fn frames(path: &Path, screen: Size, plays: bool) -> Result<Vec<Frame>> {
    let read = || {
        let file = if is_piped(path) {
            limit::IMAGE.read(io::stdin())
        } else {
            limit::IMAGE.read(File::open(path)?)
        }?;
        let format = image::guess_format(&file).ok().filter(ImageFormat::reading_enabled);
        match format.context("it is not a PNG, BMP, JPEG, GIF or PBM file")? {
            ImageFormat::Gif if plays => animation(file, screen),
            format => Ok(vec![still(file, format, screen)?]),
        }
    };
    read().with_context(|| format!("cannot read the image {}", name(path)))
}

/// The frames of each image in turn.
pub fn load(paths: &[PathBuf], screen: Size, plays: bool) -> Result<Vec<Vec<Frame>>> {
    let mut count = 0;
    let load = |path: &PathBuf| {
        let frames = frames(path, screen, plays)?;
        count += frames.len();
        ensure!(
            count <= MOST_FRAMES_IN_ALL,
            "the images are over the limit of {MOST_FRAMES_IN_ALL} frames in all"
        );
        Ok(frames)
    };
    let images: Vec<_> = paths.iter().map(load).collect::<Result<_>>()?;
    let Size { width, height } = screen;
    for (path, frames) in paths.iter().zip(&images) {
        if frames.iter().all(|frame| frame.picture.is_blank) {
            let name = name(path);
            message::warn(format!("the image {name} comes out blank on {width}x{height} pixels"));
        }
    }
    Ok(images)
}
