package eventb_prelude;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * An Event-B set: explicit, or symbolic and perhaps infinite. Every operator returns a set of its
 * own and leaves its operands alone. A question that would need an infinite or huge set listed
 * throws {@link UndecidableException}.
 */
public class BSet<E> extends SetHandle<E> implements Comparable<BSet<E>>, Cloneable {
  /** The empty set. It is a raw type, so that it fits everywhere. */
  @SuppressWarnings("rawtypes")
  public static final BSet EMPTY = new BSet<Object>(Tree.EMPTY, true);

  //@ ensures isEmpty();
  public /*@ pure @*/ BSet() {
    super(Tree.EMPTY, false);
  }

  //@ ensures equals(of(members));
  @SafeVarargs
  public /*@ pure @*/ BSet(E... members) {
    super(Tree.EMPTY, false);
    for (E member : members) {
      become(body.plus(Values.keep(member)));
    }
  }

  //@ ensures containsAll(members) && members.containsAll(this);
  public /*@ pure @*/ BSet(Collection<? extends E> members) {
    super(bodyOf(members).share(), false);
  }

  BSet(Body body, boolean isFrozen) {
    super(body, isFrozen);
  }

  /** A set in the form in which another set holds it. */
  static BSet<?> held(Body body, boolean isRelation) {
    return isRelation
        ? new BRelation<Object, Object>(body.share(), true)
        : new BSet<Object>(body.share(), true);
  }

  //@ ensures \result.isEmpty();
  public static /*@ pure @*/ <E> BSet<E> of() {
    return new BSet<>();
  }

  //@ ensures \result.has(member) && \result.card() == 1;
  public static /*@ pure @*/ <E> BSet<E> of(E member) {
    return new BSet<>(Tree.EMPTY.plus(Values.keep(member)), false);
  }

  //@ ensures \result.equals(of(first).insert(second));
  public static /*@ pure @*/ <E> BSet<E> of(E first, E second) {
    return new BSet<>(Tree.EMPTY.plus(Values.keep(first)).plus(Values.keep(second)), false);
  }

  /*@ ensures (\forall E e;;
    @     \result.has(e) == (\exists int i; 0 <= i && i < members.length; members[i].equals(e)));
    @*/
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static /*@ pure @*/ <E> BSet<E> of(E... members) {
    return new BSet<E>(members);
  }

  //@ ensures \result.equals(of(member));
  public static /*@ pure @*/ <E> BSet<E> singleton(E member) {
    return of(member);
  }

  /** The same as {@code of}. */
  //@ ensures \result.equals(of(members));
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static /*@ pure @*/ <E> BSet<E> extension(E... members) {
    return new BSet<E>(members);
  }

  /**
   * A comprehension that may be infinite. Either callback may throw {@link UndecidableException};
   * the other then stands in for it. Neither may depend on anything that changes later.
   */
  //@ ensures \result.isSubset(universe);
  public static /*@ pure @*/ <E> BSet<E> described(
      BSet<E> universe, Predicate<E> member, Supplier<BSet<E>> listing) {
    Filter filter = new Filter(universe.body, value -> member.test(Values.give(value)));
    return new BSet<>(new Described(filter, () -> listing.get().body), false);
  }

  /** Every value of a type that has no set of its own, such as strings. It cannot be listed. */
  //@ ensures (\forall E e;; \result.has(e));
  public static /*@ pure @*/ <E> BSet<E> everything() {
    return new BSet<>(Filter.ANYTHING, false);
  }

  /** The generalised union. */
  //@ ensures (\forall E e;; \result.has(e) == (\exists BSet<E> s; sets.has(s); s.has(e)));
  public static /*@ pure @*/ <E> BSet<E> unionOf(BSet<? extends BSet<E>> sets) {
    Body all = sets.body.plain();
    return new BSet<>(
        all instanceof PowerSet
            ? ((PowerSet) all).base
            : Sets.unionOf(all, set -> ((BSet<?>) set).body),
        false);
  }

  /** The generalised intersection. */
  //@ requires !sets.isEmpty();
  //@ ensures (\forall E e;; \result.has(e) == (\forall BSet<E> s; sets.has(s); s.has(e)));
  public static /*@ pure @*/ <E> BSet<E> intersectionOf(BSet<? extends BSet<E>> sets) {
    if (sets.isEmpty()) {
      throw new IllDefinedException("the intersection of no sets is not defined");
    }
    if (sets.body instanceof PowerSet) {
      PowerSet subsets = (PowerSet) sets.body;
      boolean isAlone = !subsets.hasEmpty && Sets.only(subsets.base) != null;
      return new BSet<>(isAlone ? subsets.base : Tree.EMPTY, false);
    }
    Iterator<Object> members = sets.body.iterator();
    Body common = ((BSet<?>) members.next()).body;
    while (members.hasNext()) {
      common = Sets.intersection(common, ((BSet<?>) members.next()).body);
    }
    return new BSet<>(common, false);
  }

