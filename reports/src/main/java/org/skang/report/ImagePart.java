package org.skang.report;

import com.lowagie.text.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.UserFiles;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.report.internal.layout.ReportRun;
import org.skang.value.Bytes;
import org.skang.value.Type;

/** A PNG, JPEG, GIF or BMP picture, in its own proportions. With no size it is no larger than suits a logo. */
public final class ImagePart extends ReportPart {
    private static final float POINTS_PER_PIXEL = 0.75f;
    private static final float USUAL_WIDTH = 60 * Band.MM;
    private static final float USUAL_HEIGHT = 30 * Band.MM;
    private static final int MOST_KEPT = 8;

    private final Function<PartContext, @Nullable Object> source;
    private ReportAlign align = ReportAlign.LEFT;
    private float height;

    /** The source gives a {@link Path}, {@link Bytes}, a byte array or null. */
    @Internal
    public ImagePart(Function<PartContext, @Nullable Object> source) {
        this.source = source;
    }

    /** Sets the most that its height may be. */
    public ImagePart height(double millimetres) {
        height = points("height", millimetres);
        return this;
    }

    /** Sets where it goes. */
    public ImagePart align(ReportAlign where) {
        align = where;
        return this;
    }

    @Internal
    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        Object given = source.apply(context);
        if (given == null || (given instanceof Bytes bytes && bytes.length() == 0)) {
            return;
        }
        Map<Path, Image> kept = context.run().images();
        Image image = given instanceof Path file && (kept.size() < MOST_KEPT || kept.containsKey(file))
                ? kept.computeIfAbsent(file, any -> read(file, context))
                : read(given, context);
        boolean isSized = height > 0 || fixedWidth() > 0;
        float widest = isSized
                ? context.width()
                : Math.min(context.width(), Math.min(USUAL_WIDTH, image.getWidth() * POINTS_PER_PIXEL));
        float tallest = Math.min(
                context.run().page().innerHeight() * 0.85f,
                height > 0 ? height : isSized ? Float.MAX_VALUE : USUAL_HEIGHT);
        float scale = context.scale() * Math.min(widest / image.getWidth(), tallest / image.getHeight());
        float width = image.getWidth() * scale;
        float left = align.onLine().offset(context.width() - width);
        out.accept(Band.drawn(
                image.getHeight() * scale,
                (canvas, x, y) -> canvas.image(image, x + left, y, width, image.getHeight() * scale)));
    }

    private static Image read(Object given, PartContext context) {
        String what = given instanceof Path ? given.toString() : PrintedFields.describe(context.row());
        byte[] content;
        try {
            content = given instanceof Path file
                    ? Files.readAllBytes(file)
                    : Type.BYTES.fit(given) instanceof Bytes bytes ? bytes.toArray() : new byte[0];
        } catch (IOException e) {
            throw new IllegalArgumentException(ReportRun.TEXTS.get("image.unreadable", what, UserFiles.reason(e)), e);
        }
        try {
            return Objects.requireNonNull(Image.getInstance(content));
        } catch (IOException | RuntimeException e) {
            throw new IllegalArgumentException(ReportRun.TEXTS.get("image.unknown", what), e);
        }
    }

    /** The picture in a field's value, or null if it holds something else. */
    static @Nullable Image pictureIn(@Nullable Object value) {
        byte[] content = value instanceof Bytes bytes ? bytes.toArray() : new byte[0];
        try {
            return content.length == 0 ? null : Image.getInstance(content);
        } catch (IOException | RuntimeException otherData) {
            return null;
        }
    }
}
