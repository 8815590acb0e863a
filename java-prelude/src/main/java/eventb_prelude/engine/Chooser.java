package eventb_prelude.engine;

import eventb_prelude.BSet;
import eventb_prelude.EventBException;
import java.util.List;

/** Settles a machine's non-determinism: this one at random, from a seed. */
public class Chooser {
  protected static final long BUDGET = 100_000L;

  private final long seed;

  /** Made on first use, since many machines never choose. */
  private /*@ nullable @*/ Draw draw;

  public Chooser(long seed) {
    this.seed = seed;
  }

  /** Picks the after-values of a non-deterministic action; {@code names} are the primed names. */
  public Solution choose(Solver solver, String[] names) {
    return found(Search.forOne(draw()).run(solver, BUDGET)).get(0);
  }

  /** Picks the after-values of {@code x, y :| P}. Subclasses override the form with an array. */
  public final Solution choose(Solver solver, String first, String... others) {
    String[] names = new String[1 + others.length];
    names[0] = first;
    System.arraycopy(others, 0, names, 1, others.length);
    return choose(solver, names);
  }

  /** Picks the after-value of {@code x :: set}. */
  public final <T> T choose(String name, BSet<T> set) {
    return choose(Search.members(name, set), name).get(0);
  }

  public final Draw draw() {
    if (draw == null) {
      draw = new Draw(seed);
    }
    return draw;
  }

  /** The solutions of a finished search, which must have one. */
  protected static List<Solution> found(Search search) {
    if (!search.solutions().isEmpty()) {
      return search.solutions();
    }
    if (search.isComplete()) {
      throw new EventBException("the action is not feasible: no value satisfies it");
    }
    throw new NotFoundException("no value was found for the action within the search's budget");
  }
}
