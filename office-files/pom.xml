<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.skang</groupId>
    <artifactId>skang-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>office-files</artifactId>
  <description>Reads Access databases and old spreadsheet formats.</description>

  <properties>
    <module.name>org.skang.office</module.name>
    <!-- It has only plugins, and no API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>squeal-db</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.healthmarketscience.jackcess</groupId>
      <artifactId>jackcess</artifactId>
      <version>5.0.4</version>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi</artifactId>
      <version>5.5.1</version>
    </dependency>
  </dependencies>
</project>
