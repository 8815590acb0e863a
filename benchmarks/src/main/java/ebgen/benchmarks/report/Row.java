package ebgen.benchmarks.report;

import ebgen.benchmarks.workloads.Program;
import java.io.IOException;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** What was measured for one workload at one size. */
final class Row {
  static final String HEADER =
      "| Workload | Size | By hand | Generated | Time ratio | Event by event"
          + " | Memory by hand | Generated | Memory ratio | Event by event |\n"
          + "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|";
  private static final int ROUNDS = 3;

  final Case subject;
  final int size;
  private final double handTime;
  private final double generatedTime;
  private final double eventTime;
  private final long[] bytes;
  private final long eventBytes;

  /** Takes the measurements. */
  Row(Case subject, int size)
      throws RunnerException, IOException, ReflectiveOperationException {
    this.subject = subject;
    this.size = size;
    double hand = Double.MAX_VALUE;
    double generated = Double.MAX_VALUE;
    // The two take turns, since a shared machine's speed drifts.
    for (int round = 0; round < (subject.isLong ? 1 : ROUNDS); round++) {
      hand = Math.min(hand, Timing.nanoseconds(subject, "byHand", size));
      generated = Math.min(generated, Timing.nanoseconds(subject, "generated", size));
    }
    handTime = hand;
    generatedTime = generated;
    boolean isProgram = Program.class.isAssignableFrom(subject.type) && size == subject.size;
    eventTime = isProgram ? Timing.nanoseconds(subject, "eventByEvent", size) : 0;
    bytes = Footprint.bytes(subject, size, "heldByHand", "heldByGenerated");
    eventBytes = isProgram ? Footprint.bytes(subject, size, "heldEventByEvent")[0] : 0;
  }

  double timeRatio() {
    return generatedTime / handTime;
  }

  /** 0 if the workload is not a program. */
  double eventRatio() {
    return eventTime / handTime;
  }

  static String ratio(double value) {
    return value > 0 ? String.format(Locale.ROOT, value < 10 ? "%.2f×" : "%.0f×", value) : "";
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "| %s | %,d | %s | %s | %s | %s | %s | %s | %s | %s |",
        subject.name,
        size,
        scaled(handTime, "ns", "µs", "ms", "s"),
        scaled(generatedTime, "ns", "µs", "ms", "s"),
        ratio(timeRatio()),
        ratio(eventRatio()),
        scaled(bytes[0], "B", "kB", "MB", "GB"),
        scaled(bytes[1], "B", "kB", "MB", "GB"),
        ratio((double) bytes[1] / bytes[0]),
        ratio((double) eventBytes / bytes[0]));
  }

  private static String scaled(double value, String... units) {
    if (value == 0) {
      return "";
    }
    int unit = Math.min((int) Math.log10(value) / 3, units.length - 1);
    return String.format(Locale.ROOT, "%.3g %s", value / Math.pow(1000, unit), units[unit]);
  }
}
