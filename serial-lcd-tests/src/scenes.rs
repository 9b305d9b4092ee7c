//! The benchmark's scenes, and the time that a driver takes over them.

use std::path::Path;
use std::time::Duration;

use embedded_graphics::prelude::*;
use serial_lcd_common::api::Backlog;
use serial_lcd_sim::{Screen, Sim};

use crate::pictures::Whole;
use crate::rig::{Front, Rig};
use crate::subjects::{Large, LargeGreen, SgdA, Sgx120, Small, SmallGreen, Subject};

const FRAMES: u32 = 8;

/// A row of `budgets.tsv`. The times are in milliseconds a frame.
#[derive(Clone, Copy, Debug)]
pub struct Scene {
    pub module: &'static str,
    pub name: &'static str,
    pub budget: f64,
    pub redraw: f64,
    pub ideal: f64,
}

/// The scene's frames one under another, as rows of packed pixels.
pub fn pbm_rows(scene: &str, size: Size) -> Vec<u8> {
    let name = format!("scenes/{scene}-{}x{}.pbm", size.width, size.height);
    let file =
        std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).expect("the scene's file");
    let header = format!("P4\n{} {}\n", size.width, size.height * FRAMES);
    file.strip_prefix(header.as_bytes()).expect("a raw PBM header").to_vec()
}

pub fn frames(scene: &str, size: Size) -> Vec<Screen> {
    let rows = pbm_rows(scene, size);
    let frame = |index: u32| {
        Screen::from_fn(size, |Point { x, y }| {
            let row = (index * size.height + y as u32) * size.width.div_ceil(8);
            rows[row as usize + x as usize / 8] << (x % 8) & 0x80 != 0
        })
    };
    (0..FRAMES).map(frame).collect()
}

impl Scene {
    pub fn all() -> Vec<Self> {
        let parse = |line: &'static str| {
            let fields: Vec<_> = line.split('\t').collect();
            let [budget, redraw, ideal] =
                [2, 3, 4].map(|index| fields[index].parse().expect("a time"));
            Self { module: fields[0], name: fields[1], budget, redraw, ideal }
        };
        include_str!("../scenes/budgets.tsv").lines().skip(1).map(parse).collect()
    }

    /// The mean milliseconds from the start of a flush until it has returned and the module has
    /// finished, on a port that drains. It panics unless every frame is exact and nothing is garbled.
    pub fn millis(&self, backlog: Backlog) -> f64 {
        match self.module {
            "sgd-a" => play::<SgdA>(self, backlog),
            "sgx120" => play::<Sgx120>(self, backlog),
            "sparkfun-128x64" => play::<Small>(self, backlog),
            "sparkfun-160x128" => play::<Large>(self, backlog),
            "green-128x64" => play::<SmallGreen>(self, backlog),
            "green-160x128" => play::<LargeGreen>(self, backlog),
            other => panic!("no module is called {other}"),
        }
    }
}

fn play<S: Subject>(scene: &Scene, backlog: Backlog) -> f64 {
    let mut rig =
        Rig::<S>::with_buffer(&S::sim(), Front::Blocking, backlog, Default::default()).start();
    let show = |frame: &Screen| {
        rig.draw(&Whole(frame));
        let start = rig.sim.now();
        rig.flush().expect("the flush succeeds");
        assert_eq!(&rig.sim.screen(), frame, "{scene:?}");
        assert_eq!(rig.sim.violations(), [], "{scene:?}");
        rig.sim.finished_at() - start
    };
    let times: Vec<_> =
        frames(scene.name, Sim::new(S::MODEL).screen().size()).iter().map(show).collect();
    (times[1..].iter().sum::<Duration>() / (FRAMES - 1)).as_secs_f64() * 1000.0
}

/// The geometric mean of our time over the budget, for one module.
pub fn mean_ratio(module: &str, backlog: Backlog) -> f64 {
    let scenes = Scene::all().into_iter().filter(|scene| scene.module == module);
    let logarithms: Vec<_> =
        scenes.map(|scene| (scene.millis(backlog) / scene.budget).ln()).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// The frame times, as `docs/performance.md` has them.
pub fn table() -> String {
    let mut table = String::from(
        "| Module | Milliseconds a frame | ball | chart | clock | dashboard | dither | log | menu |\n",
    );
    table += "|---|---|--:|--:|--:|--:|--:|--:|--:|\n";
    for scenes in Scene::all().chunk_by(|a, b| a.module == b.module) {
        let mut row = |module: &str, what: &str, millis: fn(&Scene) -> f64| {
            let cells: String =
                scenes.iter().map(|scene| format!(" {:.1} |", millis(scene))).collect();
            table += &format!("| {module} | {what} |{cells}\n");
        };
        row(&format!("**{}**", scenes[0].module), "**`flush`**", |scene| {
            scene.millis(Backlog::NONE)
        });
        row("", "with the default backlog", |scene| scene.millis(Backlog::DEFAULT));
        row("", "redrawing", |scene| scene.redraw);
        row("", "the changes' data alone", |scene| scene.ideal);
    }
    table
}
