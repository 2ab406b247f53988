# Nothing runs at build time, so any machine can build this image without emulation. Maven makes the jar.
# The CDK names the platform, from the setting `architecture`.
FROM eclipse-temurin:25-jre
# The jar keeps the host's mode, which may let only its owner read. --chown also covers /app, and --chmod needs BuildKit.
COPY --chown=10001:10001 target/bridge.jar /app/bridge.jar
WORKDIR /app
USER 10001:10001
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-XX:-UsePerfData", "-Dhttp.maxConnections=32", "-Dlogback.configurationFile=logback-aws.xml", "-jar", "bridge.jar"]
