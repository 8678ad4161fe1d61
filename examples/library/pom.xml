<?xml version="1.0" encoding="UTF-8"?>
<!-- Built against the installed jars. The parent only lends its compiler and lint settings; your project needs none. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tyet</groupId>
    <artifactId>tyet</artifactId>
    <version>0.2.0</version>
    <relativePath/>
  </parent>
  <artifactId>tyet-examples</artifactId>

  <dependencies>
    <dependency>
      <groupId>io.tyet</groupId>
      <artifactId>tyet-sim</artifactId>
      <version>0.2.0</version>
    </dependency>
    <dependency>
      <groupId>io.tyet</groupId>
      <artifactId>tyet-linux</artifactId>
      <version>0.2.0</version>
    </dependency>
    <dependency>
      <groupId>io.tyet</groupId>
      <artifactId>tyet-files</artifactId>
      <version>0.2.0</version>
    </dependency>
  </dependencies>
</project>
