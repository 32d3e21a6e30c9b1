/**
 * Reads and writes files of records. Nothing here knows about tables or Stuff.
 *
 * <p>{@code InputFile} and {@code OutputFile} do what is the same for every {@link org.skang.format.FileFormat}: choosing
 * the format and the sheet, detecting the encoding, finding the header, and replacing a file atomically. The classes named
 * {@code ...Format} are the built-in formats. They register as a plugin's do, and load their libraries on first use.
 *
 * <p>Records are streamed, and each scan reads the file again. Everything here does I/O, and runs on a background thread.
 */
@NullMarked
package org.skang.squeal.internal.files;

import org.jspecify.annotations.NullMarked;
