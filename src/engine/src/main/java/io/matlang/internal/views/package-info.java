/** Creates, checks, refreshes and drops incremental views. */
@NullMarked
package io.matlang.internal.views;

import org.jspecify.annotations.NullMarked;
