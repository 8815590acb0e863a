//! Searches over all the integers whose outcome is known without a search.

use ebgen_model::{BinaryOp, Decl, Pred, Quantifier, Relation};

use crate::facts::alternatives;
use crate::linear::Linear;

/// What a search must find to prove `∃` or refute `∀`; None if it would find it in every state.
pub fn sought_by(quantifier: Quantifier, bound: &[Decl], body: &Pred) -> Option<Pred> {
    let sought = if quantifier == Quantifier::ForAll { body.negated() } else { body.clone() };
    (!always_has_witness(bound, &sought)).then_some(sought)
}

/// Whether some values of `bound` satisfy `sought` in every state: one of its alternatives only
/// asks that a variable be large enough, or small enough. `∃x · x > 0 ⇒ P` is of this kind.
fn always_has_witness(bound: &[Decl], sought: &Pred) -> bool {
    if let Some(all) = alternatives(sought) {
        return all.iter().any(|one| always_has_witness(bound, one));
    }
    if let Pred::Compare(Relation::NotIn, number, set) = sought
        && let Some((low, _)) = set.as_binary(BinaryOp::UpTo)
    {
        let below = Pred::Compare(Relation::Less, number.clone(), low.clone());
        return always_has_witness(bound, &below);
    }
    match Linear::constraints(sought).as_slice() {
        [only] => bound.iter().any(|variable| only.is_decided_by(&variable.name)),
        _ => false,
    }
}
