//! Guesses how many members a set has, to choose between ways of enumerating a variable.

use std::cell::RefCell;
use std::collections::HashMap;

use ebgen_model::{Assignment, Atom, BinaryOp, Expr, ExprKind, Machine, NaryOp, UnaryOp};
use num_traits::ToPrimitive;

use crate::constants::{Definition, Source};

/// From this size on, a set may well be too large to list, and is best kept symbolic.
pub const HUGE: f64 = 1e6;
/// A set of which nothing is known, such as a variable.
pub(crate) const ORDINARY: f64 = 10.0;
/// No finite estimate grows past this, so that infinity always means an infinite set.
const LARGEST: f64 = 1e30;

/// Plans the binders of one machine.
#[derive(Debug, Default)]
pub struct Planner {
    named: HashMap<String, f64>,
    /// Sizing a comprehension plans it, and planning sizes the comprehensions inside.
    comprehensions: RefCell<HashMap<Expr, f64>>,
}

pub(crate) fn product(left: f64, right: f64) -> f64 {
    if left.is_infinite() || right.is_infinite() {
        f64::INFINITY
    } else {
        (left * right).min(LARGEST)
    }
}

fn power(base: f64, exponent: f64) -> f64 {
    if base.is_infinite() || exponent.is_infinite() {
        f64::INFINITY
    } else {
        base.powf(exponent).min(LARGEST)
    }
}

impl Planner {
    pub fn new(machine: &Machine, definitions: &[Definition]) -> Self {
        Self::sizing(machine, definitions, HUGE)
    }

    /// Sees the machine as client code does, for which a carrier set without a size has no end.
    pub fn with_endless_carriers(machine: &Machine, definitions: &[Definition]) -> Self {
        Self::sizing(machine, definitions, f64::INFINITY)
    }

    fn sizing(machine: &Machine, definitions: &[Definition], open_carrier: f64) -> Self {
        let mut planner = Self::default();
        for Definition { decl, source } in definitions {
            let size = match source {
                Source::Given(value) | Source::Formula(value) if decl.ty.element().is_some() => {
                    planner.size(value)
                }
                Source::Sized(size) => f64::from(*size),
                Source::Open { .. } => open_carrier,
                _ => continue,
            };
            planner.named.insert(decl.name.clone(), size);
        }
        for action in machine.actions() {
            let Assignment::Equal(pairs) = &action.assignment else { continue };
            for (variable, value) in pairs {
                if variable.ty.element().is_some() && planner.size(value) >= HUGE {
                    let size = planner.size(value).min(open_carrier);
                    planner.named.insert(variable.name.clone(), size);
                }
            }
        }
        planner.comprehensions.borrow_mut().clear();
        planner
    }

    /// A rough size, which is infinite when nothing in the set's form bounds it.
    pub fn size(&self, set: &Expr) -> f64 {
        match &set.kind {
            ExprKind::Ident(name) => self.named.get(name).copied().unwrap_or(ORDINARY),
            ExprKind::Atom(Atom::Booleans) => 2.0,
            ExprKind::Atom(Atom::Id | Atom::Prj1 | Atom::Prj2) => {
                set.ty.ends().map_or(ORDINARY, |(from, _)| self.size(&Expr::universe(from)))
            }
            ExprKind::Atom(_) => f64::INFINITY,
            ExprKind::Extension(members) => members.len() as f64,
            ExprKind::Unary(UnaryOp::Pow | UnaryOp::Pow1, base) => power(2.0, self.size(base)),
            ExprKind::Unary(UnaryOp::Dom | UnaryOp::Inverse, relation) => self.size(relation),
            ExprKind::Unary(UnaryOp::Union, sets) => self.size(sets).clamp(ORDINARY, HUGE),
            ExprKind::Unary(UnaryOp::Ran, relation) => self.size(relation).min(HUGE),
            ExprKind::Binary(op, left, right) => self.binary_size(*op, left, right),
            ExprKind::Nary(NaryOp::Union | NaryOp::Override, parts) => {
                parts.iter().map(|part| self.size(part)).sum()
            }
            ExprKind::Nary(_, parts) => {
                parts.iter().map(|part| self.size(part)).fold(f64::INFINITY, f64::min)
            }
            ExprKind::Bind(_, bound, condition, _) => {
                if let Some(known) = self.comprehensions.borrow().get(set) {
                    return *known;
                }
                let cost = self.plan(bound, &[(**condition).clone().into()]).cost;
                self.comprehensions.borrow_mut().insert(set.clone(), cost);
                cost
            }
            ExprKind::Int(_)
            | ExprKind::Bool(_)
            | ExprKind::Unary(..)
            | ExprKind::Classical(..) => ORDINARY,
        }
    }

    fn binary_size(&self, op: BinaryOp, left: &Expr, right: &Expr) -> f64 {
        match op {
            BinaryOp::UpTo => return span(left, right),
            BinaryOp::Apply => return ORDINARY,
            _ => {}
        }
        let (left, right) = (self.size(left), self.size(right));
        match op {
            BinaryOp::Difference if right.is_infinite() => left.min(HUGE),
            BinaryOp::Difference | BinaryOp::RangeSubtraction => left,
            BinaryOp::DomainSubtraction => right,
            BinaryOp::DomainRestriction => right.min(product(left, 2.0)),
            BinaryOp::RangeRestriction | BinaryOp::Image => left.min(product(right, 4.0)),
            BinaryOp::DirectProduct => left.min(right),
            _ => match op.arrow() {
                Some(arrow) if arrow.functional && arrow.total => power(right, left),
                Some(arrow) if arrow.functional => power(right + 1.0, left),
                Some(_) => power(2.0, product(left, right)),
                None => product(left, right),
            },
        }
    }
}

/// The size of `low ‥ high`.
pub(crate) fn span(low: &Expr, high: &Expr) -> f64 {
    let literal = |bound: &Expr| bound.as_int().and_then(|value| value.to_f64());
    match (literal(low), literal(high)) {
        (Some(low), Some(high)) => (high - low + 1.0).clamp(0.0, LARGEST),
        _ => 2.0 * ORDINARY,
    }
}
