package org.skang.squeal.internal.transfer;

import java.util.function.UnaryOperator;

/**
 * A record that was found bad only after its row had been written: its link leads nowhere, or a handler refused it.
 *
 * @param position that of the field at fault, or -1
 * @param words makes the message from the field's caption
 */
record RejectedRecord(long line, int position, String value, UnaryOperator<String> words) {}
