package dev.ampwire.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import tools.jackson.databind.JsonNode;

class SignInTest {
    private static HttpResponse<String> send(Site site, String method, String path, String... headers) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(site.api().url() + "/api/v1" + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .headers(headers)
                .build();
        return Waits.result(Api.HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()));
    }

    private static String signIn(Site site, String secret) {
        String cookie = site.api()
                .as(secret)
                .call("POST", "/sign-in", null)
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        assertThat(cookie)
                .contains("; HttpOnly", "; SameSite=Strict", "; Max-Age=43200")
                .doesNotContain(secret);
        return cookie.substring(0, cookie.indexOf(';'));
    }

    @Scenario
    void aCookieChangesNothingWithoutTheHeaderOrFromAnotherOrigin(Site site) {
        String cookie = signIn(site, site.api().key());
        String token = "/tokens/" + Site.unique("TAG");

        assertThat(send(site, "PUT", token, "Cookie", cookie).statusCode()).isEqualTo(403);
        assertThat(send(site, "PUT", token, "Cookie", cookie, "X-Requested-With", "x", "Sec-Fetch-Site", "same-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(send(site, "GET", token, "Cookie", cookie).statusCode()).isEqualTo(404);
        assertThat(send(site, "PUT", token, "Cookie", "other=1; " + cookie, "X-Requested-With", "x")
                        .statusCode())
                .isEqualTo(200);
        assertThat(send(site, "POST", "/sign-in-links", "Cookie", cookie, "X-Requested-With", "x")
                        .statusCode())
                .isEqualTo(403);
        assertThat(send(site, "POST", "/sign-in", "Cookie", cookie, "X-Requested-With", "x")
                        .statusCode())
                .isEqualTo(401);

        send(site, "DELETE", "/sign-in", "Cookie", cookie, "X-Requested-With", "x");
        assertThat(send(site, "GET", token, "Cookie", cookie).statusCode()).isEqualTo(401);
    }

    @Scenario(journey = true)
    void aLinkWorksOnceAndItsCookieHasTheKeysRoleAndEndsWithTheKey(Site site) {
        JsonNode key = site.api().post("/keys", "{role: 'read-only'}");
        String url = site.api()
                .as(key.path("apiKey").asString())
                .post("/sign-in-links", "{}")
                .path("url")
                .asString();
        String link = url.substring(url.lastIndexOf('/') + 1);
        site.api().as(link).call("GET", "/me", null).refused(401);

        String cookie = signIn(site, link);
        site.api().as(link).call("POST", "/sign-in", null).refused(401, "has been used");
        assertThat(send(site, "GET", "/me", "Cookie", cookie).body()).contains("read-only");
        assertThat(send(site, "PUT", "/tokens/X", "Cookie", cookie, "X-Requested-With", "x")
                        .statusCode())
                .isEqualTo(403);

        site.api().delete("/keys/" + key.path("id").asString());
        assertThat(send(site, "GET", "/me", "Cookie", cookie).statusCode()).isEqualTo(401);
    }
}
