<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.kalends</groupId>
    <artifactId>kalends</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>kalends-itip</artifactId>
  <description>iTIP on JSCalendar: working out scheduling messages, and applying them</description>

  <dependencies>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-contracts</artifactId>
    </dependency>
    <!-- Optional, because the gateway uses only the envelope, and calendar-service no time zone names. -->
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-jscalendar</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.kalends</groupId>
      <artifactId>kalends-icalendar</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
