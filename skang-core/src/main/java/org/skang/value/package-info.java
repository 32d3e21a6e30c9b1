/**
 * The values that Things hold, and their text.
 *
 * <p>{@link org.skang.value.Type} names the Java class of each kind of value. {@link org.skang.value.IsoText} writes text
 * for programs, and {@link org.skang.value.LocaleText} reads and writes it for people. Text that is not a value is kept
 * as {@link org.skang.value.Unparsed}, so nothing that was typed is lost. Values are immutable, and these classes are safe
 * on any thread.
 */
@NullMarked
package org.skang.value;

import org.jspecify.annotations.NullMarked;
