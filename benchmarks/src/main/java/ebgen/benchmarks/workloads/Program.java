package ebgen.benchmarks.workloads;

import eventb_prelude.BRelation;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** A sequential program: a machine whose events fire until it deadlocks with the answer. */
public abstract class Program extends Workload {
  /** The generated code, driven by a client that calls each event's {@code run} method in turn. */
  @Benchmark
  public final int eventByEvent() {
    return runEventByEvent();
  }

  /** All that the machine and its events hold when that client ends, the constants included. */
  public abstract Object[] heldEventByEvent();

  abstract int runEventByEvent();

  /** Different numbers, far apart, in ascending order. */
  final int[] ascending() {
    Random random = new Random(size);
    return IntStream.range(0, size).map(i -> 100 * i + random.nextInt(100)).toArray();
  }

  /** Different numbers, far apart, in random order. */
  final int[] shuffled() {
    Random random = new Random(size);
    int[] values = ascending();
    for (int i = size - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int value = values[i];
      values[i] = values[other];
      values[other] = value;
    }
    return values;
  }

  /** The array as Event-B has it: a function from 1 to n. */
  static BRelation<Integer, Integer> function(int[] values) {
    BRelation<Integer, Integer> function = BRelation.empty();
    for (int i = 0; i < values.length; i++) {
      function.put(i + 1, values[i]);
    }
    return function;
  }
}
