import io.matlang.Matlang;
import io.matlang.Session;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** Prints 9.0 through the installed artifacts. */
public final class Consumer {
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Session session = Matlang.builder().build().session(connection)) {
      session.update("CREATE MATRIX v (2, 1); ALTER MATRIX v SET (2, 1, 3)");
      System.out.println(session.evaluate("v' * v").toList().get(0).value());
    }
  }
}
