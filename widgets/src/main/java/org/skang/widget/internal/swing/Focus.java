package org.skang.widget.internal.swing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.awt.Component;
import java.awt.ContainerOrderFocusTraversalPolicy;
import java.awt.FocusTraversalPolicy;
import java.awt.KeyboardFocusManager;
import java.awt.Window;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JRootPane;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reports;

/** The keyboard focus. Where there is no frame to hold a real one, it is kept here and follows the same order. */
public final class Focus {
    private static final String LISTENERS = "skang.focusListeners";
    private static final String STOP = "skang.tabStop";
    private static final String OWNER = "skang.focusOwner";

    private static final String CLICKED = "skang.clicked";
    private static int restoring;

    private Focus() {}

    /** Hears a component gain and lose the focus, though not to a menu or another window. */
    public interface Listener {
        /** The component has the focus. */
        void gained(boolean byMouse);

        /** Another component has it. */
        default void lost() {}
    }

    private record Chain(Listener first, @Nullable Chain rest) {
        void notifyListeners(Consumer<Listener> call) {
            if (rest != null) {
                rest.notifyListeners(call);
            }
            Reports.guard(() -> call.accept(first));
        }
    }

    /** Makes Tab go through a container's stops in the order they were added. */
    public static void order(JComponent root) {
        root.setFocusCycleRoot(true);
        root.setFocusTraversalPolicy(new Order());
    }

    /** Says whether Tab stops at a component. */
    public static void setStop(JComponent component, boolean isStop) {
        component.putClientProperty(STOP, isStop);
    }

    /** Adds a listener. */
    public static void listen(JComponent component, Listener listener) {
        Chain others = (Chain) component.getClientProperty(LISTENERS);
        component.putClientProperty(LISTENERS, new Chain(listener, others));
        if (others == null) {
            // Java 17 gives no cause when a click brings the focus to a text field.
            component.addMouseListener(new MouseAdapter() {
                @Override
                public void mousePressed(MouseEvent event) {
                    component.putClientProperty(CLICKED, !component.hasFocus());
                }
            });
            component.addFocusListener(new FocusListener() {
                @Override
                public void focusGained(FocusEvent event) {
                    boolean byMouse = Boolean.TRUE.equals(component.getClientProperty(CLICKED));
                    component.putClientProperty(CLICKED, null);
                    if (restoring == 0) {
                        if (event.getCause() != FocusEvent.Cause.MOUSE_EVENT
                                && event.getCause() != FocusEvent.Cause.ACTIVATION
                                && !byMouse) {
                            FittingScrollPane.reveal(component);
                        }
                        notifyListeners(component, each -> each.gained(byMouse));
                    }
                }

                @Override
                public void focusLost(FocusEvent event) {
                    if (!event.isTemporary() && restoring == 0) {
                        notifyListeners(component, Listener::lost);
                    }
                }
            });
        }
    }

    /** Whether a component is in a real window. */
    public static boolean isOnScreen(Component component) {
        return SwingUtilities.getWindowAncestor(component) != null;
    }

    /** Moves the focus. */
    public static void request(JComponent component) {
        JRootPane root = component.getRootPane();
        if (isOnScreen(component)) {
            component.requestFocusInWindow();
        } else if (root != null && !component.equals(root.getClientProperty(OWNER))) {
            Object before = root.getClientProperty(OWNER);
            root.putClientProperty(OWNER, component);
            if (before instanceof JComponent left) {
                notifyListeners(left, Listener::lost);
            }
            notifyListeners(component, each -> each.gained(false));
        }
    }

    /** Rebuilds a layout, which takes the focus from whatever is in it, and restores it without calling the listeners. */
    public static void keep(JComponent layout, Runnable rebuild) {
        Component owner = KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
        boolean isInside = owner != null && layout.isAncestorOf(owner);
        rebuild.run();
        if (isInside && requireNonNull(owner).isShowing() && owner.requestFocusInWindow()) {
            restoring++;
            Background.later(() -> restoring--);
        }
    }

    /** The component of a root pane that has the focus, or had it last. */
    public static JComponent owner(JRootPane root) {
        Window window = SwingUtilities.getWindowAncestor(root);
        Object owner = window != null ? window.getMostRecentFocusOwner() : root.getClientProperty(OWNER);
        return owner instanceof JComponent component && root.isAncestorOf(component) ? component : root;
    }

    /** Moves to the next or the previous stop. */
    public static void move(JComponent from, boolean forward) {
        if (neighbour(from, forward) instanceof JComponent next) {
            request(next);
        }
    }

    /** Whether no stop follows this one. */
    public static boolean isLast(JComponent component) {
        JRootPane root = component.getRootPane();
        return root != null && component.equals(root.getFocusTraversalPolicy().getLastComponent(root));
    }

    /** The first stop in a container, or null. Of tabs it is the first on the open page. */
    public static @Nullable JComponent first(JComponent container) {
        JComponent first = (JComponent) new Order().getFirstComponent(container);
        return first instanceof JTabbedPane tabs && tabs.getSelectedComponent() instanceof JComponent page
                ? requireNonNullElse(first(page), first)
                : first;
    }

    private static @Nullable Component neighbour(JComponent from, boolean forward) {
        JRootPane root = from.getRootPane();
        if (root == null) {
            return null;
        }
        FocusTraversalPolicy order = root.getFocusTraversalPolicy();
        return forward ? order.getComponentAfter(root, from) : order.getComponentBefore(root, from);
    }

    private static void notifyListeners(JComponent component, Consumer<Listener> call) {
        if (component.getClientProperty(LISTENERS) instanceof Chain chain) {
            chain.notifyListeners(call);
        }
    }

    private static final class Order extends ContainerOrderFocusTraversalPolicy {
        @Override
        protected boolean accept(Component component) {
            return super.accept(component)
                    && component instanceof JComponent swing
                    && Boolean.TRUE.equals(swing.getClientProperty(STOP));
        }
    }
}
