import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Prints 9.0 through the installed driver. */
public final class Consumer {
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:matlang:h2:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE MATRIX v (2, 1)");
      statement.execute("ALTER MATRIX v SET (2, 1, 3)");
      ResultSet result =
          statement.executeQuery(
              "SELECT val FROM MATLANG('v^T * v * round(sum(pagerank(v * v^T)))') t");
      result.next();
      System.out.println(result.getDouble("val"));
    }
  }
}
