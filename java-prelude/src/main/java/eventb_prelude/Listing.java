package eventb_prelude;

import java.math.BigInteger;

/**
 * Reads a set that is too long to spell out in Java, whose classes hold 65,535 constants. The text
 * is Event-B's, such as <code>{1|-&gt;{2, 3}, 4|-&gt;$0}</code>, where {@code $0} stands for the
 * first of the terms that Java computes.
 */
public final class Listing {
  private final Numbers<?> numbers;
  private final Object[] terms;
  private final StringBuilder text = new StringBuilder();
  private int position;

  private Listing(Numbers<?> numbers, Object[] terms) {
    this.numbers = numbers;
    this.terms = terms;
  }

  /** The set that the rows spell together. Braces are never empty, which would hide their type. */
  @SuppressWarnings("unchecked")
  public static /*@ pure @*/ <S extends BSet<?>> S read(
      Numbers<?> numbers, Object[] terms, String... rows) {
    Listing listing = new Listing(numbers, terms);
    for (String row : rows) {
      listing.text.append(row);
    }
    listing.expect("{");
    BSet<?> set = listing.members();
    if (listing.position < listing.text.length()) {
      throw listing.expected("the end");
    }
    return (S) set;
  }

  /** What follows an opening brace. */
  private BSet<?> members() {
    Body members = Tree.EMPTY;
    Object member;
    do {
      member = value();
      members = members.plus(Values.keep(member));
    } while (skips(","));
    expect("}");
    return member instanceof Pair ? new BRelation<>(members, false) : new BSet<>(members, false);
  }

  private Object value() {
    Object value = operand();
    while (skips("|->")) {
      value = Pair.of(value, operand());
    }
    return value;
  }

  private Object operand() {
    if (skips("{")) {
      return members();
    }
    if (skips("(")) {
      Object value = value();
      expect(")");
      return value;
    }
    return skips("$") ? terms[number().intValue()] : numbers.narrow(number());
  }

  private BigInteger number() {
    boolean isNegative = skips("-");
    int start = position;
    while (position < text.length() && Character.isDigit(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw expected("a number");
    }
    BigInteger magnitude = new BigInteger(text.substring(start, position));
    return isNegative ? magnitude.negate() : magnitude;
  }

  /** Passes over spaces, and then over the token if it is next. */
  private boolean skips(String token) {
    while (position < text.length() && text.charAt(position) == ' ') {
      position++;
    }
    for (int i = 0; i < token.length(); i++) {
      if (position + i == text.length() || text.charAt(position + i) != token.charAt(i)) {
        return false;
      }
    }
    position += token.length();
    return true;
  }

  private void expect(String token) {
    if (!skips(token)) {
      throw expected(token);
    }
  }

  private IllegalArgumentException expected(String what) {
    String rest = text.substring(position, Math.min(text.length(), position + 40));
    return new IllegalArgumentException("expected " + what + " in a listing, at \"" + rest + "\"");
  }
}