  /** Whether the parts are disjoint and together make up the whole. */
  /*@ ensures \result == (\forall E e;; (whole.has(e) ? 1 : 0)
    @     == (\num_of int i; 0 <= i && i < parts.length; parts[i].has(e)));
    @*/
  @SafeVarargs
  public static /*@ pure @*/ <E> boolean partition(BSet<E> whole, BSet<E>... parts) {
    Body covered = Tree.EMPTY;
    for (BSet<E> part : parts) {
      if (!Sets.intersection(covered, part.body).isEmpty()) {
        return false;
      }
      covered = Sets.union(covered, part.body);
    }
    return Comparison.areEqual(whole.body, covered);
  }

  /** A set of this one's class. */
  BSet<E> wrap(Body members, boolean isConstant) {
    return new BSet<>(members, isConstant);
  }

  /** A snapshot, in O(1). */
  //@ ensures \result.equals(this);
  public /*@ pure @*/ BSet<E> copy() {
    return wrap(body.share(), false);
  }

  @Override
  public Object clone() {
    return copy();
  }

  /** A snapshot that refuses every update, in O(1). */
  //@ ensures \result.equals(this);
  public /*@ pure @*/ BSet<E> frozen() {
    return isFrozen ? this : wrap(body.share(), true);
  }

  /** A snapshot to store: a finite set that is defined by code is listed now. */
  //@ ensures \result.equals(this);
  public /*@ pure @*/ BSet<E> settled() {
    return wrap(body.settled(), false);
  }

  /** Like {@link #settled}, for a set that will be updated in place: it pays for the copy now. */
  //@ ensures \result.equals(this);
  public /*@ pure @*/ BSet<E> owned() {
    return wrap(body.owned(), false);
  }

  /** Like {@link #settled} and {@link #frozen}, for a set that is made once and read often. */
  //@ ensures \result.equals(this);
  public final /*@ pure @*/ BSet<E> constant() {
    return wrap(body.constant(), false).frozen();
  }

  //@ ensures \result == contains(value);
  public /*@ pure @*/ boolean has(/*@ nullable @*/ Object value) {
    return contains(value);
  }

  //@ ensures \result == (\forall E e; has(e); other.contains(e));
  public /*@ pure @*/ boolean isSubset(Collection<E> other) {
    return Comparison.isSubset(body, bodyOf(other));
  }

  //@ ensures \result == (isSubset(other) && !other.isSubset(this));
  public /*@ pure @*/ boolean isProperSubset(BSet<E> other) {
    return Probe.both(() -> isSubset(other), () -> !other.isSubset(this));
  }

  //@ ensures \result == other.isSubset(this);
  public /*@ pure @*/ boolean isSuperset(BSet<E> other) {
    return other.isSubset(this);
  }

  //@ ensures \result == other.isProperSubset(this);
  public /*@ pure @*/ boolean isProperSuperset(BSet<E> other) {
    return other.isProperSubset(this);
  }

  //@ ensures \result == (finite() && cardLong() == 1);
  public /*@ pure @*/ boolean isSingleton() {
    return Sets.only(body) != null;
  }

  //@ ensures isListable() ==> \result;
  public /*@ pure @*/ boolean finite() {
    return body.isFinite();
  }

  /** The number of members; {@link ArithmeticException} if it does not fit. */
  //@ requires finite();
  //@ ensures \result == (\num_of E e;; has(e));
  public /*@ pure @*/ int card() {
    return body.isExplicit() ? (int) body.cost() : (Integer) Numbers.INT.narrow(cardBig());
  }

  /** The number of members; {@link ArithmeticException} if it does not fit. */
  //@ requires finite();
  //@ ensures \result == (\num_of E e;; has(e));
  public /*@ pure @*/ long cardLong() {
    return body.isExplicit() ? body.cost() : (Long) Numbers.LONG.narrow(cardBig());
  }

  /** The number of members, computed rather than counted where the set's form allows. */
  //@ requires finite();
  public /*@ pure @*/ BigInteger cardBig() {
    if (!finite()) {
      throw new IllDefinedException("the infinite set " + body.text() + " has no cardinality");
    }
    return body.count();
  }

  @Override
  public /*@ pure @*/ int size() {
    return card();
  }

  //@ ensures \result == card();
  public /*@ pure @*/ int int_size() {
    return card();
  }

  //@ requires !isEmpty();
  //@ ensures has(\result);
  //@ ensures \result.equals(first());
  public /*@ pure @*/ E min() {
    return extreme(false);
  }

