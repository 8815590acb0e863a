//! The integers that a model spells out.

use std::collections::BTreeSet;

use ebgen_model::{BigInt, Diagnostic, Machine, Node, Place, Values};
use num_traits::ToPrimitive;

use crate::Integers;

const MOST_LANDMARKS: usize = 64;

fn collect(node: Node<'_>, found: &mut BTreeSet<BigInt>) {
    match node {
        Node::Expr(expr) if expr.as_int().is_some() => found.extend(expr.as_int()),
        _ => node.each_child(&mut |child| collect(child, found)),
    }
}

impl Integers {
    /// A literal of the formula that these integers cannot hold.
    pub fn misfit(self, formula: Node<'_>) -> Option<BigInt> {
        let mut literals = BTreeSet::new();
        collect(formula, &mut literals);
        literals.into_iter().find(|literal| !self.holds(literal))
    }
}

/// The formulas of all guards and actions.
pub(crate) fn executed(machine: &Machine) -> Vec<(Place, Node<'_>)> {
    let mut all = Vec::new();
    let events = machine.events.iter().map(|e| (e.label.as_str(), &e.guards[..], &e.actions));
    for (event, guards, actions) in
        events.chain([("INITIALISATION", &[][..], &machine.initialisation)])
    {
        let guards = guards.iter().map(|guard| (&guard.label, guard.pred.node()));
        let actions = actions.iter().flat_map(|action| {
            action.assignment.formulas().into_iter().map(|node| (&action.label, node))
        });
        let place = |label| Place::labelled(&machine.name, Some(event), label);
        all.extend(guards.chain(actions).map(|(label, node)| (place(label), node)));
    }
    all
}

/// An error for each formula with a literal that the chosen integers cannot hold.
pub(crate) fn too_large(machine: &Machine, values: &Values, integers: Integers) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut check = |node: Node<'_>, place: &dyn Fn() -> Place| {
        let Some(literal) = integers.misfit(node) else { return };
        let wider = if Integers::Long.misfit(node).is_none() { "long" } else { "big" };
        let narrow = integers.constant().to_lowercase();
        let message = format!("{literal} does not fit in a Java {narrow}: use --integers {wider}");
        let error = Diagnostic::error(message).at(place());
        errors.push(match node {
            Node::Expr(expr) => error.with_formula(expr),
            Node::Pred(pred) => error.with_formula(pred),
        });
    };
    for (name, value) in &values.constants {
        check(value.node(), &|| Place { label: Some(name.clone()), ..Place::default() });
    }
    for stated in machine.axioms().chain(&machine.invariants) {
        check(stated.pred.node(), &|| Place::labelled(&stated.component, None, &stated.label));
    }
    for variant in &machine.variants {
        check(variant.expr.node(), &|| Place::labelled(&machine.name, None, &variant.label));
    }
    for (place, node) in executed(machine) {
        check(node, &|| place.clone());
    }
    errors
}

/// The numbers that guards compare with, near which a search does well to draw.
pub(crate) fn landmarks(machine: &Machine) -> Vec<i32> {
    let mut found = BTreeSet::new();
    for guard in machine.events.iter().flat_map(|event| &event.guards) {
        collect(guard.pred.node(), &mut found);
    }
    let notable = |number: &i32| (4..=1_000_000).contains(&number.unsigned_abs());
    found.iter().filter_map(ToPrimitive::to_i32).filter(notable).take(MOST_LANDMARKS).collect()
}
