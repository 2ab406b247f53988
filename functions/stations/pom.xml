<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ampwire</groupId>
    <artifactId>functions</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>functions-stations</artifactId>
  <description>The call pipeline, the registry, presence, commands, jobs, configuration, logins and certificates.</description>

  <dependencies>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>functions-platform</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>functions-platform</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
