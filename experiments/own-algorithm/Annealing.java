// Simulated annealing for the permutation flowshop's makespan, as a worker in one source file.
// The protocol is under "A worker" in docs/your-own-algorithm.md. It needs a JDK, 11 or later.

import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;

public class Annealing {
  static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  public static void main(String[] arguments) throws IOException {
    warmUp();
    System.out.println("{\"ready\": true}");
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null; ) solve(line);
  }

  static void solve(String line) throws IOException {
    long wallStart = System.nanoTime(), cpuStart = SYSTEM.getProcessCpuTime();
    boolean isWall = field(line, "clock").equals("wall");
    LongSupplier clock = isWall ? System::nanoTime : SYSTEM::getProcessCpuTime;
    long deadline = (isWall ? wallStart : cpuStart) + 1_000_000 * Long.parseLong(field(line, "budgetMs"));
    if (!field(line, "problem").equals("permutation-flowshop")
        || !field(line, "objective").equals("makespan")) {
      throw new IllegalArgumentException("this solver is for the permutation flowshop's makespan");
    }
    String run = field(line, "run"), target = field(line, "target");
    long moves =
        anneal(
            readTimes(Path.of(field(line, "instance"))),
            new Random(Long.parseLong(field(line, "seed"))),
            () -> deadline - clock.getAsLong(),
            target == null ? 0 : Double.parseDouble(target),
            (order, value) -> say(run, "\"sequence\": " + Arrays.toString(order) + ", \"value\": " + value));
    say(run, "\"metrics\": {\"moves\": " + moves + "}, \"done\": true");
  }

  /** Moves one job at a time, at a constant temperature. Returns the number of moves tried. */
  static long anneal(
      int[][] times, Random random, LongSupplier timeLeft, double target, ObjIntConsumer<int[]> report) {
    int[] order = new int[times.length];
    Arrays.setAll(order, job -> job);
    double temperature = 0.04 * Arrays.stream(times).flatMapToInt(Arrays::stream).average().orElse(0);
    int value = makespan(times, order), best = value;
    report.accept(order, best);
    long moves = 0;
    for (; best > target && (moves % 64 != 0 || timeLeft.getAsLong() > 0); moves++) {
      int from = random.nextInt(order.length), to = random.nextInt(order.length);
      move(order, from, to);
      int candidate = makespan(times, order);
      if (candidate <= value - temperature * Math.log(random.nextDouble())) value = candidate;
      else move(order, to, from);
      if (value < best) report.accept(order, best = value);
    }
    return moves;
  }

  static void move(int[] order, int from, int to) {
    int job = order[from];
    if (from < to) System.arraycopy(order, from + 1, order, from, to - from);
    else System.arraycopy(order, to, order, to + 1, from - to);
    order[to] = job;
  }

  static int makespan(int[][] times, int[] order) {
    int[] free = new int[times[0].length];
    for (int job : order) {
      for (int k = 0, end = 0; k < free.length; k++) free[k] = end = Math.max(end, free[k]) + times[job][k];
    }
    return free[free.length - 1];
  }

  /** The standard text form: the size, then `machine time` pairs for each job. */
  static int[][] readTimes(Path file) throws IOException {
    String[] words = Files.readString(file).split("\\s+");
    int[][] times = new int[Integer.parseInt(words[0])][Integer.parseInt(words[1])];
    int word = 1;
    for (int[] job : times) {
      for (int k = 0; k < job.length; k++) job[k] = Integer.parseInt(words[word += 2]);
    }
    return times;
  }

  /** Java has no JSON parser of its own. Parameters come last in the line, and are cut off here. */
  static String field(String line, String key) {
    var pattern = Pattern.compile("\"" + key + "\":(?:\"((?:[^\"\\\\]|\\\\.)*)\"|([^,}]+))");
    var match = pattern.matcher(line.substring(0, line.indexOf("\"parameters\":")));
    if (!match.find()) return null;
    return match.group(1) == null ? match.group(2) : match.group(1).replaceAll("\\\\(.)", "$1");
  }

  static void say(String run, String fields) {
    System.out.println("{\"run\": \"" + run + "\", " + fields + "}");
  }

  /** Lets the JVM compile the search before any budget starts. */
  static void warmUp() {
    var random = new Random(0);
    int[][] times = new int[20][];
    Arrays.setAll(times, job -> random.ints(10, 1, 100).toArray());
    long end = System.nanoTime() + 200_000_000;
    anneal(times, random, () -> end - System.nanoTime(), 0, (order, value) -> {});
  }
}
