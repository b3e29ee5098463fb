<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.matlang</groupId>
    <artifactId>matlang-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>matlang-driver</artifactId>
  <description>The JDBC wrapper.</description>

  <dependencies>
    <dependency>
      <groupId>io.matlang</groupId>
      <artifactId>matlang-engine</artifactId>
    </dependency>
    <!-- The packaged driver uses the copy inside matlang-dialects. -->
    <dependency>
      <groupId>org.jooq</groupId>
      <artifactId>jooq</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.flywaydb</groupId>
      <artifactId>flyway-core</artifactId>
      <version>${flyway.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- For the bundled jar, whose SLF4J is its own. It does not reach users of the thin jar. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or the next build would shade this one's jar again. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <id>rename-jooq</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration combine.self="override">
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>io.matlang:matlang-driver</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.jooq.</pattern>
                  <shadedPattern>io.matlang.shaded.org.jooq.</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <relocations>
            <relocation>
              <pattern>com.fasterxml.</pattern>
              <shadedPattern>io.matlang.shaded.com.fasterxml.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.google.</pattern>
              <shadedPattern>io.matlang.shaded.com.google.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.jayway.</pattern>
              <shadedPattern>io.matlang.shaded.com.jayway.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>de.siegmar.</pattern>
              <shadedPattern>io.matlang.shaded.de.siegmar.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>jakarta.xml.</pattern>
              <shadedPattern>io.matlang.shaded.jakarta.xml.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>jakarta.activation.</pattern>
              <shadedPattern>io.matlang.shaded.jakarta.activation.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>net.minidev.</pattern>
              <shadedPattern>io.matlang.shaded.net.minidev.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.</pattern>
              <shadedPattern>io.matlang.shaded.org.apache.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.checkerframework.</pattern>
              <shadedPattern>io.matlang.shaded.org.checkerframework.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.codehaus.</pattern>
              <shadedPattern>io.matlang.shaded.org.codehaus.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.ejml.</pattern>
              <shadedPattern>io.matlang.shaded.org.ejml.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.joou.</pattern>
              <shadedPattern>io.matlang.shaded.org.joou.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.locationtech.</pattern>
              <shadedPattern>io.matlang.shaded.org.locationtech.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.objectweb.</pattern>
              <shadedPattern>io.matlang.shaded.org.objectweb.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.slf4j.</pattern>
              <shadedPattern>io.matlang.shaded.org.slf4j.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>pabeles.</pattern>
              <shadedPattern>io.matlang.shaded.pabeles.</shadedPattern>
            </relocation>
          </relocations>
          <filters combine.children="append">
            <!-- A jdbc:calcite: URL is for the application's own Calcite. -->
            <filter>
              <artifact>org.apache.calcite:*</artifact>
              <excludes>
                <exclude>META-INF/services/java.sql.Driver</exclude>
              </excludes>
            </filter>
            <filter>
              <artifact>org.codehaus.janino:*</artifact>
              <excludes>
                <exclude>org.codehaus.commons.compiler.properties</exclude>
              </excludes>
            </filter>
          </filters>
          <transformers combine.children="append">
            <!-- Janino reads a class name from a file, where relocation does not reach it. -->
            <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
              <resource>io.matlang.shaded.org.codehaus.commons.compiler.properties</resource>
              <file>${project.basedir}/src/main/shade/janino.properties</file>
            </transformer>
          </transformers>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
