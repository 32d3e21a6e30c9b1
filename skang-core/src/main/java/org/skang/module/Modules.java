package org.skang.module;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.skang.internal.Names;
import org.skang.internal.UserFiles;
import org.skang.live.Reports;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.value.LocaleText;

/** Sets up the modules of one program. Closing it saves what they persist. */
public final class Modules implements AutoCloseable {
    /** A module and a database of one name share a properties file. */
    private static final Set<String> DATABASE_SETTINGS =
            Set.of("url", "host", "database", "user", "password", "readOnly");

    private final Options options;
    private final Path settings;
    private final List<Parent> modules = new ArrayList<>();
    private final List<Persisted> persisted = new ArrayList<>();

    /** For a program with this command line, persisting in the user's settings folder. */
    public Modules(List<String> arguments) {
        this(arguments, UserFiles.settings());
    }

    /** For a program with this command line, persisting under the given folder. */
    public Modules(List<String> arguments, Path settings) {
        options = new Options(arguments);
        this.settings = settings;
    }

    /**
     * Sets a module's Things from, in rising priority: {@code NAME.properties} in its folder, its persisted values, and
     * the command line.
     *
     * @throws UsageException for a bad option value
     * @throws IllegalArgumentException for a bad line in the properties file
     */
    public void configure(Parent module, Path folder) {
        String name = module.stuff().name();
        Path properties = folder.resolve(name.substring(name.lastIndexOf('.') + 1) + ".properties");
        List<Runnable> checks = new ArrayList<>();
        if (Files.exists(properties)) {
            PropertiesFile.read(properties).forEach(property -> apply(module, property, checks));
        }
        Persisted values =
                new Persisted(module, settings.resolve("modules").resolve(UserFiles.fileName(name) + ".json"));
        values.restore();
        options.apply(module, checks);
        checks.forEach(Runnable::run);
        values.follow();
        modules.add(module);
        persisted.add(values);
    }

    /** Whether any module has been configured. */
    public boolean isEmpty() {
        return modules.isEmpty();
    }

    /** Whether the command line asks for help. */
    public boolean wantsHelp() {
        return options.wantsHelp();
    }

    /** Help for every module that has something to offer, the last one configured first. */
    public String help() {
        List<String> parts = new ArrayList<>();
        modules.forEach(module -> parts.add(0, Help.options(module)));
        return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
    }

    /** Throws {@link UsageException} if the command line has an option that no module took. */
    public void checkOptions() {
        options.checkAllTaken();
    }

    /** Saves the persisted Things that have changed, as closing does. A failure is reported. */
    public void save() {
        persisted.forEach(values -> Reports.guard(values::save));
    }

    @Override
    public void close() {
        persisted.forEach(Persisted::close);
        persisted.clear();
    }

    private static void apply(Parent module, PropertiesFile.Property property, List<Runnable> checks) {
        Map<String, Place> settable = Setting.of(module);
        String name = Setting.unqualified(module, property.name());
        Place place = settable.get(name);
        if (place != null) {
            // A file is read the same way by everyone, whatever their locale.
            checks.add(Setting.assign(
                    place,
                    property.value(),
                    LocaleText.of(Locale.ROOT),
                    problem -> new IllegalArgumentException(property.where() + ": " + problem)));
        } else if (!DATABASE_SETTINGS.contains(name)) {
            Reports.print(property.where() + ": '" + name + "' is not a setting of " + module
                    + Names.suggestion(name, settable.keySet()));
        }
    }
}
