<!-- On AWS the functions and the bridge log one JSON object a line, with the tenant, station and message id under "mdc". -->
<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder class="ch.qos.logback.classic.encoder.JsonEncoder">
      <withFormattedMessage>true</withFormattedMessage>
      <withMessage>false</withMessage>
      <withArguments>false</withArguments>
      <withContext>false</withContext>
      <withNanoseconds>false</withNanoseconds>
      <withSequenceNumber>false</withSequenceNumber>
    </encoder>
  </appender>
  <appender name="metrics" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%msg</pattern>
    </encoder>
  </appender>
  <logger name="metrics" level="INFO" additivity="false">
    <appender-ref ref="metrics"/>
  </logger>
  <logger name="dev.ampwire" level="INFO"/>
  <root level="WARN">
    <appender-ref ref="out"/>
  </root>
</configuration>
