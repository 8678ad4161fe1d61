<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tyet</groupId>
    <artifactId>tyet</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>tyet-wire</artifactId>
  <description>IS-IS PDUs, TLVs and checksums</description>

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
