package eventb_prelude;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A relation whose images are computed on demand: a lambda, the identity, a composition. */
final class Mapping extends Body {
  final Body keys;

  /** The image of each key. Two mappings with the same rule agree wherever both are defined. */
  final Function<Object, Body> rule;

  /** Whether every image is known to have at least one member, and at most one. */
  private final boolean isTotal;

  private final boolean isSingleValued;

  /** From the keys to the inverse relation; it may be null, or answer null. */
  private final UnaryOperator<Body> converse;

  private volatile long cost = -1;

  private Mapping(
      Body keys,
      Function<Object, Body> rule,
      boolean isTotal,
      boolean isSingleValued,
      UnaryOperator<Body> converse) {
    this.keys = keys.share();
    this.rule = rule;
    this.isTotal = isTotal;
    this.isSingleValued = isSingleValued;
    this.converse = converse;
  }

  static Mapping relation(Body keys, Function<Object, Body> images, boolean isTotal) {
    return new Mapping(keys, images, isTotal, false, null);
  }

  /** A relation built from two others, which is a function if they are. */
  static Body derived(
      Body keys, Function<Object, Body> images, boolean isTotal, Body first, Body second) {
    boolean isFunction = Probe.surely(first::isFunction) && Probe.surely(second::isFunction);
    return new Mapping(keys, images, isTotal, isFunction, null).listedIfCheap();
  }

  static Mapping invertible(Body keys, UnaryOperator<Object> value, UnaryOperator<Body> converse) {
    return new Mapping(keys, key -> Tree.EMPTY.plus(value.apply(key)), true, true, converse);
  }

  static Mapping function(Body keys, UnaryOperator<Object> value) {
    return invertible(keys, value, null);
  }

  static Mapping identity(Body keys) {
    return new Mapping(keys, Tree.EMPTY::plus, true, true, Mapping::identity);
  }

  static Mapping projection(Body pairs, boolean first) {
    return invertible(
        pairs,
        pair -> first ? ((Pair<?, ?>) pair).fst : ((Pair<?, ?>) pair).snd,
        keys -> {
          Body source = first ? keys : keys.inverse();
          return relation(
              source.domain(),
              value -> {
                Body pinned = new Product(Tree.EMPTY.plus(value), source.image(value));
                return first ? pinned : pinned.inverse();
              },
              true);
        });
  }

  boolean isInvertible() {
    return converse != null && converse.apply(keys) != null;
  }

  @Override
  boolean has(Object value) {
    return value instanceof Pair && image(((Pair<?, ?>) value).fst).has(((Pair<?, ?>) value).snd);
  }

  @Override
  Iterator<Object> walk(boolean down) {
    Body live = isTotal || keys.isListable() ? keys : domain();
    return Walk.pairs(live.walk(down), key -> rule.apply(key).walk(down));
  }

  @Override
  long cost() {
    if (isSingleValued) {
      return keys.cost();
    }
    if (cost < 0) {
      long total = keys.isListable() ? keys.cost() : UNBOUNDED;
      if (total != UNBOUNDED) {
        for (Iterator<Object> each = keys.iterator(); each.hasNext() && total <= LIMIT; ) {
          total = sum(total, rule.apply(each.next()).cost());
        }
      }
      cost = total <= LIMIT ? total : UNBOUNDED;
    }
    return cost;
  }

  @Override
  Object sample(Sampler sampler) {
    Object key = keys.sample(sampler);
    Object value = key == null ? null : rule.apply(key).sample(sampler);
    return value == null ? null : new Pair<>(key, value);
  }

  @Override
  boolean isEmpty() {
    return domain().isEmpty();
  }

  @Override
  boolean isFinite() {
    if (isListable() || isSingleValued) {
      return isListable() || domain().isFinite();
    }
    if (!domain().isFinite()) {
      return false;
    }
    for (Object key : keys) {
      if (!rule.apply(key).isFinite()) {
        return false;
      }
    }
    return true;
  }

  @Override
  BigInteger count() {
    if (isSingleValued && !isListable()) {
      return domain().count();
    }
    BigInteger count = BigInteger.ZERO;
    for (Object key : keys) {
      count = count.add(rule.apply(key).count());
    }
    return count;
  }

  @Override
  Body listed() {
    boolean isFunction = isTotal && isSingleValued;
    Dense table = isFunction ? Dense.tabulate(keys, this::valueAt) : null;
    return table == null ? super.listed() : Graph.function(table);
  }

  @Override
  Body owned() {
    return constant();
  }

  /** An array of integers is small enough to pay for itself far past {@link #MODEST}. */
  @Override
  Body constant() {
    boolean isLarge = isTotal && isSingleValued && cost() > MODEST && isListable();
    try {
      if (isLarge && keys instanceof Ranges && valueAt(keys.end(false)) instanceof Integer) {
        Dense table = Dense.tabulate(keys, this::valueAt);
        return table == null ? this : Graph.function(table);
      }
    } catch (ArithmeticException | UndecidableException e) {
      // The model may never ask for the value that Java cannot compute.
      return this;
    }
    return settled();
  }

  private Object valueAt(Object key) {
    return rule.apply(key).end(false);
  }

  @Override
  Body image(Object key) {
    return keys.has(key) ? rule.apply(key) : Tree.EMPTY;
  }

  @Override
  Body domain() {
    return isTotal ? keys : Sets.filter(keys, key -> !rule.apply(key).isEmpty());
  }

  @Override
  Body range() {
    return !isInvertible() && keys.isListable() ? Sets.unionOf(keys, rule) : super.range();
  }

  @Override
  Body inverse() {
    if (isInvertible()) {
      return converse.apply(keys);
    }
    if (isListable()) {
      return super.inverse();
    }
    Function<Object, Body> sources = value -> Sets.filter(keys, key -> rule.apply(key).has(value));
    return keys.isListable()
        ? relation(range(), sources, true)
        : relation(Filter.ANYTHING, sources, false);
  }

  @Override
  Body restricted(Body others, boolean inside) {
    return new Mapping(Sets.select(keys, others, inside), rule, isTotal, isSingleValued, converse);
  }

  @Override
  boolean isFunction() {
    return isSingleValued || super.isFunction();
  }

  private Body listedIfCheap() {
    if (!keys.isCheap()) {
      return this;
    }
    Graph graph = new Graph();
    for (Object key : keys) {
      Body values = rule.apply(key);
      if (!values.isCheap()) {
        return this;
      }
      for (Object value : values) {
        graph = graph.link(key, value);
      }
    }
    return graph;
  }
}
