package io.matlang.internal.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.LibraryFunction;
import io.matlang.internal.help.FunctionHelp;
import org.junit.jupiter.api.Test;

/** Stands in the checker's package, to see which functions that knows. */
class BuiltInHelpTest {
  @Test
  void everyFunctionOfTheLanguageHasHelpAndNoOtherDoes() {
    assertThat(
            FunctionHelp.standard().stream()
                .map(FunctionHelp::name)
                .filter(name -> LibraryFunction.named(name).isEmpty()))
        .containsExactlyInAnyOrderElementsOf(FunctionChecker.NAMES);
  }
}
