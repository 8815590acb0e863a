package ebgen.benchmarks.report;

import ebgen.benchmarks.workloads.SocialNetwork;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jol.info.GraphStats;

/** Measures the bytes that each version of a workload holds when it ends. */
final class Footprint {
  private Footprint() {}

  /** The bytes that each method returns. A new class loader lets the constants take new values. */
  static long[] bytes(Case subject, int size, String... methods)
      throws IOException, ReflectiveOperationException {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(new File(entry).toURI().toURL());
    }
    ClassLoader platform = ClassLoader.getPlatformClassLoader();
    try (URLClassLoader loader = new URLClassLoader(path.toArray(new URL[0]), platform)) {
      Class<?> type = loader.loadClass(subject.type.getName());
      Object workload = type.getConstructor().newInstance();
      type.getField("size").set(workload, size);
      type.getMethod("setUp").invoke(workload);
      boolean isHuge = SocialNetwork.class.isAssignableFrom(subject.type);
      long[] bytes = new long[methods.length];
      for (int i = 0; i < methods.length; i++) {
        Method held = type.getMethod(methods[i]);
        bytes[i] = isHuge ? growth(held, workload) : walked(held, workload);
      }
      return bytes;
    }
  }

  /** For millions of objects, which would take minutes to walk. */
  private static long growth(Method held, Object workload) throws ReflectiveOperationException {
    long before = liveHeap();
    Object roots = held.invoke(workload);
    long after = liveHeap();
    Reference.reachabilityFence(roots);
    return after - before;
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static long walked(Method held, Object workload) throws ReflectiveOperationException {
    Object[] roots = (Object[]) held.invoke(workload);
    return roots.length == 0 ? 0 : GraphStats.parseInstance(roots).totalSize();
  }
}
