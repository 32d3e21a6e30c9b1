/** Helpers that the modules share. Not for applications: they may change in any release. */
@NullMarked
package org.skang.internal;

import org.jspecify.annotations.NullMarked;
