/** Reads and writes files of records. Nothing here knows about tables or Stuff. */
@NullMarked
package org.skang.squeal.internal.files;

import org.jspecify.annotations.NullMarked;
