//! The classes of a generated project, a module for each kind.

mod actions;
pub mod constants;
mod enabling;
mod event;
mod hook;
mod invariants;
mod machine;
mod main;

use ebgen_model::{Decl, Diagnostic, Labelled, Machine, Node, Place, legible};
use ebgen_planner::Planner;
use ebgen_planner::constants::Definition;

pub(crate) use enabling::is_evaluated;

use crate::formula::{Target, Translator};
use crate::names::Names;
use crate::syntax::library::{lang, prelude};
use crate::syntax::{Class, Expr, Param, Stmt, Type};
use crate::{Constants, Options};

/// A class file's strings are limited in length, and so is a reader's patience.
const LONGEST_FORMULA: usize = 400;

/// The translation of one machine.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub machine: &'a Machine,
    pub definitions: &'a [Definition],
    pub options: &'a Options,
    pub target: Target<'a>,
}

impl<'a> Job<'a> {
    /// Plans the machine, and lends the job to `work`.
    pub fn with<T>(
        machine: &Machine,
        constants: &Constants,
        options: &Options,
        names: &Names,
        work: impl FnOnce(Job<'_>) -> T,
    ) -> T {
        let definitions = &constants::definitions(machine, &constants.values);
        let planner = &Planner::new(machine, definitions);
        let target =
            Target { tuned: !options.untuned, ..Target::new(planner, names, options.integers) };
        work(Job { machine, definitions, options, target })
    }

    pub fn classes(self, unsolved: Option<&Diagnostic>) -> (Vec<Class>, Vec<Diagnostic>) {
        let mut hooks = hook::Hooks::default();
        let events = self.machine.events.iter().zip(&self.target.names.events);
        let events: Vec<_> =
            events.map(|(event, name)| event::class(self, event, name, &mut hooks)).collect();
        let (machine, program) = machine::classes(self, &mut hooks);
        let mut classes = vec![machine];
        classes.extend(events.into_iter().chain(program));
        classes.extend([
            constants::class(self, unsolved),
            invariants::class(self),
            main::class(self),
        ]);
        (classes, hooks.warnings)
    }

    /// The machine and its events alone, for a machine that [`crate::scalar`] has restated.
    pub fn classes_for_key(self) -> Vec<Class> {
        let events = self.machine.events.iter().zip(&self.target.names.events);
        let events = events.map(|(event, name)| event::key::class(self, event, name));
        std::iter::once(machine::key::class(self)).chain(events).collect()
    }

    pub fn class(self, modifiers: &'static str, name: &str, doc: String) -> Class {
        let package = self.target.names.package.clone();
        Class { package, modifiers, name: name.to_owned(), doc: vec![doc], ..Class::default() }
    }

    pub fn machine_type(self) -> Type {
        Type::named(&self.target.names.machine)
    }

    /// The machine, as a class other than its own sees it.
    pub fn machine_field(self) -> Expr {
        Expr::name(&self.target.names.machine_field)
    }

    /// A translator for a class that holds a reference to the machine, and uses these variables.
    fn outside_translator(self, uses: impl Fn(&str) -> bool) -> Translator<'a> {
        let mut translator = Translator::new(self.target, Some(self.machine_type()));
        for variable in self.machine.variables.iter().filter(|variable| uses(&variable.name)) {
            translator
                .bind_unboxed(variable, self.machine_field().field(self.field_name(variable)));
        }
        translator
    }

    /// Where an exception says that it comes from, but for the label.
    fn place(self, owner: hook::Owner<'_>) -> String {
        format!("{}/{}", self.machine.name, owner.label)
    }

    fn field_name(self, decl: &Decl) -> &'a str {
        &self.target.names.members[&decl.name].java
    }

    pub fn suffix(self, decl: &Decl) -> &'a str {
        &self.target.names.members[&decl.name].suffix
    }

    /// The names of the variables that any of `formulas` reads, as string literals.
    fn variables_in(self, formulas: &[Node<'_>]) -> Vec<Expr> {
        let free: Vec<_> = formulas.iter().map(|formula| formula.free()).collect();
        let read =
            |variable: &&Decl| free.iter().any(|names| names.contains_key(variable.name.as_str()));
        self.machine
            .variables
            .iter()
            .filter(read)
            .map(|variable| Expr::text(&variable.name))
            .collect()
    }

    /// A variable that `formula` mentions and refinement removed.
    fn vanished_in(self, formula: Node<'_>) -> Option<String> {
        let members = &self.target.names.members;
        formula.free().into_keys().find(|name| !members.contains_key(*name)).map(Into::into)
    }

    /// `body` under the machine's lock, if it has one.
    fn locked(self, machine: Option<Expr>, body: Vec<Stmt>) -> Vec<Stmt> {
        if !self.options.threads {
            return body;
        }
        let lock = machine.map_or(Expr::name("lock"), |machine| machine.field("lock"));
        vec![
            Stmt::Expr(lock.clone().get("lock")),
            Stmt::Finally(body, vec![Stmt::Expr(lock.get("unlock"))]),
        ]
    }
}

/// The formula as text of a bounded length.
pub fn shortened(formula: &impl std::fmt::Display) -> String {
    let text = legible(formula);
    match text.char_indices().nth(LONGEST_FORMULA) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

pub fn caption(stated: &Labelled) -> String {
    let kind = if stated.theorem { "theorem " } else { "" };
    format!("{kind}{}: {}", stated.label, shortened(&stated.pred))
}

/// The place and the text by which a check reports itself.
fn check_heading(stated: &Labelled, event: Option<&str>) -> Vec<Expr> {
    let place = Place::labelled(&stated.component, event, &stated.label);
    vec![Expr::text(place.to_string()), Expr::text(shortened(&stated.pred))]
}

/// The statements of one guard or action.
struct Section {
    label: String,
    comment: String,
    may_throw: bool,
    statements: Vec<Stmt>,
}

/// The sections and then `rest`, so that an exception names the label that it comes from.
fn labelled(
    translator: &mut Translator<'_>,
    place: &str,
    sections: Vec<Section>,
    rest: Vec<Stmt>,
) -> Vec<Stmt> {
    let throwing: Vec<_> = sections
        .iter()
        .filter(|s| s.may_throw && !translator.target.is_for_key())
        .map(|s| s.label.clone())
        .collect();
    let label = if throwing.len() > 1 { translator.local("label") } else { String::new() };
    let mut body = Vec::new();
    for Section { label: own, comment, may_throw, statements } in sections {
        body.push(Stmt::Comment(comment));
        if may_throw && throwing.first().is_some_and(|first| own != *first) {
            body.push(Stmt::Assign(Expr::name(&label), Expr::text(own)));
        }
        body.extend(statements);
    }
    body.extend(rest);
    let (mut start, place) = match throwing.as_slice() {
        [] => return body,
        [only] => (Vec::new(), Expr::text(format!("{place}/{only}"))),
        [first, ..] => (
            vec![Stmt::Local(lang("String"), label.clone(), Expr::text(first))],
            Expr::text(format!("{place}/")).op(crate::syntax::Op::Add, Expr::name(label)),
        ),
    };
    let failure = translator.scoped(|this| this.local("failure"));
    let failure = Param::new(lang("RuntimeException"), failure);
    let rethrow = Stmt::Throw(prelude("EventBException").call("at", vec![place, failure.expr()]));
    start.push(Stmt::Catch(body, failure, vec![rethrow]));
    start
}
