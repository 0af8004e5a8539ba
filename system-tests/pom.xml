<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.kalends</groupId>
    <artifactId>kalends</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kalends-system-tests</artifactId>
  <description>Tests of the running system, through the gateway</description>

  <dependencies>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-standalone</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
