package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The Plug&amp;Charge pool and its provider in the API. */
public record PoolRoutes(
        PoolRoots roots, RootRollouts rollouts, Vehicles vehicles, Contracts contracts, ContractProvider provider)
        implements Routes {
    private static final String ROOTS = "/plug-and-charge/roots";
    private static final String ROOT = ROOTS + "/{rootId}";
    private static final String VEHICLES = "/plug-and-charge/vehicles";
    private static final String VEHICLE = VEHICLES + "/{pcid}";
    private static final String CONTRACT = VEHICLE + "/contracts/{emaid}";
    private static final String PROVIDER = "/plug-and-charge/provider";

    record Fleet(@Nullable List<String> stationIds) {}

    record Provisioning(String certificate) {}

    @Override
    public List<Route> all() {
        return List.of(
                Route.get(
                        ROOTS, call -> roots.of(call.tenant()).page(call.page()).map(PoolRoot::view)),
                Route.post(
                                ROOTS,
                                call -> WebResponse.json(
                                        201,
                                        roots.add(call.tenant(), call.body(PoolRoots.Upload.class))
                                                .view()))
                        .needs(Role.ADMIN),
                Route.get(ROOT, call -> root(call).view()),
                Route.post(
                                ROOT + "/revoke",
                                call -> roots.revoke(call.tenant(), call.variable("rootId"))
                                        .view())
                        .needs(Role.ADMIN),
                Route.post(
                        ROOT + "/installation",
                        call -> WebResponse.json(
                                202,
                                rollouts.start(
                                                root(call),
                                                call.body(Fleet.class).stationIds())
                                        .view())),
                Route.get(
                        ROOT + "/installation",
                        call -> rollouts.require(root(call)).view()),
                Route.get(ROOT + "/installation/stations", call -> rollouts.outcomes(root(call), call.page())),
                Route.get(VEHICLES, this::listVehicles),
                Route.put(
                        VEHICLE,
                        call -> vehicles.put(
                                        call.tenant(),
                                        pcid(call),
                                        call.body(Provisioning.class).certificate())
                                .view()),
                Route.get(
                        VEHICLE,
                        call -> vehicles.require(call.tenant(), pcid(call)).view()),
                Route.delete(VEHICLE, call -> vehicles.delete(call.tenant(), pcid(call))),
                Route.post(
                        VEHICLE + "/factory-reset",
                        call -> vehicles.change(call.tenant(), pcid(call), Vehicle::reset)
                                .view()),
                Route.put(
                        CONTRACT,
                        call -> contracts.put(
                                call.tenant(), pcid(call), emaid(call), call.body(Contracts.Upload.class))),
                Route.delete(CONTRACT, call -> contracts.delete(call.tenant(), pcid(call), emaid(call))),
                Route.post(CONTRACT + "/pull", call -> contracts.pull(call.tenant(), pcid(call), emaid(call))),
                Route.get(PROVIDER, call -> provider.find(call.tenant()).orElseThrow(PoolRoutes::noProvider)),
                Route.put(PROVIDER, this::putProvider).needs(Role.ADMIN),
                Route.delete(PROVIDER, this::deleteProvider).needs(Role.ADMIN));
    }

    private Page<Vehicle.View> listVehicles(ApiCall call) {
        return call.query("emaid")
                .map(emaid -> new Page<>(contracts.holders(call.tenant(), emaid), null))
                .orElseGet(() -> vehicles.of(call.tenant()).page(call.page()))
                .map(Vehicle::view);
    }

    private ContractProvider.Options putProvider(ApiCall call) {
        JsonNode fields = call.json();
        return provider.put(
                call.tenant(),
                ApiCall.bind(fields, ContractProvider.Options.class),
                fields.path("secret").asString());
    }

    private void deleteProvider(ApiCall call) {
        if (!provider.delete(call.tenant())) {
            throw noProvider();
        }
    }

    private PoolRoot root(ApiCall call) {
        return roots.require(call.tenant(), call.variable("rootId"));
    }

    private static String pcid(ApiCall call) {
        return call.variable("pcid");
    }

    private static String emaid(ApiCall call) {
        return call.variable("emaid");
    }

    private static Problem noProvider() {
        return new Problem(404, "No provider of contract certificates is configured");
    }
}
