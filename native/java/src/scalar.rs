//! Restates a machine over integers and booleans alone, which is all that KeY can reason about.
//!
//! The elements of an enumerated set become the numbers from 1, and a membership becomes
//! comparisons. The back end then writes the same classes as for any machine, without the runtime.

mod formula;

use std::collections::BTreeMap;

use ebgen_model::{
    Action, Assignment, Atom, BinaryOp, Context, Decl, Diagnostic, Event, Expr, ExprKind, Labelled,
    Machine, Place, Pred, Relation, Type, Variant,
};
use ebgen_planner::constants::{Definition, Source, enumerations};

use crate::contract::typing;
use crate::{Integers, Options};

pub struct Scalar {
    pub machine: Machine,
    /// Every constant with a literal.
    pub definitions: Vec<Definition>,
    pub notes: Vec<Diagnostic>,
}

struct Lowering<'m> {
    machine: &'m Machine,
    /// The names of each enumerated set's elements, in the order of their numbers.
    elements: BTreeMap<String, Vec<String>>,
    /// Whether the formula at hand is only specified, and never executed.
    specified: bool,
    notes: Vec<Diagnostic>,
}

pub fn scalar(
    machine: &Machine,
    definitions: &[Definition],
    options: &Options,
) -> Result<Scalar, Diagnostic> {
    if options.threads || options.tests || options.integers != Integers::Int {
        return Err(Diagnostic::error(
            "--jml key cannot be combined with --threads, --tests or --integers",
        ));
    }
    let names = |elements: Vec<(Decl, u32)>| elements.into_iter().map(|(it, _)| it.name).collect();
    let elements = enumerations(definitions).into_iter().map(|(set, all)| (set.name, names(all)));
    let mut lowering =
        Lowering { machine, elements: elements.collect(), specified: false, notes: Vec::new() };
    let variables = lowering.declarations("variable", &machine.variables, None)?;
    let definitions = lowering.definitions(definitions)?;
    let context = Context {
        name: machine.name.clone(),
        carriers: Vec::new(),
        constants: definitions.iter().map(|definition| definition.decl.clone()).collect(),
        axioms: lowering.conditions(machine.axioms().filter(|axiom| !axiom.theorem), &[], None)?,
    };
    let lowered = Machine {
        contexts: vec![context],
        variables,
        invariants: lowering.invariants()?,
        variants: machine
            .variants
            .iter()
            .map(|it| lowering.variant(it))
            .collect::<Result<_, _>>()?,
        initialisation: lowering.actions("INITIALISATION", &machine.initialisation)?,
        events: machine.events.iter().map(|it| lowering.event(it)).collect::<Result<_, _>>()?,
        ..machine.clone()
    };
    Ok(Scalar { machine: lowered, definitions, notes: lowering.notes })
}

fn out_of_reach(what: &str, place: Place) -> Diagnostic {
    let hint = "--jml key takes machines over integers, booleans and enumerated sets";
    Diagnostic::error(format!("{what} is out of KeY's reach")).at(place).with_hint(hint)
}

