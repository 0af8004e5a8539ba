<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.kalends</groupId>
    <artifactId>kalends</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>kalends-compat</artifactId>
  <description>The adapter for clients of earlier drafts, and for those that bend the rules</description>

  <dependencies>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-jmap</artifactId>
    </dependency>
    <!-- Optional, because the gateway uses only the envelope, and calendar-service no time zone names. -->
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-icalendar</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
