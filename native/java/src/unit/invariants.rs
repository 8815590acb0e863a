//! The invariants as executable checks.

use ebgen_model::{Labelled, Pred};

use super::{Job, caption, check_heading};
use crate::formula::Translator;
use crate::syntax::library::{self, engine};
use crate::syntax::{Class, Expr, Field, Member, Method, Param, Stmt, Type};

/// Keeps a method that lists checks within the JVM's size limit.
const CHECKS_PER_METHOD: usize = 100;

/// The method that evaluates `stated` by `test`, and the `Check` that calls it.
pub(super) fn check(
    job: Job<'_>,
    translator: &mut Translator<'_>,
    stated: &Labelled,
    test: &Pred,
    modifiers: &'static str,
) -> (Method, Expr) {
    let name = translator.at(&stated.label).method_name("holds");
    let body = vec![Stmt::returning(translator.pred(test))];
    let method = Method::new(modifiers, Type::boolean(), &name, Vec::new(), body);
    let test = vec![Expr::lambda(&[], Expr::invoke(name, Vec::new()))];
    let arguments =
        [check_heading(stated, None), test, job.variables_in(&[stated.pred.node()])].concat();
    (Method { remark: Some(caption(stated)), ..method }, Expr::New(engine("Check"), arguments))
}

/// Statements that do what `additions` do, and the methods that they call if those are too many.
pub(super) fn in_parts(
    additions: Vec<Stmt>,
    modifiers: &'static str,
    params: &[Param],
) -> (Vec<Stmt>, Vec<Method>) {
    if additions.len() <= CHECKS_PER_METHOD {
        return (additions, Vec::new());
    }
    let part = |(number, body): (usize, &[Stmt])| {
        let name = format!("addPart{number}");
        let call = Stmt::Expr(Expr::invoke(&name, params.iter().map(Param::expr).collect()));
        (call, Method::new(modifiers, Type::void(), name, params.to_vec(), body.to_vec()))
    };
    additions.chunks(CHECKS_PER_METHOD).enumerate().map(part).unzip()
}

pub(super) fn class(job: Job<'_>) -> Class {
    let names = job.target.names;
    let mut translator = job.outside_translator(|_| true).metered();
    let list = library::class("java.util", "List").of(vec![engine("Check")]);
    let checks = Param::new(list.clone(), translator.local("checks"));
    let (mut methods, mut additions) = (Vec::new(), Vec::new());
    for invariant in &job.machine.invariants {
        let check = match job.vanished_in(invariant.pred.node()) {
            Some(variable) => {
                let reason = Expr::text(format!("refinement removed {variable}"));
                engine("Check")
                    .call("impossible", [check_heading(invariant, None), vec![reason]].concat())
            }
            None => {
                let (method, check) =
                    check(job, &mut translator, invariant, &invariant.pred, "private");
                methods.push(method);
                check
            }
        };
        additions.push(Stmt::Expr(checks.expr().call("add", vec![check])));
    }
    let (additions, parts) = in_parts(additions, "private", std::slice::from_ref(&checks));
    methods.extend(parts);
    let empty =
        Expr::New(library::class("java.util", "ArrayList").of(vec![engine("Check")]), Vec::new());
    let start = Stmt::Local(list.clone(), checks.name.clone(), empty);
    let all = Method::new(
        "",
        list,
        "all",
        Vec::new(),
        [vec![start], additions, vec![Stmt::returning(checks.expr())]].concat(),
    );
    let field = Field::new("private final", job.machine_type(), &names.machine_field, None);
    let constructor = Method {
        name: names.invariants.clone(),
        params: vec![Param::new(field.ty.clone(), &field.name)],
        body: Some(vec![Stmt::Assign(Expr::name("this").field(&field.name), job.machine_field())]),
        ..Method::default()
    };
    let mut members = vec![field.into(), constructor.into(), all.into()];
    members.extend(methods.into_iter().map(Member::from).chain(translator.finish()));
    let doc = format!(
        "The invariants of {} and of the machines that it refines, as checks.",
        job.machine.name
    );
    Class { members, ..job.class("final", &names.invariants, doc) }
}
