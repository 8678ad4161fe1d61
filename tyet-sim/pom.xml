<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tyet</groupId>
    <artifactId>tyet</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>tyet-sim</artifactId>
  <description>Many engines on a virtual clock</description>

  <properties>
    <!-- The tests of limits must hold under a small heap. -->
    <tyet.heap>96m</tyet.heap>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tyet</groupId>
      <artifactId>tyet-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
