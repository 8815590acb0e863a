//! The Java and JML back end: a machine and options go in, a project's files come out.

pub mod contract;
pub mod formula;
pub mod junit;
mod literals;
pub mod names;
mod open_carriers;
mod options;
pub mod project;
mod scalar;
pub mod syntax;
mod tuning;
mod types;
mod unit;

use ebgen_model::{Diagnostic, GeneratedFile, Machine, Output, Values};
use ebgen_planner::Planner;

pub use open_carriers::open_carrier_warnings;
pub use options::{Integers, JmlDialect, Options};
pub use unit::shortened;

use formula::Target;
use names::Names;
use syntax::Class;
use unit::Job;

/// The values of a machine's constants, as far as they are known before it runs.
#[derive(Debug, Clone, Default)]
pub struct Constants {
    pub values: Values,
    /// Why a solver found no value for the rest, which the program then searches for at start.
    pub unsolved: Option<Diagnostic>,
}

pub fn generate(machine: &Machine, constants: &Constants, options: &Options) -> Output {
    let names = match Names::new(machine, options) {
        Ok(names) => names,
        Err(error) => return Output::failed(vec![error]),
    };
    let too_large = literals::too_large(machine, &constants.values, options.integers);
    if !too_large.is_empty() {
        return Output::failed(too_large);
    }
    let source = |class: &Class| {
        GeneratedFile::new(names.path(&class.name), syntax::print(class, &names.classes))
    };
    if options.jml == JmlDialect::Key {
        return match for_key(machine, &constants.values, options, &names) {
            Ok((classes, diagnostics)) => {
                let files = classes
                    .iter()
                    .map(source)
                    .chain(project::for_key())
                    .chain(project::library_files(&names));
                Output { files: files.collect(), diagnostics }
            }
            Err(error) => Output::failed(vec![error]),
        };
    }
    let (classes, mut diagnostics) = Job::with(machine, constants, options, &names, |job| {
        job.classes(constants.unsolved.as_ref())
    });
    diagnostics.extend(classes.iter().filter_map(syntax::oversized));
    let around = project::prelude(&project::RUNTIME).chain(project::files(&names, options));
    let files = classes.iter().map(source).chain(around);
    Output { files: files.collect(), diagnostics }
}

fn for_key(
    machine: &Machine,
    values: &Values,
    options: &Options,
    names: &Names,
) -> Result<(Vec<Class>, Vec<Diagnostic>), Diagnostic> {
    let scalar::Scalar { machine, definitions, notes } =
        scalar::scalar(machine, &unit::constants::definitions(machine, values), options)?;
    let planner = Planner::new(&machine, &definitions);
    let target = Target { jml: JmlDialect::Key, ..Target::new(&planner, names, options.integers) };
    let job = Job { machine: &machine, definitions: &definitions, options, target };
    Ok((job.classes_for_key(), notes))
}
