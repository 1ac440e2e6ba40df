<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>earworm-index</artifactId>
  <description>The stored form of an index, and that index in a folder.</description>

  <properties>
    <!-- Java 17 cannot suppress its warning about the vector module. .ci/run fails on any other. -->
    <failOnWarning>false</failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-audio</artifactId>
    </dependency>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-symbolic</artifactId>
    </dependency>
  </dependencies>
</project>
