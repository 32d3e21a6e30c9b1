package org.skang.report.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.pdf.PdfCanvas;

/** Stacks of bands side by side. Each runs on to the next page in its own place. */
public final class ColumnsBand extends Band {
    private final List<BandStack> stacks;
    private final float height;

    /** Bands one under another, at a distance from the left edge. */
    public record BandStack(float x, List<Band> bands) {}

    public ColumnsBand(List<BandStack> stacks) {
        this.stacks = stacks;
        height = (float) stacks.stream()
                .mapToDouble(stack -> heightOf(stack.bands))
                .max()
                .orElse(0);
    }

    @Override
    public float height() {
        return height;
    }

    @Override
    public void draw(PdfCanvas canvas, float x, float y) {
        stacks.forEach(stack -> drawAll(stack.bands, canvas, x + stack.x, y));
    }

    @Override
    public @Nullable Halves split(float room) {
        List<BandStack> heads = new ArrayList<>();
        List<BandStack> tails = new ArrayList<>();
        for (BandStack stack : stacks) {
            List<Band> head = new ArrayList<>();
            tails.add(new BandStack(stack.x, divide(stack.bands, room, head)));
            heads.add(new BandStack(stack.x, head));
        }
        ColumnsBand head = new ColumnsBand(heads);
        return head.height == 0 ? null : new Halves(head, new ColumnsBand(tails));
    }

    /** Adds what fits to the head, and returns the rest. */
    private static List<Band> divide(List<Band> bands, float room, List<Band> head) {
        int count = 0;
        float left = room;
        while (count < bands.size() && bands.get(count).height() <= left) {
            left -= bands.get(count++).height();
        }
        if (count == bands.size()) {
            head.addAll(bands);
            return List.of();
        }
        Halves halves = bands.get(count).split(left);
        while (halves == null && count > 0 && isJoined(bands.get(count - 1), bands.get(count))) {
            count--;
        }
        head.addAll(bands.subList(0, count));
        List<Band> rest = new ArrayList<>(bands.subList(count, bands.size()));
        if (halves != null) {
            head.add(halves.head());
            rest.set(0, halves.tail());
        }
        // Headers that took up much of the room would be repeated for ever.
        if (!head.isEmpty() && heightOf(rest.get(0).repeated) < heightOf(head) / 2) {
            rest.addAll(0, rest.get(0).repeated);
        }
        return rest;
    }

    private static boolean isJoined(Band above, Band below) {
        return above.keepsWithNext || above instanceof GapBand || below.keepsWithPrevious;
    }
}
