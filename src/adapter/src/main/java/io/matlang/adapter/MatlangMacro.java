package io.matlang.adapter;

import io.matlang.error.MatlangException;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.TableMacro;
import org.apache.calcite.schema.TranslatableTable;
import org.jspecify.annotations.Nullable;

/** {@code TABLE(MATLANG('...'))}, which is compiled while Calcite validates the statement. */
record MatlangMacro(Function<String, HostTable> compiler) implements TableMacro {
  @Override
  public TranslatableTable apply(List<? extends @Nullable Object> arguments) {
    if (!(arguments.get(0) instanceof String program)) {
      throw new MatlangException(
          MatlangException.Kind.ARGUMENTS, "MATLANG takes its expression as a string literal");
    }
    return compiler.apply(program);
  }

  @Override
  public List<FunctionParameter> getParameters() {
    return List.of(new ExpressionParameter());
  }

  private record ExpressionParameter() implements FunctionParameter {
    @Override
    public int getOrdinal() {
      return 0;
    }

    @Override
    public String getName() {
      return "EXPRESSION";
    }

    @Override
    public RelDataType getType(RelDataTypeFactory types) {
      // Calcite passes on a literal only if its parameter has a Java type.
      return types.createJavaType(String.class);
    }

    @Override
    public boolean isOptional() {
      return false;
    }
  }
}
