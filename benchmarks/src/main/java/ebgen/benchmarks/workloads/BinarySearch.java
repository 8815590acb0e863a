package ebgen.benchmarks.workloads;

import generated.binarysearch.Test_bin_m2;
import generated.binarysearch.bin_m2;
import generated.binarysearch.bin_m2_program;

/** Finds the last value of a sorted array, which takes the most steps. */
public class BinarySearch extends Program {
  private int[] values;
  private int wanted;

  @Override
  void prepare() {
    values = ascending();
    wanted = values[size - 1];
    Test_bin_m2.random_n = size;
    Test_bin_m2.random_f = function(values);
    Test_bin_m2.random_v = wanted;
  }

  @Override
  int runByHand() {
    int low = 0;
    int high = values.length - 1;
    int guess = high / 2;
    while (values[guess] != wanted) {
      if (values[guess] < wanted) {
        low = guess + 1;
      } else {
        high = guess - 1;
      }
      guess = (low + high) / 2;
    }
    return guess + 1;
  }

  @Override
  int runGenerated() {
    return finished().get_r();
  }

  @Override
  int runEventByEvent() {
    return stepped().get_r();
  }

  @Override
  public Object[] heldByHand() {
    return new Object[] {values};
  }

  @Override
  public Object[] heldByGenerated() {
    return new Object[] {bin_m2.f, finished()};
  }

  @Override
  public Object[] heldEventByEvent() {
    return new Object[] {bin_m2.f, stepped()};
  }

  private static bin_m2_program finished() {
    bin_m2_program program = new bin_m2_program();
    program.run();
    return program;
  }

  private static bin_m2 stepped() {
    bin_m2 machine = new bin_m2();
    while (!machine.get_done()) {
      machine.evt_inc.run_inc();
      machine.evt_dec.run_dec();
      machine.evt_found.run_found();
    }
    return machine;
  }
}
