package org.skang.widget.internal.screen;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.awt.Dialog;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.FontMetrics;
import java.awt.Frame;
import java.awt.KeyboardFocusManager;
import java.awt.Toolkit;
import java.awt.datatransfer.Clipboard;
import java.awt.event.KeyEvent;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import javax.swing.filechooser.FileNameExtensionFilter;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Computing;
import org.skang.live.Reports;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.WrappingLabel;

/** Real frames and dialogs. */
public final class DisplayPresenter implements Presenter {
    private static final int WIDEST_TEXT = 460;
    private static final int TALLEST_TEXT = 320;

    private final Consumer<RuntimeException> log;
    private final Set<String> failuresOnShow = new HashSet<>();
    private @Nullable File lastFolder;

    /** Failures go to {@code log} as well as into a dialog. */
    public DisplayPresenter(Consumer<RuntimeException> log) {
        this.log = log;
    }

    @Override
    public DisplayMode displayMode() {
        return DisplayMode.FRAME;
    }

    @Override
    public String ask(Question question) {
        Theme.ensure();
        java.awt.Window owner = activeWindow();
        String ownerTitle = owner instanceof Frame frame ? frame.getName() : "Skang";
        JDialog dialog = new JDialog(
                owner, question.title().isEmpty() ? ownerTitle : question.title(), Dialog.DEFAULT_MODALITY_TYPE);
        List<String> labels = question.buttons();
        AtomicReference<String> answer = new AtomicReference<>(labels.get(labels.size() - 1));
        Fields form = question.form();
        List<JButton> buttons = labels.stream()
                .map(label -> button(label, () -> {
                    if (form == null || !label.equals(labels.get(0)) || form.accept()) {
                        answer.set(label);
                        dialog.dispose();
                    }
                }))
                .toList();
        addMnemonics(buttons);
        JComponent inputs = form == null ? null : form.component(buttons.get(0)::doClick);
        dialog.setContentPane(content(question.text(), inputs, buttons));
        dialog.getRootPane().setDefaultButton(buttons.get(0));
        Keys.bind(
                dialog.getRootPane(),
                JComponent.WHEN_IN_FOCUSED_WINDOW,
                Keys.parse("ESCAPE"),
                () -> true,
                dialog::dispose);
        dialog.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        dialog.pack();
        JComponent first = inputs == null ? null : Focus.first(inputs);
        (first == null ? buttons.get(0) : first).requestFocusInWindow();
        dialog.setLocationRelativeTo(owner);
        // A handler may have opened it, but the events that it dispatches are the person's.
        Computing.outside(() -> {
            dialog.setVisible(true);
            return true;
        });
        return requireNonNull(answer.get());
    }

    @Override
    public @Nullable Path chooseFile(FileQuestion question) {
        Theme.ensure();
        JFileChooser chooser = new JFileChooser(lastFolder);
        chooser.setDialogTitle(question.title().isEmpty() ? null : question.title());
        chooser.setFileSelectionMode(question.folder() ? JFileChooser.DIRECTORIES_ONLY : JFileChooser.FILES_ONLY);
        if (!question.extensions().isEmpty()) {
            chooser.setFileFilter(new FileNameExtensionFilter(
                    String.join(", ", question.extensions()),
                    question.extensions().toArray(String[]::new)));
        }
        if (question.settings() != null) {
            chooser.setAccessory(question.settings().component(chooser::approveSelection));
            Dimension size = chooser.getPreferredSize();
            chooser.setPreferredSize(new Dimension(Math.max(size.width, Theme.scale(760)), size.height));
        }
        Path start = question.start();
        if (start != null && Files.isDirectory(start)) {
            chooser.setCurrentDirectory(start.toFile());
        } else if (start != null) {
            chooser.setSelectedFile(start.toFile());
        }
        while ((question.save() ? chooser.showSaveDialog(activeWindow()) : chooser.showOpenDialog(activeWindow()))
                == JFileChooser.APPROVE_OPTION) {
            lastFolder = chooser.getCurrentDirectory();
            Path file = chooser.getSelectedFile().toPath();
            if (!question.save() || !Files.isRegularFile(file) || mayReplace(file)) {
                return file;
            }
        }
        return null;
    }

