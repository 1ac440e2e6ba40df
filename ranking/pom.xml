<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>earworm-ranking</artifactId>
  <description>Aligns a query with candidate melodies and reranks them. Runs on Android.</description>

  <dependencies>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-melody</artifactId>
    </dependency>
  </dependencies>
</project>
