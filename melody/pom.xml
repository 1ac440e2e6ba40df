<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>earworm-melody</artifactId>
  <description>The data model: notes, pitch tracks and packs. No I/O and no dependencies. Runs on Android.</description>
</project>
