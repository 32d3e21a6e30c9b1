package org.skang.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Does what programs usually do, with no display, so that {@link ClassArchive} learns which classes they need. */
public final class TrainingRun {
    /** What real windows and database servers need, which this run cannot exercise. */
    private static final List<String> NOT_EXERCISED = List.of(
            "org/skang/",
            "com/formdev/flatlaf/ui/",
            "org/postgresql/",
            "java/awt/",
            "sun/awt/",
            "sun/java2d/",
            "sun/lwawt/");

    private TrainingRun() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Path folder = Path.of(arguments[0]);
        int status = perform(folder);
        Main.run(System.out, System.err, "--help");
        loadNotExercised(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.desktop"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry))) {
                loadNotExercised(jar.getPath("/"));
            }
        }
        System.exit(status);
    }

    /** Returns the first exit status that is not 0, if any. */
    static int perform(Path folder) throws IOException {
        Path script = folder.resolve("training.lua");
        try (InputStream source = requireNonNull(TrainingRun.class.getResourceAsStream("training.lua"))) {
            Files.copy(source, script);
        }
        String database = folder.resolve("training.mv.db").toString();
        String file = folder.resolve("item.csv").toString();
        return Stream.of(
                        List.of(script.toString(), folder.resolve("items.pdf").toString()),
                        List.of("--screenshot", folder.resolve("window.png").toString(), script.toString(), "window"),
                        List.of("sql", database, "select * from kind"),
                        List.of("export", database, "item", file),
                        List.of("import", database, "item", file, "--key", "id"))
                .mapToInt(command -> Main.run(System.out, System.err, command.toArray(String[]::new)))
                .filter(status -> status != 0)
                .findFirst()
                .orElse(0);
    }

    private static void loadNotExercised(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            files.map(file -> root.relativize(file).toString())
                    .filter(name ->
                            name.endsWith(".class") && NOT_EXERCISED.stream().anyMatch(name::startsWith))
                    .forEach(TrainingRun::load);
        }
    }

    private static void load(String file) {
        String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
        try {
            Class.forName(name, false, TrainingRun.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError needsOptionalLibrary) {
            System.err.println("Left out: " + name);
        }
    }
}
