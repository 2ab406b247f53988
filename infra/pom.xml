<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ampwire</groupId>
    <artifactId>ampwire</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>infra</artifactId>
  <description>The CDK stacks.</description>

  <properties>
    <!-- The CDK's check of templates against CloudFormation's schemas takes twice as long as making them. -->
    <cdk.validation>false</cdk.validation>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>functions-app</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ampwire</groupId>
      <artifactId>gateway-fargate</artifactId>
    </dependency>
    <dependency>
      <groupId>software.amazon.awscdk</groupId>
      <artifactId>aws-cdk-lib</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.cdklabs</groupId>
      <artifactId>cdknag</artifactId>
      <version>2.37.55</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <CDK_VALIDATION>${cdk.validation}</CDK_VALIDATION>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>synth</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${maven.multiModuleProjectDirectory}</workingDirectory>
              <commandlineArgs>-XX:TieredStopAtLevel=1 -classpath %classpath dev.ampwire.infra.AmpwireApp</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>slow</id>
      <properties>
        <cdk.validation>true</cdk.validation>
      </properties>
    </profile>
    <!-- Unless the cdk command runs the build, it synthesizes the stage from which the acceptance tests build their rig. -->
    <profile>
      <id>rig</id>
      <activation>
        <property>
          <name>!env.CDK_OUTDIR</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>synth</id>
                <configuration>
                  <environmentVariables>
                    <CDK_OUTDIR>${project.build.directory}/rig</CDK_OUTDIR>
                    <CDK_CONTEXT_JSON>{"stage": "rig", "topicRoot": "ocpp", "tenants": "anytenant"}</CDK_CONTEXT_JSON>
                    <CDK_VALIDATION>${cdk.validation}</CDK_VALIDATION>
                  </environmentVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
