/** What a script or the shell can ask about: help, DESCRIBE and SHOW. */
@NullMarked
package io.matlang.internal.help;

import org.jspecify.annotations.NullMarked;
