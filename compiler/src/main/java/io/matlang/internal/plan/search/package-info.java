/**
 * Orders a rule into steps by eliminating its variables one group at a time.
 *
 * <p>Ears go first. They are the leaves of a join tree, and none makes a result larger than its
 * input. A free-connex query has nothing else; any other also needs an order chosen by cost.
 */
@NullMarked
package io.matlang.internal.plan.search;

import org.jspecify.annotations.NullMarked;
