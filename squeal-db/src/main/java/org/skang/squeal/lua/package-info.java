/** Squeal for scripts: {@code require 'squeal'}. */
@NullMarked
package org.skang.squeal.lua;

import org.jspecify.annotations.NullMarked;
