/** Reports: documents, listings and labels that are made from rows and saved as PDF. They need no display. */
@NullMarked
package org.skang.report;

import org.jspecify.annotations.NullMarked;
