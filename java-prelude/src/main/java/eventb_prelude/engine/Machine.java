package eventb_prelude.engine;

import eventb_prelude.BSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** What every generated machine can do: be driven, listened to and checked. */
public abstract class Machine {
  private final String name;
  private final Chooser chooser;

  /** Made on first use, so that a machine is cheap to make. */
  private volatile /*@ nullable @*/ List<Listener> listeners;

  private boolean observed;
  private /*@ nullable @*/ Driver driver;

  protected Machine(String name, Chooser chooser) {
    this.name = name;
    this.chooser = chooser;
  }

  /** The machine's name in the model. */
  public final String machineName() {
    return name;
  }

  /** The carrier sets and constants. */
  public abstract Context context();

  /** The events, without INITIALISATION. */
  public abstract List<Event> events();

  public abstract List<Symbol> variables();

  /** A snapshot of one of {@link #variables}. It takes no lock. */
  public abstract Object valueAt(int index);

  /** Gives one of {@link #variables} a value from {@link #valueAt}. It takes no lock. */
  public abstract void restoreAt(int index, Object value);

  public abstract List<Check> invariants();

  /** The values of the variants, most significant first. */
  public Object[] variants() {
    return new Object[0];
  }

  /** The numbers that the guards compare with. */
  public int[] landmarks() {
    return new int[0];
  }

  /**
   * Throws a {@link ViolationException} for the first invariant that is false. Returns the places
   * of those that cannot be decided, each with the reason.
   */
  public Map<String, String> checkInvariants() {
    Monitor monitor = new Monitor(this);
    monitor.checkState();
    return monitor.unchecked();
  }

  /** Fires one of the enabled events, each of which has a chance. False if it found none. */
  public final boolean step() {
    return run(1) == Ending.STEPS;
  }

  /** Fires up to {@code steps} events on this thread. */
  public Ending run(long steps) {
    Driver own = driver();
    own.forget();
    Ending ending = Ending.STEPS;
    for (long taken = 0; taken < steps && ending == Ending.STEPS; taken++) {
      ending = own.advance() ? Ending.STEPS : own.ending();
    }
    ended(ending);
    return ending;
  }

  /** The label of the furthest guard at which the driver has seen the event refused, or null. */
  public final /*@ nullable @*/ String blockedBy(Event event) {
    return driver().blockedBy(event);
  }

  public final synchronized void addListener(Listener listener) {
    if (listeners == null) {
      listeners = new CopyOnWriteArrayList<>();
    }
    listeners.add(listener);
    observed = true;
  }

  public final synchronized void removeListener(Listener listener) {
    listeners().remove(listener);
    observed = !listeners().isEmpty();
  }

  /** For generated events: whether anyone wants to hear of {@link #fired}. */
  public final boolean isObserved() {
    return observed;
  }

  /** For generated events: reports a step. */
  public void fired(Event event, Object... arguments) {
    for (Listener listener : listeners()) {
      listener.fired(new Step(event, new Solution(arguments)));
    }
  }

  /** For generated events: the value of {@code x :: set}. */
  public final <T> T choose(String variable, BSet<T> set) {
    return chooser.choose(variable, set);
  }

  /** For generated events: the values of {@code x, y :| P}. */
  public final Solution choose(Solver solver, String... variables) {
    return chooser.choose(solver, variables);
  }

  /** For the generated program, which chooses in the machine's place. */
  protected final Chooser chooser() {
    return chooser;
  }

  final void firing(Step step) {
    for (Listener listener : listeners()) {
      listener.firing(step);
    }
  }

  final void ended(Ending ending) {
    for (Listener listener : listeners()) {
      listener.ended(ending);
    }
  }

  private List<Listener> listeners() {
    return listeners == null ? Collections.emptyList() : listeners;
  }

  final Driver driver() {
    if (driver == null) {
      driver = new Driver(this, chooser.draw());
    }
    return driver;
  }
}
