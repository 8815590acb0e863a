//! An event's class.

pub mod key;

use std::collections::BTreeSet;

use ebgen_model::{Convergence, Decl, Event, Labelled, Pred};

use super::actions::Actions;
use super::enabling::{self, is_evaluated};
use super::hook::{Hooks, Owner};
use super::{Job, Section, caption, check_heading, labelled};
use crate::contract::progress;
use crate::formula::{Stage, Translator};
use crate::names::Name;
use crate::syntax::library::{self, engine, lang};
use crate::syntax::{Class, Clause, Expr, Field, Member, Method, Op, Param, Stmt, Type};

struct Builder<'j, 'a> {
    job: Job<'a>,
    event: &'j Event,
    owner: Owner<'j>,
    translator: Translator<'a>,
    /// The guards that are not theorems, each with its hook if it needs one.
    guards: Vec<(&'j Labelled, Option<String>)>,
}

pub(super) fn class(job: Job<'_>, event: &Event, name: &Name, hooks: &mut Hooks) -> Class {
    let mut builder = Builder::new(job, event, name, hooks);
    let (field, signature) = (&job.target.names.signature_field, builder.signature());
    let signature = Field::new("private static final", engine("Signature"), field, Some(signature));
    let (machine, constructor) = builder.machine_and_constructor(&name.java);
    let mut members = vec![signature.into(), machine.into(), constructor.into()];
    let mut methods = vec![builder.guard(), builder.run()];
    methods.extend(builder.perform(hooks));
    methods.extend([builder.solve(), builder.fire()]);
    methods.extend(builder.theorems());
    let signature = vec![Stmt::returning(Expr::name(&job.target.names.signature_field))];
    methods.push(
        Method::new("public", engine("Signature"), "signature", Vec::new(), signature).overriding(),
    );
    if job.options.threads {
        let serve = vec![Stmt::Expr(job.machine_field().call("serve", vec![Expr::name("this")]))];
        methods.push(Method::new("public", Type::void(), "run", Vec::new(), serve).overriding());
    }
    members.extend(methods.into_iter().map(Member::from));
    Class {
        extends: job.options.threads.then(|| lang("Thread")),
        implements: vec![engine("Event")],
        ..builder.finish("public", name, members)
    }
}

impl<'j, 'a> Builder<'j, 'a> {
    fn new(job: Job<'a>, event: &'j Event, name: &'j Name, hooks: &mut Hooks) -> Self {
        let owner = Owner::of(event, name);
        let guards = event.guards.iter().filter(|guard| !guard.theorem);
        let guards = guards.map(|guard| (guard, hooks.for_guard(job, owner, guard))).collect();
        let used = identifiers(job, event);
        let translator = job.outside_translator(|name| used.contains(name));
        Builder { job, event, owner, translator, guards }
    }

    fn finish(self, modifiers: &'static str, name: &Name, mut members: Vec<Member>) -> Class {
        members.extend(self.translator.finish());
        let doc = format!("Event {} of machine {}.", self.event.label, self.job.machine.name);
        Class { members, ..self.job.class(modifiers, &name.java, doc) }
    }

    fn machine_and_constructor(&self, class: &str) -> (Field, Method) {
        let names = self.job.target.names;
        let field =
            Field::new("private final", self.job.machine_type(), &names.machine_field, None);
        let (own, given) = (Expr::name("this").field(&field.name), self.job.machine_field());
        let constructor = Method {
            contract: vec![
                Clause::Words("public normal_behavior"),
                Clause::of("ensures", own.clone().op(Op::Equal, given.clone())),
            ],
            modifiers: "public",
            name: class.to_owned(),
            params: vec![Param::new(field.ty.clone(), &field.name)],
            body: Some(vec![Stmt::Assign(own, given)]),
            ..Method::default()
        };
        (Field { jml: "spec_public", ..field }, constructor)
    }

    fn signature(&self) -> Expr {
        let mut signature = Expr::New(engine("Signature"), vec![Expr::text(&self.event.label)]);
        for Decl { name, ty } in &self.event.parameters {
            signature = signature
                .call("parameter", vec![Expr::text(name), self.job.target.integers.shape(ty)]);
        }
        let guards: Vec<_> = self.guards.iter().map(|(guard, _)| guard.pred.node()).collect();
        let writes =
            self.event.written().iter().map(|variable| Expr::text(&variable.name)).collect();
        for (method, variables) in [("reads", self.job.variables_in(&guards)), ("writes", writes)] {
            if !variables.is_empty() {
                signature = signature.call(method, variables);
            }
        }
        match enabling::convergence(self.job.machine, self.event) {
            Convergence::Ordinary => signature,
            Convergence::Convergent => signature.get("convergent"),
            Convergence::Anticipated => signature.get("anticipated"),
        }
    }

