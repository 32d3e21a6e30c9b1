<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.skang</groupId>
    <artifactId>skang-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>report-widgets</artifactId>
  <description>The preview and printing of reports, and charts and figures in windows.</description>

  <properties>
    <module.name>org.skang.reportwidget</module.name>
    <!-- It has only plugins, and no API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>reports</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>widgets</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
