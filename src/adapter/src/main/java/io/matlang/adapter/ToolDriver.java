package io.matlang.adapter;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaSpecificDatabaseMetaData;

/** Calcite's driver, with keys in its metadata and with {@link ToolPrepare}. */
final class ToolDriver extends org.apache.calcite.jdbc.Driver {
  ToolDriver() {
    super(ToolPrepare::new);
  }

  /** The classes that would have to be extended are private to Calcite. */
  @Override
  protected AvaticaFactory createFactory() {
    AvaticaFactory calcite = super.createFactory();
    return Reflection.newProxy(
        AvaticaFactory.class,
        (proxy, method, arguments) -> {
          try {
            Object made = method.invoke(calcite, arguments);
            return made instanceof AvaticaSpecificDatabaseMetaData metaData
                ? KeyMetaData.around(metaData)
                : made;
          } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
          }
        });
  }
}
