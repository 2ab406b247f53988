package dev.ampwire.functions.tokens;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.web.Problem;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tokens in the API. */
public record TokenRoutes(Tokens tokens) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/tokens", this::list),
                Route.get(
                        "/tokens/{idToken}",
                        call -> tokens.find(call.tenant(), call.variable("idToken"))
                                .orElseThrow(() -> unknown(call))),
                Route.put(
                        "/tokens/{idToken}", call -> tokens.put(call.tenant(), call.variable("idToken"), call.json())),
                Route.delete("/tokens/{idToken}", this::delete));
    }

    private Page<Token> list(ApiCall call) {
        Predicate<String> status = call.filter("status");
        String search = Token.normal(call.query("search").orElse(""));
        return tokens.page(
                call.tenant(),
                token -> status.test(token.status())
                        && Stream.of(token.idToken(), token.label(), token.parent())
                                .anyMatch(text ->
                                        text != null && Token.normal(text).contains(search)),
                call.page());
    }

    private void delete(ApiCall call) {
        if (!tokens.delete(call.tenant(), call.variable("idToken"))) {
            throw unknown(call);
        }
    }

    private static Problem unknown(ApiCall call) {
        return Problem.notFound("token", call.variable("idToken"));
    }
}
