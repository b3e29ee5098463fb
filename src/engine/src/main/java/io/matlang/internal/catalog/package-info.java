/** What is declared: in the host database, in a schema file, or for one session. */
@NullMarked
package io.matlang.internal.catalog;

import org.jspecify.annotations.NullMarked;
