import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Suggests whom to follow, with nothing but JDBC. Give it the URL of an empty database:
 *
 * <pre>
 * java -cp matlang-driver-all.jar:h2.jar Followers.java jdbc:matlang:h2:mem:
 * </pre>
 */
public class Followers {
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0])) {
      try (Statement statement = connection.createStatement()) {
        // Ordinary SQL goes to the database as it is.
        statement.execute("CREATE TABLE people (id INTEGER PRIMARY KEY, name VARCHAR(20))");
        statement.execute("CREATE TABLE follows (fan INTEGER, idol INTEGER)");
        statement.execute("INSERT INTO people VALUES (1, 'Ada'), (2, 'Bo'), (3, 'Cy'), (4, 'Di'), (5, 'Ed')");
        statement.execute("INSERT INTO follows VALUES (1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (3, 5)");

        // These two make the table of follows a matrix. Nothing is copied.
        statement.execute("CREATE SIZE person FROM people(id)");
        statement.execute("CREATE MATRIX F (person, person) OVER nat FROM follows(fan, idol)");
      }

      // Those two steps away whom one person does not follow yet, by the number of paths.
      String suggestions =
          """
          SELECT p.name, s.val
          FROM MATLANG($$ except(F * F, F)[?, :] $$) s JOIN people p ON p.id = s.col
          ORDER BY s.val DESC
          """;
      try (PreparedStatement statement = connection.prepareStatement(suggestions)) {
        statement.setInt(1, 1);
        try (ResultSet rows = statement.executeQuery()) {
          while (rows.next()) {
            System.out.println(rows.getString("name") + " " + rows.getLong("val"));
          }
        }
      }
    }
  }
}
