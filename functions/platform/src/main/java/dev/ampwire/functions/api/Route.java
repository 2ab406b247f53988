package dev.ampwire.functions.api;

import dev.ampwire.functions.web.WebResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One operation of the API. Reading needs a read-only key and all else an operator's, unless {@link #needs} says otherwise.
 *
 * @param path as in the OpenAPI file, such as {@code /stations/{id}}
 * @param handler gives a {@link WebResponse}, or the body of a 200
 */
public record Route(String method, String path, Role role, Function<ApiCall, Object> handler) {
    public static Route get(String path, Function<ApiCall, Object> handler) {
        return new Route("GET", path, Role.READ_ONLY, handler);
    }

    public static Route put(String path, Function<ApiCall, Object> handler) {
        return new Route("PUT", path, Role.OPERATOR, handler);
    }

    public static Route patch(String path, Function<ApiCall, Object> handler) {
        return new Route("PATCH", path, Role.OPERATOR, handler);
    }

    public static Route post(String path, Function<ApiCall, Object> handler) {
        return new Route("POST", path, Role.OPERATOR, handler);
    }

    /** Answers 204. */
    public static Route delete(String path, Consumer<ApiCall> handler) {
        return new Route("DELETE", path, Role.OPERATOR, call -> {
            handler.accept(call);
            return WebResponse.NO_CONTENT;
        });
    }

    public Route needs(Role least) {
        return new Route(method, path, least, handler);
    }

    /** The values of the path's variables, if these segments fit it. */
    public Optional<Map<String, String>> match(List<String> segments) {
        String[] template = path.substring(1).split("/", -1);
        if (template.length != segments.size()) {
            return Optional.empty();
        }
        Map<String, String> variables = new HashMap<>();
        for (int i = 0; i < template.length; i++) {
            if (template[i].startsWith("{")) {
                variables.put(template[i].substring(1, template[i].length() - 1), segments.get(i));
            } else if (!template[i].equals(segments.get(i))) {
                return Optional.empty();
            }
        }
        return Optional.of(variables);
    }
}
