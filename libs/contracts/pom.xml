<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.kalends</groupId>
    <artifactId>kalends</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>kalends-contracts</artifactId>
  <description>Kafka messages and internal calls between the services</description>

  <dependencies>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-jmap</artifactId>
    </dependency>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-jscalendar</artifactId>
    </dependency>
  </dependencies>
</project>
