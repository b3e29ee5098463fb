package io.matlang.internal.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Schema;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TypeCheckerPropertyTest {
  private static final Instance INSTANCE = Instance.random(1);
  private static final Schema SCHEMA = Schema.of(INSTANCE);

  @Provide
  Arbitrary<Example> examples() {
    return Example.arbitrary(INSTANCE, Example.Language.FULL);
  }

  @Property(seed = "1", tries = 1500)
  void acceptsWhatIsWellTyped(@ForAll("examples") Example example) {
    assertThat(SCHEMA.lower(example.text()).semiring().name()).isEqualTo(example.ring().toString());
  }
}
