package io.matlang.it;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/**
 * Runs a test once on each database, passing it a {@link Scratch} that is dropped afterwards.
 *
 * <p>Without its server a run is skipped, or fails under {@code -Dmatlang.test.requireServers}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@ParameterizedTest(name = "{0}", allowZeroInvocations = true)
@ArgumentsSource(EveryDatabase.Provider.class)
public @interface EveryDatabase {
  /** Runs on these alone. */
  TestDatabase[] only() default {};

  TestDatabase[] except() default {};

  /** Runs on Trino too, where each statement takes a tenth of a second. */
  boolean trino() default false;

  /** Supplies the databases. */
  final class Provider implements ArgumentsProvider {
    @Override
    public Stream<Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context) {
      EveryDatabase wanted = context.getRequiredTestMethod().getAnnotation(EveryDatabase.class);
      return Arrays.stream(wanted.only().length > 0 ? wanted.only() : TestDatabase.values())
          .filter(
              database ->
                  database != TestDatabase.TRINO || wanted.trino() || wanted.only().length > 0)
          .filter(database -> database.isSelected() && !List.of(wanted.except()).contains(database))
          .map(database -> Arguments.of(database.scratch()));
    }
  }
}
