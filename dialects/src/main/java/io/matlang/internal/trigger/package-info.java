/** Writes the tables and the statements that keep the nodes of an incremental view current. */
@NullMarked
package io.matlang.internal.trigger;

import org.jspecify.annotations.NullMarked;
