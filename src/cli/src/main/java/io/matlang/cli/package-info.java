/** The command line and the shell. {@link io.matlang.cli.Main} is the only entry. */
@NullMarked
package io.matlang.cli;

import org.jspecify.annotations.NullMarked;
