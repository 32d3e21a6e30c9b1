/** Moving rows in and out of files. The database module does the work; widgets reach it through these types. */
@NullMarked
package org.skang.transfer;

import org.jspecify.annotations.NullMarked;
