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
      <artifactId>kalends-test-harness</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit6</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.swagger.parser.v3</groupId>
      <artifactId>swagger-parser-v3</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- One at a time, tests leave a third of two cores idle. Each JVM has a system of its own. -->
          <forkCount>2</forkCount>
          <argLine>${test.options} -Xms1500m -Xmn600m --enable-native-access=ALL-UNNAMED -Dkalends.fork=${surefire.forkNumber}</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
