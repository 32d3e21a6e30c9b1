package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.util.OleBlob;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an OLE field holds, out of its wrapper where other programs can then use it. */
final class OleContent {
    /** BMP, JPEG, PNG, GIF and the two kinds of TIFF. */
    private static final List<String> PICTURES =
            List.of("424d", "ffd8ff", "89504e47", "47494638", "49492a00", "4d4d002a");

    private static final int MARK_BYTES = 4;
    private static final int BMP_HEADER = 14;

    private final byte[] bytes;
    private final LeftBehind.@Nullable Kind loss;

    private OleContent(byte[] bytes, LeftBehind.@Nullable Kind loss) {
        this.bytes = bytes;
        this.loss = loss;
    }

    static OleContent of(byte[] stored) {
        try (OleBlob blob = OleBlob.Builder.fromInternalData(stored)) {
            OleBlob.Content content = blob.getContent();
            if (content.getType() == OleBlob.ContentType.UNKNOWN) {
                return new OleContent(stored, null);
            }
            if (content instanceof OleBlob.SimplePackageContent file) {
                return new OleContent(read(file), LeftBehind.Kind.PACKAGES);
            }
            byte[] picture = picture(content);
            return picture.length > 0 ? new OleContent(picture, null) : new OleContent(stored, LeftBehind.Kind.OBJECTS);
        } catch (IOException | RuntimeException e) {
            // A wrapper that makes no sense is kept whole, so nothing is lost.
            return new OleContent(stored, LeftBehind.Kind.OBJECTS);
        }
    }

    byte[] bytes() {
        return bytes;
    }

    /** What there is to say about it, or null. */
    LeftBehind.@Nullable Kind loss() {
        return loss;
    }

    /** Empty if it is something else. */
    private static byte[] picture(OleBlob.Content content) throws IOException {
        byte[] inner = new byte[0];
        if (content instanceof OleBlob.CompoundContent storage) {
            for (OleBlob.CompoundContent.Entry entry : storage) {
                if (entry.getName().endsWith("CONTENTS")) {
                    inner = read(entry);
                } else if (entry.getName().endsWith("Ole10Native")) {
                    byte[] withLength = read(entry);
                    inner = Arrays.copyOfRange(withLength, Integer.BYTES, withLength.length);
                }
            }
        } else if (content instanceof OleBlob.OtherContent other) {
            inner = read(other);
        }
        String mark = HexFormat.of().formatHex(inner, 0, Math.min(MARK_BYTES, inner.length));
        if (inner.length < BMP_HEADER || PICTURES.stream().noneMatch(mark::startsWith)) {
            return new byte[0];
        }
        // Paint pads a bitmap, whose own header has its length.
        int length = ByteBuffer.wrap(inner).order(ByteOrder.LITTLE_ENDIAN).getInt(2);
        return mark.startsWith("424d") && length > BMP_HEADER && length < inner.length && inner.length - length < 32
                ? Arrays.copyOf(inner, length)
                : inner;
    }

    private static byte[] read(OleBlob.EmbeddedContent content) throws IOException {
        try (InputStream stream = content.getStream()) {
            return stream.readAllBytes();
        }
    }
}
