package dev.ampwire.functions.routing;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.UnavailableException;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each HTTP request to the site with the longest matching path, and turns failures into problem documents. */
public final class SiteRouter implements WebHandler {
    private static final Logger LOG = LoggerFactory.getLogger(SiteRouter.class);

    private final NavigableMap<String, WebHandler> sites = new TreeMap<>(Comparator.reverseOrder());

    public SiteRouter(Table table, Map<String, WebHandler> declared) {
        declared.forEach((path, site) -> sites.put(path.endsWith("/") ? path : path + "/", site));
        sites.put("/healthz/", request -> {
            table.get(new Key("health/" + Keys.randomId(), "probe"));
            return WebResponse.json(200, Map.of("status", "ok"));
        });
    }

    @Override
    public WebResponse handle(WebRequest request) {
        try {
            if (request.body().length > WebRequest.MAX_BODY_BYTES) {
                throw new Problem(413, "A request body has at most " + WebRequest.MAX_BODY_BYTES + " bytes");
            }
            String path = request.rawPath() + "/";
            return sites.entrySet().stream()
                    .filter(site -> path.startsWith(site.getKey()))
                    .findFirst()
                    .orElseThrow(() -> Problem.notFound("path", request.rawPath()))
                    .getValue()
                    .handle(request);
        } catch (Problem problem) {
            return problem.response();
        } catch (UnavailableException e) {
            LOG.warn("A request failed: {}", e.getMessage());
            return new Problem(503, "A service that Ampwire needs is unavailable. Try again.").response();
        } catch (RuntimeException e) {
            String incident = Keys.randomId();
            LOG.error("A {} request failed, incident {}", request.method(), incident, e);
            return new Problem(500, "Ampwire failed. Its log has the cause under " + incident).response();
        }
    }
}
