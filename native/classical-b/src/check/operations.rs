//! The operations of a component: written, promoted or inherited.

use std::rc::Rc;

use ebgen_model::Decl;
use ebgen_model::classical::{Operation, Statement};

use super::links::renaming;
use super::scope::Role;
use super::statement::call;
use super::{Checker, Instance};
use crate::ast::{Component, Name};
use crate::problem::{Problem, Result};

impl Checker<'_> {
    pub(super) fn operations(
        &mut self,
        component: &Component,
        included: &[Rc<Instance>],
        abstraction: Option<&Instance>,
    ) -> Result<Vec<Rc<Operation>>> {
        let clauses = &component.clauses;
        let abstract_operations = abstraction.map_or(&[][..], |it| &it.operations);
        let refined = |name: &Name| abstract_operations.iter().find(|it| it.name == name.text);
        let mut all: Vec<(Name, Operation)> = Vec::new();
        for written in &clauses.operations {
            let names = (written.parameters.as_slice(), written.results.as_slice());
            let body = |this: &mut Self, _: &Operation| this.statement(&written.body);
            let operation = self.operation(&written.name, names, refined(&written.name), body)?;
            all.push((written.name.clone(), operation));
        }

        let mut promoted = clauses.promotes.clone();
        for (inclusion, instance) in
            clauses.includes.iter().zip(included).filter(|(i, _)| i.extends)
        {
            let (prefix, span) = (renaming(&inclusion.machine).0, inclusion.machine.span);
            let name = |it: &Rc<Operation>| Name { text: format!("{prefix}{}", it.name), span };
            promoted.extend(instance.operations.iter().map(name));
        }
        for name in promoted {
            let callable = self.scope.operations.get(&name.text).filter(|it| it.included).cloned();
            let unknown = || Problem::UnknownOperation(name.text.clone()).at(name.span);
            let operation =
                self.forward(&name, &callable.ok_or_else(unknown)?.operation, refined(&name))?;
            all.push((name, operation));
        }

        for inherited in abstract_operations {
            if all.iter().all(|(name, _)| name.text != inherited.name) {
                let name = Name { text: inherited.name.clone(), span: component.name.span };
                if !self.survives(&inherited.body) {
                    self.sources.warn(Problem::Unrefined(name.text).at(name.span));
                    continue;
                }
                all.push((name.clone(), self.forward(&name, inherited, Some(inherited))?));
            }
        }
        for (index, (name, _)) in all.iter().enumerate() {
            if all[..index].iter().any(|(earlier, _)| earlier.text == name.text) {
                return Err(name.duplicate());
            }
        }
        Ok(all.into_iter().map(|(_, operation)| Rc::new(operation)).collect())
    }

    /// An operation that only calls `callee`.
    fn forward(
        &mut self,
        name: &Name,
        callee: &Operation,
        refined: Option<&Rc<Operation>>,
    ) -> Result<Operation> {
        let names = |decls: &[Decl]| -> Vec<Name> {
            decls.iter().map(|decl| Name { text: decl.name.clone(), span: name.span }).collect()
        };
        let (parameters, results) = (names(&callee.parameters), names(&callee.results));
        self.operation(name, (&parameters, &results), refined, |this, own| {
            this.hand_over(name, own, callee)
        })
    }

    fn operation(
        &mut self,
        name: &Name,
        (parameters, results): (&[Name], &[Name]),
        refined: Option<&Rc<Operation>>,
        body: impl FnOnce(&mut Self, &Operation) -> Result<Statement>,
    ) -> Result<Operation> {
        if let Some(twice) = results.iter().find(|r| parameters.iter().any(|p| p.text == r.text)) {
            return Err(twice.duplicate());
        }
        self.with_locals(parameters, Role::Bound, |this, parameters| {
            this.with_locals(results, Role::Local, |this, results| {
                let (text, abstractions) = (name.text.clone(), Vec::new());
                let mut own = Operation {
                    name: text,
                    parameters,
                    results,
                    body: Statement::SKIP,
                    abstractions,
                };
                if let Some(refined) = refined {
                    for body in refined.abstractions.iter().chain([&refined.body]) {
                        let level = Operation { body: body.clone(), ..(**refined).clone() };
                        let call = this.hand_over(name, &own, &level)?;
                        own.abstractions.push(call);
                    }
                }
                own.body = body(this, &own)?;
                Ok(own)
            })
        })
    }

    /// The call of `callee` with the parameters and results of `own`, which must match.
    fn hand_over(&mut self, name: &Name, own: &Operation, callee: &Operation) -> Result<Statement> {
        name.takes(callee.parameters.len(), own.parameters.len(), "parameter(s)")?;
        name.takes(callee.results.len(), own.results.len(), "result(s)")?;
        let theirs = callee.parameters.iter().chain(&callee.results);
        for (expected, found) in theirs.zip(own.parameters.iter().chain(&own.results)) {
            self.types.unify(&expected.ty, &found.ty, name.span)?;
        }
        Ok(call(callee, own.parameters.iter().map(Decl::expr).collect(), own.results.clone()))
    }

    /// Whether a statement of the abstraction uses no variable that was refined away.
    pub(super) fn survives(&self, statement: &Statement) -> bool {
        let gone = self.scope.globals.values().filter(|symbol| symbol.role == Role::RefinedAway);
        gone.map(|symbol| symbol.decl()).all(|variable| !uses(statement, &variable.name))
    }
}

fn uses(statement: &Statement, name: &str) -> bool {
    match statement {
        Statement::Assign(assignment) => {
            assignment.targets().iter().any(|target| target.name == name)
                || assignment.formulas().iter().any(|formula| formula.mentions(name))
        }
        Statement::Parallel(parts) | Statement::Choice(parts) => {
            parts.iter().any(|it| uses(it, name))
        }
        Statement::Sequence(first, second) => uses(first, name) || uses(second, name),
        Statement::If(test, then, otherwise) => {
            test.mentions(name) || uses(then, name) || uses(otherwise, name)
        }
        Statement::Require(test, body) | Statement::Any(_, test, body) => {
            test.mentions(name) || uses(body, name)
        }
        Statement::Local(_, body) => uses(body, name),
        Statement::Call(call) => {
            uses(&call.body, name)
                || call.arguments.iter().any(|(_, argument)| argument.mentions(name))
                || call.results.iter().any(|(_, receiver)| receiver.name == name)
        }
    }
}
