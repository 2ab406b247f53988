<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ampwire</groupId>
    <artifactId>functions</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>functions-operations</artifactId>
  <description>Webhooks, the overview, CSV files and the console.</description>

  <dependencies>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>functions-billing</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>functions-platform</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>functions-charging</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
