/** Moves matrices between files and the database: {@code LOAD}, {@code SAVE} and inputs. */
@NullMarked
package io.matlang.internal.load;

import org.jspecify.annotations.NullMarked;
