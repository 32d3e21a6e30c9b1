package org.skang.widget.internal.editor;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.FontMetrics;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPasswordField;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.menu.TextMenu;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.TypedDocument;

/** Edits a value as text: in its display format at rest, and in full while it has the focus. */
class TextEditor extends AbstractEditor {
    private static final int WIDEST_COLUMNS = 26;

    final JTextComponent field;
    private final JComponent outer;
    private final TypedDocument document = new TypedDocument(this::edited);
    private final @Nullable LineBreaks breaks;
    private String forReading = "";
    private String forEditing = "";
    private boolean hasFocus;
    private boolean wasPopupAskedFor = true;

    TextEditor(InputContext context, JTextComponent field) {
        super(context);
        this.field = field;
        field.setDocument(document);
        if (field instanceof JTextField line) {
            breaks = new LineBreaks();
            document.setDocumentFilter(breaks);
            document.putProperty("filterNewlines", false);
            line.setColumns(columns(format));
            line.setHorizontalAlignment(
                    FieldTraits.isNumber(format) ? SwingConstants.TRAILING : SwingConstants.LEADING);
            outer = line;
            Keys.bind(line, "ENTER", () -> leave(InputContext.Move.ENTER));
            Keys.bind(line, "shift ENTER", () -> leave(InputContext.Move.BACK_ENTER));
            Keys.bind(
                    line, "alt ENTER", line::isEditable, () -> line.replaceSelection(String.valueOf(Texts.LINE_BREAK)));
        } else {
            breaks = null;
            outer = scrolling((JTextArea) field);
            Keys.bind(field, "ctrl ENTER", () -> leave(InputContext.Move.ENTER));
        }
        TextMenu.install(field, context::isOpen, () -> {
            closePopup();
            context.cancel();
            Updater.flush();
        });
        field.setFocusTraversalKeysEnabled(false);
        Keys.bind(field, "TAB", () -> leave(InputContext.Move.TAB));
        Keys.bind(field, "shift TAB", () -> leave(InputContext.Move.BACK_TAB));
        Keys.bind(field, "ESCAPE", () -> context.isOpen() || isPopupOpen(), this::escape);
        Focus.listen(field, new Focus.Listener() {
            @Override
            public void gained(boolean byMouse) {
                // Typing in a list is a search, so it starts afresh.
                enter(!byMouse || format.link() != null || format.choices() != null);
            }

            @Override
            public void lost() {
                hasFocus = false;
                closePopup();
                context.commit();
                // After an edit the texts are out of date, and a refresh is on its way.
                Updater.flush();
                display();
                field.select(0, 0);
            }
        });
    }

    static InputEditor line(InputContext context) {
        return new TextEditor(context, new JTextField());
    }

    static InputEditor password(InputContext context) {
        return new TextEditor(context, new JPasswordField());
    }

    static InputEditor code(InputContext context) {
        JTextArea area = SourcePane.codeArea();
        TextEditor editor = new TextEditor(context, area);
        area.setRows(5);
        return editor;
    }

    static InputEditor area(InputContext context) {
        return new TextEditor(context, new JTextArea());
    }

    @Override
    public final JComponent component() {
        return outer;
    }

    @Override
    public final JTextComponent focusTarget() {
        return field;
    }

    @Override
    public final Runnable read(@Nullable Object value) {

        String reading = format.show(value);
        String editing = format.edit(value);
        return () -> {
            if (!context.isTypingOver(value)) {
                forReading = reading;
                forEditing = editing;
                display();
            }
        };
    }

    @Override
    public final void blank() {
        if (!context.isOpen()) {
            forReading = "";
            forEditing = "";
            display();
        }
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        field.setEnabled(enabled);
        field.setEditable(editable);
    }

    @Override
    public final String text() {
        return field instanceof JPasswordField ? "•".repeat(document.getLength()) : content();
    }

    @Override
    public final void type(String text) {
        field.selectAll();
        field.replaceSelection(breaks == null ? text : breaks.mark(text));
    }

