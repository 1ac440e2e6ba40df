<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>earworm-indexer</artifactId>
  <description>Fills an index from folders of scores and recordings, and keeps it up to date.</description>

  <properties>
    <!-- Java 17 cannot suppress its warning about the vector module. .ci/run fails on any other. -->
    <failOnWarning>false</failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-opensearch</artifactId>
    </dependency>
  </dependencies>
</project>
