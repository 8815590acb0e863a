//! The class that gives the carrier sets and constants their values, and checks the axioms.

use std::collections::BTreeSet;

use ebgen_model::{
    Decl, Diagnostic, Expr as Formula, Labelled, Machine, Pred, Relation, Type as EventBType,
    Values,
};
use ebgen_planner::constants::{Definition, Source, define, dependencies};

use super::invariants::{check, in_parts};
use super::{Job, caption, shortened};
use crate::formula::{Stage, Translator};
use crate::syntax::library::{engine, lang, prelude};
use crate::syntax::{Class, Expr, Field, Member, Method, Op, Stmt, Type};

const SMALLEST_GUESSED_SIZE: usize = 3;
/// Where a solver has failed, chance will not meet more conditions than this.
const MOST_CONDITIONS: usize = 100;

/// The planner's definitions, with a size for each carrier set that still needs one.
pub fn definitions(machine: &Machine, values: &Values) -> Vec<Definition> {
    let first = define(machine, values);
    let mut sized = values.clone();
    for carrier in machine.carriers() {
        if first.iter().any(|d| d.decl.name == *carrier && d.source == Source::Unknown) {
            let elements =
                machine.constants().filter(|c| c.ty == EventBType::Carrier(carrier.clone()));
            let size = elements.count().max(SMALLEST_GUESSED_SIZE);
            sized.sizes.insert(carrier.clone(), u32::try_from(size).unwrap_or(u32::MAX));
        }
    }
    if sized == *values { first } else { define(machine, &sized) }
}

struct Builder<'a> {
    job: Job<'a>,
    translator: Translator<'a>,
    /// The constants that are searched for at start, and those that depend on them.
    sought: Vec<&'a Definition>,
}

pub(super) fn class(job: Job<'_>, unsolved: Option<&Diagnostic>) -> Class {
    let names = job.target.names;
    let mut late = BTreeSet::new();
    let (sought, known): (Vec<_>, Vec<_>) =
        job.definitions.iter().partition(|Definition { decl, source }| {
            let waits = |value: &Formula| {
                dependencies(value.node()).iter().any(|name| late.contains(name.as_str()))
            };
            (*source == Source::Unknown || source.value().is_some_and(waits))
                && late.insert(decl.name.as_str())
        });
    let mut builder =
        Builder { job, translator: Translator::new(job.target, None).metered(), sought };
    let context = Expr::New(engine("Context"), Vec::new());
    let mut members: Vec<Member> = vec![
        Field::new("static final", engine("Context"), &names.context_field, Some(context)).into(),
    ];
    members.extend(known.iter().map(|definition| builder.field(definition).into()));
    let mut methods = Vec::new();
    if !builder.sought.is_empty() {
        let stages = builder.conditions();
        let has_hope = unsolved.is_none() || stages.len() <= MOST_CONDITIONS;
        members.push(builder.search(unsolved, has_hope).into());
        members.extend(
            builder.sought.clone().iter().map(|definition| builder.field(definition).into()),
        );
        methods.extend(has_hope.then(|| builder.solver(&stages)));
    }
    let mut checks = Vec::new();
    for axiom in job.machine.axioms() {
        let (method, check) = builder.check(axiom);
        methods.push(method);
        checks.push(Stmt::Expr(
            builder.context(if axiom.theorem { "theorem" } else { "axiom" }, vec![check]),
        ));
    }
    let (checks, parts) = in_parts(checks, "private static", &[]);
    methods.extend(parts);
    if !checks.is_empty() {
        members.push(Member::StaticBlock(checks));
    }
    let hidden = Method {
        modifiers: "private",
        name: names.constants.clone(),
        body: Some(Vec::new()),
        ..Method::default()
    };
    members.extend(std::iter::once(hidden).chain(methods).map(Member::from));
    members.extend(builder.translator.finish());
    let doc = format!(
        "The carrier sets and constants. To change one, edit it here, give it to ebgen with --set, or \
         set its field in {} before the machine is first used. The axioms are checked at start.",
        names.main
    );
    Class { members, ..job.class("final", &names.constants, doc) }
}

