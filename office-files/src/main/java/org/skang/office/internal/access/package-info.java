/** Reads Access databases with Jackcess. A file is opened for reading only, and its links are never followed. */
@NullMarked
package org.skang.office.internal.access;

import org.jspecify.annotations.NullMarked;
