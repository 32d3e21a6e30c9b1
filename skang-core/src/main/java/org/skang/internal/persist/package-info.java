/**
 * The JSON files in which settings and unsaved rows outlive a run. Each file is read whole and replaced atomically, on
 * the caller's thread. Jackson is loaded on first use. Not for applications: these classes may change in any release.
 */
@NullMarked
package org.skang.internal.persist;

import org.jspecify.annotations.NullMarked;