    @Override
    public void failed(RuntimeException failure) {
        if (failure instanceof CancellationException || failure.getCause() instanceof CancellationException) {
            return;
        }
        log.accept(failure);
        String text = requireNonNullElse(failure.getMessage(), failure.toString());
        // The failure may come from the middle of a change, and many widgets may meet the same one.
        if (failuresOnShow.add(text)) {
            Background.later(() -> {
                ask(new Question(Texts.get("failure"), text, List.of(Texts.get("ok")), null));
                failuresOnShow.remove(text);
            });
        }
    }

    @Override
    public Clipboard clipboard() {
        return Toolkit.getDefaultToolkit().getSystemClipboard();
    }

    private boolean mayReplace(Path file) {
        List<String> buttons = List.of(Texts.get("yes"), Texts.get("no"));
        return ask(new Question("", Texts.get("file.replace", file), buttons, null))
                .equals(buttons.get(0));
    }

    private static java.awt.@Nullable Window activeWindow() {
        java.awt.Window active =
                KeyboardFocusManager.getCurrentKeyboardFocusManager().getActiveWindow();
        // Just after a dialog has closed, none is active.
        return active != null && active.isShowing()
                ? active
                : Arrays.stream(Frame.getFrames())
                        .filter(Frame::isShowing)
                        .reduce((older, newer) -> newer)
                        .orElse(null);
    }

    private static JButton button(String label, Runnable action) {
        JButton button = Texts.plain(new JButton());
        button.setText(label);
        button.addActionListener(event -> Reports.guard(action));
        Keys.bind(button, "ENTER", button::doClick);
        return button;
    }

    private static void addMnemonics(List<JButton> buttons) {
        Set<Integer> taken = new HashSet<>();
        for (JButton button : buttons) {
            button.getText()
                    .chars()
                    .map(KeyEvent::getExtendedKeyCodeForChar)
                    .filter(taken::add)
                    .findFirst()
                    .ifPresent(button::setMnemonic);
        }
    }

    private static JPanel content(String text, @Nullable JComponent inputs, List<JButton> buttons) {
        JPanel content = new JPanel(new MigLayout("insets 16, gap 8 12, fill, wrap", "[grow,fill]")) {
            private int neededHeight = Integer.MAX_VALUE;

            @Override
            public void doLayout() {
                // A problem has appeared under a field.
                if (getPreferredSize().height > Math.max(neededHeight, getHeight())) {
                    EventQueue.invokeLater(SwingUtilities.getWindowAncestor(this)::pack);
                }
                neededHeight = getPreferredSize().height;
                super.doLayout();
            }
        };
        if (!text.isEmpty()) {
            content.add(message(text), inputs == null ? "grow, push" : "");
        }
        if (inputs != null) {
            // The inputs bring a margin of their own.
            content.add(inputs, "grow, push, pad 0 -12 0 12");
        }
        JPanel row = new JPanel(new MigLayout("insets 4 0 0 0, gap 8, align right"));
        buttons.forEach(button -> row.add(button, "sizegroup button"));
        content.add(row);
        return content;
    }

    private static JScrollPane message(String text) {
        WrappingLabel note = new WrappingLabel();
        note.showText(text);
        FontMetrics metrics = note.getFontMetrics(note.getFont());
        int natural = text.lines().mapToInt(metrics::stringWidth).max().orElse(0) + Theme.scale(Theme.GAP);
        int width = Math.max(Theme.scale(260), Math.min(natural, Theme.scale(WIDEST_TEXT)));
        note.setSize(width, Short.MAX_VALUE);
        JScrollPane scroll = new JScrollPane(note);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        scroll.getViewport().setOpaque(false);
        scroll.setPreferredSize(
                new Dimension(width, Math.min(note.getPreferredSize().height, Theme.scale(TALLEST_TEXT))));
        return scroll;
    }
}
