package org.skang.value;

import org.skang.internal.Messages;

/**
 * Text that is not a value of its field's type, kept exactly as it was typed or stored.
 *
 * @param text the text, which is what scripts and widgets see
 * @param reason what follows the field's caption in the message: "must be a whole number"
 */
public record Unparsed(String text, String reason) {
    /** Text that is simply not of the type. */
    public static Unparsed notA(Type type, String text) {
        return new Unparsed(text, Messages.CORE.get("type." + type));
    }

    @Override
    public String toString() {
        return text;
    }
}
