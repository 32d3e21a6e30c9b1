package org.skang.widget.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.format.FileFormats;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;
import org.skang.transfer.Outcome;
import org.skang.transfer.Progress;
import org.skang.transfer.RowFiles;
import org.skang.transfer.TransferException;
import org.skang.widget.Dialogs;
import org.skang.widget.RowsWidget;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.dialog.ExportSettings;
import org.skang.widget.internal.dialog.ImportDialog;
import org.skang.widget.internal.loop.InputGate;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** A window's Import and Export. They need the database module, which does the reading and writing. */
final class FileCommands {

    private final WindowContext context;
    private final RowFiles files;
    private final Runnable afterImport;

    FileCommands(WindowContext context, RowFiles files, Runnable afterImport) {
        this.context = context;
        this.files = files;
        this.afterImport = afterImport;
    }

    void importInto(Rows rows) {
        String title = Texts.get("import.title", rows.stuff().label());
        Path file = Dialogs.openFile(title, FileFormats.readableExtensions(), null);
        if (file != null) {
            cancellable(() -> importFile(rows, file, title));
        }
    }

    /** {@code grid} is the one that the user is in, if any. */
    void export(Rows rows, @Nullable RowsWidget grid) {
        ExportSettings settings = new ExportSettings(
                grid != null && rows.equals(grid.rows()) ? grid.printout().fields() : List.of());
        Path file = SaveDialog.ask(
                Texts.get("export.title", rows.stuff().label()),
                FileFormats.writableExtensions(),
                rows.stuff().name(),
                settings::ending,
                settings);
        if (file == null) {
            return;
        }
        cancellable(() -> {
            List<String> notes = new CopyOnWriteArrayList<>();
            long count = files.export(
                    rows, file, settings.options().notes(notes::add).progress(showing("export.progress")));
            notes.add(0, Texts.get("export.done", count, String.valueOf(file.getFileName())));
            context.session()
                    .inform(notes.stream().map(ImportDialog::withoutOptions).collect(Collectors.joining(". ")));
        });
    }

    private void importFile(Rows rows, Path file, String title) {
        ImportDialog dialog = new ImportDialog(files, rows, file);
        List<String> buttons = List.of(Texts.get("import.go"), Texts.get("cancel"));
        while (Screen.presenter()
                .ask(new Presenter.Question(title, dialog.heading(), buttons, dialog))
                .equals(buttons.get(0))) {
            try {
                report(files.importFile(rows, file, dialog.options().progress(showing("import.progress"))));
                return;
            } catch (TransferException refusal) {
                // The preview saw only the start of the file, and not what the database would say.
                dialog.showRefusal(refusal);
            }
        }
    }

    private void report(Outcome outcome) {
        String done = Texts.get("import.done", outcome.inserted(), outcome.updated(), outcome.unchanged());
        context.session().inform(done);
        if (outcome.inserted() + outcome.updated() > 0) {
            afterImport.run();
        }
        if (outcome.rejected() > 0) {
            Screen.alert(done + "\n\n"
                    + Texts.get("import.rejected", outcome.rejected(), String.valueOf(outcome.rejectedFile())));
        }
    }

    private void cancellable(Runnable work) {
        try {
            work.run();
        } catch (CancellationException cancelled) {
            context.session().inform(Texts.get("transfer.cancelled"));
        } catch (TransferException | WriteException refusal) {
            Screen.alert(String.valueOf(refusal.getMessage()));
        } finally {
            InputGate.describe(null);
        }
    }

    private static Progress showing(String message) {
        return (table, count) -> InputGate.describe(Texts.get(message, count));
    }
}
