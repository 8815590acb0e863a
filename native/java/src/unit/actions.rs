//! Simultaneous actions: every new value is computed before any variable changes, so an action
//! that throws leaves the state as it was.

use ebgen_model::{Action, Assignment, Decl, Expr as Formula};

use super::hook::{Hooks, Owner, tuple};
use super::{Job, Section, labelled, shortened};
use crate::formula::{Stage, Translator, Value, matched};
use crate::syntax::library::engine;
use crate::syntax::{Expr, Method, Param, Stmt};
use crate::tuning;

pub(super) struct Actions<'j, 'a> {
    pub job: Job<'a>,
    pub translator: &'j mut Translator<'a>,
    pub owner: Owner<'j>,
    /// The event's parameters, which are in scope.
    pub params: &'j [Param],
    /// What has the `choose` methods, and the hooks if there are any.
    pub machine: Expr,
    /// Whether the variables have no value yet.
    pub initial: bool,
}

#[derive(Default)]
struct Draft {
    /// The current action's computations.
    prepare: Vec<Stmt>,
    commit: Vec<Stmt>,
    solvers: Vec<Method>,
    /// Whether values can be assigned as they are computed.
    direct: bool,
}

impl Actions<'_, '_> {
    /// The statements, and the methods that they call.
    pub fn translate(mut self, actions: &[Action], hooks: &mut Hooks) -> (Vec<Stmt>, Vec<Method>) {
        let alone = matches!(actions, [only] if only.assignment.targets().len() == 1);
        let mut draft = Draft { direct: alone || self.initial, ..Draft::default() };
        let mut sections = Vec::new();
        for action in actions {
            self.translator.at(&action.label);
            match hooks.for_action(self.job, self.owner, action) {
                Some(hook) => self.supplied(action, &hook, &mut draft),
                None => self.action(action, &mut draft),
            }
            let statements = std::mem::take(&mut draft.prepare);
            let may_throw = statements.iter().any(|statement| match statement {
                Stmt::Local(_, _, value) | Stmt::Assign(_, value) | Stmt::Expr(value) => {
                    value.may_throw()
                }
                _ => true,
            });
            let comment = format!("{}: {}", action.label, shortened(&action.assignment));
            sections.push(Section { label: action.label.clone(), comment, may_throw, statements });
        }
        if !draft.commit.is_empty() {
            draft.commit.insert(0, Stmt::Blank);
        }
        let place = self.job.place(self.owner);
        (labelled(self.translator, &place, sections, draft.commit), draft.solvers)
    }

    fn action(&mut self, action: &Action, draft: &mut Draft) {
        match &action.assignment {
            Assignment::Equal(pairs) => {
                pairs.iter().for_each(|(target, value)| self.becomes(target, value, draft));
            }
            Assignment::Member(target, set) => {
                let among = vec![Expr::text(target.primed().name), self.translator.expr(set)];
                self.assign_chosen(target, self.machine.clone().call("choose", among), draft);
            }
            Assignment::SuchThat(targets, condition) => {
                let after: Vec<_> = targets.iter().map(Decl::primed).collect();
                let (label, comment) = (action.label.clone(), shortened(condition));
                let stage = Stage {
                    label,
                    comment,
                    pred: condition.clone(),
                    decided_by: None,
                    lenient: false,
                };
                let name = self.translator.method_name("solve");
                let mut solver = self.translator.solver(&name, &after, &[stage]);
                solver.params.extend_from_slice(self.params);
                let search = solver.params[0].name.clone();
                let call = Expr::invoke(name, solver.params.iter().map(Param::expr).collect());
                draft.solvers.push(solver);
                let names = after.iter().map(|decl| Expr::text(&decl.name));
                let arguments =
                    std::iter::once(Expr::lambda(&[&search], call)).chain(names).collect();
                let chosen = self.translator.local("chosen");
                let choice = self.machine.clone().call("choose", arguments);
                draft.prepare.push(Stmt::Local(engine("Solution"), chosen.clone(), choice));
                for (index, target) in targets.iter().enumerate() {
                    let ty = vec![self.job.target.integers.boxed(&target.ty)];
                    let value = Expr::name(&chosen).call_with(ty, "get", vec![Expr::name(index)]);
                    self.assign_chosen(target, value, draft);
                }
            }
        }
    }

    fn supplied(&mut self, action: &Action, hook: &str, draft: &mut Draft) {
        let Some(tuple) = tuple(action) else { return };
        let name = self.translator.local("supplied");
        let call = self.machine.clone().call(hook, self.params.iter().map(Param::expr).collect());
        draft.prepare.push(Stmt::Local(
            self.job.target.integers.boxed(&tuple.ty),
            name.clone(),
            call,
        ));
        let whole = Decl::new("supplied'value", tuple.ty.clone());
        self.translator.bind(&whole.name, Value::object(Expr::name(name)));
        let parts = matched(&tuple, &whole.expr());
        for target in action.assignment.targets() {
            let value = self.translator.stored(&parts[&target.primed().name]);
            self.assign(target, value, draft);
        }
    }

    fn becomes(&mut self, target: &Decl, value: &Formula, draft: &mut Draft) {
        let tuned = self.job.target.tuned;
        let Some(updates) = tuning::in_place(self.job.target, target, value).filter(|_| tuned)
        else {
            let is_array = tuned
                && self.initial
                && value.as_extension().is_none()
                && tuning::is_int_table(self.job.target.integers, &target.ty);
            let value = match is_array {
                true => self.translator.expr(value).get("owned"),
                false => self.translator.stored(value),
            };
            return self.assign(target, value, draft);
        };
        let direct = draft.direct && updates.len() == 1;
        for update in updates {
            let mut arguments = Vec::new();
            for (index, operand) in update.operands.iter().enumerate() {
                let value = self.translator.stored(operand);
                let wanted = format!("{}_{}", target.name, update.role(index));
                arguments.push(if direct {
                    value
                } else {
                    self.held(&wanted, operand, value, draft)
                });
            }
            let call = self.translator.expr(&target.expr()).call(update.method, arguments);
            if direct { &mut draft.prepare } else { &mut draft.commit }.push(Stmt::Expr(call));
        }
    }

    /// `value`, in a local variable unless no assignment can change it.
    fn held(&mut self, wanted: &str, like: &Formula, value: Expr, draft: &mut Draft) -> Expr {
        let constant =
            matches!(&value, Expr::Field(holder, _) if matches!(**holder, Expr::Class(_)));
        let is_variable = |name: &str| self.job.machine.variables.iter().any(|v| v.name == name);
        let is_fixed = matches!(value, Expr::Name(_))
            && !self.translator.held_in(&value).is_some_and(is_variable);
        if constant || is_fixed {
            return value;
        }
        let name = self.translator.local(wanted);
        draft.prepare.push(Stmt::Local(
            self.job.target.integers.unboxed(&like.ty),
            name.clone(),
            value,
        ));
        Expr::name(name)
    }

    fn assign_chosen(&mut self, target: &Decl, value: Expr, draft: &mut Draft) {
        let value = if target.ty.element().is_some() { value.get("settled") } else { value };
        self.assign(target, value, draft);
    }

    fn assign(&mut self, target: &Decl, value: Expr, draft: &mut Draft) {
        let field = self.translator.expr(&target.expr());
        if draft.direct {
            return draft.prepare.push(Stmt::Assign(field, value));
        }
        let value = self.held(&target.primed().name, &target.expr(), value, draft);
        draft.commit.push(Stmt::Assign(field, value));
    }
}
