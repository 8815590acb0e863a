//! An event's turn in a program: one step, or a loop if the event moves a counter.

use ebgen_model::{Assignment, Event, Type as EventBType};

use crate::formula::Translator;
use crate::names::Name;
use crate::syntax::{Expr, Method, Op, Stmt, Type};
use crate::unit::actions::Actions;
use crate::unit::hook::{Hooks, Owner};
use crate::unit::{Job, Section, caption, enabling, labelled};

/// The most steps of one event in a row. The bound keeps the run fair, and it gives the JIT
/// compiler a counted loop in a method that is called often.
const BURST: usize = 4096;

/// Whether the event is the body of a loop: it moves a counter, and leaves nothing open.
pub(super) fn counts(event: &Event) -> bool {
    let assignments = || event.actions.iter().map(|action| &action.assignment);
    let moves_counter = |assignment: &Assignment| match assignment {
        Assignment::Equal(pairs) => pairs
            .iter()
            .any(|(target, value)| target.ty == EventBType::Int && value.mentions(&target.name)),
        Assignment::Member(..) | Assignment::SuchThat(..) => false,
    };
    assignments().any(moves_counter) && assignments().all(Assignment::is_deterministic)
}

pub(super) fn method_name(event: &Name) -> String {
    format!("fire_{}", event.suffix)
}

/// The event's method, and the searches that it needs.
pub(super) fn methods<'a>(
    job: Job<'a>,
    translator: &mut Translator<'a>,
    event: &Event,
    name: &Name,
    chooser: Expr,
) -> Vec<Method> {
    let turn = Turn { job, event, owner: Owner::of(event, name), chooser };
    let (doc, (body, solvers)) = translator.scoped(|translator| match counts(event) {
        true => (" for a while,", (turn.burst(translator), Vec::new())),
        false => ("", turn.step(translator, Expr::name(false))),
    });
    let body = [body, vec![Stmt::returning(Expr::name(true))]].concat();
    let doc =
        format!("Fires event {}{doc} if it is enabled, and tells whether it was.", event.label);
    let method = Method::new("private", Type::boolean(), method_name(name), Vec::new(), body);
    [vec![method.documented(doc)], solvers].concat()
}

struct Turn<'j, 'a> {
    job: Job<'a>,
    event: &'j Event,
    owner: Owner<'j>,
    chooser: Expr,
}

impl<'a> Turn<'_, 'a> {
    /// The guards, which return `refused` if one is false, then the actions; and their searches.
    fn step(&self, translator: &mut Translator<'a>, refused: Expr) -> (Vec<Stmt>, Vec<Method>) {
        let (job, owner, machine) = (self.job, self.owner, self.chooser.clone());
        let guards = enabling::conditions(job.machine, self.event).into_iter().map(|guard| {
            let holds = translator.at(&guard.label).pred(&guard.pred);
            let (comment, may_throw) = (caption(&guard), holds.may_throw());
            let test = (holds != Expr::name(true))
                .then(|| Stmt::If(holds.negated(), vec![Stmt::returning(refused.clone())]));
            Section { label: guard.label, comment, may_throw, statements: Vec::from_iter(test) }
        });
        let guards = guards.collect();
        let guards = labelled(translator, &job.place(owner), guards, Vec::new());
        let actions = Actions { job, translator, owner, params: &[], machine, initial: false };
        let (actions, solvers) = actions.translate(&self.event.actions, &mut Hooks::default());
        ([guards, actions].concat(), solvers)
    }

    /// The loop. Tuned, it keeps the variables that it assigns in locals, and so in registers.
    fn burst(&self, translator: &mut Translator<'a>) -> Vec<Stmt> {
        let steps = translator.local("steps");
        let count = || Expr::name(&steps);
        let mut body = vec![Stmt::Local(Type::named("int"), steps.clone(), Expr::name(0))];
        let mut write_back = Vec::new();
        for variable in self.event.written() {
            if self.job.target.tuned && variable.ty.element().is_none() {
                let field = translator.expr(&variable.expr());
                let local = translator.declare(variable);
                write_back.push(Stmt::Assign(field.clone(), local.expr()));
                body.push(Stmt::Local(local.ty, local.name, field));
            }
        }
        let (mut step, _) = self.step(translator, count().op(Op::Greater, Expr::name(0)));
        step.push(Stmt::Assign(count(), count().op(Op::Add, Expr::name(1))));
        let repeated = Stmt::While(count().op(Op::Less, Expr::name(BURST)), step);
        body.push(match write_back.is_empty() {
            true => repeated,
            false => Stmt::Finally(vec![repeated], write_back),
        });
        body
    }
}
