/** {@code require 'skang.report'}. It turns a script's tables into a report and its parts, and names any option that is wrong. */
@NullMarked
package org.skang.report.lua;

import org.jspecify.annotations.NullMarked;
