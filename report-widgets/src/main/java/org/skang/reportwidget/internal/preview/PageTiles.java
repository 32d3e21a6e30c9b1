package org.skang.reportwidget.internal.preview;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Subscription;
import org.skang.reportwidget.internal.print.SpooledPdf;

/** The drawn parts of pages. It draws one at a time, so that what has been scrolled past is never drawn at all. */
final class PageTiles implements Subscription {
    /** The side of a tile, in the screen's pixels. */
    static final int SIDE = 1024;

    private static final int SPARE = 4;

    private final SpooledPdf pdf;
    private final Runnable onDrawn;
    private final Map<Tile, BufferedImage> drawn = new LinkedHashMap<>();
    private final Map<Integer, String> failures = new LinkedHashMap<>();
    private List<Tile> wanted = List.of();
    private @Nullable Subscription drawing;

    /** A part of a page, in pixels at a scale. */
    record Tile(int page, float scale, Rectangle part) {}

    PageTiles(SpooledPdf pdf, Runnable onDrawn) {
        this.pdf = pdf;
        this.onDrawn = onDrawn;
    }

    /** Says which tiles are in view. */
    void want(List<Tile> tiles) {
        wanted = tiles;
        drawNext();
    }

    /** Oldest first. Those at another scale can stand in until the right ones are ready. */
    Map<Tile, BufferedImage> drawn() {
        return drawn;
    }

    /** Why a page cannot be drawn, or null. */
    @Nullable
    String failure(int page) {
        return failures.get(page);
    }

    @Override
    public void cancel() {
        if (drawing != null) {
            drawing.cancel();
        }
        wanted = List.of();
        drawn.clear();
    }

    private void drawNext() {
        Tile next = wanted.stream()
                .filter(tile -> !drawn.containsKey(tile) && !failures.containsKey(tile.page))
                .findFirst()
                .orElse(null);
        if (drawing == null && next != null) {
            drawing = Background.start(
                    cancellation -> pdf.draw(next.page, next.scale, next.part),
                    image -> {
                        drawn.put(next, image);
                        finish();
                    },
                    failure -> {
                        failures.put(next.page, String.valueOf(failure.getMessage()));
                        finish();
                    });
        }
    }

    private void finish() {
        drawing = null;
        Iterator<Tile> oldest = drawn.keySet().iterator();
        while (drawn.size() > wanted.size() + SPARE) {
            if (!wanted.contains(oldest.next())) {
                oldest.remove();
            }
        }
        drawNext();
        onDrawn.run();
    }
}
