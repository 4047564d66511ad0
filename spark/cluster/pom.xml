<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Not part of the build, and without its parent, so that Spark gets its own libraries' versions. -->
  <groupId>allknn</groupId>
  <artifactId>allknn-spark-cluster</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Fetches Spark's jars for the scripts beside it, which pass spark.version.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <configuration>
          <includeScope>runtime</includeScope>
          <outputDirectory>${project.build.directory}/spark-${spark.version}/jars</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
