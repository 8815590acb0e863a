//! A JUnit suite from the model, in two halves with a run of Java between them.
//!
//! [`search`] gives a program that looks for good cases by executing the generated code, and
//! [`suite`] turns what it printed into tests. So the expected states have no second interpreter.

mod gaps;
mod probes;
mod recording;
mod slips;
mod suite;

use ebgen_model::{Action, Diagnostic, Event, GeneratedFile, Labelled, Machine, Output};
use ebgen_planner::constants::{Definition, Source};

use crate::names::{Names, file_name};
use crate::syntax::library::prelude;
use crate::syntax::{self, Expr, Stmt, Type};
use crate::unit::Job;
use crate::{Constants, Options, project};
use probes::Probes;
pub(crate) use probes::is_probe;

/// How many elements the tests give a carrier set of open size, beyond those that constants take.
const SPARE_ELEMENTS: u32 = 6;

/// The program that finds the cases.
pub struct Search {
    pub files: Vec<GeneratedFile>,
    /// The qualified name of its main class.
    pub main: String,
}

pub fn search(
    machine: &Machine,
    constants: &Constants,
    options: &Options,
) -> Result<Search, Vec<Diagnostic>> {
    let options = &Options { threads: false, ..options.clone() };
    let names = Names::new(machine, options).map_err(|error| vec![error])?;
    let name = class_name(&names, "Search");
    let (probed, main) = Job::with(machine, constants, options, &names, |job| {
        let probes: Vec<_> =
            machine.events.iter().map(|e| Probes::new(e, job.target.planner)).collect();
        let events = probes.iter().zip(&machine.events).map(|(p, e)| p.attached_to(e)).collect();
        (Machine { events, ..machine.clone() }, probes::main_class(job, &name, &probes))
    });
    let output = crate::generate(&probed, constants, options);
    if output.has_errors() {
        return Err(output.diagnostics);
    }
    let main = GeneratedFile::new(names.path(&name), syntax::print(&main, &names.classes));
    let tools = project::prelude(&["eventb_prelude/testing"]);
    let files = output.files.into_iter().chain([main]).chain(tools).collect();
    Ok(Search { files, main: format!("{}.{name}", names.package) })
}

/// The test class for what the search printed, and a diagnostic for each gap in its coverage.
pub fn suite(machine: &Machine, constants: &Constants, options: &Options, found: &[u8]) -> Output {
    let recording = serde_json::from_slice(found).map_err(|error| {
        Diagnostic::error(format!("cannot read the cases that were found: {error}"))
    });
    let (mut names, recording) = match (Names::new(machine, options), recording) {
        (Ok(names), Ok(recording)) => (names, recording),
        (Err(error), _) | (_, Err(error)) => return Output::failed(vec![error]),
    };
    let name = class_name(&names, "Test");
    let fields = machine.variables.iter().map(|v| names.reserve(&format!("expected_{}", v.name)));
    let expected: Vec<_> = fields.collect();
    let class = Job::with(machine, constants, options, &names, |job| {
        suite::class(job, &name, &expected, &recording)
    });
    let path = names.path(&name).replacen("src", "test", 1);
    let file = GeneratedFile::new(path, syntax::print(&class, &names.classes));
    Output { files: vec![file], diagnostics: gaps::report(machine, &recording) }
}

/// Keeps its ending, since Maven finds a test class by it.
fn class_name(names: &Names, ending: &str) -> String {
    let taken = |stem: &str| {
        names.classes.iter().any(|class| class.eq_ignore_ascii_case(&format!("{stem}{ending}")))
    };
    file_name(&names.machine, taken) + ending
}

/// What the generated guard method asks.
fn guards(event: &Event) -> impl Iterator<Item = &Labelled> {
    event.guards.iter().filter(|guard| crate::unit::is_evaluated(guard))
}

/// The non-deterministic actions.
fn choices(actions: &[Action]) -> impl Iterator<Item = &Action> {
    actions.iter().filter(|action| !action.assignment.is_deterministic())
}

/// Statements that size the open carrier sets, alike for the search and for the tests.
fn carrier_sizes(job: Job<'_>) -> Vec<Stmt> {
    let sized = job.definitions.iter().filter_map(|Definition { decl, source }| {
        let Source::Open { at_least } = source else { return None };
        let bounds = vec![Expr::name(1), Expr::name(at_least.saturating_add(SPARE_ELEMENTS))];
        let field =
            Type::named(&job.target.names.main).field(format!("random_{}", job.suffix(decl)));
        Some(Stmt::Assign(field, prelude("Enumerated").call("of", bounds)))
    });
    sized.collect()
}
