<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ampwire</groupId>
    <artifactId>functions</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>functions-platform</artifactId>
  <description>Records, timers, the event log, HTTP routing, outbound delivery, tenants, and what handlers are written against.</description>

  <dependencies>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>shared-model</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>storage</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.httpcomponents.client5</groupId>
      <artifactId>httpclient5</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Later modules' tests use this one's package `testing`. The jar must exist also when tests are not compiled. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
