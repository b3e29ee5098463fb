package io.matlang.adapter;

import com.google.common.base.Preconditions;
import io.matlang.Matlang;
import io.matlang.error.MatlangException;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.apache.calcite.model.ModelHandler;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/**
 * Makes a Calcite schema of a database's matrices and tables, with the table macro {@code MATLANG}.
 *
 * <p>The operands are {@code jdbcUrl} and, optionally, {@code jdbcUser}, {@code jdbcPassword},
 * {@code jdbcDriver}, {@code memory}, {@code maxRounds} and {@code schemaFile}, which is relative
 * to the model file.
 */
public final class MatlangSchemaFactory implements SchemaFactory {
  private static final List<String> OPERANDS =
      List.of(
          "jdbcUrl", "jdbcUser", "jdbcPassword", "jdbcDriver", "schemaFile", "memory", "maxRounds");

  /** Creates the factory, as Calcite does for a model file. */
  public MatlangSchemaFactory() {}

  @Override
  public Schema create(SchemaPlus parent, String name, Map<String, Object> operands) {
    operands.keySet().forEach(MatlangSchemaFactory::requireKnown);
    String url = text(operands, "jdbcUrl");
    if (url == null) {
      throw Diagnostic.of(MatlangException.Kind.ARGUMENTS, "the operand jdbcUrl is missing")
          .help("give the URL of the database, such as jdbc:postgresql://localhost/shop")
          .error();
    }
    Pool pool =
        Pool.of(
            new Pool.Login(
                url,
                text(operands, "jdbcUser"),
                text(operands, "jdbcPassword"),
                text(operands, "jdbcDriver")));
    Budget memory =
        positive(operands, "memory", Budget::parse, "512m")
            .map(Budget::new)
            .orElseGet(Budget::standard);
    long maxRounds =
        positive(operands, "maxRounds", Long::parseLong, "500").orElse(Matlang.DEFAULT_MAX_ROUNDS);
    return new MatlangSchema(
        new Host(pool, new HostCompiler(pool, memory, maxRounds), schemaFile(operands)), name);
  }

  private static Optional<Long> positive(
      Map<String, Object> operands, String name, ToLongFunction<String> parser, String example) {
    String text = text(operands, name);
    if (text == null) {
      return Optional.empty();
    }
    try {
      long value = parser.applyAsLong(text);
      Preconditions.checkArgument(value > 0);
      return Optional.of(value);
    } catch (IllegalArgumentException e) {
      throw Diagnostic.of(
              MatlangException.Kind.ARGUMENTS,
              "the operand %s cannot be '%s'".formatted(name, text))
          .help("write a positive amount, such as " + example)
          .error();
    }
  }

  private static void requireKnown(String operand) {
    if (!OPERANDS.contains(operand)
        && Arrays.stream(ModelHandler.ExtraOperand.values())
            .noneMatch(extra -> extra.camelName.equals(operand))) {
      throw Diagnostic.unknown("operand", Name.of(operand), OPERANDS)
          .orHelp("the operands are " + String.join(", ", OPERANDS))
          .error();
    }
  }

  private static @Nullable Path schemaFile(Map<String, Object> operands) {
    String file = text(operands, "schemaFile");
    String base = text(operands, ModelHandler.ExtraOperand.BASE_DIRECTORY.camelName);
    return file == null ? null : Path.of(Objects.requireNonNullElse(base, "")).resolve(file);
  }

  private static @Nullable String text(Map<String, Object> operands, String name) {
    return Objects.toString(operands.get(name), null);
  }
}
