package org.skang.report.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.pdf.PdfCanvas;
import org.skang.thing.Parent;

/** Puts bands on pages. Those that keep together wait until the last of them has come. */
public final class Paginator implements Consumer<Band> {
    private static final int LONGEST_CHAIN = 100;
    private static final float SLACK = 0.01f;

    /** What takes less of a page than this moves to the next one whole. */
    private static final float SMALL = 0.2f;

    private final PageWriter pages;
    private final List<Band> chain = new ArrayList<>();
    private @Nullable PdfCanvas canvas;
    private @Nullable Parent row;
    private boolean isJoined;
    private boolean isFresh;
    private float y;

    /** The row, if any, is the one that headers and footers are about. */
    public Paginator(PageWriter pages, @Nullable Parent row) {
        this.pages = pages;
        this.row = row;
    }

    @Override
    public void accept(Band band) {
        if (band instanceof BreakBand pageBreak) {
            placeChain();
            endPage();
            row = pageBreak.changesRow ? pageBreak.row : row;
            if (pageBreak.restartsNumbers) {
                pages.restartNumbers();
            }
            return;
        }
        boolean isGap = band instanceof GapBand;
        if (!(isJoined || isGap || band.keepsWithPrevious) || chain.size() > LONGEST_CHAIN) {
            placeChain();
        }
        chain.add(band);
        isJoined = isGap ? isJoined : band.keepsWithNext;
    }

    /** Places what is waiting. A PDF needs a page, so it makes one if there has been none. */
    public void finish() {
        placeChain();
        if (pages.pages() == 0) {
            open(List.of());
        }
        endPage();
    }

    private void placeChain() {
        int end = chain.size();
        while (end > 0 && chain.get(end - 1) instanceof GapBand) {
            end--;
        }
        if (canvas != null && !isFresh && !startsHere(chain.subList(0, end))) {
            endPage();
        }
        for (int i = 0; i < chain.size(); i++) {
            Band band = chain.get(i);
            if (band instanceof GapBand) {
                y += canvas == null && pages.pages() > 0 ? 0 : advance(band);
            } else {
                place(band, Band.heightOf(chain.subList(i + 1, end)));
            }
        }
        chain.clear();
        isJoined = false;
    }

    /** Space at the very start of a report is meant, as for a letterhead. */
    private float advance(Band gap) {
        open(List.of());
        return gap.height();
    }

    /** Whether all the bands fit, or the page can end inside a tall one. */
    private boolean startsHere(List<Band> bands) {
        float room = pages.bottom() - y;
        if (bands.isEmpty() || Band.heightOf(bands) <= room + SLACK) {
            return true;
        }
        for (Band band : bands) {
            if (isTall(band) && band.split(room) != null) {
                return true;
            }
            room -= band.height();
        }
        return false;
    }

    private boolean isTall(Band band) {
        return band.height() > SMALL * pages.setup().innerHeight();
    }

    /** {@code following} is the height of what should share a page with the band's end. */
    private void place(Band whole, float following) {
        Band band = whole;
        while (true) {
            PdfCanvas page = open(whole.repeated);
            float room = pages.bottom() - y;
            boolean fits = band.height() <= room + SLACK;
            boolean strands = band.height() + following > room + SLACK && isTall(band);
            Band.Halves halves = !fits || strands ? band.split(Math.min(room, band.height() - 1)) : null;
            if (halves == null && (fits || isFresh)) {
                band.draw(page, pages.setup().left(), y);
                y += band.height();
                isFresh = false;
                return;
            }
            if (halves != null) {
                halves.head().draw(page, pages.setup().left(), y);
                band = halves.tail();
            }
            endPage();
        }
    }

    private PdfCanvas open(List<Band> repeated) {
        if (canvas == null) {
            canvas = pages.startPage(row);
            y = pages.top();
            isFresh = true;
            if (Band.heightOf(repeated) < (pages.bottom() - y) / 2) {
                Band.drawAll(repeated, canvas, pages.setup().left(), y);
                y += Band.heightOf(repeated);
            }
        }
        return canvas;
    }

    private void endPage() {
        if (canvas != null) {
            pages.endPage(canvas);
            canvas = null;
        }
    }
}