    /** Switches to the text for editing, as on taking the focus. */
    private void enter(boolean selectAll) {
        if (!hasFocus) {
            hasFocus = true;
            boolean changesText = !forEditing.equals(content());
            int clicked = field.getCaretPosition();
            display();
            if (changesText && !selectAll) {
                field.setCaretPosition(Math.min(clicked, document.getLength()));
            }
            // A text area is not selected, since one keystroke would replace all its lines.
            if (selectAll && breaks != null) {
                field.selectAll();
            }
        }
    }

    @Override
    public final void openedInCell() {
        enter(false);
        field.setCaretPosition(document.getLength());
    }

    @Override
    public final void typeInCell(String character, boolean isFirst) {
        if (isFirst) {
            type(character);
        } else {
            field.replaceSelection(character);
        }
    }

    @Override
    public void dispose() {
        closePopup();
    }

    boolean isPopupOpen() {
        return false;
    }

    void closePopup() {}

    /** Called after each keystroke that changed the text. */
    void typed() {}

    /** Called when Tab or Enter is about to leave. */
    void accept() {}

    final String content() {
        String content = field instanceof JPasswordField secret ? new String(secret.getPassword()) : field.getText();
        return breaks == null ? content : breaks.restore(content);
    }

    /** Puts a button at the end of the field that opens the popup, as Alt+Down does. */
    final JButton addPopupButton(String icon, String tip) {
        JButton button = Theme.tool(new JButton(), icon, tip);
        button.addActionListener(event -> {
            Focus.request(field);
            askForPopup();
        });
        field.putClientProperty(FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT, button);
        Keys.bind(field, "alt DOWN", field::isEditable, this::askForPopup);
        return button;
    }

    private void edited() {
        String text = content();
        // Text that is back to how it started means the value that it started from, which parsing might round.
        if (!text.isEmpty() && text.equals(forEditing)) {
            context.restore();
        } else {
            context.type(text);
        }
        wasPopupAskedFor = false;
        typed();
    }

    private void askForPopup() {
        wasPopupAskedFor = true;
        openPopup();
    }

    private void leave(InputContext.Move move) {
        accept();
        closePopup();
        context.move(move);
    }

    private void escape() {
        boolean onlyCloses = isPopupOpen() && wasPopupAskedFor;
        closePopup();
        if (!onlyCloses) {
            context.cancel();
            Updater.flush();
        }
    }

    private void display() {
        String text = hasFocus && field.isEditable() ? forEditing : forReading;
        if (text.equals(content())) {
            return;
        }
        if (breaks != null) {
            breaks.startFrom(text);
        }
        document.show(breaks == null ? text : breaks.mark(text));
        field.setCaretPosition(0);
        widenFor(text);
        if (hasFocus && breaks != null) {
            field.selectAll();
        }
    }

    /** A field never narrows again, so that a form stays still while one goes through its rows. */
    private void widenFor(String text) {
        if (field instanceof JTextField line && !(field instanceof JPasswordField)) {
            FontMetrics metrics = line.getFontMetrics(line.getFont());
            int needed = metrics.stringWidth(Texts.oneLine(text, 100)) / metrics.charWidth('m') + 1;
            line.setColumns(Math.max(line.getColumns(), Math.min(needed, WIDEST_COLUMNS)));
        }
    }

    private static JScrollPane scrolling(JTextArea area) {
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setRows(3);
        area.setColumns(WIDEST_COLUMNS);
        return new JScrollPane(area);
    }

    /** In widths of the letter m, which is half as wide again as most. */
    private static int columns(Stuff field) {
        List<Object> choices = field.choices();
        if (field.link() != null) {
            return 21;
        }
        if (choices != null) {
            return fitting(choices.stream()
                            .mapToInt(choice -> field.show(choice).length())
                            .max()
                            .orElse(0)
                    + 4);
        }
        return switch (field.type()) {
            case INTEGER, TIME, BOOLEAN -> 7;
            case NUMBER, DECIMAL, DATE -> 9;
            case DATETIME -> 14;
            default -> field.get("maxLength") instanceof Number most ? fitting(most.longValue()) : 20;
        };
    }

    private static int fitting(long characters) {
        return (int) Math.max(4, Math.min(WIDEST_COLUMNS, 2 + characters * 3 / 5));
    }
}
