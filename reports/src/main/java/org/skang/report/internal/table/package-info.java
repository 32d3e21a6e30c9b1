/**
 * Lays out a listing in two passes. The first reads each row once, measures its text and files it under its group. The
 * second goes through the groups in order and makes the bands. The rows' own order and current row are never changed, and
 * any field can be grouped by. What does not fit in a few megabytes waits in a scratch file.
 */
@NullMarked
package org.skang.report.internal.table;

import org.jspecify.annotations.NullMarked;
