<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>earworm-searcher</artifactId>
  <description>The Java library's entry point, which brings all of the library with it.</description>

  <properties>
    <test.compilerLevel>4</test.compilerLevel>
    <!-- Java 17 cannot suppress its warning about the vector module. .ci/run fails on any other. -->
    <failOnWarning>false</failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-indexer</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Builds a test jar, so that opensearch-tests can extend BackendContract. -->
    <profile>
      <id>opensearch</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>test-jar</goal>
                </goals>
                <configuration>
                  <skip>false</skip>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