  //@ requires !isEmpty();
  //@ ensures has(\result);
  //@ ensures \result.equals(last());
  public /*@ pure @*/ E max() {
    return extreme(true);
  }

  private E extreme(boolean greatest) {
    Object member = body.end(greatest);
    if (member == null) {
      throw new IllDefinedException("the empty set has no " + (greatest ? "maximum" : "minimum"));
    }
    return Values.give(member);
  }

  /** The least member; of a carrier set without a size, the least one from 1 on. */
  //@ requires !isEmpty();
  //@ ensures has(\result);
  public /*@ pure @*/ E choose() {
    Ranges ranges = body.isListable() ? null : Ranges.of(body);
    Object positive = ranges == null ? null : ranges.inPlaceOfLeast();
    return positive == null ? first() : Values.<E>give(positive);
  }

  //@ ensures (\forall E e;; \result.has(e) == (has(e) || e.equals(member)));
  public /*@ pure @*/ BSet<E> insert(E member) {
    BSet<E> result = copy();
    result.add(member);
    return result;
  }

  //@ ensures (\forall E e;; \result.has(e) == (has(e) && !e.equals(member)));
  public /*@ pure @*/ BSet<E> delete(E member) {
    BSet<E> result = copy();
    result.remove(member);
    return result;
  }

  //@ ensures (\forall E e;; \result.has(e) == (has(e) || other.contains(e)));
  public /*@ pure @*/ BSet<E> union(Collection<E> other) {
    return wrap(Sets.union(body, bodyOf(other)), false);
  }

  /** The union of all the sets. */
  /*@ ensures (\forall E e;;
    @     \result.has(e) == (\exists int i; 0 <= i && i < sets.length; sets[i].has(e)));
    @*/
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static /*@ pure @*/ <E> BSet<E> union(BSet<E>... sets) {
    return unionOf(new BSet<BSet<E>>(sets));
  }

  //@ ensures (\forall E e;; \result.has(e) == (has(e) && other.contains(e)));
  public /*@ pure @*/ BSet<E> intersection(Collection<E> other) {
    return wrap(Sets.intersection(body, bodyOf(other)), false);
  }

  /** The intersection of all the sets. */
  //@ requires sets.length > 0;
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static /*@ pure @*/ <E> BSet<E> intersection(BSet<E>... sets) {
    return intersectionOf(new BSet<BSet<E>>(sets));
  }

  //@ ensures (\forall E e;; \result.has(e) == (has(e) && !other.contains(e)));
  public /*@ pure @*/ BSet<E> difference(Collection<E> other) {
    return wrap(Sets.difference(body, bodyOf(other)), false);
  }

  /** The members that pass the test: listed at once for a small set, on demand for a large one. */
  //@ ensures \result.isSubset(this);
  public /*@ pure @*/ BSet<E> where(Predicate<E> test) {
    return wrap(Sets.filter(body, member -> test.test(Values.give(member))), false);
  }

  /** The set of all subsets, symbolic. */
  //@ ensures (\forall BSet<E> s;; \result.has(s) == s.isSubset(this));
  public /*@ pure @*/ BSet<BSet<E>> pow() {
    return new BSet<>(new PowerSet(body, true, this instanceof BRelation), false);
  }

  /** The set of the subsets that are not empty, symbolic. */
  //@ ensures (\forall BSet<E> s;; \result.has(s) == (s.isSubset(this) && !s.isEmpty()));
  public /*@ pure @*/ BSet<BSet<E>> pow1() {
    return new BSet<>(new PowerSet(body, false, this instanceof BRelation), false);
  }

  //@ ensures \result.equals(pow());
  public /*@ pure @*/ BSet<BSet<E>> powerSet() {
    return pow();
  }

  /** Whether iteration is possible. */
  public /*@ pure @*/ boolean isListable() {
    return body.isListable();
  }

  /** At most how many members iteration visits, or {@code Long.MAX_VALUE} if it is impossible. */
  //@ ensures isListable() ==> \result >= cardLong();
  public /*@ pure @*/ long listingCost() {
    return body.isListable() ? body.cost() : Long.MAX_VALUE;
  }

  /** A random member, found without listing the set, or null if this attempt failed. */
  //@ ensures \result == null || has(\result);
  public /*@ nullable @*/ E sample(Sampler sampler) {
    return Values.give(body.sample(sampler));
  }

  /** The set as Event-B text. A set that only code defines shows an ellipsis. */
  public /*@ pure @*/ String describe() {
    return body.text();
  }

  /** Compares the members in ascending order, as words are compared by their letters. */
  @Override
  public /*@ pure @*/ int compareTo(BSet<E> other) {
    return Comparison.order(body, other.body);
  }
}
