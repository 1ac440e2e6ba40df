<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.earworm</groupId>
    <artifactId>earworm</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>earworm-indexer</artifactId>
  <description>Keeps an index of melody n-grams up to date, in Lucene or OpenSearch.</description>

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
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-analysis-common</artifactId>
      <version>${lucene.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
    </dependency>
  </dependencies>
</project>
