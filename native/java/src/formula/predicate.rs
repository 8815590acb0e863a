use ebgen_model::{Atom, Connective, Expr as Formula, ExprKind, Pred, Quantifier, Relation};
use ebgen_planner::sought_by;

use super::{Form, Translator, Value};
use crate::syntax::library::{lang, prelude};
use crate::syntax::{Expr, Op, Stmt};

impl Translator<'_> {
    pub fn pred(&mut self, pred: &Pred) -> Expr {
        self.condition(pred).code
    }

    /// A predicate, which is a `Boolean` when it only reads one.
    pub(super) fn condition(&mut self, pred: &Pred) -> Value {
        Value::primitive(match pred {
            Pred::Literal(value) => Expr::name(value),
            Pred::Not(operand) => return self.negated(operand),
            Pred::And(operands) => return self.junction(operands, Expr::all),
            Pred::Or(operands) => return self.junction(operands, Expr::any),
            Pred::Connect(Connective::Implies, premise, conclusion) if self.spec => {
                self.pred(premise).op(Op::Implies, self.pred(conclusion))
            }
            Pred::Connect(Connective::Implies, premise, conclusion) => {
                self.pred(premise).negated().op(Op::Or, self.pred(conclusion))
            }
            Pred::Connect(Connective::Equivalent, left, right) if self.spec => {
                self.pred(left).op(Op::Equivalent, self.pred(right))
            }
            Pred::Connect(Connective::Equivalent, left, right) => {
                let (left, right) = (self.condition(left), self.condition(right));
                self.same(left, right)
            }
            Pred::Compare(op, left, right) => return self.comparison(*op, left, right),
            Pred::Quantified(quantifier, bound, body) if self.spec => {
                self.specified_quantifier(*quantifier, bound, body)
            }
            Pred::Quantified(quantifier, bound, body) => {
                let universal = *quantifier == Quantifier::ForAll;
                let Some(sought) = sought_by(*quantifier, bound, body) else {
                    return Value::primitive(Expr::name(!universal));
                };
                self.helper(pred.node(), if universal { "forAll" } else { "exists" }, |this| {
                    let plan = this.target.planner.plan(bound, &[sought.into()]);
                    let found = |_: &mut Self| vec![Stmt::returning(Expr::name(!universal))];
                    let mut body = this.loops(&plan.steps, &found);
                    if !matches!(body.last(), Some(Stmt::Return(_))) {
                        body.push(Stmt::returning(Expr::name(universal)));
                    }
                    body
                })
            }
            Pred::Finite(set) => self.expr(set).get("finite"),
            Pred::Partition(whole, parts) => {
                let element: Vec<_> = whole.ty.element().into_iter().collect();
                let sets = [vec![self.expr(whole)], self.exprs(parts)].concat();
                prelude("BSet").call_with(
                    self.target.integers.all_boxed(&element),
                    "partition",
                    sets,
                )
            }
        })
    }

    fn junction(&mut self, operands: &[Pred], join: fn(Vec<Expr>) -> Expr) -> Value {
        let operands = operands.iter().map(|operand| self.pred(operand)).collect();
        boolean(join(operands))
    }

    fn negated(&mut self, pred: &Pred) -> Value {
        boolean(self.pred(pred).negated())
    }

    fn comparison(&mut self, op: Relation, left: &Formula, right: &Formula) -> Value {
        Value::primitive(match op {
            Relation::Equal => return self.equality(left, right),
            Relation::In => return boolean(self.membership(left, right)),
            Relation::Less => self.ordered(Op::Less, left, right),
            Relation::LessEqual => self.ordered(Op::LessEqual, left, right),
            Relation::Greater => self.ordered(Op::Greater, left, right),
            Relation::GreaterEqual => self.ordered(Op::GreaterEqual, left, right),
            Relation::Subset => return boolean(self.inclusion(left, right)),
            Relation::ProperSubset => self.method(left, "isProperSubset", right),
            Relation::NotEqual
            | Relation::NotIn
            | Relation::NotSubset
            | Relation::NotProperSubset => {
                return boolean(self.comparison(op.negated(), left, right).code.negated());
            }
        })
    }

    pub(super) fn equality(&mut self, left: &Formula, right: &Formula) -> Value {
        match &right.kind {
            ExprKind::Atom(Atom::True) => self.value(left),
            ExprKind::Atom(Atom::False) => boolean(self.expr(left).negated()),
            ExprKind::Extension(members) if members.is_empty() => {
                Value::primitive(self.expr(left).get("isEmpty"))
            }
            _ => {
                let (left, right) = (self.value(left), self.value(right));
                Value::primitive(self.same(left, right))
            }
        }
    }

    /// Equality of values. `==` unboxes only if one side is primitive.
    pub fn same(&self, left: Value, right: Value) -> Expr {
        match (left.form, right.form) {
            (Form::Object, Form::Object) => left.code.call("equals", vec![right.code]),
            (Form::Object | Form::Truth, Form::Object | Form::Truth) => {
                let order = lang("Boolean").call("compare", vec![left.code, right.code]);
                order.op(Op::Equal, Expr::name(0))
            }
            _ => left.code.op(Op::Equal, right.code),
        }
    }
}

/// Simplifying `¬¬b` or `b ∧ ⊤` may leave a bare `Boolean`.
fn boolean(code: Expr) -> Value {
    match code {
        Expr::Not(_) | Expr::Binary(..) | Expr::Quantified(..) => Value::primitive(code),
        Expr::Call { ref name, .. }
            if !matches!(name.as_str(), "apply" | "fst" | "snd" | "\\old") =>
        {
            Value::primitive(code)
        }
        _ => Value { code, form: Form::Truth },
    }
}
