/** The {@code skang} command: one class for each thing that it does. */
@NullMarked
package org.skang.cli;

import org.jspecify.annotations.NullMarked;
