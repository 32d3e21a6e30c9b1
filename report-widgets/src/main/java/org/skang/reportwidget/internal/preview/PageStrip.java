package org.skang.reportwidget.internal.preview;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.Scrollable;
import javax.swing.SwingConstants;
import org.skang.reportwidget.internal.print.PrintTexts;
import org.skang.reportwidget.internal.print.SpooledPdf;
import org.skang.widget.internal.swing.Theme;

/** Paints the pages one under another. */
final class PageStrip extends JPanel implements Scrollable {
    final PageTiles tiles;
    private final SpooledPdf pdf;
    private float scale = 1;

    PageStrip(SpooledPdf pdf) {
        this.pdf = pdf;
        tiles = new PageTiles(pdf, this::repaint);
        setBackground(Theme.tint(getBackground(), Color.BLACK, 0.14f));
        setFocusable(true);
    }

    /** The space around each page. */
    static int gap() {
        return Theme.scale(16);
    }

    /** Swing's pixels to the point. */
    float scale() {
        return scale;
    }

    void setScale(float pixels) {
        scale = pixels;
    }

    /** From the top of one page to the top of the next. */
    int pitch() {
        return Math.round(pdf.height() * scale) + gap();
    }

    @Override
    public Dimension getPreferredSize() {
        return new Dimension(pageWidth() + 2 * gap(), pdf.pageCount() * pitch() + gap());
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        return new Dimension(Theme.scale(400), Theme.scale(300));
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return Theme.scale(32);
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return orientation == SwingConstants.VERTICAL ? Math.min(pitch(), visible.height - gap()) : visible.width;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return getParent().getWidth() >= getPreferredSize().width;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return getParent().getHeight() >= getPreferredSize().height;
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        Rectangle visible = getVisibleRect();
        List<PageTiles.Tile> wanted = new ArrayList<>();
        int last = Math.min(pdf.pageCount() - 1, (visible.y + visible.height) / pitch());
        for (int page = visible.y / pitch(); page <= last; page++) {
            Rectangle paper =
                    new Rectangle((getWidth() - pageWidth()) / 2, page * pitch() + gap(), pageWidth(), pitch() - gap());
            Graphics2D area = (Graphics2D) graphics.create(paper.x, paper.y, paper.width, paper.height);
            Rectangle seen = paper.intersection(visible);
            seen.translate(-paper.x, -paper.y);
            double density = area.getTransform().getScaleX();
            wanted.addAll(tilesOf(page, seen, density));
            paintPage(area, page, density);
            area.dispose();
        }
        tiles.want(wanted);
    }

    private int pageWidth() {
        return Math.round(pdf.width() * scale);
    }

    private List<PageTiles.Tile> tilesOf(int page, Rectangle seen, double density) {
        List<PageTiles.Tile> found = new ArrayList<>();
        float fine = (float) (scale * density);
        Rectangle whole = new Rectangle((int) (pdf.width() * fine), (int) (pdf.height() * fine));
        for (int y = 0; y < whole.height; y += PageTiles.SIDE) {
            for (int x = 0; x < whole.width; x += PageTiles.SIDE) {
                Rectangle part = whole.intersection(new Rectangle(x, y, PageTiles.SIDE, PageTiles.SIDE));
                if (part.intersects(seen.x * density, seen.y * density, seen.width * density, seen.height * density)) {
                    found.add(new PageTiles.Tile(page, fine, part));
                }
            }
        }
        return found;
    }

    private void paintPage(Graphics2D area, int page, double density) {
        area.setColor(Color.WHITE);
        area.fillRect(0, 0, pageWidth(), pitch());
        String failure = tiles.failure(page);
        if (failure != null) {
            area.setColor(Color.BLACK);
            area.drawString(PrintTexts.get("preview.broken", failure), gap(), 2 * gap());
        }
        // On whole pixels of the screen, so that a tile is copied and not blurred.
        AffineTransform place = area.getTransform();
        area.setTransform(AffineTransform.getTranslateInstance(
                Math.rint(place.getTranslateX()), Math.rint(place.getTranslateY())));
        area.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        float fine = (float) (scale * density);
        for (boolean isSharp : List.of(false, true)) {
            tiles.drawn().forEach((tile, image) -> {
                if (tile.page() == page && (tile.scale() == fine) == isSharp) {
                    AffineTransform fit = AffineTransform.getScaleInstance(fine / tile.scale(), fine / tile.scale());
                    fit.translate(tile.part().x, tile.part().y);
                    area.drawImage(image, fit, null);
                }
            });
        }
    }
}
