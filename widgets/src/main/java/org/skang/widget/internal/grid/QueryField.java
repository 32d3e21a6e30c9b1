package org.skang.widget.internal.grid;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JTextField;
import javax.swing.Timer;
import org.skang.live.Background;
import org.skang.widget.internal.menu.TextMenu;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.TypedDocument;

/** A search or filter box. It applies its text once typing pauses, or at once on Enter. */
final class QueryField extends JTextField {
    private static final int PAUSE_MILLIS = 250;

    private final Timer pause = new Timer(PAUSE_MILLIS, event -> Background.later(this::applyIfDue));
    private final TypedDocument text = new TypedDocument(this::typed);
    private final Consumer<String> apply;
    private boolean isDue;

    QueryField(String placeholder, String name, JComponent results, Consumer<String> apply) {
        this.apply = apply;
        pause.setRepeats(false);
        setDocument(text);
        putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, placeholder);
        getAccessibleContext().setAccessibleName(name);
        TextMenu.install(this);
        for (String key : List.of("ENTER", "DOWN")) {
            Keys.bind(this, key, () -> {
                applyIfDue();
                Focus.request(results);
            });
        }
        Keys.bind(this, "ESCAPE", () -> !getText().isEmpty(), () -> enter(""));
    }

    /** Types a text and applies it. */
    void enter(String query) {
        setText(query);
        applyIfDue();
    }

    /** Shows what is in force, unless the user is typing something newer. */
    void showCurrent(String query) {
        if (!isDue && !query.equals(getText().strip())) {
            text.show(query);
        }
    }

    @Override
    public void removeNotify() {
        pause.stop();
        isDue = false;
        super.removeNotify();
    }

    private void typed() {
        isDue = true;
        pause.restart();
    }

    private void applyIfDue() {
        pause.stop();
        if (isDue) {
            isDue = false;
            apply.accept(getText().strip());
        }
    }
}
