use ebgen_model::{Binder, Decl, Expr as Formula, ExprKind, Node, Pred, Relation, UnaryOp};
use ebgen_planner::{Planner, sought_by};

use super::membership::by_condition;

/// A bound variable that the formula cannot be evaluated without enumerating, though nothing
/// bounds it.
pub fn obstacle(planner: &Planner, formula: Node<'_>) -> Option<String> {
    let unbounded = |bound: &[Decl], condition: Pred| {
        planner.plan(bound, &[condition.into()]).unbounded().map(|variable| variable.name.clone())
    };
    // A λ or a filter stays symbolic, and knows at most whether a candidate is a member.
    let listed = |set: &Formula| match &set.kind {
        ExprKind::Bind(Binder::Set, bound, condition, _) if condition.conjuncts().len() > 1 => {
            unbounded(bound, (**condition).clone())
        }
        ExprKind::Bind(Binder::Union, bound, condition, _) => {
            unbounded(bound, (**condition).clone())
        }
        _ => None,
    };
    let own = match formula {
        Node::Pred(Pred::Quantified(quantifier, bound, body)) => {
            unbounded(bound, sought_by(*quantifier, bound, body)?)
        }
        Node::Pred(Pred::Compare(Relation::In | Relation::NotIn, element, set)) => {
            match by_condition(element, set) {
                Some(condition) => return obstacle(planner, condition.node()),
                None => None,
            }
        }
        Node::Pred(Pred::Compare(Relation::Equal | Relation::NotEqual, left, right)) => {
            let is_explicit = |set: &Formula| set.as_extension().is_some();
            (is_explicit(right).then(|| listed(left)).flatten())
                .or_else(|| is_explicit(left).then(|| listed(right)).flatten())
        }
        Node::Pred(Pred::Finite(set)) => listed(set),
        Node::Expr(expr) => match &expr.kind {
            ExprKind::Unary(UnaryOp::Card, set) => listed(set),
            ExprKind::Bind(Binder::Inter, bound, condition, _) => {
                unbounded(bound, (**condition).clone())
            }
            _ => None,
        },
        Node::Pred(_) => None,
    };
    let mut found = own;
    formula.each_child(&mut |child| found = found.take().or_else(|| obstacle(planner, child)));
    found
}
