package dev.ampwire.acceptance;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.rig.Rig;
import dev.ampwire.functions.testing.ApiClient;

/** Ids that a path cannot carry as they are. */
class PathIdsTest {
    @Scenario(journey = true)
    void oneSpellingReachesAnIdOnEveryDeploymentAndLocationUsesIt(Site site) {
        String name = Site.unique("CP");
        String station = "/~/stations/" + name + "~2F~3F~252F~7E2F";
        assertHas(site.api().put(station, "{}"), "{id: '%s'}", name + "/?%2F~2F");

        ApiClient.Reply waiting = site.api()
                .call("POST", station + "/commands", "{command: 'ClearCache', messageId: 'a?b', expiresInSeconds: 60}");

        assertThat(waiting.header("Location")).isEqualTo("/api/v1" + station + "/commands/a~3Fb");
        assertHas(site.api().get(station + "/commands/a~3Fb"), "{id: 'a?b', state: 'queued'}");
        assertHas(site.api().put("/~/tokens/" + name + "~2F1", "{}"), "{idToken: '%s/1'}", name);
    }

    @Scenario(journey = true)
    void percentEncodingWorksOnceOnServeAndTwiceOnAws(Site site) {
        String id = Site.unique("CP") + "/?%41~41";
        String segment = site.deployment() instanceof Rig ? Api.escape(Api.escape(id)) : Api.escape(id);

        assertHas(site.api().put("/stations/" + segment, "{}"), "{id: '%s'}", id);
    }
}
