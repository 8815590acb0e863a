package ebgen.benchmarks.workloads;

import generated.linearsearch.Test_lin_m1;
import generated.linearsearch.lin_m1;
import generated.linearsearch.lin_m1_program;

/** Finds the last value of an array. */
public class LinearSearch extends Program {
  private int[] values;
  private int wanted;

  @Override
  void prepare() {
    values = shuffled();
    wanted = values[size - 1];
    Test_lin_m1.random_n = size;
    Test_lin_m1.random_f = function(values);
    Test_lin_m1.random_v = wanted;
  }

  @Override
  int runByHand() {
    for (int i = 0; i < values.length; i++) {
      if (values[i] == wanted) {
        return i + 1;
      }
    }
    return 0;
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
    return new Object[] {lin_m1.f, finished()};
  }

  @Override
  public Object[] heldEventByEvent() {
    return new Object[] {lin_m1.f, stepped()};
  }

  private static lin_m1_program finished() {
    lin_m1_program program = new lin_m1_program();
    program.run();
    return program;
  }

  private static lin_m1 stepped() {
    lin_m1 machine = new lin_m1();
    while (!machine.get_done()) {
      machine.evt_progress.run_progress();
      machine.evt_found.run_found();
    }
    return machine;
  }
}
