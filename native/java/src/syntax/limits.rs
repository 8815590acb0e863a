//! Warns of a class that may not fit the JVM's class file.

mod code_size;
mod constant_pool;

use ebgen_model::Diagnostic;

use super::Class;

/// Of the bytes of a method, and of the constants of a class.
const LIMIT: usize = 65_535;

/// A warning if `javac` may refuse the class, or one of its methods, as too large.
pub fn oversized(class: &Class) -> Option<Diagnostic> {
    let (bytes, method) = code_size::largest_method(class);
    let excess = if bytes > LIMIT {
        format!("{method} may take {} kB, past the 65 kB of a method", bytes / 1000)
    } else {
        let entries = Some(constant_pool::entries(class)).filter(|entries| *entries > LIMIT)?;
        format!("it may need {entries} entries in its constant pool, which holds {LIMIT}")
    };
    let warning = Diagnostic::warning(format!("javac may refuse class {}: {excess}", class.name));
    Some(
        warning.with_hint(
            "decompose the model, or put related constants or variables in one function",
        ),
    )
}
