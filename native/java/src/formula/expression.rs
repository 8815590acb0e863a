//! The operator table.

use ebgen_model::{Atom, BinaryOp, Expr as Formula, ExprKind, NaryOp, Type, UnaryOp};

use super::{Translator, Value};
use crate::syntax::library::prelude;
use crate::syntax::{self, Expr, Op};
use crate::tuning::is_int_table;

impl Translator<'_> {
    /// An expression, ready to be passed to a method.
    pub fn expr(&mut self, formula: &Formula) -> Expr {
        let value = self.value(formula);
        self.narrowed(value)
    }

    pub fn exprs(&mut self, formulas: &[Formula]) -> Vec<Expr> {
        formulas.iter().map(|formula| self.expr(formula)).collect()
    }

    /// An expression whose value is kept: a set shares nothing with a variable, and is not lazy.
    pub fn stored(&mut self, formula: &Formula) -> Expr {
        let code = self.expr(formula);
        let fresh = formula.ty.element().is_none() || formula.as_extension().is_some();
        if fresh { code } else { code.get("settled") }
    }

    pub fn value(&mut self, formula: &Formula) -> Value {
        if let Some(literal) = formula.as_int() {
            return self.literal(&literal);
        }
        if let Some((_, name)) = self.scope.hoisted.iter().find(|(known, _)| known == formula) {
            return Value::object(Expr::name(name));
        }
        if let Some(union) = formula.as_quantified_union() {
            return self.value(&union);
        }
        let ty = &formula.ty;
        match &formula.kind {
            ExprKind::Int(literal) => self.literal(literal),
            ExprKind::Ident(name) => self.identifier(name, ty),
            ExprKind::Atom(atom) => self.atom(*atom, ty),
            ExprKind::Bool(pred) => self.condition(pred),
            ExprKind::Extension(members) => Value::object(self.extension(members, ty)),
            ExprKind::Unary(op, operand) => self.unary(*op, operand, ty),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right, ty),
            ExprKind::Nary(op, operands) => self.nary(*op, operands),
            ExprKind::Bind(binder, bound, condition, member) => Value::object(if self.spec {
                self.specified_set(formula, *binder, bound, condition, member)
            } else {
                self.computed_set(formula, *binder, bound, condition, member)
            }),
            ExprKind::Classical(op, operands) => self.classical(op, operands, ty),
        }
    }

    /// A set in the class that its type calls for: a set of pairs is a `BRelation`.
    pub(super) fn as_declared(&self, set: Expr, ty: &Type) -> Expr {
        if ty.ends().is_some() { prelude("BRelation").call("from", vec![set]) } else { set }
    }

    /// Type arguments, unless they are plain enough for javac to infer quickly and exactly.
    pub(super) fn witness(&self, types: &[&Type]) -> Vec<syntax::Type> {
        let plain = |ty: &&Type| matches!(ty, Type::Int | Type::Bool | Type::Carrier(_));
        if types.iter().all(plain) { Vec::new() } else { self.target.integers.all_boxed(types) }
    }

    fn atom(&mut self, atom: Atom, ty: &Type) -> Value {
        let source = ty.ends().map(|(source, _)| source);
        Value::object(match atom {
            Atom::True | Atom::False => return Value::primitive(Expr::name(atom == Atom::True)),
            Atom::Booleans => prelude("BOOL").field("instance"),
            Atom::Integers => self.numbers().get("all"),
            Atom::Naturals => self.numbers().get("naturals"),
            Atom::Naturals1 => self.numbers().get("naturals1"),
            Atom::Succ => self.numbers().get("succ"),
            Atom::Pred => self.numbers().get("pred"),
            Atom::Id => prelude("BRelation").call("identity", self.universes(source)),
            Atom::Prj1 | Atom::Prj2 => {
                let halves = source.and_then(Type::halves).into_iter().flat_map(|(a, b)| [a, b]);
                let name = if atom == Atom::Prj1 { "firstProjection" } else { "secondProjection" };
                prelude("BRelation").call(name, self.universes(halves))
            }
        })
    }

    fn universes<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) -> Vec<Expr> {
        types.into_iter().map(|ty| self.expr(&Formula::universe(ty))).collect()
    }

    fn unary(&mut self, op: UnaryOp, operand: &Formula, ty: &Type) -> Value {
        if let (UnaryOp::Min | UnaryOp::Max, Some(members)) = (op, operand.as_extension())
            && self.target.tuned
            && !self.spec
            && (2..=8).contains(&members.len())
            && let Some(extreme) = self.extreme(op.symbol(), members)
        {
            return self.number(extreme);
        }
        let value = self.value(operand);
        let is_relation = operand.ty.ends().is_some();
        let (set, sets) = (value.code.clone(), prelude("BSet"));
        Value::object(match op {
            UnaryOp::Negate => return self.negation(value),
            UnaryOp::Card => return self.cardinality(set),
            UnaryOp::Min | UnaryOp::Max => set.get(op.symbol()),
            UnaryOp::Pow => set.get(if is_relation { "subRelations" } else { "pow" }),
            UnaryOp::Pow1 => set.get(if is_relation { "subRelations1" } else { "pow1" }),
            UnaryOp::Union => self.as_declared(sets.call("unionOf", vec![set]), ty),
            UnaryOp::Inter => self.as_declared(sets.call("intersectionOf", vec![set]), ty),
            UnaryOp::Dom => self.as_declared(set.get("domain"), ty),
            UnaryOp::Ran => self.as_declared(set.get("range"), ty),
            UnaryOp::Inverse => set.get("inverse"),
        })
    }

    /// `receiver.name(argument)`.
    pub(super) fn method(&mut self, receiver: &Formula, name: &str, argument: &Formula) -> Expr {
        self.expr(receiver).call(name, vec![self.expr(argument)])
    }

    fn binary(&mut self, op: BinaryOp, left: &Formula, right: &Formula, ty: &Type) -> Value {
        let arrow = |this: &mut Self, name: &str| {
            prelude("Arrow").field(name).call("between", vec![this.expr(left), this.expr(right)])
        };
        let calculated = |this: &mut Self, op: Op| {
            let (left, right) = (this.value(left), this.value(right));
            this.arithmetic(op, left, right)
        };
        Value::object(match op {
            BinaryOp::Subtract => return calculated(self, Op::Subtract),
            BinaryOp::Divide => return calculated(self, Op::Divide),
            BinaryOp::Modulo => return calculated(self, Op::Remainder),
            BinaryOp::Power => {
                let operands = vec![self.expr(left), self.expr(right)];
                return self.number(prelude("Arithmetic").call("power", operands));
            }
            BinaryOp::Apply => return self.application(left, right),
            BinaryOp::Image => self.image(left, right, ty),
            BinaryOp::Maplet => {
                let halves = vec![self.expr(left), self.expr(right)];
                prelude("Pair").call_with(self.witness(&[&left.ty, &right.ty]), "of", halves)
            }
            BinaryOp::UpTo => self.numbers().call("range", vec![self.expr(left), self.expr(right)]),
            BinaryOp::Product => {
                prelude("BRelation").call("cross", vec![self.expr(left), self.expr(right)])
            }
            BinaryOp::Difference => match right.as_singleton().filter(|_| self.target.tuned) {
                Some(member) => self.method(left, "delete", member),
                None => self.method(left, "difference", right),
            },
            BinaryOp::DirectProduct => self.method(left, "directProd", right),
            BinaryOp::ParallelProduct => self.method(left, "parallel", right),
            BinaryOp::DomainRestriction => self.method(right, "restrictDomainTo", left),
            BinaryOp::DomainSubtraction => self.method(right, "domainSubtraction", left),
            BinaryOp::RangeRestriction => self.method(left, "restrictRangeTo", right),
            BinaryOp::RangeSubtraction => self.method(left, "rangeSubtraction", right),
            BinaryOp::Relations => arrow(self, "RELATION"),
            BinaryOp::TotalRelations => arrow(self, "TOTAL_RELATION"),
            BinaryOp::SurjectiveRelations => arrow(self, "SURJECTIVE_RELATION"),
            BinaryOp::TotalSurjectiveRelations => arrow(self, "TOTAL_SURJECTIVE_RELATION"),
            BinaryOp::PartialFunctions => arrow(self, "PARTIAL_FUNCTION"),
            BinaryOp::TotalFunctions => arrow(self, "TOTAL_FUNCTION"),
            BinaryOp::PartialInjections => arrow(self, "PARTIAL_INJECTION"),
            BinaryOp::TotalInjections => arrow(self, "TOTAL_INJECTION"),
            BinaryOp::PartialSurjections => arrow(self, "PARTIAL_SURJECTION"),
            BinaryOp::TotalSurjections => arrow(self, "TOTAL_SURJECTION"),
            BinaryOp::Bijections => arrow(self, "BIJECTION"),
        })
    }

    fn application(&mut self, function: &Formula, argument: &Formula) -> Value {
        let step = |this: &mut Self, op: Op| {
            let number = this.value(argument);
            this.arithmetic(op, number, this.literal(&1.into()))
        };
        match function.kind {
            ExprKind::Atom(Atom::Succ) => step(self, Op::Add),
            ExprKind::Atom(Atom::Pred) => step(self, Op::Subtract),
            ExprKind::Atom(Atom::Id) => self.value(argument),
            ExprKind::Atom(Atom::Prj1) => Value::object(self.expr(argument).get("fst")),
            ExprKind::Atom(Atom::Prj2) => Value::object(self.expr(argument).get("snd")),
            _ if self.is_tuned() && is_int_table(self.target.integers, &function.ty) => {
                Value::primitive(self.method(function, "applyInt", argument))
            }
            _ => Value::object(self.method(function, "apply", argument)),
        }
    }

    fn image(&mut self, relation: &Formula, set: &Formula, ty: &Type) -> Expr {
        let image = match (&relation.kind, set.as_singleton().filter(|_| self.target.tuned)) {
            (ExprKind::Unary(UnaryOp::Inverse, original), Some(value)) => {
                self.method(original, "inverseElementImage", value)
            }
            (_, Some(key)) => self.method(relation, "elementImage", key),
            (_, None) => self.method(relation, "image", set),
        };
        self.as_declared(image, ty)
    }

    fn nary(&mut self, op: NaryOp, operands: &[Formula]) -> Value {
        let mut operands: Vec<_> = operands.iter().collect();
        if op == NaryOp::BackwardCompose {
            operands.reverse();
        }
        let first = self.value(operands[0]);
        operands[1..].iter().fold(first, |left, right| {
            let (name, argument) = match op {
                NaryOp::Add | NaryOp::Multiply => {
                    let right = self.value(right);
                    let op = if op == NaryOp::Add { Op::Add } else { Op::Multiply };
                    return self.arithmetic(op, left, right);
                }
                NaryOp::Union => match right.as_singleton().filter(|_| self.target.tuned) {
                    Some(member) => ("insert", member),
                    None => ("union", *right),
                },
                NaryOp::Inter => ("intersection", *right),
                NaryOp::Override => ("override", *right),
                NaryOp::ForwardCompose | NaryOp::BackwardCompose => ("then", *right),
            };
            Value::object(left.code.call(name, vec![self.expr(argument)]))
        })
    }
}