impl Lowering<'_> {
    fn place(&self, event: Option<&str>) -> Place {
        Place {
            component: Some(self.machine.name.clone()),
            event: event.map(Into::into),
            ..Place::default()
        }
    }

    fn declarations(
        &self,
        kind: &str,
        all: &[Decl],
        event: Option<&str>,
    ) -> Result<Vec<Decl>, Diagnostic> {
        let lower = |decl: &Decl| {
            let what = format!("{kind} {}, of type {},", decl.name, decl.ty);
            self.decl(decl).ok_or_else(|| out_of_reach(&what, self.place(event)))
        };
        all.iter().map(lower).collect()
    }

    fn definitions(&self, all: &[Definition]) -> Result<Vec<Definition>, Diagnostic> {
        let mut known = BTreeMap::new();
        let mut lowered = Vec::new();
        for Definition { decl, source } in
            all.iter().filter(|it| !self.elements.contains_key(&it.decl.name))
        {
            let decl = self.declarations("constant", std::slice::from_ref(decl), None)?.remove(0);
            let value = match source {
                Source::Element(number) => Some(Expr::int(*number)),
                _ => source
                    .value()
                    .and_then(|it| formula::literal(&self.expr(it)?.substitute(&known))),
            };
            let value = value.filter(|it| it.as_int().is_none_or(|n| i32::try_from(n).is_ok()));
            let value = value.ok_or_else(|| {
                out_of_reach(&format!("the value of constant {}", decl.name), self.place(None))
                    .with_hint("give it one that fits in an int, with --set")
            })?;
            known.insert(decl.name.clone(), value.clone());
            lowered.push(Definition { decl, source: Source::Given(value) });
        }
        Ok(lowered)
    }

    /// The conditions, after those that keep each of `declared` within its enumerated set.
    fn conditions<'a>(
        &mut self,
        stated: impl Iterator<Item = &'a Labelled>,
        declared: &[Decl],
        event: Option<&str>,
    ) -> Result<Vec<Labelled>, Diagnostic> {
        let stated: Vec<_> = stated.collect();
        let typing = typing(&self.machine.name, declared, stated.iter().copied());
        let lower = |it: &Labelled| {
            let place = Place::labelled(&it.component, event, &it.label);
            let pred = self.pred(&it.pred);
            let pred =
                pred.ok_or_else(|| out_of_reach("this formula", place).with_formula(&it.pred))?;
            Ok(Labelled { pred, ..it.clone() })
        };
        let mut lowered = typing.iter().chain(stated).map(lower).collect::<Result<Vec<_>, _>>()?;
        lowered.retain(|it| it.pred != Pred::Literal(true));
        Ok(lowered)
    }

    fn invariants(&mut self) -> Result<Vec<Labelled>, Diagnostic> {
        let machine = self.machine;
        let declared = machine.constants().chain(&machine.variables).map(|decl| &decl.name);
        let declared: Vec<_> = declared.chain(machine.carriers()).map(String::as_str).collect();
        let (concrete, others): (Vec<_>, Vec<_>) = (machine.invariants.iter())
            .partition(|it| it.pred.node().free().keys().all(|name| declared.contains(name)));
        for Labelled { component, label, .. } in others {
            let message = "KeY is not given this invariant, which mentions a variable that refinement removed";
            self.notes
                .push(Diagnostic::warning(message).at(Place::labelled(component, None, label)));
        }
        self.specified = true;
        let invariants = self.conditions(concrete.into_iter(), &machine.variables, None);
        self.specified = false;
        invariants
    }

    fn variant(&self, Variant { label, expr }: &Variant) -> Result<Variant, Diagnostic> {
        let place = Place::labelled(&self.machine.name, None, label);
        let lowered = self
            .expr(expr)
            .ok_or_else(|| out_of_reach("this variant", place).with_formula(expr))?;
        Ok(Variant { label: label.clone(), expr: lowered })
    }

    fn event(&mut self, event: &Event) -> Result<Event, Diagnostic> {
        let label = Some(event.label.as_str());
        Ok(Event {
            parameters: self.declarations("parameter", &event.parameters, label)?,
            guards: self.conditions(event.guards.iter(), &event.parameters, label)?,
            actions: self.actions(&event.label, &event.actions)?,
            ..event.clone()
        })
    }

    fn actions(&mut self, event: &str, actions: &[Action]) -> Result<Vec<Action>, Diagnostic> {
        let mut lowered = Vec::new();
        for Action { label, assignment } in actions {
            let place = Place::labelled(&self.machine.name, Some(event), label);
            let pairs = self.assignment(assignment);
            let pairs = pairs.ok_or_else(|| {
                out_of_reach("this action", place.clone()).with_formula(assignment)
            })?;
            let settled = Assignment::Equal(pairs);
            if !assignment.is_deterministic() {
                let message =
                    format!("of the values that the model allows, the code takes {settled}");
                self.notes.push(Diagnostic::note(message).at(place).with_formula(assignment));
            }
            lowered.push(Action { label: label.clone(), assignment: settled });
        }
        Ok(lowered)
    }

    /// A choice becomes its first value, if each target has a condition of its own or none.
    fn assignment(&self, assignment: &Assignment) -> Option<Vec<(Decl, Expr)>> {
        let targets = assignment.targets();
        let condition = assignment.before_after();
        let mut conjuncts = condition.conjuncts();
        let mut pairs = Vec::new();
        for target in &targets {
            let after = target.primed();
            let own = conjuncts.iter().position(|it| it.mentions(&after.name));
            let value = match own.map(|index| conjuncts.remove(index)) {
                None => self.first(&Expr::universe(&target.ty))?,
                Some(Pred::Compare(op, left, right))
                    if *left == after.expr()
                        && targets.iter().all(|it| !right.mentions(&it.primed().name)) =>
                {
                    match op {
                        Relation::Equal => right.clone(),
                        Relation::In => self.first(right)?,
                        _ => return None,
                    }
                }
                Some(_) => return None,
            };
            pairs.push((self.decl(target)?, self.expr(&value)?));
        }
        conjuncts.is_empty().then_some(pairs)
    }

    /// A member of a set that the model has proved not to be empty.
    fn first(&self, set: &Expr) -> Option<Expr> {
        match &set.kind {
            ExprKind::Atom(Atom::Integers | Atom::Naturals) => Some(Expr::int(0)),
            ExprKind::Atom(Atom::Naturals1) => Some(Expr::int(1)),
            ExprKind::Binary(BinaryOp::UpTo, low, _) => Some((**low).clone()),
            _ => self.members(set)?.into_iter().next(),
        }
    }

    /// The members of an extension, an enumerated set or `BOOL`.
    fn members(&self, set: &Expr) -> Option<Vec<Expr>> {
        match (&set.kind, set.ty.element()?) {
            (ExprKind::Extension(members), _) => Some(members.clone()),
            (ExprKind::Atom(Atom::Booleans), _) => {
                Some(vec![Expr::boolean(false), Expr::boolean(true)])
            }
            (_, ty @ Type::Carrier(name)) if set.is_universe() => Some(
                self.elements.get(name)?.iter().map(|it| Expr::ident(it, ty.clone())).collect(),
            ),
            _ => None,
        }
    }

    fn ty(&self, ty: &Type) -> Option<Type> {
        match ty {
            Type::Int | Type::Bool => Some(ty.clone()),
            Type::Carrier(name) if self.elements.contains_key(name) => Some(Type::Int),
            _ => None,
        }
    }

    fn decl(&self, decl: &Decl) -> Option<Decl> {
        Some(Decl::new(&decl.name, self.ty(&decl.ty)?))
    }
}
