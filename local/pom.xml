<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ampwire</groupId>
    <artifactId>ampwire</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>local</artifactId>
  <description>The embedded adapters and the ampwire command.</description>

  <dependencies>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>gateway-fargate</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>functions-app</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>storage-sqlite</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>com.hivemq</groupId>
      <artifactId>hivemq-community-edition-embedded</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <outputFile>${project.build.directory}/ampwire.jar</outputFile>
          <transformers combine.children="append">
            <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
              <mainClass>dev.ampwire.local.cli.Ampwire</mainClass>
              <manifestEntries>
                <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
              </manifestEntries>
            </transformer>
          </transformers>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
