//! Every everyday program does the same on the Uno as on the PC, in both of avr-hal's profiles.

use std::cell::RefCell;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use embedded_io::{Read, ReadReady, Write};
use everyday::{Program, Request, World, programs};
use serial_lcd_sim::{Model, Quirk, Sim};

use crate::tools::{checks, examples, output};

const RAM: u32 = 2048;
/// What is left for the user's own variables and interrupts, at the least.
const LEAST_FREE: u32 = 256;

/// A request, its argument and its answer.
type Call = (Request, u32, u32);

struct Record {
    sim: Sim,
    random: fastrand::Rng,
    calls: Vec<Call>,
}

thread_local! {
    static RECORD: RefCell<Option<Record>> = const { RefCell::new(None) };
}

struct Pc;

impl World for Pc {
    fn call(request: Request, argument: u32) -> u32 {
        RECORD.with_borrow_mut(|record| {
            let Record { sim, random, calls } = record.as_mut().expect("a program is running");
            let mut byte = [argument as u8];
            let answer = match request {
                Request::End | Request::Built => 0,
                Request::Write => sim.port().write(&byte).unwrap() as u32,
                Request::Flush => sim.port().flush().map(|()| 0).unwrap(),
                Request::Wait => {
                    sim.advance(Duration::from_micros(argument.into()));
                    0
                }
                Request::ReadReady => sim.port().read_ready().unwrap().into(),
                Request::Read => sim.port().read(&mut byte).map(|_| byte[0].into()).unwrap(),
                Request::Clock => sim.micros(),
                Request::Random => random.u32(..argument),
            };
            calls.push((request, argument, answer));
            answer
        })
    }
}

fn simulator(module: &str) -> Sim {
    match module {
        "SgdA" | "SgdAWriteOnly" => Sim::new(Model::SgdA),
        "Sgx120" => Sim::new(Model::Sgx120),
        "Small" => Sim::new(Model::Sparkfun128x64),
        "Large2009" => Sim::new(Model::Sparkfun160x128).with_quirk(Quirk::Firmware2009),
        "SmallGreen" => Sim::new(Model::Sparkfun128x64).with_quirk(Quirk::FirmwareGreen),
        "LargeGreen" => Sim::new(Model::Sparkfun160x128).with_quirk(Quirk::FirmwareGreen),
        "Parallax" => Sim::new(Model::Parallax27979),
        _ => panic!("no simulator is known for {module}"),
    }
}

fn run_on_pc(program: &Program) -> Vec<Call> {
    let sim = simulator(program.module);
    RECORD.set(Some(Record {
        sim: sim.clone(),
        random: fastrand::Rng::with_seed(1),
        calls: vec![],
    }));
    (program.run)();
    let calls = RECORD.take().unwrap().calls;
    assert_eq!(
        (calls.last(), sim.violations()),
        (Some(&(Request::End, 0, 0)), vec![]),
        "{program:?}"
    );
    calls
}

fn build(index: usize, profile: &str) -> PathBuf {
    let script = "source toolchain.sh && cross firmware-checks/everyday avr-none build --features firmware && built avr-none";
    let folder = output(
        Command::new("bash")
            .args(["-c", script])
            .envs([("PROGRAM", index.to_string().as_str()), ("PROFILE", profile)])
            .current_dir(checks()),
    );
    Path::new(folder.trim()).join("everyday.elf")
}

/// For each request: its number, its argument, and the RAM that was still free.
fn run_on_uno(elf: &Path, calls: &[Call]) -> Vec<[u32; 3]> {
    let mut node = Command::new("node")
        .args([&checks().join("emulate/everyday.mjs"), elf])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("node runs");
    let answers: String = calls.iter().map(|(.., answer)| format!("{answer} ")).collect();
    node.stdin.take().unwrap().write_all(answers.as_bytes()).unwrap();
    let text = String::from_utf8(node.wait_with_output().unwrap().stdout).unwrap();
    let numbers: Vec<u32> = text.split_whitespace().map(|number| number.parse().unwrap()).collect();
    numbers.as_chunks().0.to_vec()
}

/// Prints the program's flash and RAM, and returns all that is wrong with it.
fn faults(index: usize, program: &Program, profile: &str) -> Vec<String> {
    let (calls, elf) = (run_on_pc(program), build(index, profile));
    let (seen, mut faults) = (run_on_uno(&elf, &calls), Vec::new());
    let differs = |(at, (request, argument, _)): &(usize, &Call)| {
        // Sizes are smaller on the Uno.
        let is_same = |seen: &[u32; 3]| *request == Request::Built || seen[1] == *argument;
        !seen.get(*at).is_some_and(|seen| seen[0] == *request as u32 && is_same(seen))
    };
    if let Some((at, call)) = calls.iter().enumerate().find(differs) {
        faults.push(format!("request {at} is {:?}, and on the PC {call:?}", seen.get(at)));
    }
    if let Some([_, sizes, free]) = seen.iter().find(|seen| seen[0] == Request::Built as u32) {
        let (driver, buffer) = (sizes >> 16, sizes & 0xFFFF);
        // A smaller buffer cannot be told from the program's other variables.
        if buffer >= 300 && RAM - free >= driver + (buffer / 2).max(256) {
            faults.push(format!(
                "{} bytes hold a driver of {driver}, so much of its buffer is there twice",
                RAM - free
            ));
        }
    }
    let free = seen.last().map_or(0, |[.., free]| *free);
    if free < LEAST_FREE {
        faults.push(format!("only {free} bytes of RAM are free"));
    }
    let scan = |script: PathBuf| {
        let report = Command::new(script).arg(&elf).output().unwrap();
        (!report.status.success()).then(|| String::from_utf8_lossy(&report.stderr).into_owned())
    };
    let scripts =
        [examples().join("uno/lost-products"), checks().join("footprint/multiplications")];
    faults.extend(scripts.into_iter().filter_map(scan));
    let sizes = output(Command::new("avr-size").arg(&elf));
    let flash: u32 =
        sizes.split_whitespace().skip(6).take(2).map(|size| size.parse::<u32>().unwrap()).sum();
    let Program { module, way, front, .. } = program;
    println!("{module} {way} {front} {profile}: {flash} bytes of flash, {free} of RAM free");
    faults.iter().map(|fault| format!("{index}, {module} {way} {front}: {fault}")).collect()
}

fn check(profile: &str) {
    let all = programs::<Pc>().iter().enumerate();
    let faults: Vec<_> = all.flat_map(|(index, program)| faults(index, program, profile)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn release() {
    check("release");
}

#[test]
fn dev() {
    check("dev");
}
