<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>earworm-audio</artifactId>
  <description>Samples to pitch track to notes. Safe on Android, but for the wav package.</description>

  <dependencies>
    <dependency>
      <groupId>org.earworm</groupId>
      <artifactId>earworm-melody</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.st-h</groupId>
      <artifactId>TarsosDSP</artifactId>
      <version>2.4.1</version>
    </dependency>
  </dependencies>
</project>
