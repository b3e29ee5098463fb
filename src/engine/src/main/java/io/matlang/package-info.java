/**
 * The Java API. Start at {@link io.matlang.Matlang} with a database, or at {@link
 * io.matlang.MatlangCompiler} without one.
 *
 * <p>Only {@link io.matlang.Listener} is meant to be implemented outside matlang. The other
 * interfaces may gain methods.
 */
@NullMarked
package io.matlang;

import org.jspecify.annotations.NullMarked;
