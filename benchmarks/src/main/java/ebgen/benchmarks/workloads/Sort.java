package ebgen.benchmarks.workloads;

import generated.sort.Test_sort_m2;
import generated.sort.sort_m2;
import generated.sort.sort_m2_program;

/** Sorts a copy of an array by selection. */
public class Sort extends Program {
  private int[] values;

  @Override
  void prepare() {
    values = shuffled();
    Test_sort_m2.random_n = size;
    Test_sort_m2.random_f = function(values);
  }

  @Override
  int runByHand() {
    return sorted()[size / 2];
  }

  @Override
  int runGenerated() {
    return finished().get_g().apply(size / 2 + 1);
  }

  @Override
  int runEventByEvent() {
    return stepped().get_g().apply(size / 2 + 1);
  }

  @Override
  public Object[] heldByHand() {
    return new Object[] {values, sorted()};
  }

  @Override
  public Object[] heldByGenerated() {
    return new Object[] {sort_m2.f, finished()};
  }

  @Override
  public Object[] heldEventByEvent() {
    return new Object[] {sort_m2.f, stepped()};
  }

  private int[] sorted() {
    int[] result = values.clone();
    for (int place = 0; place < result.length - 1; place++) {
      int least = place;
      for (int i = place + 1; i < result.length; i++) {
        if (result[i] < result[least]) {
          least = i;
        }
      }
      int value = result[place];
      result[place] = result[least];
      result[least] = value;
    }
    return result;
  }

  private static sort_m2_program finished() {
    sort_m2_program program = new sort_m2_program();
    program.run();
    return program;
  }

  private static sort_m2 stepped() {
    sort_m2 machine = new sort_m2();
    while (!machine.get_done()) {
      machine.evt_keep.run_keep();
      machine.evt_improve.run_improve();
      machine.evt_swap.run_swap();
      machine.evt_finish.run_finish();
    }
    return machine;
  }
}
