import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** {@code Warm SECONDS ARGUMENT...} runs scalac in a loop, and prints the median of the last quarter of its times. */
public final class Warm {
    private static final int FEWEST_ROUNDS = 4;

    private Warm() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        long end = System.nanoTime() + Long.parseLong(args[0]) * 1_000_000_000L;
        Object arguments = Arrays.copyOfRange(args, 1, args.length);
        Class<?> driver = Class.forName("dotty.tools.dotc.Driver");
        Method process = driver.getMethod("process", String[].class);
        List<Long> times = new ArrayList<>();
        while (times.size() < FEWEST_ROUNDS || System.nanoTime() < end) {
            long start = System.nanoTime();
            Object reporter = process.invoke(driver.getConstructor().newInstance(), arguments);
            times.add(System.nanoTime() - start);
            if ((Boolean) reporter.getClass().getMethod("hasErrors").invoke(reporter)) {
                System.exit(1);
            }
        }
        List<Long> last = times.subList(times.size() * 3 / 4, times.size());
        Collections.sort(last);
        System.out.println(last.get(last.size() / 2) / 1e9);
    }
}
