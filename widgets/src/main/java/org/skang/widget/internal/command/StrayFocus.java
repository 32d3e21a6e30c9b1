package org.skang.widget.internal.command;

import static java.util.Objects.requireNonNullElse;

import java.awt.Component;
import java.awt.Window;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import javax.swing.JRootPane;
import javax.swing.SwingUtilities;
import org.skang.widget.internal.swing.Focus;

/**
 * Brings the focus back into a form. When its owner is disabled, hidden or removed behind a dialog, Swing gives it to
 * nobody, and sends the keys to the bare frame.
 */
final class StrayFocus implements PropertyChangeListener {
    private final JRootPane root;
    private boolean wasElsewhere;

    StrayFocus(JRootPane root) {
        this.root = root;
    }

    /** Another program's frame may hold more than this form. */
    @Override
    public void propertyChange(PropertyChangeEvent event) {
        Window frame = SwingUtilities.getWindowAncestor(root);
        if (event.getNewValue() instanceof Component owner && frame != null && frame.isAncestorOf(owner)) {
            wasElsewhere = !SwingUtilities.isDescendingFrom(owner, root);
        }
    }

    /** Returns whether a key that was sent to this component had strayed from the form. */
    boolean recover(Component target) {
        boolean hasStrayed = target.equals(SwingUtilities.getWindowAncestor(root))
                ? !wasElsewhere && root.isShowing()
                : !target.isEnabled() && root.isAncestorOf(target);
        if (hasStrayed) {
            requireNonNullElse(Focus.first(root), root).requestFocusInWindow();
        }
        return hasStrayed;
    }
}
