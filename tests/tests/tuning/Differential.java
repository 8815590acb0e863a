import eventb_prelude.engine.Chooser;
import eventb_prelude.engine.Event;
import eventb_prelude.engine.Machine;
import eventb_prelude.engine.Solution;
import eventb_prelude.engine.Solver;
import eventb_prelude.engine.Step;
import eventb_prelude.engine.Symbol;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;

/**
 * Runs tuned and untuned translations side by side, and fails where they differ. The arguments are
 * {@code traces} or {@code programs}, then machines below the packages {@code tuned} and {@code
 * untuned}. It prints a line for each: the steps that it compared, or how the program ended.
 */
public final class Differential {
  private static final int SEEDS = 3;
  private static final int STEPS = 150;

  private Differential() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
      if (arguments[0].equals("programs")) {
        System.out.println(name + " " + compareRunsToDeadlock(name));
        continue;
      }
      int steps = 0;
      for (int seed = 0; seed < SEEDS; seed++) {
        steps += replay(name, seed);
      }
      System.out.println(name + " " + steps);
    }
  }

  private static Machine create(String name, Chooser chooser) throws ReflectiveOperationException {
    return (Machine) Class.forName(name).getConstructor(Chooser.class).newInstance(chooser);
  }

  /** Lets the untuned machine's driver pick a trace, which the tuned one then has to take. */
  private static int replay(String name, int seed) throws ReflectiveOperationException {
    Queue<Solution> choices = new ArrayDeque<>();
    Machine leader = create("untuned." + name, recording(seed, choices));
    Machine follower = create("tuned." + name, replaying(choices));
    List<Step> trace = new ArrayList<>();
    leader.addListener(trace::add);
    List<Runnable> laterChecks = new ArrayList<>();
    check(state(leader), state(follower), name + " after INITIALISATION");
    while (trace.size() < STEPS && leader.step()) {
      Step step = trace.get(trace.size() - 1);
      String where = name + ", seed " + seed + ", step " + trace.size() + ": " + step;
      Event event = follower.events().get(leader.events().indexOf(step.event));
      check(true, event.fire(step.arguments), where);
      // Only some steps take a snapshot, so that the others update in place.
      if (trace.size() % 3 == 0) {
        String expected = state(leader).toString();
        List<Object> snapshot = state(follower);
        check(state(leader), snapshot, where);
        laterChecks.add(() -> check(expected, snapshot.toString(), "the snapshot of " + where));
        compareGuards(leader, follower, trace, where);
      }
    }
    check(state(leader), state(follower), name + " at the end of seed " + seed);
    laterChecks.forEach(Runnable::run);
    return trace.size();
  }

  /** Asks the guards about arguments from earlier steps, many of which they now refuse. */
  private static void compareGuards(
      Machine leader, Machine follower, List<Step> trace, String where)
      throws ReflectiveOperationException {
    for (Step step : trace.subList(Math.max(0, trace.size() - 12), trace.size())) {
      Event event = follower.events().get(leader.events().indexOf(step.event));
      Object[] arguments = new Object[step.arguments.size()];
      Arrays.setAll(arguments, step.arguments::get);
      String guard = "guard_" + step.label();
      check(call(step.event, guard, arguments), call(event, guard, arguments), step + " " + where);
    }
  }

  /**
   * For a program that ends: how it ends. That has to be the same tuned and untuned, for a machine
   * with a listener, which goes through its events, and for the program class by itself.
   */
  private static Object compareRunsToDeadlock(String name) throws ReflectiveOperationException {
    Machine observed = create("untuned." + name, new Chooser(0));
    List<Step> heard = new ArrayList<>();
    observed.addListener(heard::add);
    Object outcome = call(observed, "runToDeadlock");
    for (String side : new String[] {"untuned.", "tuned."}) {
      Machine machine = create(side + name, new Chooser(0));
      check(outcome, call(machine, "runToDeadlock"), side + name);
      check(state(observed), state(machine), side + name);
      Object program = Class.forName(side + name + "_program").getConstructor().newInstance();
      check(outcome, call(program, "run"), side + name + "_program");
      List<Object> values = new ArrayList<>();
      for (Symbol variable : observed.variables()) {
        values.add(call(program, "get_" + variable.name));
      }
      check(state(observed), values, side + name + "_program");
    }
    return outcome + " " + state(observed) + " after " + heard.size();
  }

  /** The method's result, or the message of its exception. */
  private static Object call(Object target, String name, Object... arguments)
      throws ReflectiveOperationException {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name)) {
        try {
          Object result = method.invoke(target, arguments);
          return result == null ? "returned" : result;
        } catch (InvocationTargetException e) {
          return e.getCause().getMessage();
        }
      }
    }
    throw new NoSuchMethodException(name);
  }

  private static Chooser recording(int seed, Queue<Solution> choices) {
    return new Chooser(seed) {
      @Override
      public Solution choose(Solver solver, String[] names) {
        Solution choice = super.choose(solver, names);
        choices.add(choice);
        return choice;
      }
    };
  }

  private static Chooser replaying(Queue<Solution> choices) {
    return new Chooser(0) {
      @Override
      public Solution choose(Solver solver, String[] names) {
        return choices.remove();
      }
    };
  }

  private static List<Object> state(Machine machine) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < machine.variables().size(); i++) {
      values.add(machine.valueAt(i));
    }
    return values;
  }

  private static void check(Object untuned, Object tuned, String where) {
    if (!untuned.equals(tuned)) {
      throw new AssertionError(where + ": untuned " + untuned + ", tuned " + tuned);
    }
  }
}
