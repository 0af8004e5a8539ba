<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.kalends</groupId>
    <artifactId>kalends</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kalends-standalone</artifactId>
  <description>All services on embedded PostgreSQL and Kafka, and the command line</description>

  <dependencies>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-api-gateway</artifactId>
    </dependency>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-calendar-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-event-service</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
