/**
 * Copies of embedded databases.
 *
 * <p>The dialect writes a copy into a private folder beside its place, and it is forced to the disk and then renamed. So it
 * appears whole or not at all. The work runs in the background on a connection of its own, while the owning thread waits.
 */
@NullMarked
package org.skang.squeal.internal.backup;

import org.jspecify.annotations.NullMarked;
