package dev.ampwire.functions.security;

import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.CommandRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The commands that change or read one setting of a station, which 1.6 and 2.x spell differently. */
final class SettingCalls {
    record Configuration(String key, String value) {}

    record Name(String name) {}

    record Variable(Name component, Name variable, @Nullable String attributeValue) {}

    private SettingCalls() {}

    static CommandRequest changeConfiguration(String key, String value, String id, @Nullable Duration mayWait) {
        return CommandRequest.of("ChangeConfiguration", new Configuration(key, value), id, mayWait);
    }

    static CommandRequest setVariable(
            String component, String name, String value, String id, @Nullable Duration mayWait) {
        Variable variable = new Variable(new Name(component), new Name(name), value);
        return CommandRequest.of("SetVariables", Map.of("setVariableData", List.of(variable)), id, mayWait);
    }

    static CommandRequest getVariable(String component, String name, String id, Duration mayWait) {
        Variable variable = new Variable(new Name(component), new Name(name), null);
        return CommandRequest.of("GetVariables", Map.of("getVariableData", List.of(variable)), id, mayWait);
    }

    /** The status that the station answered with; empty if it gave none. */
    static String status(Command command) {
        return command.result().stream()
                .flatMap(result -> Stream.of(
                        result.path("status"),
                        result.at("/setVariableResult/0/attributeStatus"),
                        result.at("/getVariableResult/0/attributeStatus")))
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .findFirst()
                .orElse("");
    }

    static String value(Command read) {
        return read.result()
                .map(result -> result.at("/getVariableResult/0/attributeValue").asString(""))
                .orElse("");
    }
}
