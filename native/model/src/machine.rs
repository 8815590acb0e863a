use crate::{Assignment, Decl, Expr, Pred};

/// A checked machine, with all that it inherits and sees.
///
/// Rodin's checked files lose comments and the order of declarations, so the model has neither:
/// every reader must give the same value for the same machine.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Machine {
    pub project: String,
    pub name: String,
    /// The seen contexts and their ancestors, ancestors first.
    pub contexts: Vec<Context>,
    /// The concrete variables, sorted by name.
    pub variables: Vec<Decl>,
    /// Those of the abstractions first. They may mention variables that refinement removed.
    pub invariants: Vec<Labelled>,
    /// The machine's own; several form a lexicographic variant.
    pub variants: Vec<Variant>,
    /// Assigns every variable: one that the source leaves out gets Rodin's `GEN: x :∣ ⊤`.
    pub initialisation: Vec<Action>,
    /// In source order, without INITIALISATION.
    pub events: Vec<Event>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Context {
    pub name: String,
    /// Sorted by name.
    pub carriers: Vec<String>,
    /// Sorted by name.
    pub constants: Vec<Decl>,
    pub axioms: Vec<Labelled>,
}

/// An axiom, invariant or guard.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Labelled {
    /// The machine or context that states it; for a guard, the machine that holds the event.
    pub component: String,
    pub label: String,
    pub pred: Pred,
    pub theorem: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Variant {
    pub label: String,
    pub expr: Expr,
}

/// An event; an extended one holds what it inherits, first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Event {
    pub label: String,
    pub convergence: Convergence,
    /// In the order of Rodin's checked file, which the generated methods must keep.
    pub parameters: Vec<Decl>,
    pub guards: Vec<Labelled>,
    pub actions: Vec<Action>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Convergence {
    Ordinary,
    Convergent,
    Anticipated,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Action {
    pub label: String,
    pub assignment: Assignment,
}

impl Event {
    /// The variables that its actions assign.
    pub fn written(&self) -> Vec<&Decl> {
        self.actions.iter().flat_map(|action| action.assignment.targets()).collect()
    }
}

impl Machine {
    pub fn carriers(&self) -> impl Iterator<Item = &String> {
        self.contexts.iter().flat_map(|context| &context.carriers)
    }

    pub fn constants(&self) -> impl Iterator<Item = &Decl> {
        self.contexts.iter().flat_map(|context| &context.constants)
    }

    /// The actions of INITIALISATION and of every event.
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.initialisation.iter().chain(self.events.iter().flat_map(|event| &event.actions))
    }

    /// The axioms and theorems of every context.
    pub fn axioms(&self) -> impl Iterator<Item = &Labelled> {
        self.contexts.iter().flat_map(|context| &context.axioms)
    }
}
