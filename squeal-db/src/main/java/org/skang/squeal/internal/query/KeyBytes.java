package org.skang.squeal.internal.query;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.value.Bytes;

/** A row's key as bytes. One stored key always gives the same bytes. */
final class KeyBytes {
    private static final byte WHOLE = -1;

    /** The values that are kept as their text. */
    private static final List<TextForm> FORMS = List.of(
            new TextForm(String.class, text -> text),
            new TextForm(Integer.class, Integer::valueOf),
            new TextForm(Double.class, Double::valueOf),
            new TextForm(Boolean.class, Boolean::valueOf),
            new TextForm(BigInteger.class, BigInteger::new),
            new TextForm(BigDecimal.class, BigDecimal::new),
            new TextForm(LocalDate.class, LocalDate::parse),
            new TextForm(LocalTime.class, LocalTime::parse),
            new TextForm(LocalDateTime.class, LocalDateTime::parse),
            new TextForm(OffsetDateTime.class, OffsetDateTime::parse),
            new TextForm(Bytes.class, text -> Bytes.of(HexFormat.of().parseHex(text))));

    private KeyBytes() {}

    private record TextForm(Class<?> type, Function<String, Object> parser) {}

    /** Null if it has a NULL, or a value that might not find its row again. */
    static byte @Nullable [] of(RowLayout layout, FetchedRow row) {
        byte[] all = null;
        for (int i = 0; i < layout.key().size(); i++) {
            ColumnSlot slot = layout.key().get(i);
            Object value = row.values[slot.index()];
            byte[] part = of(value);
            if (row.address != null && row.address.get(i) instanceof Conditions.Raw raw) {
                part = join(part, of(raw.value()));
            } else if (value instanceof Double || Conditions.cannotHold(slot.column(), value)) {
                part = null;
            }
            all = i == 0 ? part : join(all, part);
        }
        return all;
    }

    /** A row that has only its key. */
    static FetchedRow read(RowLayout layout, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        @Nullable Object[] values = new Object[layout.slots().size()];
        List<@Nullable Object> address = new ArrayList<>();
        for (ColumnSlot slot : layout.key()) {
            values[slot.index()] = read(in);
            address.add(slot.column().hasVariantForms ? new Conditions.Raw(read(in)) : values[slot.index()]);
        }
        return new FetchedRow(values, address);
    }

    private static byte @Nullable [] of(@Nullable Object value) {
        if (value instanceof Long whole) {
            return ByteBuffer.allocate(1 + Long.BYTES).put(WHOLE).putLong(whole).array();
        }
        for (int form = 0; value != null && form < FORMS.size(); form++) {
            if (FORMS.get(form).type.isInstance(value)) {
                String text =
                        value instanceof Bytes bytes ? HexFormat.of().formatHex(bytes.toArray()) : value.toString();
                ByteBuffer out = ByteBuffer.allocate(1 + Integer.BYTES + Character.BYTES * text.length());
                out.put((byte) form).putInt(text.length()).asCharBuffer().put(text);
                // A driver puts this character in place of bytes that are not text.
                return text.indexOf(0xfffd) < 0 ? out.array() : null;
            }
        }
        return null;
    }

    private static Object read(ByteBuffer in) {
        byte form = in.get();
        if (form == WHOLE) {
            return in.getLong();
        }
        char[] text = new char[in.getInt()];
        for (int i = 0; i < text.length; i++) {
            text[i] = in.getChar();
        }
        return FORMS.get(form).parser.apply(new String(text));
    }

    private static byte @Nullable [] join(byte @Nullable [] first, byte @Nullable [] second) {
        return first == null || second == null
                ? null
                : ByteBuffer.allocate(first.length + second.length)
                        .put(first)
                        .put(second)
                        .array();
    }
}
