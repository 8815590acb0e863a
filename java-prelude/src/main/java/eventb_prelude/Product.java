package eventb_prelude;

import java.math.BigInteger;
import java.util.Iterator;

/** A Cartesian product. */
final class Product extends Body {
  final Body left;
  final Body right;

  Product(Body left, Body right) {
    this.left = left.share();
    this.right = right.share();
  }

  @Override
  boolean has(Object value) {
    return value instanceof Pair
        && left.has(((Pair<?, ?>) value).fst)
        && right.has(((Pair<?, ?>) value).snd);
  }

  @Override
  Iterator<Object> walk(boolean down) {
    if (cost() == 0 || right.isEmpty()) {
      return Tree.EMPTY.walk(down);
    }
    Body values = right.isCheap() ? right.listed() : right;
    return Walk.pairs(left.walk(down), key -> values.walk(down));
  }

  @Override
  long cost() {
    long a = left.cost();
    long b = right.cost();
    return a != 0 && b > UNBOUNDED / a ? UNBOUNDED : a * b;
  }

  @Override
  Object sample(Sampler sampler) {
    Object key = left.sample(sampler);
    Object value = key == null ? null : right.sample(sampler);
    return value == null ? null : new Pair<>(key, value);
  }

  @Override
  boolean isWholeType() {
    return left.isWholeType() && right.isWholeType();
  }

  @Override
  boolean isEmpty() {
    return !Probe.both(() -> !left.isEmpty(), () -> !right.isEmpty());
  }

  @Override
  boolean isFinite() {
    return isEmpty() || Probe.both(left::isFinite, right::isFinite);
  }

  @Override
  BigInteger count() {
    return isEmpty() ? BigInteger.ZERO : left.count().multiply(right.count());
  }

  @Override
  Body listed() {
    Object value = right.cost() == 1 ? Sets.only(right) : null;
    Dense table = value == null ? null : Dense.tabulate(left, key -> value);
    return table == null ? super.listed() : Graph.function(table);
  }

  @Override
  Body owned() {
    return left instanceof Ranges && right.cost() == 1 && isListable() ? listed() : settled();
  }

  @Override
  Body settled() {
    if (cost() <= SMALL) {
      return super.settled();
    }
    Body first = left.settled();
    Body second = right.settled();
    return first == left && second == right ? this : new Product(first, second);
  }

  @Override
  Body image(Object key) {
    return left.has(key) ? right : Tree.EMPTY;
  }

  @Override
  Body domain() {
    return right.isEmpty() ? Tree.EMPTY : left;
  }

  @Override
  Body inverse() {
    return new Product(right, left);
  }

  @Override
  Body restricted(Body keys, boolean inside) {
    return new Product(Sets.select(left, keys, inside), right);
  }

  @Override
  boolean isFunction() {
    return right.cost() <= 1 || isEmpty() || Sets.only(right) != null;
  }

  @Override
  String text() {
    return left.operand() + " \u00d7 " + right.operand();
  }
}
