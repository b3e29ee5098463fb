/** Runs {@code repeat}: each round is compiled once, and its state stays in the database. */
@NullMarked
package io.matlang.internal.loop;

import org.jspecify.annotations.NullMarked;
