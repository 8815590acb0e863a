//! Prints a table of the time to translate a model to Java beside the time to read and check it:
//! for each project on the command line, and for a synthetic one with ten times the events.

mod synthetic;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use ebgen_core::Options;
use ebgen_eventb::Project;
use ebgen_model::{Diagnostic, Machine};

const RUNS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let mut projects: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if projects.is_empty() {
        projects.push(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/tokeneer"));
    }
    println!("| Project | Machine | Events | Read and check | Translate | Ratio |");
    println!("|---|---|--:|--:|--:|--:|");
    let mut most = 0;
    for project in &projects {
        most = most.max(report(project)?);
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("synthetic.eventb");
    std::fs::write(&path, synthetic::model(10 * most))?;
    report(&path)?;
    Ok(())
}

/// Prints the row of the project's last machine with the most events, and returns their number.
fn report(path: &Path) -> Result<usize, String> {
    let project = Project::open(path).map_err(explained)?;
    let machines = project
        .machine_names()
        .into_iter()
        .filter_map(|name| project.machine(Some(name)).ok().map(|(machine, _)| machine));
    let machine = machines
        .max_by_key(|machine| (machine.events.len(), machine.invariants.len()))
        .ok_or("the project has no sound machine")?;
    let stored = ebgen_store::stored_values(project.folder()).map_err(|error| error.message)?;
    let reading = median(|| read(path, &machine.name).map(drop))?;
    let translating = median(|| {
        let output = ebgen_core::java(&machine, &Options::default(), &stored, &[]);
        if output.files.is_empty() { Err(explained(output.diagnostics)) } else { Ok(()) }
    })?;
    println!(
        "| {} | {} | {} | {} ms | {} ms | {:.2}× |",
        project.name(),
        machine.name,
        machine.events.len(),
        reading.as_millis(),
        translating.as_millis(),
        translating.div_duration_f64(reading)
    );
    Ok(machine.events.len())
}

fn read(path: &Path, name: &str) -> Result<Machine, String> {
    let project = Project::open(path).map_err(explained)?;
    Ok(project.machine(Some(name)).map_err(explained)?.0)
}

fn median(work: impl Fn() -> Result<(), String>) -> Result<Duration, String> {
    let timed = |_| {
        let start = Instant::now();
        work().map(|()| start.elapsed())
    };
    let mut times = (0..RUNS).map(timed).collect::<Result<Vec<_>, _>>()?;
    times.sort();
    Ok(times[RUNS / 2])
}

fn explained(errors: Vec<Diagnostic>) -> String {
    errors.into_iter().map(|error| error.message).collect::<Vec<_>>().join("; ")
}
