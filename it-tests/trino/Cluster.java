import static io.trino.testing.TestingSession.testSessionBuilder;

import io.trino.plugin.memory.MemoryPlugin;
import io.trino.testing.DistributedQueryRunner;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs a coordinator and two workers on loopback, until its standard input is closed. */
public final class Cluster {
  /** Writes the JDBC URL to the file that the argument names, once the cluster answers. */
  public static void main(String[] arguments) throws Exception {
    DistributedQueryRunner cluster =
        DistributedQueryRunner.builder(testSessionBuilder().setCatalog("memory").build())
            .setWorkerCount(2)
            .addCoordinatorProperty("node-scheduler.include-coordinator", "false")
            .build();
    cluster.installPlugin(new MemoryPlugin());
    cluster.createCatalog("memory", "memory", Map.of("memory.max-data-per-node", "512MB"));
    String url = "jdbc:trino://" + cluster.getCoordinator().getAddress() + "/memory";
    Path draft = Files.writeString(Path.of(arguments[0] + ".draft"), url);
    Files.move(draft, Path.of(arguments[0]));
    System.in.transferTo(OutputStream.nullOutputStream());
    Runtime.getRuntime().halt(0);
  }
}
