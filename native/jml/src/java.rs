//! Writes a specification as Java classes.

mod abstract_class;
mod adapter;
mod wrapper;

use std::collections::{BTreeMap, BTreeSet};

use ebgen_java::formula::{Target, Translator, Value, matched};
use ebgen_java::names::{Names, file_name, identifier};
use ebgen_java::syntax::{self, Class, Expr, Method, Param, Type};
use ebgen_java::{Integers, project};
use ebgen_model::{Decl, Diagnostic, Expr as Formula, GeneratedFile, Output, Values};
use ebgen_planner::Planner;
use ebgen_planner::constants::{Definition, define, enumerations};

use crate::Options;
use crate::specification::{Notation, Specification, Step};

/// What every object has, and what the wrapper adds.
const INHERITED: [&str; 10] = [
    "clone",
    "equals",
    "finalize",
    "getClass",
    "hashCode",
    "notify",
    "notifyAll",
    "toString",
    "wait",
    "unchecked",
];

pub fn write(specification: &Specification, options: &Options) -> Output {
    try_write(specification, options).unwrap_or_else(|error| Output::failed(vec![error]))
}

fn try_write(specification: &Specification, options: &Options) -> Result<Output, Diagnostic> {
    let machine = specification.machine;
    let mut diagnostics = specification.warnings.clone();
    let integers = integers(specification, options.integers, &mut diagnostics)?;
    let package = options.package.clone();
    let package =
        package.unwrap_or_else(|| file_name(&format!("{}_jml", machine.project), |_| false));
    let mut names = names_in(specification, package)?;
    names.avoid_jml_modifiers();
    let (inspector, implementation) = (names.reserve("inspector"), names.reserve("implementation"));
    let definitions = define(machine, &Values::default());
    let planner = Planner::new(machine, &definitions);
    let target = Target::new(&planner, &names, integers);
    let unit = Unit::new(specification, target, &definitions);

    let mut classes = vec![abstract_class::class(&unit)];
    let mut runtime = vec!["eventb_prelude"];
    if specification.notation == Notation::Classical {
        runtime.push("eventb_prelude/classical");
    }
    if options.wrapper {
        classes.push(wrapper::class(&unit, &inspector, &implementation, &mut diagnostics));
        runtime.extend(["eventb_prelude/engine", "eventb_prelude/contract"]);
    }
    if let Some(package) = &options.adapter {
        if specification.notation == Notation::Classical || *package == names.package {
            let message = "an adapter needs an Event-B machine whose Java is in another package";
            return Err(Diagnostic::error(message));
        }
        classes.push(adapter::class(&unit, &names_in(specification, package.clone())?));
    }
    diagnostics.extend(classes.iter().filter_map(syntax::oversized));
    // An inherited field hides a library class as well as a declared one does.
    let fields = names.members.values().map(|member| member.java.clone());
    let taken = classes.iter().map(|class| class.name.clone()).chain(fields).collect();
    let source =
        |class: &Class| GeneratedFile::new(names.path(&class.name), syntax::print(class, &taken));
    let files = classes
        .iter()
        .map(source)
        .chain(project::prelude(&runtime))
        .chain(project::library_files(&names));
    Ok(Output { files: files.collect(), diagnostics })
}

fn names_in(specification: &Specification, package: String) -> Result<Names, Diagnostic> {
    let options = ebgen_java::Options { package: Some(package), ..Default::default() };
    Names::new(specification.machine, &options)
}

/// The integers that were asked for, or else the narrowest that hold every literal.
fn integers(
    specification: &Specification,
    wanted: Option<Integers>,
    notes: &mut Vec<Diagnostic>,
) -> Result<Integers, Diagnostic> {
    let mut chosen = wanted.unwrap_or_default();
    for condition in specification.conditions() {
        while let Some(literal) = chosen.misfit(condition.pred.node()) {
            let (wider, flag) = match chosen {
                Integers::Int if Integers::Long.holds(&literal) => (Integers::Long, "long"),
                _ => (Integers::Big, "big"),
            };
            let message = format!("{literal} in {} needs --integers {flag}", condition.label);
            if wanted.is_some() {
                return Err(Diagnostic::error(message).with_formula(&condition.pred));
            }
            notes.push(Diagnostic::note(format!("{message}, which is therefore used")));
            chosen = wider;
        }
    }
    Ok(chosen)
}

