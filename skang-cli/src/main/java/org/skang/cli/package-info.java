/**
 * The {@code skang} command.
 *
 * <p>{@code Main} starts a script directly, since picocli would add to its start-up time, and passes any other command line
 * to picocli. Each subcommand is one class, which runs on the main thread. Those that open windows pass control to the
 * event thread and wait. {@code ClassArchive} and {@code TrainingRun} make the launcher's class-data archive.
 */
@NullMarked
package org.skang.cli;

import org.jspecify.annotations.NullMarked;
