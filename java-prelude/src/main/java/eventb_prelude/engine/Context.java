package eventb_prelude.engine;

import eventb_prelude.BSet;
import eventb_prelude.EventBException;
import eventb_prelude.Numbers;
import eventb_prelude.UndecidableException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A machine's carrier sets and constants, as they get their values. Wherever a client has
 * {@code given} a value, that one is taken.
 */
public final class Context {
  private static final int RESTARTS = 100;
  /** One candidate can be costly to test, so a count of candidates is not enough. */
  private static final int SEARCH_SECONDS = 5;
  private static final long SHORT_SEARCH = 1000L;
  private static final long LONG_SEARCH = 200_000L;
  /** A larger function over sets, or into sets, is computed only where it is applied. */
  private static final long FEW_SETS = 256L;

  private final Map<String, BSet<Integer>> carriers = new LinkedHashMap<>();
  private final List<Symbol> constants = new ArrayList<>();
  private final Map<String, Object> values = new HashMap<>();
  private final Set<String> elements = new LinkedHashSet<>();
  private final Set<String> free = new LinkedHashSet<>();
  private final List<Check> theorems = new ArrayList<>();
  private final Map<String, String> unchecked = new LinkedHashMap<>();

  public BSet<Integer> carrier(
      String name, /*@ nullable @*/ BSet<Integer> given, Supplier<BSet<Integer>> value) {
    BSet<Integer> set = evaluate(name, given, value, Long.MAX_VALUE);
    if (set.isEmpty()) {
      throw new EventBException("the carrier set " + name + " cannot be empty");
    }
    carriers.put(name, set);
    return set;
  }

  /** A carrier set whose size the axioms leave open. */
  public BSet<Integer> unsized(String name, /*@ nullable @*/ BSet<Integer> given) {
    free.add(name);
    return carrier(name, given, () -> Numbers.carrier());
  }

  /** An element of a carrier set, which is printed by this name. */
  public Integer element(String name, Shape shape, /*@ nullable @*/ Integer given, int number) {
    elements.add(name);
    return defined(name, shape, given, () -> number);
  }

  /** A constant that the axioms fix. */
  public <T> T defined(String name, Shape shape, /*@ nullable @*/ T given, Supplier<T> value) {
    boolean nested = shape.kind == Shape.Kind.SET && holdsSet(shape.first());
    return record(name, shape, evaluate(name, given, value, nested ? FEW_SETS : Long.MAX_VALUE));
  }

  /** A constant for which this value is one choice. */
  public <T> T chosen(String name, Shape shape, /*@ nullable @*/ T given, Supplier<T> value) {
    free.add(name);
    return defined(name, shape, given, value);
  }

  /** A function that calls itself, and so cannot be evaluated yet. */
  public <T> T recursive(String name, Shape shape, /*@ nullable @*/ T given, Supplier<T> value) {
    return record(name, shape, evaluate(name, given, value, -1));
  }

  /**
   * Searches for the named constants that are not given. {@code solverSaid} may be empty. Without a
   * {@code solver}, all must be given.
   */
  public Solution search(
      /*@ nullable @*/ Solver solver, String[] names, Object[] given, String solverSaid) {
    Map<String, Object> pinned = new HashMap<>();
    List<String> missing = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      if (given[i] == null) {
        missing.add(names[i]);
      } else {
        pinned.put(names[i], given[i]);
      }
    }
    if (missing.isEmpty()) {
      return new Solution();
    }
    Search search = Search.forOne(new Draw(1), pinned).within(SEARCH_SECONDS);
    String limit = solver == null ? "as the axioms are too many" : restart(search, solver);
    if (!search.solutions().isEmpty()) {
      return search.solutions().get(0);
    }
    List<String> reached = search.reached();
    throw new EventBException((solverSaid.isEmpty() ? "" : solverSaid + "; ")
        + "no values were found for " + Text.join(", ", missing) + " " + limit
        + (reached.isEmpty() ? "" : ": none satisfied " + reached.get(reached.size() - 1))
        + " (give values with --set)");
  }

  /** Searches until there is a solution, and returns the limit that applies if there is none. */
  private static String restart(Search search, Solver solver) {
    try {
      for (int round = 0; round <= RESTARTS && search.solutions().isEmpty(); round++) {
        if (search.run(solver, round < RESTARTS ? SHORT_SEARCH : LONG_SEARCH, "").isComplete()) {
          return "for these carrier sizes";
        }
      }
      return "within the search's budget";
    } catch (UndecidableException failure) {
      if (!NotFoundException.caused(failure)) {
        throw failure;
      }
      return "in " + SEARCH_SECONDS + " seconds";
    }
  }

  /** Stops the program if the axiom is false. */
  public void axiom(Check axiom) {
    try {
      axiom.verify(unchecked);
    } catch (ViolationException broken) {
      throw new ViolationException("axiom " + broken.getMessage(), broken.variables());
    }
  }

  /** A theorem follows from the axioms, so only the tools spend time on it. */
  public void theorem(Check theorem) {
    theorems.add(theorem);
  }

  public Map<String, BSet<Integer>> carriers() {
    return Collections.unmodifiableMap(carriers);
  }

  public List<Symbol> constants() {
    return Collections.unmodifiableList(constants);
  }

  public Object valueOf(Symbol constant) {
    return values.get(constant.name);
  }

  public boolean isElement(Symbol constant) {
    return elements.contains(constant.name);
  }

  /** Whether the constant's value, or the carrier set's size, is one choice among others. */
  public boolean isFree(String name) {
    return free.contains(name);
  }

  public List<Check> theorems() {
    return Collections.unmodifiableList(theorems);
  }

  /** The places of the axioms that could not be decided, each with the reason. */
  public Map<String, String> unchecked() {
    return Collections.unmodifiableMap(unchecked);
  }

  private <T> T record(String name, Shape shape, T value) {
    constants.add(new Symbol(name, shape));
    values.put(name, value);
    return value;
  }

  private static boolean holdsSet(Shape shape) {
    return shape.kind == Shape.Kind.SET
        || shape.kind == Shape.Kind.PAIR && (holdsSet(shape.first()) || holdsSet(shape.second()));
  }

  private static <T> T evaluate(
      String name, /*@ nullable @*/ T given, Supplier<T> supplier, long listUpTo) {
    try {
      T value = given != null ? given : supplier.get();
      if (!(value instanceof BSet)) {
        return value;
      }
      BSet<?> set = (BSet<?>) value;
      boolean settle = listUpTo == Long.MAX_VALUE || listUpTo >= 0 && set.listingCost() <= listUpTo;
      return Solution.<T>cast(settle ? set.constant() : set.frozen());
    } catch (RuntimeException failure) {
      throw EventBException.at("constant " + name, failure);
    }
  }
}