impl Builder<'_> {
    fn context(&self, method: &str, arguments: Vec<Expr>) -> Expr {
        Expr::name(&self.job.target.names.context_field).call(method, arguments)
    }

    /// The field through which a client gives its own value.
    fn given(&self, decl: &Decl) -> Expr {
        Type::named(&self.job.target.names.main).field(format!("random_{}", self.job.suffix(decl)))
    }

    fn field(&mut self, Definition { decl, source }: &Definition) -> Field {
        let (job, name, given) = (self.job, Expr::text(&decl.name), self.given(decl));
        let is_carrier = decl.expr().is_universe();
        let mut arguments = match is_carrier {
            true => vec![name, given],
            false => vec![name, job.target.integers.shape(&decl.ty), given],
        };
        let (method, value, comment) = match source {
            Source::Element(number) => {
                arguments.push(Expr::name(number));
                ("element", None, None)
            }
            Source::Open { .. } => {
                ("unsized", None, Some("Any size will do; a client gets every integer.".into()))
            }
            Source::Sized(size) => {
                let elements =
                    prelude("Enumerated").call("of", vec![Expr::name(1), Expr::name(size)]);
                ("carrier", Some(elements), Some(format!("card({}) = {size}", decl.name)))
            }
            Source::Given(value) | Source::Formula(value) => {
                let method = match source {
                    _ if is_carrier => "carrier",
                    _ if value.mentions(&decl.name) => "recursive",
                    Source::Given(_) => "chosen",
                    _ => "defined",
                };
                let mut code = self.translator.at(&decl.name).expr(value);
                if method == "recursive" {
                    code = engine("Recursion").call("remembering", vec![code]);
                }
                let origin =
                    if matches!(source, Source::Given(_)) { "Chosen" } else { "By the axioms" };
                (
                    method,
                    Some(code),
                    Some(format!("{origin}: {} = {}", decl.name, shortened(value))),
                )
            }
            Source::Unknown => {
                let index =
                    self.sought.iter().position(|sought| sought.decl == *decl).unwrap_or_default();
                let found =
                    Expr::name(&job.target.names.found_field).call("get", vec![Expr::name(index)]);
                ("chosen", Some(found), Some("Searched for at start.".into()))
            }
        };
        arguments.extend(value.map(|value| Expr::lambda(&[], value)));
        let ty = job.target.integers.boxed(&decl.ty);
        let field = Field::new(
            "static final",
            ty,
            job.field_name(decl),
            Some(self.context(method, arguments)),
        );
        Field { doc: comment.into_iter().collect(), jml: "spec_public", ..field }
    }

    /// An equation that defines a set needs no comparison, unless a client has replaced the set.
    fn check(&mut self, axiom: &Labelled) -> (Method, Expr) {
        let job = self.job;
        let conjuncts = axiom.pred.conjuncts().into_iter().map(|conjunct| {
            let Pred::Compare(Relation::Equal, left, right) = conjunct else {
                return conjunct.clone();
            };
            let defined = job.definitions.iter().find(|Definition { decl, source }| {
                let states = |name: &Formula, value| {
                    name.as_ident() == Some(&decl.name) && source.value() == Some(value)
                };
                decl.ty.element().is_some() && (states(left, right) || states(right, left))
            });
            let Some(Definition { decl, .. }) = defined else { return conjunct.clone() };
            let own = Decl::new(format!("{}'own", decl.name), EventBType::Bool);
            let unset = self.given(decl).op(Op::Equal, Expr::name("null"));
            self.translator.bind_unboxed(&own, unset);
            Pred::Or(vec![Pred::equal(own.expr(), Formula::boolean(true)), conjunct.clone()])
        });
        let test = Pred::all(conjuncts.collect());
        check(job, &mut self.translator, axiom, &test, "private static")
    }

    fn search(&mut self, unsolved: Option<&Diagnostic>, has_solver: bool) -> Field {
        let unknown = self.sought.iter().filter(|sought| sought.source == Source::Unknown);
        let (names, given): (Vec<_>, Vec<_>) =
            unknown.map(|sought| (Expr::text(&sought.decl.name), self.given(&sought.decl))).unzip();
        let search = self.translator.scoped(|this| this.local("search"));
        let solver = Expr::lambda(&[&search], Expr::invoke("solve", vec![Expr::name(&search)]));
        let arguments = vec![
            if has_solver { solver } else { Expr::name("null") },
            Expr::Array(lang("String"), names),
            Expr::Array(lang("Object"), given),
            Expr::text(unsolved.map(|reason| shortened(&reason.message)).unwrap_or_default()),
        ];
        let name = &self.job.target.names.found_field;
        Field::new(
            "private static final",
            engine("Solution"),
            name,
            Some(self.context("search", arguments)),
        )
        .documented(
            "The constants below are free within the axioms, and no value was given for them.",
        )
    }

    fn solver(&mut self, stages: &[Stage]) -> Method {
        let variables: Vec<_> = self.sought.iter().map(|sought| sought.decl.clone()).collect();
        Method {
            modifiers: "private static",
            ..self.translator.solver("solve", &variables, stages)
        }
    }

    /// What the sought constants have to satisfy.
    fn conditions(&self) -> Vec<Stage> {
        let stage = |label: String, comment, pred| Stage {
            label,
            comment,
            pred,
            decided_by: None,
            lenient: true,
        };
        let concerned = |axiom: &&Labelled| {
            !axiom.theorem && self.sought.iter().any(|it| axiom.pred.mentions(&it.decl.name))
        };
        let axioms = self.job.machine.axioms().filter(concerned);
        let axioms = axioms
            .map(|a| stage(format!("{}/{}", a.component, a.label), caption(a), a.pred.clone()));
        let equations = self.sought.iter().filter_map(|Definition { decl, source }| {
            let equation = Pred::equal(decl.expr(), source.value()?.clone());
            Some(stage(decl.name.clone(), shortened(&equation), equation))
        });
        axioms.chain(equations).collect()
    }
}
