//! The specification of an Event-B machine.

use ebgen_java::contract::progress;
use ebgen_model::{Action, Decl, Event, Machine, legible};

use crate::calculus::primed;
use crate::gluing::Gluing;
use crate::logic::{TRUE, renaming};
use crate::specification::{Condition, Notation, Specification, Step, with_types};

pub fn specify(machine: &Machine) -> Specification<'_> {
    let after = primed(&machine.variables);
    let unprimed = renaming(after.iter().zip(&machine.variables));
    let initially = effects(&machine.initialisation).into_iter();
    Specification {
        initially: initially
            .map(|it| Condition { pred: it.pred.substitute(&unprimed), ..it })
            .collect(),
        steps: machine.events.iter().map(|event| step(machine, event)).collect(),
        ..Specification::of_state(machine, Notation::EventB, &Gluing::new(machine))
    }
}

fn effects(actions: &[Action]) -> Vec<Condition> {
    let effect = |Action { label, assignment }: &Action| Condition {
        text: legible(assignment),
        ..Condition::new(label, assignment.before_after())
    };
    actions.iter().map(effect).filter(|effect| effect.pred != TRUE).collect()
}

fn step(machine: &Machine, event: &Event) -> Step {
    let guards = event.guards.iter().filter(|guard| !guard.theorem);
    let guards = guards.map(|guard| Condition::new(&guard.label, guard.pred.clone()));
    let frame: Vec<Decl> = event.written().into_iter().cloned().collect();
    Step {
        name: event.label.clone(),
        parameters: event.parameters.clone(),
        results: Vec::new(),
        guards: with_types(&event.parameters, guards.collect()),
        effects: effects(&event.actions),
        variant: progress(&machine.variants, event.convergence, &frame)
            .map(|it| Condition::new("variant", it)),
        frame,
    }
}
