package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.internal.UserFiles;
import org.skang.live.Reports;
import org.skang.value.Bytes;
import org.skang.value.Type;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.edit.EditorKeys;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** Loads a file into a binary field and saves it out again. A text field holds the file's path instead. */
final class FileEditor extends AbstractEditor {
    private static final int MOST_MEGABYTES = 256;

    private final JPanel panel = new JPanel(new MigLayout("insets 0, gap 6, hidemode 3"));
    private final JLabel summary = Texts.label("");
    private final boolean holdsPath = format.type() == Type.STRING;
    private final JButton load = button(holdsPath ? "file.browse" : "file.load", this::load);
    private final JButton save = button("file.save", this::save);
    private final JButton clear = button("file.clear", () -> context.pick(null));
    private final @Nullable ImagePreview preview;
    private @Nullable Object shown;
    private boolean isEditable;

    FileEditor(InputContext context, @Nullable ImagePreview preview) {
        super(context);
        this.preview = preview;
        summary.setForeground(Theme.muted());
        save.setVisible(!holdsPath);
        if (preview == null) {
            List.of(load, save, clear).forEach(panel::add);
            panel.add(summary, "wmin 0");
        } else {
            panel.add(preview, "top");
            panel.add(load, "flowy, split 4, top, growx");
            panel.add(save, "growx");
            panel.add(clear, "growx");
            panel.add(summary, "wmin 0");
        }
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public JComponent focusTarget() {
        return load;
    }

    @Override
    public Runnable read(@Nullable Object value) {
        if (preview != null && value instanceof Bytes bytes && !bytes.isLoaded()) {
            // This starts the fetch. The decoder runs on another thread, and must find the content in memory.
            bytes.toArray();
        }
        return () -> display("".equals(value) ? null : value);
    }

    @Override
    public void blank() {
        display(null);
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        isEditable = enabled && editable;
        enableButtons();
    }

    @Override
    public String text() {
        return format.show(shown);
    }

    @Override
    public void click() {
        load.doClick(0);
    }

    @Override
    public void choose(String name) {
        Stream.of(load, save, clear)
                .filter(button -> button.isEnabled() && button.getText().startsWith(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("it has no button '" + name + "' to press"))
                .doClick(0);
    }

    @Override
    public void dispose() {
        if (preview != null) {
            preview.preview(null);
        }
    }

    private void display(@Nullable Object value) {
        shown = value;
        summary.setText(value != null ? text() : preview == null ? Texts.get("file.none") : "");
        if (preview != null) {
            preview.preview(value);
        }
        enableButtons();
    }

    private void enableButtons() {
        load.setEnabled(isEditable);
        save.setEnabled(shown instanceof Bytes);
        clear.setEnabled(isEditable && shown != null);
    }

    private void load() {
        List<String> extensions = preview == null ? List.of() : List.of("png", "jpg", "jpeg", "gif", "bmp");
        Path file = Screen.presenter()
                .chooseFile(new Presenter.FileQuestion(format.label(), false, false, extensions, null));
        try {
            if (file != null && holdsPath) {
                context.pick(file.toString());
            } else if (file != null && Files.size(file) > MOST_MEGABYTES * 1024L * 1024L) {
                Screen.alert(Texts.get("file.tooLarge", file, MOST_MEGABYTES));
            } else if (file != null) {
                context.pick(Bytes.of(Files.readAllBytes(file)));
            }
        } catch (IOException e) {
            Screen.alert(Texts.get("file.unreadable", String.valueOf(file), UserFiles.reason(e)));
        }
    }

    private void save() {
        Bytes content = (Bytes) requireNonNull(shown);
        Path file =
                Screen.presenter().chooseFile(new Presenter.FileQuestion(format.label(), true, false, List.of(), null));
        try {
            if (file != null) {
                Files.write(file, content.toArray());
            }
        } catch (IOException e) {
            Screen.alert(Texts.get("file.unwritable", String.valueOf(file), UserFiles.reason(e)));
        }
    }

    private JButton button(String key, Runnable action) {
        JButton button = new JButton(Texts.get(key));
        button.addActionListener(event -> {
            Reports.guard(action);
            Updater.flush();
        });
        Focus.setStop(button, true);
        EditorKeys.bind(button, context);
        return button;
    }
}
