//! Derives how to enumerate or compute the values of bound variables.
//!
//! Quantifiers, comprehensions, event parameters, non-deterministic assignments and constants all
//! share [`Planner::plan`]. A plan yields exactly the solutions of its conditions, each once.

pub mod constants;
mod domain;
mod facts;
mod linear;
mod multiples;
mod order;
mod partial;
mod plan;
mod sets;
mod size;
mod witness;

pub use partial::is_partial;
pub use plan::{Condition, Domain, Plan, Step};
pub use size::{HUGE, Planner};
pub use witness::sought_by;
