package org.skang.squeal.internal.sheet;

import java.io.IOException;
import org.skang.internal.Messages;
import org.skang.transfer.TransferException;
import org.skang.value.Unparsed;

/** The sentences about workbooks. */
public final class SheetMessages {
    private static final Messages MESSAGES = new Messages("org.skang.squeal.sheets");

    private SheetMessages() {}

    /** A message, filled in. */
    public static String get(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }

    /** A failure with that message. */
    public static TransferException error(String key, Object... arguments) {
        return new TransferException(get(key, arguments));
    }

    /** The refusal of a file that is of a kind which is not read. */
    public static TransferException foreign(String file, String kind, String advice) {
        return error("foreign", file, get("kind." + kind), get("advice." + advice));
    }

    /** The cell for an error such as {@code #N/A}. */
    public static Unparsed errorCell(String shown) {
        return new Unparsed(shown, get("cell.error"));
    }

    /** The cell for a formula that was never calculated. Its text is given without the equals sign. */
    public static Unparsed noResult(String formula) {
        return new Unparsed("=" + formula, get("cell.noResult"));
    }

    /** The damage of a text that is not what belongs in its place. */
    public static IOException misplaced(String text) {
        return new IOException(get("damage.value", text));
    }
}