/// What the classes of one machine share.
struct Unit<'a> {
    specification: &'a Specification<'a>,
    target: Target<'a>,
    /// The enumerated sets, each with its elements and their numbers.
    enumerations: Vec<(Decl, Vec<(Decl, u32)>)>,
    /// The other carrier sets and constants, which an implementation supplies.
    constants: Vec<Decl>,
    getters: BTreeMap<String, String>,
    /// For each step, the name of its operation, or what follows `guard_` and `run_`.
    methods: Vec<String>,
}

impl<'a> Unit<'a> {
    fn new(
        specification: &'a Specification,
        target: Target<'a>,
        definitions: &[Definition],
    ) -> Self {
        let machine = specification.machine;
        let enumerations = enumerations(definitions);
        let mut constants: Vec<_> = definitions.iter().map(|it| it.decl.clone()).collect();
        constants.retain(|decl| {
            enumerations
                .iter()
                .all(|(set, elements)| set != decl && elements.iter().all(|(it, _)| it != decl))
        });

        let mut taken: BTreeSet<String> = INHERITED.map(String::from).into();
        let mut claim = |wanted: &str| {
            let name = identifier(wanted, |name| taken.contains(name));
            taken.insert(name.clone());
            name
        };
        let methods = match specification.notation {
            Notation::EventB => {
                target.names.events.iter().map(|name| name.suffix.clone()).collect()
            }
            Notation::Classical => {
                specification.steps.iter().map(|step| claim(&step.name)).collect()
            }
        };
        let getter = |it: &Decl| {
            (it.name.clone(), claim(&format!("get_{}", target.names.members[&it.name].suffix)))
        };
        let getters = constants.iter().chain(&machine.variables).map(getter).collect();
        Unit { specification, target, enumerations, constants, getters, methods }
    }

    /// The constants that an implementation supplies, then the variables.
    fn state(&self) -> impl Iterator<Item = &Decl> {
        self.constants.iter().chain(&self.specification.machine.variables)
    }

    fn steps(&self) -> impl Iterator<Item = (&Step, &String)> {
        self.specification.steps.iter().zip(&self.methods)
    }

    fn translator(&self) -> Translator<'a> {
        Translator::new(self.target, None).over_fields(self.methods.iter().cloned())
    }

    fn field(&self, decl: &Decl) -> &'a str {
        &self.target.names.members[&decl.name].java
    }

    fn boxed(&self, decl: &Decl) -> Type {
        self.target.integers.boxed(&decl.ty)
    }

    fn abstract_type(&self) -> Type {
        Type::named(&self.target.names.machine)
    }

    /// A class named after the machine.
    fn class(&self, modifiers: &'static str, suffix: &str, doc: String) -> Class {
        let names = self.target.names;
        Class {
            package: names.package.clone(),
            doc: vec![doc],
            modifiers,
            name: format!("{}{suffix}", names.machine),
            extends: (!suffix.is_empty()).then(|| self.abstract_type()),
            ..Class::default()
        }
    }

    /// A getter that overrides the abstract one.
    fn getter(&self, decl: &Decl, value: Expr) -> Method {
        let body = vec![syntax::Stmt::returning(value)];
        Method::new("public", self.boxed(decl), &self.getters[&decl.name], Vec::new(), body)
            .overriding()
    }

    /// The type of an operation's results, of which several come as nested pairs.
    fn result_type(&self, step: &Step) -> Option<Type> {
        results(step).map(|all| self.target.integers.boxed(&all.ty))
    }
}

fn results(step: &Step) -> Option<Formula> {
    step.results.iter().map(|result| result.primed().expr()).reduce(Formula::maplet)
}

/// Lets the step's results stand for the parts of `value`.
fn bind_results(translator: &mut Translator<'_>, step: &Step, value: Expr) {
    let Some(all) = results(step) else { return };
    let whole = Decl::new("results'all", all.ty.clone());
    translator.bind(&whole.name, Value::object(value));
    for (name, part) in matched(&all, &whole.expr()) {
        let value = translator.value(&part);
        translator.bind(&name, value);
    }
}

fn declare_parameters(translator: &mut Translator<'_>, step: &Step) -> Vec<Param> {
    step.parameters.iter().map(|parameter| translator.declare_boxed(parameter)).collect()
}

fn arguments(params: &[Param]) -> Vec<Expr> {
    params.iter().map(Param::expr).collect()
}
