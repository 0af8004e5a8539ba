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

  <properties>
    <test.collector>-XX:+UseSerialGC</test.collector>
  </properties>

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
    <dependency>
      <groupId>com.icegreen</groupId>
      <artifactId>greenmail</artifactId>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>org.eclipse.angus</groupId>
          <artifactId>jakarta.mail</artifactId>
        </exclusion>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.crypto.tink</groupId>
      <artifactId>apps-webpush</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit6</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-kafka</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Tests spend their time starting things, which the optimising compiler only slows down. -->
          <argLine>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -Xms768m ${test.collector} --enable-native-access=ALL-UNNAMED</argLine>
        </configuration>
      </plugin>
      <!-- Classes named *IT run the packaged jars as processes. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <skipTests>${skipTests}</skipTests>
          <systemPropertyVariables>
            <kalends.root>${maven.multiModuleProjectDirectory}</kalends.root>
          </systemPropertyVariables>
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

  <profiles>
    <!-- Whoever names one test with -Dtest does not want to wait for the process-level ones too. -->
    <profile>
      <id>one-test</id>
      <activation>
        <property>
          <name>test</name>
        </property>
      </activation>
      <properties>
        <skipITs>true</skipITs>
      </properties>
    </profile>
    <!-- Each of these variables may choose a collector, and Java refuses to start with two. -->
    <profile>
      <id>java-tool-options</id>
      <activation>
        <property>
          <name>env.JAVA_TOOL_OPTIONS</name>
        </property>
      </activation>
      <properties>
        <test.collector />
      </properties>
    </profile>
    <profile>
      <id>jdk-java-options</id>
      <activation>
        <property>
          <name>env.JDK_JAVA_OPTIONS</name>
        </property>
      </activation>
      <properties>
        <test.collector />
      </properties>
    </profile>
    <profile>
      <id>java-options</id>
      <activation>
        <property>
          <name>env._JAVA_OPTIONS</name>
        </property>
      </activation>
      <properties>
        <test.collector />
      </properties>
    </profile>
  </profiles>
</project>
