import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * {@code run FOLDER...} runs each folder's Main and leaves the files stdout, stderr and status there.
 * {@code verify FOLDER...} links every class of the folders.
 */
public final class Runner {
    private static final long TIME_LIMIT_MILLISECONDS = 60_000;
    private static final String SUFFIX = ".class";

    private Runner() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<Path> folders = Stream.of(args).skip(1).map(Path::of).toList();
        if (args[0].equals("verify")) {
            System.exit(verify(folders) ? 0 : 1);
        }
        for (Path folder : folders) {
            Thread thread = new Thread(null, () -> run(folder), "main", 8 << 20);
            thread.start();
            thread.join(TIME_LIMIT_MILLISECONDS);
            if (thread.isAlive()) {
                System.err.println("the program did not end in time");
                Runtime.getRuntime().halt(1);
            }
        }
        System.exit(0);
    }

    private static boolean verify(List<Path> folders) throws IOException {
        boolean isSound = true;
        try (URLClassLoader loader = loader(folders)) {
            for (Path folder : folders) {
                for (String name : classNames(folder)) {
                    try {
                        link(name, loader);
                    } catch (LinkageError | ClassNotFoundException error) {
                        System.err.println(name + ": " + error);
                        isSound = false;
                    }
                }
            }
        }
        return isSound;
    }

    private static void run(Path folder) {
        try (URLClassLoader loader = loader(List.of(folder));
                PrintStream out = new PrintStream(folder.resolve("stdout").toFile(), StandardCharsets.UTF_8);
                PrintStream err = new PrintStream(folder.resolve("stderr").toFile(), StandardCharsets.UTF_8)) {
            System.setIn(new ByteArrayInputStream(new byte[0]));
            System.setOut(out);
            System.setErr(err);
            Files.writeString(folder.resolve("status"), start(folder, loader) ? "0" : "1");
        } catch (IOException error) {
            throw new IllegalStateException(error);
        }
    }

    private static boolean start(Path folder, ClassLoader loader) throws IOException {
        try {
            for (String name : classNames(folder)) {
                if (!name.startsWith("refc.scala.")) {
                    link(name, loader);
                }
            }
            loader.loadClass("Main").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            return true;
        } catch (InvocationTargetException thrown) {
            thrown.getCause().printStackTrace();
        } catch (LinkageError | ReflectiveOperationException error) {
            error.printStackTrace();
        }
        return false;
    }

    /** Asking for its methods makes the JVM verify a class without initializing it. */
    private static void link(String name, ClassLoader loader) throws ClassNotFoundException {
        Class.forName(name, false, loader).getDeclaredMethods();
    }

    private static URLClassLoader loader(List<Path> folders) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path folder : folders) {
            urls.add(folder.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
    }

    private static List<String> classNames(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.map(file -> folder.relativize(file).toString())
                    .filter(name -> name.endsWith(SUFFIX))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()).replace(File.separatorChar, '.'))
                    .toList();
        }
    }
}
