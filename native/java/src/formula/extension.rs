//! A set that lists its members, within the JVM's limits on a method and on a class.

use ebgen_model::{Expr as Formula, ExprKind, Node, Type};

use super::Translator;
use crate::syntax::library::{lang, prelude};
use crate::syntax::{Expr, Stmt};

/// The names and numbers of an extension that one method spells out.
const LEAVES_PER_METHOD: usize = 400;

/// Past this many, an extension is text for the prelude to read.
const LEAVES_IN_JAVA: usize = 4000;

/// What Java still has to compute for that text is all in one method.
const MOST_TERM_LEAVES: usize = 2000;

/// A row of that text grows wider than a line only to keep the rows to [`MOST_ROWS`].
const ROW_WIDTH: usize = 80;
const MOST_ROWS: usize = 500;
const WIDEST_ROW: usize = 65_000;

fn leaves(node: Node<'_>) -> usize {
    let mut count = 0;
    node.each_child(&mut |child| count += leaves(child));
    count.max(1)
}

/// The members in runs, each of which fits a method or is a single member.
fn runs(members: &[Formula]) -> Vec<&[Formula]> {
    let mut taken = members.first().map_or(0, |first| leaves(first.node()));
    let fits = |_: &Formula, next: &Formula| {
        let more = leaves(next.node());
        let fits = taken + more <= LEAVES_PER_METHOD;
        taken = if fits { taken + more } else { more };
        fits
    };
    members.chunk_by(fits).collect()
}

/// The text that the prelude's `Listing` reads, and the terms that it leaves to Java.
#[derive(Default)]
struct Listing<'f> {
    text: String,
    terms: Vec<&'f Formula>,
    term_leaves: usize,
}

impl<'f> Listing<'f> {
    /// None if the terms would not fit a method.
    fn of(members: &'f [Formula]) -> Option<Self> {
        let mut listing = Listing::default();
        listing.members(members)?;
        Some(listing)
    }

    fn members(&mut self, members: &'f [Formula]) -> Option<()> {
        for (index, member) in members.iter().enumerate() {
            self.text.push_str(if index == 0 { "{" } else { ", " });
            self.value(member)?;
        }
        self.text.push('}');
        Some(())
    }

    fn value(&mut self, value: &'f Formula) -> Option<()> {
        if let Some(number) = value.as_int() {
            self.text.push_str(&number.to_string());
        } else if let Some((left, right)) = value.as_maplet() {
            let is_nested = right.as_maplet().is_some();
            self.value(left)?;
            self.text.push_str(if is_nested { "|->(" } else { "|->" });
            self.value(right)?;
            self.text.extend(is_nested.then_some(')'));
        } else if let Some(members @ [_, ..]) = value.as_extension() {
            self.members(members)?;
        } else {
            let index = self.terms.iter().position(|term| *term == value).unwrap_or_else(|| {
                self.term_leaves += leaves(value.node());
                self.terms.push(value);
                self.terms.len() - 1
            });
            self.text.push_str(&format!("${index}"));
        }
        (self.term_leaves <= MOST_TERM_LEAVES).then_some(())
    }

    /// The text in pieces that end after a member where they can.
    fn rows(&self) -> Vec<Expr> {
        let width = (self.text.len() / MOST_ROWS).clamp(ROW_WIDTH, WIDEST_ROW);
        let (mut rows, mut rest) = (Vec::new(), self.text.as_str());
        while rest.len() > width {
            let (row, later) = rest.split_at(rest[..width].rfind(' ').map_or(width, |at| at + 1));
            rows.push(Expr::text(row));
            rest = later;
        }
        rows.push(Expr::text(rest));
        rows
    }
}

impl Translator<'_> {
    pub(super) fn extension(&mut self, members: &[Formula], ty: &Type) -> Expr {
        let count: usize = members.iter().map(|member| leaves(member.node())).sum();
        if self.spec || count <= LEAVES_PER_METHOD {
            return self.spelled_out(members, ty);
        }
        let set =
            |members: &[Formula]| Formula::new(ExprKind::Extension(members.into()), ty.clone());
        if let Some(listing) = (count > LEAVES_IN_JAVA).then(|| Listing::of(members)).flatten() {
            return self.helper(set(members).node(), "members", |this| {
                let terms = listing.terms.iter().map(|term| this.expr(term)).collect();
                let start = vec![this.numbers(), Expr::Array(lang("Object"), terms)];
                let (witness, arguments) =
                    (this.target.integers.boxed(ty), [start, listing.rows()]);
                let read = prelude("Listing").call_with(vec![witness], "read", arguments.concat());
                vec![Stmt::returning(read)]
            });
        }
        let parts = runs(members).into_iter().map(|run| {
            self.helper(set(run).node(), "members", |this| {
                vec![Stmt::returning(this.spelled_out(run, ty))]
            })
        });
        let whole = parts.reduce(|left, right| left.call("union", vec![right]));
        whole.unwrap_or_else(|| self.spelled_out(&[], ty))
    }

    fn spelled_out(&mut self, members: &[Formula], ty: &Type) -> Expr {
        let Some((from, to)) = ty.ends() else {
            let element: Vec<_> = ty.element().into_iter().collect();
            let witness = match members {
                [] => self.target.integers.all_boxed(&element),
                _ => self.witness(&element),
            };
            return prelude("BSet").call_with(witness, "of", self.exprs(members));
        };
        let (relation, ends) = (prelude("BRelation"), self.target.integers.all_boxed(&[from, to]));
        match (members, members.first().and_then(Formula::as_maplet)) {
            ([], _) => relation.call_with(ends, "empty", Vec::new()),
            ([_], Some((key, value))) => {
                let point = vec![self.expr(key), self.expr(value)];
                relation.call_with(self.witness(&[from, to]), "singleton", point)
            }
            _ => relation.call_with(ends, "ofPairs", self.exprs(members)),
        }
    }
}
