/** The products that are still being planned, their estimates, and the steps that they become. */
@NullMarked
package io.matlang.internal.plan.product;

import org.jspecify.annotations.NullMarked;
