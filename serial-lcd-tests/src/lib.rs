//! What the tests and benchmarks share: each driver on its simulated module, through any front.

pub mod assertions;
pub mod dashboard_scene;
mod front;
pub mod hosts;
mod outcome;
pub mod pictures;
pub mod rig;
pub mod scenes;
mod steps;
pub mod subjects;
pub mod text_scenes;
pub mod workload;

/// Compiles and runs the samples in the README and the manual.
#[cfg(doctest)]
mod samples {
    macro_rules! pages {
        ($($name:ident $path:literal)*) => {$(
            #[doc = include_str!(concat!("../../", $path))]
            struct $name;
        )*};
    }

    pages! {
        Readme "README.md"
        Drawing "docs/drawing.md"
        Arduino "docs/arduino.md"
        Hosts "docs/hosts.md"
        Text "docs/text.md"
        Testing "docs/testing.md"
        Uno "examples/uno/README.md"
    }
}
