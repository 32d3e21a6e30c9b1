package org.skang.reportwidget.internal.preview;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.skang.live.Background;
import org.skang.reportwidget.internal.print.PdfPrinter;
import org.skang.reportwidget.internal.print.PrintTexts;
import org.skang.reportwidget.internal.print.SpooledPdf;
import org.skang.thing.Computation;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferException;
import org.skang.widget.Dialogs;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.Window;
import org.skang.widget.WindowCommand;
import org.skang.widget.internal.command.SaveDialog;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.window.WindowOwners;

/** Shows a PDF, with the commands that turn, zoom, print and save it. */
public final class PreviewWindow {
    private final String title;
    private final SpooledPdf pdf;
    private final PagesWidget pages;
    private final Window window;

    private PreviewWindow(String title, SpooledPdf pdf) {
        this.title = title;
        this.pdf = pdf;
        pages = new PagesWidget(pdf);
        window = Window.named("preview", PrintTexts.get("preview.title", title));
        window.with("width", pdf.width() > pdf.height() ? 1200 : 900).with("height", 760);
        addCommands();
        window.add(toolbar()).add(pages).add(Widgets.of("status", ""));
        window.events().on("open", none -> pages.focus());
        window.events().on("close", none -> pdf.close());
    }

    /** Has a PDF written, and opens a window on it. Throws {@link IllegalStateException} if there is no display. */
    public static Window open(String title, Consumer<Path> writer) {
        if (Screen.presenter().displayMode() == Presenter.DisplayMode.NOWHERE) {
            throw new IllegalStateException(PrintTexts.get("preview.noDisplay", title));
        }
        SpooledPdf pdf = SpooledPdf.of(writer);
        try {
            return WindowOwners.show(new PreviewWindow(title, pdf).window);
        } catch (RuntimeException e) {
            pdf.close();
            throw e;
        }
    }

    private void addCommands() {
        window.key("ctrl S", null);
        add("print", () -> true, this::print, "ctrl P");
        add("previewSave", () -> true, this::save, "ctrl S");
        add("previewPrevious", () -> pages.page() > 0, () -> pages.goTo(pages.page() - 1), "ctrl PAGE_UP");
        add(
                "previewNext",
                () -> pages.page() < pdf.pageCount() - 1,
                () -> pages.goTo(pages.page() + 1),
                "ctrl PAGE_DOWN");
        add("previewGo", () -> true, this::askForPage, "ctrl G");
        addZoom("previewSmaller", -1, "ctrl MINUS", "ctrl SUBTRACT");
        addZoom("previewLarger", 1, "ctrl EQUALS", "ctrl PLUS", "ctrl shift EQUALS", "ctrl ADD");
        add("previewPage", () -> true, () -> pages.fit(PagesWidget.Fit.PAGE), "ctrl 0");
        add("previewActual", () -> true, () -> pages.setZoom(1), "ctrl 1");
        add("previewWidth", () -> true, () -> pages.fit(PagesWidget.Fit.WIDTH), "ctrl 2");
        window.key("ESCAPE", "close");
        window.key("ctrl W", "close");
    }

    private void addZoom(String name, int direction, String... keys) {
        add(
                name,
                () -> pages.nextZoom(direction) != pages.zoom(),
                () -> pages.setZoom(pages.nextZoom(direction)),
                keys);
    }

    /** The tooltip shows the first key. */
    private void add(String name, BooleanSupplier isEnabled, Runnable action, String... keys) {
        String label = PrintTexts.get("preview." + name);
        window.addCommand(
                new WindowCommand(name, label, from -> label, from -> isEnabled.getAsBoolean(), from -> action.run()));
        for (String key : keys) {
            window.key(key, key.equals(keys[0]) ? name : action);
        }
    }

    private Widget toolbar() {
        return Widgets.toolbar(
                worded("print", "print", () -> PrintTexts.get("preview.print")),
                worded("previewSave", "previewSave", () -> PrintTexts.get("preview.previewSave")),
                "-",
                "previewPrevious",
                worded(
                        "position",
                        "previewGo",
                        () -> PrintTexts.get("preview.position", pages.page() + 1, pdf.pageCount())),
                "previewNext",
                "-",
                "previewSmaller",
                worded("zoom", "previewActual", () -> PrintTexts.get("preview.zoom", pages.zoom())),
                "previewLarger",
                "previewWidth",
                "previewPage",
                "-",
                worded("close", "close", () -> Texts.get("command.close")));
    }

    private static Widget worded(String name, String command, Supplier<String> text) {
        return Widgets.of("button", name).with("action", command).with("text", (Computation) none -> text.get());
    }

    private void askForPage() {
        String typed = Dialogs.ask(PrintTexts.get("preview.goTo", pdf.pageCount()), String.valueOf(pages.page() + 1));
        if (typed == null) {
            return;
        }
        int page = typed.strip().matches("\\d{1,9}") ? Integer.parseInt(typed.strip()) : 0;
        if (page < 1 || page > pdf.pageCount()) {
            Dialogs.alert(PrintTexts.get("preview.noSuchPage", typed, pdf.pageCount()));
        } else {
            pages.goTo(page - 1);
        }
    }

    private void print() {
        if (PdfPrinter.system().print(title, pdf)) {
            window.inform(PrintTexts.get("preview.sent"));
        }
    }

    private void save() {
        Path file = SaveDialog.ask(PrintTexts.get("preview.save"), List.of("pdf"), title, "pdf");
        if (file == null) {
            return;
        }
        try {
            Background.await(cancellation -> {
                AtomicFile.write(file, pdf::copyTo);
                return file;
            });
            window.inform(PrintTexts.get("preview.saved", file));
        } catch (TransferException refusal) {
            Dialogs.alert(String.valueOf(refusal.getMessage()));
        }
    }
}
