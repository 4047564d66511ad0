<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>allknn</groupId>
    <artifactId>allknn-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>allknn</artifactId>
  <description>Exact k-nearest-neighbour graphs: the one dependency a user adds.</description>

  <properties>
    <module.name>allknn</module.name>
    <siblings.allowed>true</siblings.allowed>
  </properties>

  <dependencies>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-api</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-core-rst</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-core-meb</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-core-neighbors</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-core-tuned</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-baseline-bruteforce</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-baseline-kdtree</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-io</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.inject</groupId>
      <artifactId>jakarta.inject-api</artifactId>
    </dependency>
    <dependency>
      <groupId>allknn</groupId>
      <artifactId>allknn-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
