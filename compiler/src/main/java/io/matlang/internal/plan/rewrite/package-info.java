/** Cheaper ways to compute one join, a class for each. All are right for any data. */
@NullMarked
package io.matlang.internal.plan.rewrite;

import org.jspecify.annotations.NullMarked;
