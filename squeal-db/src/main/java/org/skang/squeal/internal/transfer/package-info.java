/**
 * The one way that rows come in: records are converted, paired with stored rows by key, validated through Stuff and
 * written in batches. The work runs off the event thread, and visits it for the steps that read Stuff.
 */
@NullMarked
package org.skang.squeal.internal.transfer;

import org.jspecify.annotations.NullMarked;
