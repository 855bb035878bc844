<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.divmon</groupId>
    <artifactId>divmon</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>divmon-assurance</artifactId>
  <description>The rules that hold the trip path and the architecture, and what all tests share. Never shipped.</description>

  <properties>
    <assurance.only>**/ArchitectureTest*</assurance.only>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