    /// Builds a method with the event's parameters in scope.
    fn with_params<T>(
        &mut self,
        build: impl FnOnce(&Self, &mut Translator<'a>, Vec<Param>) -> T,
    ) -> T {
        let mut translator =
            std::mem::replace(&mut self.translator, Translator::new(self.job.target, None));
        let built = translator.scoped(|this| {
            let params =
                self.event.parameters.iter().map(|decl| this.declare_boxed(decl)).collect();
            build(self, this, params)
        });
        self.translator = translator;
        built
    }

    fn locked(&self, body: Vec<Stmt>) -> Vec<Stmt> {
        self.job.locked(Some(self.job.machine_field()), body)
    }

    fn guard_call(&self, params: &[Param]) -> Expr {
        Expr::invoke(format!("guard_{}", self.owner.suffix), arguments(params))
    }

    fn guard(&mut self) -> Method {
        self.with_params(|this, translator, params| {
            let all = enabling::conditions(this.job.machine, this.event);
            let mut sections = Vec::new();
            for (index, guard) in all.iter().enumerate() {
                let own = this.guards.iter().find(|(other, _)| *other == guard);
                let holds = match own.and_then(|(_, hook)| hook.as_ref()) {
                    Some(hook) => this.job.machine_field().call(hook, arguments(&params)),
                    None => translator.at(&guard.label).pred(&guard.pred),
                };
                let may_throw = holds.may_throw();
                let statements = match holds {
                    _ if index + 1 == all.len() => vec![Stmt::returning(holds)],
                    _ if holds == Expr::name(true) => Vec::new(),
                    _ => vec![Stmt::If(holds.negated(), vec![Stmt::returning(Expr::name(false))])],
                };
                sections.push(Section {
                    label: guard.label.clone(),
                    comment: caption(guard),
                    may_throw,
                    statements,
                });
            }
            let always = all.is_empty().then(|| Stmt::returning(Expr::name(true)));
            let place = this.job.place(this.owner);
            let body =
                translator.scoped(|t| labelled(t, &place, sections, always.into_iter().collect()));
            let whole = Pred::all(all.into_iter().map(|guard| guard.pred).collect());
            let mut ensures = vec![translator.at("guard").result_tells(&whole)];
            for theorem in this.event.guards.iter().filter(|guard| !is_evaluated(guard)) {
                let holds = translator.at(&theorem.label).in_spec(|t| t.pred(&theorem.pred));
                ensures.push(Expr::result().op(Op::Implies, holds));
            }
            let name = format!("guard_{}", this.owner.suffix);
            Method::new("public", Type::boolean(), name, params, this.locked(body))
                .pure(ensures)
                .documented("Tells whether the event is enabled.")
        })
    }

    fn run(&mut self) -> Method {
        self.with_params(|this, translator, params| {
            let machine = this.job.machine;
            let frame = this
                .event
                .written()
                .iter()
                .map(|variable| translator.expr(&variable.expr()))
                .collect();
            let mut contract = vec![
                Clause::Words("public normal_behavior"),
                Clause::of("requires", this.guard_call(&params)),
                Clause::assignable(frame),
            ];
            let written: Vec<_> = this.event.written().into_iter().cloned().collect();
            let effects = this
                .event
                .actions
                .iter()
                .map(|it| (it.label.as_str(), it.assignment.before_after()));
            let progress = progress(&machine.variants, this.event.convergence, &written);
            for (label, promise) in effects.chain(progress.map(|it| ("variant", it))) {
                let promise = translator.at(label).two_state(&promise, &machine.variables);
                contract.push(Clause::of("ensures", promise));
            }
            contract.extend([
                Clause::Words("also public normal_behavior"),
                Clause::of("requires", this.guard_call(&params).negated()),
                Clause::assignable(Vec::new()),
                Clause::of("ensures", Expr::name(true)),
            ]);
            let perform = Stmt::Expr(Expr::invoke("perform", arguments(&params)));
            let body = this.locked(vec![Stmt::If(this.guard_call(&params), vec![perform])]);
            let method = Method::new(
                "public",
                Type::void(),
                format!("run_{}", this.owner.suffix),
                params,
                body,
            );
            Method {
                contract,
                ..method.documented("Fires the event if it is enabled, and else does nothing.")
            }
        })
    }

    /// The actions, and the searches that they need.
    fn perform(&mut self, hooks: &mut Hooks) -> Vec<Method> {
        self.with_params(|this, translator, params| {
            let (job, owner, machine) = (this.job, this.owner, this.job.machine_field());
            let actions = Actions {
                job,
                translator,
                owner,
                params: &params,
                machine: machine.clone(),
                initial: false,
            };
            let (mut body, solvers) = actions.translate(&this.event.actions, hooks);
            let step = [vec![Expr::name("this")], arguments(&params)].concat();
            let notify = Stmt::Expr(machine.clone().call("fired", step));
            if job.options.threads {
                body.push(notify);
            } else if !job.target.is_for_key() {
                body.push(Stmt::If(machine.get("isObserved"), vec![notify]));
            }
            [vec![Method::new("private", Type::void(), "perform", params, body)], solvers].concat()
        })
    }

    fn solve(&mut self) -> Method {
        let stage = |(guard, hook): &(&Labelled, Option<String>)| Stage {
            label: guard.label.clone(),
            comment: caption(guard),
            pred: guard.pred.clone(),
            decided_by: hook.clone().map(|hook| (self.job.machine_field(), hook)),
            lenient: false,
        };
        let stages: Vec<_> = self.guards.iter().map(stage).collect();
        let solver = self.translator.solver("solve", &self.event.parameters, &stages);
        Method { modifiers: "public", ..solver.overriding() }
    }

    /// A method of the `Event` interface that takes the parameters as one `Solution`.
    fn unpacking(
        &mut self,
        result: Type,
        name: &str,
        rest: impl FnOnce(&Self, &mut Translator<'a>, &[Param]) -> Vec<Stmt>,
    ) -> Method {
        self.with_params(|this, translator, params| {
            let solution = Param::new(engine("Solution"), translator.local("arguments"));
            let unpacked = params.iter().enumerate().map(|(index, Param { ty, name })| {
                Stmt::Local(
                    ty.clone(),
                    name.clone(),
                    solution.expr().call("get", vec![Expr::name(index)]),
                )
            });
            let body = unpacked.chain(rest(this, translator, &params)).collect();
            Method::new("public", result, name, vec![solution], body).overriding()
        })
    }

    fn fire(&mut self) -> Method {
        self.unpacking(Type::boolean(), "fire", |this, _, params| {
            this.locked(vec![
                Stmt::If(
                    this.guard_call(params).negated(),
                    vec![Stmt::returning(Expr::name(false))],
                ),
                Stmt::Expr(Expr::invoke("perform", arguments(params))),
                Stmt::returning(Expr::name(true)),
            ])
        })
    }

    fn theorems(&mut self) -> Option<Method> {
        let theorems: Vec<_> = self.event.guards.iter().filter(|guard| guard.theorem).collect();
        let list = library::class("java.util", "List").of(vec![engine("Check")]);
        (!theorems.is_empty()).then(|| {
            self.unpacking(list, "theorems", |this, translator, _| {
                let checks = theorems.iter().map(|theorem| {
                    let test = Expr::lambda(&[], translator.at(&theorem.label).pred(&theorem.pred));
                    Expr::New(
                        engine("Check"),
                        [check_heading(theorem, Some(&this.event.label)), vec![test]].concat(),
                    )
                });
                vec![Stmt::returning(
                    library::class("java.util", "Arrays").call("asList", checks.collect()),
                )]
            })
        })
    }
}

/// All that an event's class can mention. A large machine has many variables besides.
fn identifiers<'e>(job: Job<'e>, event: &'e Event) -> BTreeSet<&'e str> {
    let guards = event.guards.iter().map(|guard| guard.pred.node());
    let variants = job.machine.variants.iter().map(|variant| variant.expr.node());
    let actions = event.actions.iter().flat_map(|action| action.assignment.formulas());
    let read = guards.chain(variants).chain(actions).flat_map(|formula| formula.free().into_keys());
    read.chain(event.written().into_iter().map(|target| target.name.as_str())).collect()
}

fn arguments(params: &[Param]) -> Vec<Expr> {
    params.iter().map(Param::expr).collect()
}
