/** File formats for import and export. */
@NullMarked
package org.skang.format;

import org.jspecify.annotations.NullMarked;
