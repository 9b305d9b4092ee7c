//! Decoding an image file, or the frames of an animation.

use std::fs::File;
use std::io::{self, Cursor};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use embedded_graphics::prelude::Size;
use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use super::limit;
use super::picture::{Palette, Picture, picture};

const LONGEST_SIDE: u32 = 8192;
const MOST_FRAMES: u64 = 5000;
/// In all the frames of an animation together.
const MOST_PIXELS: u64 = 500_000_000;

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

fn still(reader: ImageReader<Cursor<Vec<u8>>>, screen: Size) -> Result<Frame> {
    let mut decoder = reader.into_decoder()?;
    check_size(decoder.dimensions())?;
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
    let (most, mut count) =
        (MOST_FRAMES.min(MOST_PIXELS / u64::from(width) / u64::from(height)), 0);
    while decoder.next_frame_info()?.is_some() {
        count += 1;
        ensure!(count <= most, "it is over the limit of {most} frames of {width}x{height} pixels");
    }
    ensure!(count > 0, "it has no frames");
    Ok(())
}

fn animation(file: &[u8], screen: Size) -> Result<Vec<Frame>> {
    check_animation(file)?;
    let frames = || anyhow::Ok(GifDecoder::new(Cursor::new(file))?.into_frames());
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

/// The image as a picture for `screen`. Of an animation it is the first frame, unless it `plays`.
pub fn frames(path: &Path, screen: Size, plays: bool) -> Result<Vec<Frame>> {
    let is_piped = path == Path::new("-");
    let read = || {
        let file = if is_piped {
            limit::IMAGE.read(io::stdin())
        } else {
            limit::IMAGE.read(File::open(path)?)
        }?;
        let format = image::guess_format(&file).ok().filter(ImageFormat::reading_enabled);
        match format.context("it is not a PNG, BMP, JPEG, GIF or PBM file")? {
            ImageFormat::Gif if plays => animation(&file, screen),
            format => Ok(vec![still(ImageReader::with_format(Cursor::new(file), format), screen)?]),
        }
    };
    let name = if is_piped { "on standard input".to_owned() } else { path.display().to_string() };
    let frames = read().with_context(|| format!("cannot read the image {name}"))?;
    if frames.iter().all(|frame| frame.picture.is_blank) {
        let Size { width, height } = screen;
        eprintln!("warning: the image {name} comes out blank on {width}x{height} pixels");
    }
    Ok(frames)
}
