/**
 * Helpers that the modules share, for messages, names and small files. They hold no state and are safe on any thread. Not
 * for applications: they may change in any release.
 */
@NullMarked
package org.skang.internal;

import org.jspecify.annotations.NullMarked;
