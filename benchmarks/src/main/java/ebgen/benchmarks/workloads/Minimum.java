package ebgen.benchmarks.workloads;

import generated.minimum.Test_min_m1;
import generated.minimum.min_m1;
import generated.minimum.min_m1_program;

/** Finds the least value of an array, by dropping the larger end again and again. */
public class Minimum extends Program {
  private int[] values;

  @Override
  void prepare() {
    values = shuffled();
    Test_min_m1.random_n = size;
    Test_min_m1.random_f = function(values);
  }

  @Override
  int runByHand() {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      if (values[low] > values[high]) {
        low++;
      } else {
        high--;
      }
    }
    return values[low];
  }

  @Override
  int runGenerated() {
    return finished().get_m();
  }

  @Override
  int runEventByEvent() {
    return stepped().get_m();
  }

  @Override
  public Object[] heldByHand() {
    return new Object[] {values};
  }

  @Override
  public Object[] heldByGenerated() {
    return new Object[] {min_m1.f, finished()};
  }

  @Override
  public Object[] heldEventByEvent() {
    return new Object[] {min_m1.f, stepped()};
  }

  private static min_m1_program finished() {
    min_m1_program program = new min_m1_program();
    program.run();
    return program;
  }

  private static min_m1 stepped() {
    min_m1 machine = new min_m1();
    while (!machine.get_done()) {
      machine.evt_inc.run_inc();
      machine.evt_dec.run_dec();
      machine.evt_finish.run_finish();
    }
    return machine;
  }
}
