package ebgen.benchmarks.workloads;

import generated.squareroot.Test_sqrt_m2;
import generated.squareroot.sqrt_m2;
import generated.squareroot.sqrt_m2_program;

/** Finds a square root, rounded down, by adding odd numbers. */
public class SquareRoot extends Program {
  @Override
  void prepare() {
    Test_sqrt_m2.random_n = size;
  }

  @Override
  int runByHand() {
    int root = 0;
    for (int square = 1, gap = 3; square <= size; square += gap, gap += 2) {
      root++;
    }
    return root;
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
    return new Object[] {size, runByHand()};
  }

  @Override
  public Object[] heldByGenerated() {
    return new Object[] {sqrt_m2.n, finished()};
  }

  @Override
  public Object[] heldEventByEvent() {
    return new Object[] {sqrt_m2.n, stepped()};
  }

  private static sqrt_m2_program finished() {
    sqrt_m2_program program = new sqrt_m2_program();
    program.run();
    return program;
  }

  private static sqrt_m2 stepped() {
    sqrt_m2 machine = new sqrt_m2();
    while (!machine.get_done()) {
      machine.evt_progress.run_progress();
      machine.evt_finish.run_finish();
    }
    return machine;
  }
}
