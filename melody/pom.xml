<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>earworm-melody</artifactId>
  <description>Notes, melodies and alignment. No I/O, no dependencies, safe on Android.</description>
</project>
