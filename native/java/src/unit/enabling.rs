//! What must hold for generated code to fire an event.

use ebgen_model::{Convergence, Decl, Event, Expr, Labelled, Machine, Pred, Relation, Type};

use crate::contract::typing;
use crate::junit;

/// In order: that each argument is of its Event-B type, where no guard says so; the guards; and
/// that a numeric variant is a natural number.
pub(super) fn conditions(machine: &Machine, event: &Event) -> Vec<Labelled> {
    let mut all = typing(&machine.name, &event.parameters, event.guards.iter());
    all.extend(event.guards.iter().filter(|guard| is_evaluated(guard)).cloned());
    if let [only] = machine.variants.as_slice()
        && only.expr.ty == Type::Int
        && convergence(machine, event) != Convergence::Ordinary
    {
        all.push(Labelled {
            component: machine.name.clone(),
            label: only.label.clone(),
            pred: Pred::Compare(Relation::GreaterEqual, only.expr.clone(), Expr::int(0)),
            theorem: false,
        });
    }
    all
}

/// An anticipated event that leaves the variants alone has nothing to show.
pub(super) fn convergence(machine: &Machine, event: &Event) -> Convergence {
    let variants = &machine.variants;
    let changes = |variable: &&Decl| variants.iter().any(|v| v.expr.mentions(&variable.name));
    let exempt =
        event.convergence == Convergence::Anticipated && !event.written().iter().any(changes);
    if exempt || variants.is_empty() { Convergence::Ordinary } else { event.convergence }
}

/// The proofs of invariants rest on a guard's theorems, so the guard method asks them too, unless
/// one has a binder and may cost far more than the event.
pub(crate) fn is_evaluated(guard: &Labelled) -> bool {
    let is_cheap = || !guard.pred.node().any(&mut |node| !node.bound().is_empty());
    !guard.theorem || (!junit::is_probe(guard) && is_cheap())
}
