/** What differs in MariaDB. */
@NullMarked
package io.matlang.internal.dialect.mariadb;

import org.jspecify.annotations.NullMarked;
