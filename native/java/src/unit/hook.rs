//! Methods that the user supplies for a guard or action that no plan can execute.

use ebgen_model::{
    Action, Decl, Diagnostic, Event, Expr as Formula, Labelled, Place, Pred, Substitution, Type,
};

use super::{Job, shortened};
use crate::formula::{Translator, Value, matched, obstacle};
use crate::names::{Name, identifier};
use crate::syntax::library::prelude;
use crate::syntax::{Clause, Expr, Method, Stmt};

#[derive(Default)]
pub(super) struct Hooks {
    pending: Vec<Hook>,
    pub warnings: Vec<Diagnostic>,
}

struct Hook {
    name: String,
    place: Place,
    formula: String,
    parameters: Vec<Decl>,
    /// For an action, the tuple of the values that it assigns.
    result: Option<Decl>,
    condition: Pred,
}

/// The event that a guard or action belongs to.
#[derive(Clone, Copy)]
pub(super) struct Owner<'a> {
    pub label: &'a str,
    pub suffix: &'a str,
    pub parameters: &'a [Decl],
}

impl Owner<'static> {
    pub const INITIALISATION: Self =
        Owner { label: "INITIALISATION", suffix: "INITIALISATION", parameters: &[] };
}

impl<'a> Owner<'a> {
    pub fn of(event: &'a Event, name: &'a Name) -> Self {
        Owner { label: &event.label, suffix: &name.suffix, parameters: &event.parameters }
    }
}

/// The after-values of an action's targets, as a tree of maplets.
pub(super) fn tuple(action: &Action) -> Option<Formula> {
    action.assignment.targets().iter().map(|target| target.primed().expr()).reduce(Formula::maplet)
}

impl Hooks {
    pub fn is_empty(&self) -> bool {
        self.pending.is_empty()
    }

    /// The name of the hook, if the guard needs one.
    pub fn for_guard(
        &mut self,
        job: Job<'_>,
        owner: Owner<'_>,
        guard: &Labelled,
    ) -> Option<String> {
        let variable = obstacle(job.target.planner, guard.pred.node())?;
        let hook = self.start(job, owner, "guard", &guard.label, shortened(&guard.pred));
        Some(self.add(job, Hook { condition: guard.pred.clone(), ..hook }, &variable))
    }

    pub fn for_action(
        &mut self,
        job: Job<'_>,
        owner: Owner<'_>,
        action: &Action,
    ) -> Option<String> {
        let mut formulas = action.assignment.formulas().into_iter();
        let variable = formulas.find_map(|node| obstacle(job.target.planner, node))?;
        let condition = action.assignment.before_after();
        let tuple = tuple(action)?;
        let result = Decl::new("chosen'value", tuple.ty.clone());
        let parts: Substitution = matched(&tuple, &result.expr());
        let hook = self.start(job, owner, "action", &action.label, shortened(&action.assignment));
        let hook = Hook { result: Some(result), condition: condition.substitute(&parts), ..hook };
        Some(self.add(job, hook, &variable))
    }

    fn start(
        &self,
        job: Job<'_>,
        owner: Owner<'_>,
        kind: &str,
        label: &str,
        formula: String,
    ) -> Hook {
        let wanted = format!("{kind}_{}_{label}", owner.suffix);
        Hook {
            name: identifier(&wanted, |name| self.pending.iter().any(|hook| hook.name == name)),
            place: Place::labelled(&job.machine.name, Some(owner.label), label),
            formula,
            parameters: owner.parameters.to_vec(),
            result: None,
            condition: Pred::Literal(true),
        }
    }

    fn add(&mut self, job: Job<'_>, hook: Hook, variable: &str) -> String {
        let (name, class) = (hook.name.clone(), &job.target.names.machine);
        let warning =
            Diagnostic::warning(format!("cannot be executed, since nothing bounds {variable}"));
        let hint = format!(
            "bound {variable} in the model, or override {class}.{name}, which throws until then"
        );
        self.warnings
            .push(warning.at(hook.place.clone()).with_formula(&hook.formula).with_hint(hint));
        self.pending.push(hook);
        name
    }

    /// The methods, for the machine's class.
    pub fn methods(&self, translator: &mut Translator<'_>) -> Vec<Method> {
        self.pending
            .iter()
            .map(|hook| translator.at(&hook.name).scoped(|this| hook.method(this)))
            .collect()
    }
}

impl Hook {
    fn method(&self, translator: &mut Translator<'_>) -> Method {
        let params = self.parameters.iter().map(|decl| translator.declare_boxed(decl)).collect();
        let (ty, ensures) = match &self.result {
            None => (&Type::Bool, translator.result_tells(&self.condition)),
            Some(result) => {
                let value: Value = translator.unboxed_value(Expr::result(), &result.ty);
                translator.bind(&result.name, value);
                (&result.ty, translator.in_spec(|this| this.pred(&self.condition)))
            }
        };
        let message = format!("ebgen cannot execute {}; override {}", self.formula, self.name);
        let body = vec![Stmt::Throw(Expr::New(
            prelude("UndecidableException"),
            vec![Expr::text(message)],
        ))];
        let method =
            Method::new("public", translator.target.integers.unboxed(ty), &self.name, params, body);
        let duty = match self.result {
            None => "decide the guard",
            Some(_) => "compute the new value, or the nested pairs of new values, for the action",
        };
        let mut method =
            method.pure(Vec::new()).documented(format!("Override this to {duty} {}.", self.place));
        method.contract =
            vec![Clause::Words("public normal_behavior"), Clause::of("ensures", ensures)];
        Method { remark: Some(self.formula.clone()), ..method }
    }
}
