<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.divmon</groupId>
    <artifactId>divmon</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>divmon-testrig</artifactId>
  <description>Drives the system: traces, replay, campaigns, faults, the plant and simulated wiring.</description>

  <properties>
    <tests.concurrent>true</tests.concurrent>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.divmon</groupId>
      <artifactId>divmon-channel-a</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.divmon</groupId>
      <artifactId>divmon-channel-b</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.divmon</groupId>
      <artifactId>divmon-voter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.divmon</groupId>
      <artifactId>divmon-monitor</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.divmon</groupId>
          <artifactId>divmon-assurance</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
          <type>test-jar</type>
        </dependency>
        <dependency>
          <groupId>org.divmon</groupId>
          <artifactId>divmon-board</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
          <type>test-jar</type>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
