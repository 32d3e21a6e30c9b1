package org.skang.reportwidget.internal.preview;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseWheelEvent;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JViewport;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingUtilities;
import org.skang.live.Signal;
import org.skang.reportwidget.internal.print.PrintTexts;
import org.skang.reportwidget.internal.print.SpooledPdf;
import org.skang.widget.Widget;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Theme;

/** The pages of a preview, with the page that is in view and the zoom. Reactions follow both. */
final class PagesWidget extends Widget {
    private static final List<Float> ZOOMS = List.of(0.25f, 0.33f, 0.5f, 0.67f, 0.75f, 1f, 1.25f, 1.5f, 2f, 3f, 4f);
    private static final float SAME_ZOOM = 0.01f;

    private final SpooledPdf pdf;
    private final Signal moved = new Signal();
    private final PageStrip strip;
    private final JScrollPane scroll;
    private Fit fit = Fit.READABLE;
    private int page;
    private boolean isPlacing;

    /** What the zoom does when the window changes size. */
    enum Fit {
        /** The width of a page, but no larger than on paper. */
        READABLE,
        WIDTH,
        PAGE,
        NONE
    }

    PagesWidget(SpooledPdf pdf) {
        super("pages", "pages");
        this.pdf = pdf;
        Theme.ensure();
        strip = new PageStrip(pdf);
        // A bar that came and went would change the width that the zoom is fitted to.
        scroll =
                new JScrollPane(
                        strip,
                        ScrollPaneConstants.VERTICAL_SCROLLBAR_ALWAYS,
                        ScrollPaneConstants.HORIZONTAL_SCROLLBAR_AS_NEEDED) {
                    @Override
                    public void doLayout() {
                        super.doLayout();
                        refit();
                    }
                };
    }

    /** The page in view, from 0. */
    int page() {
        moved.track();
        return page;
    }

    void goTo(int wanted) {
        page = Math.max(0, Math.min(wanted, pdf.pageCount() - 1));
        place(scroll.getViewport().getViewPosition().x, page * strip.pitch());
    }

    /** 1 is the size on paper. */
    float zoom() {
        moved.track();
        return strip.scale() / actualScale();
    }

    /** The next zoom up or down, or the present one if there is no other. */
    float nextZoom(int direction) {
        float now = zoom();
        return ZOOMS.stream()
                .filter(zoom -> (zoom - now) * direction > SAME_ZOOM)
                .reduce((smaller, larger) -> direction > 0 ? smaller : larger)
                .orElse(now);
    }

    void setZoom(float zoom) {
        fit = Fit.NONE;
        rescale(zoom * actualScale());
    }

    void fit(Fit wanted) {
        fit = wanted;
        refit();
        if (wanted == Fit.PAGE) {
            goTo(page);
        }
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    protected String shownText() {
        return pdf.text(page);
    }

    @Override
    protected JComponent focusTarget() {
        return strip;
    }

    @Override
    protected JComponent build() {
        hold(strip.tiles);
        strip.getAccessibleContext().setAccessibleName(PrintTexts.get("preview.pages"));
        Keys.bind(strip, "PAGE_DOWN", this::showsWholePages, () -> goTo(page + 1));
        Keys.bind(strip, "PAGE_UP", this::showsWholePages, () -> goTo(page - 1));
        for (String modifier : List.of("", "ctrl ")) {
            Keys.bind(strip, modifier + "HOME", () -> goTo(0));
            Keys.bind(strip, modifier + "END", () -> goTo(pdf.pageCount() - 1));
        }
        strip.addMouseWheelListener(this::turnWheel);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        scroll.getViewport().addChangeListener(event -> followScrolling());
        return scroll;
    }

    /** A point is a 72nd of an inch, and desktops take a pixel for a 96th. */
    private static float actualScale() {
        return Theme.scale(96) / 72f;
    }

    private boolean showsWholePages() {
        return strip.pitch() <= scroll.getViewport().getHeight();
    }

    private void turnWheel(MouseWheelEvent turn) {
        if (!turn.isControlDown() && !turn.isMetaDown()) {
            scroll.dispatchEvent(SwingUtilities.convertMouseEvent(strip, turn, scroll));
        } else if (turn.getWheelRotation() != 0) {
            setZoom(nextZoom(-Integer.signum(turn.getWheelRotation())));
        }
    }

    private void refit() {
        float wide = (scroll.getViewport().getWidth() - 2 * PageStrip.gap()) / pdf.width();
        float high = (scroll.getHeight() - 2 * PageStrip.gap()) / pdf.height();
        float scale =
                switch (fit) {
                    case READABLE -> Math.min(wide, actualScale());
                    case WIDTH -> wide;
                    case PAGE -> Math.min(wide, high);
                    case NONE -> strip.scale();
                };
        rescale(Math.max(scale, ZOOMS.get(0) * actualScale()));
    }

    /** Keeps what is at the top of the view there, and what is in the middle from side to side. */
    private void rescale(float wanted) {
        // Swing measures the strip in an int of pixels.
        float scale = Math.min(wanted, (Integer.MAX_VALUE / 4f / pdf.pageCount() - PageStrip.gap()) / pdf.height());
        if (scale == strip.scale()) {
            return;
        }
        Rectangle view = scroll.getViewport().getViewRect();
        double down = view.y / (double) strip.pitch();
        double across = view.getCenterX() / Math.max(1, strip.getWidth());
        strip.setScale(scale);
        place((int) (across * strip.getPreferredSize().width - view.width / 2.0), (int)
                Math.round(down * strip.pitch()));
        strip.revalidate();
        strip.repaint();
    }

    private void place(int x, int y) {
        JViewport viewport = scroll.getViewport();
        Dimension size = strip.getPreferredSize();
        Dimension room = viewport.getExtentSize();
        isPlacing = true;
        viewport.setViewSize(new Dimension(Math.max(size.width, room.width), Math.max(size.height, room.height)));
        viewport.setViewPosition(new Point(
                Math.max(0, Math.min(x, size.width - room.width)),
                Math.max(0, Math.min(y, size.height - room.height))));
        isPlacing = false;
        moved.fire();
    }

    /** The page stays while all of it is in view, since the last few cannot be scrolled to the top. */
    private void followScrolling() {
        Rectangle view = scroll.getViewport().getViewRect();
        int pitch = strip.pitch();
        boolean isWhollyInView = page * pitch >= view.y && (page + 1) * pitch <= view.y + view.height;
        int inView = Math.min(pdf.pageCount() - 1, (view.y + Math.min(view.height, pitch) / 2) / pitch);
        if (!isPlacing && !isWhollyInView && inView != page) {
            page = inView;
            moved.fire();
        }
    }
}
