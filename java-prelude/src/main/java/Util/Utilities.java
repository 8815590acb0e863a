package Util;

import eventb_prelude.BSet;
import eventb_prelude.engine.Chooser;

/** The helpers of EventB2Java's output, for the clients that call them. */
public final class Utilities {
  /** Generated code is not held to these bounds. */
  public static final Integer min_integer = -100;
  public static final Integer max_integer = 100;

  private static final Chooser CHOOSER = new Chooser(0);

  private Utilities() {}

  /** A random member. */
  //@ requires !set.isEmpty();
  //@ ensures set.has(\result);
  public static synchronized <E> E someVal(BSet<E> set) {
    return CHOOSER.choose("value", set);
  }

  /** A random member of a set of sets. */
  //@ requires !sets.isEmpty();
  //@ ensures sets.has(\result);
  public static <S extends BSet<?>> S someSet(BSet<S> sets) {
    return someVal(sets);
  }
}
