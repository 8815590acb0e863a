package eventb_prelude;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.StringJoiner;

/**
 * The members of a set, behind a {@link BSet}. The defaults here work by listing, and subclasses
 * replace them with what their structure tells.
 *
 * <p>An explicit body changes in place until it is {@linkplain #share shared}, and never after, so
 * whoever keeps or returns another's body shares it first. A symbolic body never changes.
 */
abstract class Body implements Iterable<Object> {
  /** The most members of a symbolic set that are ever listed. */
  static final long LIMIT = 1L << 24;

  /** The most members of a set defined by code that are listed when it is stored. */
  static final long MODEST = 1L << 21;

  /** Up to this size, listing a result is cheaper than keeping it symbolic. */
  static final long SMALL = 1L << 10;

  /** How many members of an unlistable set are tried in a row before giving up. */
  static final long PATIENCE = 1L << 16;

  static final long UNBOUNDED = Long.MAX_VALUE;

  boolean isShared;
  private int hash;

  abstract boolean has(Object value);

  /** The members in order, perhaps without end. */
  abstract Iterator<Object> walk(boolean down);

  /** An upper bound on the members that a walk visits, or {@link #UNBOUNDED}. */
  abstract long cost();

  /** A random member, or null if this attempt failed. */
  abstract Object sample(Sampler sampler);

  final Body share() {
    if (!isShared) {
      isShared = true;
    }
    return this;
  }

  boolean isExplicit() {
    return false;
  }

  final boolean isListable() {
    return isExplicit() || cost() <= LIMIT;
  }

  /** Whether an operator should list its result on this operand at once. */
  final boolean isCheap() {
    return isExplicit() || cost() <= SMALL;
  }

  /** Whether this is known to hold every value of its type. */
  boolean isWholeType() {
    return false;
  }

  /** The same set, in the form whose class shows its structure. */
  Body plain() {
    return this;
  }

  @Override
  public final Iterator<Object> iterator() {
    if (!isListable()) {
      throw tooLarge();
    }
    return walk(false);
  }

  final UndecidableException tooLarge() {
    return new UndecidableException("cannot list " + text() + ": it is infinite or too large");
  }

  boolean isEmpty() {
    return (isListable() || !Probe.finds(this, member -> true)) && !walk(false).hasNext();
  }

  boolean isFinite() {
    if (!isListable()) {
      throw tooLarge();
    }
    return true;
  }

  /** The number of members of a set that is known to be finite. */
  BigInteger count() {
    long count = 0;
    for (Iterator<Object> members = iterator(); members.hasNext(); members.next()) {
      count++;
    }
    return BigInteger.valueOf(count);
  }

  /** The greatest or least member, or null if the set is empty. */
  Object end(boolean greatest) {
    return Walk.nextOrNull(walk(greatest));
  }

  /** The same set, explicit. */
  Body listed() {
    Body result = Tree.EMPTY;
    for (Object member : this) {
      result = result.plus(member);
    }
    return result;
  }

  /** The same set, in the form in which a variable holds it. */
  Body settled() {
    try {
      return cost() <= MODEST ? listed() : this;
    } catch (UndecidableException e) {
      return this;
    }
  }

  /** The same set, settled, with an array of its own if it is or can be one. */
  Body owned() {
    return settled();
  }

  /** The same set, settled, in the form in which it is best read for ever. */
  Body constant() {
    return settled();
  }

  /** This set with a member added; it takes the place of the receiver. */
  Body plus(Object member) {
    return new Union(this, Tree.EMPTY.plus(member));
  }

  /** This set with a member removed; it takes the place of the receiver. */
  Body minus(Object member) {
    return new Difference(this, Tree.EMPTY.plus(member));
  }

  /** For a set of pairs: the values at one key. */
  Body image(Object key) {
    return isListable()
        ? Graph.of(this).image(key)
        : Filter.opaque(value -> has(new Pair<>(key, value)));
  }

  Body domain() {
    return isListable() ? Graph.of(this).domain() : Filter.opaque(key -> !image(key).isEmpty());
  }

  Body range() {
    return inverse().domain();
  }

  Body inverse() {
    return isListable() ? Graph.of(this).inverse() : Filter.opaque(pair -> has(swap(pair)));
  }

  /** For a symbolic set of pairs: those whose key is in {@code keys}, or is not. */
  Body restricted(Body keys, boolean inside) {
    return Mapping.relation(Sets.select(domain(), keys, inside), this::image, true);
  }

  boolean isFunction() {
    if (!isListable()
        && Probe.finds(this, pair -> Sets.only(image(((Pair<?, ?>) pair).fst)) == null)) {
      return false;
    }
    return Graph.of(this).isFunction();
  }

  static Object swap(Object pair) {
    return new Pair<>(((Pair<?, ?>) pair).snd, ((Pair<?, ?>) pair).fst);
  }

  /** The hash that {@link java.util.Set} prescribes; one constant for all sets too large for it. */
  final int hash() {
    int sum = hash;
    if (sum == 0 && Comparison.isWithinLimit(this)) {
      for (Object member : this) {
        sum += member.hashCode();
      }
      if (isShared) {
        hash = sum;
      }
    }
    return sum;
  }

  /** Event-B text that runs none of the model's code. */
  String text() {
    if (!isExplicit()) {
      return "{x \u2223 \u2026}";
    }
    StringJoiner members = new StringJoiner(", ", "{", "}").setEmptyValue("\u2205");
    for (Object member : this) {
      members.add(Values.describe(member));
    }
    return members.toString();
  }

  /** The text, safe beside an operator. */
  final String operand() {
    String text = text();
    return isExplicit() || text.indexOf(' ') < 0 ? text : "(" + text + ")";
  }

  static long sum(long a, long b) {
    return a + b < 0 ? UNBOUNDED : a + b;
  }

  static long clamp(BigInteger count) {
    return count.bitLength() < Long.SIZE ? count.longValue() : UNBOUNDED;
  }
}
