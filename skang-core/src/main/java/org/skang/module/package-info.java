/**
 * Modules: parents whose Things are set from a properties file, from earlier runs and from the command line.
 *
 * <p>{@link org.skang.module.Modules} applies the three in that order, parsing and validating text through each field's
 * Stuff. It then watches the Things that have {@code persist}, and rewrites a small JSON file when one changes. All of it
 * runs on the thread that owns the Things.
 */
@NullMarked
package org.skang.module;

import org.jspecify.annotations.NullMarked;
