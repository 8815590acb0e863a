//! The machine's class for KeY: the same state and invariants, without the runtime.

use super::{Builder, initialisation};
use crate::formula::Form;
use crate::syntax::library::lang;
use crate::syntax::{Class, Clause, Expr, Field, Method, Stmt};
use crate::unit::hook::Hooks;
use crate::unit::{Job, caption};

pub fn class(job: Job<'_>) -> Class {
    let mut builder = Builder::new(job);
    for definition in job.definitions {
        let (decl, value) = (&definition.decl, definition.source.value());
        let value = value.map(|literal| builder.translator.expr(literal));
        let ty = job.target.integers.unboxed(&decl.ty);
        builder.add([Field::new("public static final", ty, job.field_name(decl), value)]);
    }
    builder.variables("");
    let constructor = constructor(&mut builder);
    builder.add([constructor]);
    // There is no setter, since none could be shown to keep the invariants.
    for variable in &job.machine.variables {
        let (ty, name) =
            (job.target.integers.unboxed(&variable.ty), format!("get_{}", job.suffix(variable)));
        let body = vec![Stmt::returning(Expr::name(job.field_name(variable)))];
        let result = builder.translator.result_is(&variable.expr(), Form::Primitive);
        builder.add([Method::new("public", ty, name, Vec::new(), body).pure(vec![result])]);
    }
    builder.finish("public final")
}

/// A proof that it ends normally is a proof of the axioms too.
fn constructor(Builder { job, translator, .. }: &mut Builder<'_>) -> Method {
    let mut body = Vec::new();
    for axiom in job.machine.axioms() {
        let message =
            Expr::text(format!("axiom {}/{} does not hold", axiom.component, axiom.label));
        let failure = Stmt::Throw(Expr::New(lang("RuntimeException"), vec![message]));
        body.push(Stmt::Comment(caption(axiom)));
        body.push(Stmt::If(translator.pred(&axiom.pred).negated(), vec![failure]));
    }
    let actions = &job.machine.initialisation;
    body.extend(initialisation(*job, translator, Expr::name("this"), &mut Hooks::default()).0);
    let mut contract =
        vec![Clause::Words("public normal_behavior"), Clause::assignable(Vec::new())];
    contract.extend(actions.iter().map(|it| Clause::of("ensures", translator.initial_state(it))));
    Method {
        doc: vec!["Checks the axioms, and runs INITIALISATION.".into()],
        contract,
        modifiers: "public",
        name: job.target.names.machine.clone(),
        body: Some(body),
        ..Method::default()
    }
}
