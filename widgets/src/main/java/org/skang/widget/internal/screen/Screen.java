package org.skang.widget.internal.screen;

import static java.util.Objects.requireNonNullElse;

import java.awt.GraphicsEnvironment;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.widget.internal.swing.Texts;

/** The {@link Presenter} in force, and the reporting of failures while windows are open. */
public final class Screen {
    private static final Pattern LOCAL_DISPLAY = Pattern.compile("(?:unix)?:(\\d+)(?:\\.\\d+)?");
    private static @Nullable Presenter presenter;
    private static @Nullable Subscription reporting;
    private static int windows;

    private Screen() {}

    /** Whether windows can be shown. Ask before anything else touches AWT. */
    public static boolean hasDisplay() {
        if (namesDeadDisplay()) {
            // AWT cannot recover from a failed connection, not even to draw off screen.
            System.setProperty("java.awt.headless", "true");
        }
        return !GraphicsEnvironment.isHeadless();
    }

    /** The presenter in force. */
    public static Presenter presenter() {
        if (presenter == null) {
            presenter = hasDisplay()
                    ? new DisplayPresenter(failure -> System.err.println(Reports.describe(failure)))
                    : new ConsolePresenter(
                            Presenter.DisplayMode.NOWHERE,
                            System.err,
                            failure -> System.err.println(Reports.describe(failure)));
        }
        return presenter;
    }

    /** Puts a presenter in force until cancelled. */
    public static Subscription use(Presenter chosen) {
        Presenter before = presenter;
        presenter = chosen;
        return () -> presenter = before;
    }

    /** Shows a message. */
    public static void alert(String text) {
        presenter().ask(new Presenter.Question("", text, List.of(Texts.get("ok")), null));
    }

    /** Puts text on the clipboard. */
    public static void copy(String text) {
        StringSelection selection = new StringSelection(text);
        presenter().clipboard().setContents(selection, selection);
    }

    /** The text on the clipboard, or ''. */
    public static String clipboardText() {
        try {
            return (String) presenter().clipboard().getData(DataFlavor.stringFlavor);
        } catch (UnsupportedFlavorException | IOException holdsNoText) {
            return "";
        }
    }

    /** Notes an open window: until the last one closes, failures go to the presenter. */
    public static void windowOpened() {
        if (windows++ == 0) {
            reporting = Reports.onFailure(failure -> presenter().failed(failure));
        }
    }

    /** Ends {@link #windowOpened}. */
    public static void windowClosed() {
        if (--windows == 0 && reporting != null) {
            reporting.cancel();
        }
    }

    private static boolean namesDeadDisplay() {
        Matcher local = LOCAL_DISPLAY.matcher(requireNonNullElse(System.getenv("DISPLAY"), ""));
        if (!System.getProperty("os.name").equals("Linux") || !local.matches()) {
            return false;
        }
        String socket = "/tmp/.X11-unix/X" + local.group(1);
        if (Files.exists(Path.of(socket))) {
            return false;
        }
        try (Stream<String> sockets = Files.lines(Path.of("/proc/net/unix"))) {
            return sockets.noneMatch(line -> line.endsWith(socket));
        } catch (IOException | UncheckedIOException unknown) {
            return false;
        }
    }
}
