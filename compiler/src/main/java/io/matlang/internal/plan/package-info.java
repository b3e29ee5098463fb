/** What a plan is: a graph of steps, each of which computes one relation. */
@NullMarked
package io.matlang.internal.plan;

import org.jspecify.annotations.NullMarked;
