package ebgen.benchmarks.workloads;

import generated.reverse.Test_rev_m1;
import generated.reverse.rev_m1;
import generated.reverse.rev_m1_program;

/** Reverses a copy of an array. */
public class Reverse extends Program {
  private int[] values;

  @Override
  void prepare() {
    values = shuffled();
    Test_rev_m1.random_n = size;
    Test_rev_m1.random_f = function(values);
  }

  @Override
  int runByHand() {
    return reversed()[0];
  }

  @Override
  int runGenerated() {
    return finished().get_g().apply(1);
  }

  @Override
  int runEventByEvent() {
    return stepped().get_g().apply(1);
  }

  @Override
  public Object[] heldByHand() {
    return new Object[] {values, reversed()};
  }

  @Override
  public Object[] heldByGenerated() {
    return new Object[] {rev_m1.f, finished()};
  }

  @Override
  public Object[] heldEventByEvent() {
    return new Object[] {rev_m1.f, stepped()};
  }

  private int[] reversed() {
    int[] result = values.clone();
    for (int i = 0, j = result.length - 1; i < j; i++, j--) {
      int value = result[i];
      result[i] = result[j];
      result[j] = value;
    }
    return result;
  }

  private static rev_m1_program finished() {
    rev_m1_program program = new rev_m1_program();
    program.run();
    return program;
  }

  private static rev_m1 stepped() {
    rev_m1 machine = new rev_m1();
    while (!machine.get_done()) {
      machine.evt_swap.run_swap();
      machine.evt_finish.run_finish();
    }
    return machine;
  }
}
