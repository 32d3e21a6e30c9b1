package org.skang.widget.internal.window;

import static java.util.Objects.requireNonNullElse;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.widget.FieldWidget;
import org.skang.widget.Window;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Theme;

/** Holds a window's root pane: in a frame of its own, or laid out off screen. */
final class WindowFrame {
    private static final Dimension SMALLEST = new Dimension(320, 60);
    private static final Dimension SMALLEST_WITH_GRID = new Dimension(560, 520);
    private static final Dimension LARGEST = new Dimension(1260, 740);
    private static final int MOST_PAINTINGS = 8;

    private final Window window;
    private final JRootPane root;
    private @Nullable JFrame frame;
    private @Nullable JPanel holder;

    WindowFrame(Window window, JRootPane root) {
        this.window = window;
        this.root = root;
    }

    /** A frame that is given keeps its size and place. */
    void openFrame(String title, @Nullable JFrame inherited) {
        JFrame opened = inherited != null ? inherited : new JFrame();
        opened.setTitle(title);
        frame = opened;
        opened.setName(window.text("title"));
        opened.setIconImages(Theme.windowIcons());
        opened.setContentPane(root);
        opened.setFocusTraversalPolicy(root.getFocusTraversalPolicy());
        opened.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        opened.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                window.context().session().act(window::close);
            }
        });
        if (inherited != null) {
            opened.validate();
            opened.repaint();
        } else {
            place(opened);
        }
        // With nothing else to hold the focus, the window's keys still need it to be inside.
        requireNonNullElse(Focus.first(root), root).requestFocusInWindow();
        if (opened.isVisible() != window.holds("visible")) {
            opened.setVisible(window.holds("visible"));
        }
    }

    /** The frame, which stays open when this closes; or null. */
    @Nullable
    JFrame giveUpFrame() {
        JFrame given = frame;
        frame = null;
        if (given != null) {
            Arrays.stream(given.getWindowListeners()).forEach(given::removeWindowListener);
        }
        return given;
    }

    private void place(JFrame opened) {
        opened.pack();
        Insets trim = opened.getInsets();
        Dimension size = size();
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        opened.setSize(
                Math.min(size.width + trim.left + trim.right, screen.width),
                Math.min(size.height + trim.top + trim.bottom, screen.height));
        opened.setLocationRelativeTo(null);
    }

    void openOffScreen() {
        JPanel panel = new JPanel(new BorderLayout()) {
            @Override
            public boolean isShowing() {
                // Swing asks what is showing for its place on the screen, and this has none.
                return false;
            }
        };
        holder = panel;
        Focus.order(panel);
        panel.add(root);
        panel.addNotify();
        panel.setSize(size());
        layOut();
        JComponent first = Focus.first(root);
        if (first != null && Focus.owner(root).equals(root)) {
            Focus.request(first);
        }
    }

    /** Swing lays out only what is in a frame. Off screen, it takes several passes for wrapped text to settle. */
    void layOut() {
        for (int pass = 0; holder != null && pass < 3; pass++) {
            holder.validate();
        }
    }

    void update(String title, boolean visible) {
        if (frame != null) {
            frame.setTitle(title);
            if (frame.isVisible() != visible) {
                frame.setVisible(visible);
            }
        }
    }

    void toFront() {
        if (frame != null) {
            frame.toFront();
        }
    }

    /** Paints again until nothing more is loading, since it is painting that asks for a grid's cells. */
    BufferedImage picture() {
        BufferedImage image = paint();
        for (int pass = 0; pass < MOST_PAINTINGS && Background.isBusy(); pass++) {
            SwingLoop.settle();
            image = paint();
        }
        return image;
    }

    void close() {
        if (frame != null) {
            frame.dispose();
        }
        if (holder != null) {
            holder.removeNotify();
        }
    }

    private BufferedImage paint() {
        layOut();
        BufferedImage image = new BufferedImage(root.getWidth(), root.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        root.paint(graphics);
        graphics.dispose();
        return image;
    }

    private Dimension size() {
        Dimension natural = root.getPreferredSize();
        Dimension least = window.grows() ? SMALLEST_WITH_GRID : SMALLEST;
        // Room for a problem or two to appear before a form has to scroll.
        int slack = window.descendants().anyMatch(FieldWidget.class::isInstance) ? Theme.scale(36) : 0;
        return new Dimension(
                extent(window.pixels("width"), natural.width, least.width, LARGEST.width),
                extent(window.pixels("height"), natural.height + slack, least.height, LARGEST.height));
    }

    private static int extent(int asked, int natural, int least, int most) {
        return asked > 0 ? Theme.scale(asked) : Math.max(Theme.scale(least), Math.min(natural, Theme.scale(most)));
    }
}
