<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.skang</groupId>
    <artifactId>skang-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>coverage</artifactId>
  <packaging>pom</packaging>
  <description>What the tests of all modules cover together, in target/site/jacoco-aggregate.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>skang-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>squeal-db</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>widgets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>reports</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>report-widgets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>office-files</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>skang-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The samples' tests count, and their own code does not. -->
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>sample-embedded</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.skang</groupId>
      <artifactId>sample-plugin</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.jacoco</groupId>
        <artifactId>jacoco-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>merged-report</id>
            <phase>test</phase>
            <goals>
              <goal>report-aggregate</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
