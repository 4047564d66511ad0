<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>allknn</groupId>
    <artifactId>allknn-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>allknn-testkit</artifactId>
  <description>The reference, seeded point families, hard inputs and contract tests.</description>

  <properties>
    <module.name>allknn.testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-api</artifactId>
    </dependency>
    <!-- Compile scope, so that a plug-in's tests need allknn-testkit and nothing else. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
