import { Badge, Tabs } from "@mantine/core";
import { lazy, type ReactNode, Suspense } from "react";
import { api, byId, type Schemas } from "../api/client";
import { framesOf, useRefreshOn } from "../api/live";
import { useRead } from "../api/reads";
import { Commands } from "../commands/Commands";
import { FormButton } from "../forms/Form";
import { FrameInspector } from "../frames/FrameInspector";
import { ActionButton } from "../parts/ActionButton";
import { joined, protocol, words } from "../parts/format";
import { Loaded } from "../parts/Loaded";
import { Page } from "../parts/Page";
import { Status } from "../parts/Status";
import { go } from "../shell/route";
import { Configuration } from "./Configuration";
import { Deviations } from "./Deviations";
import { useStationHints } from "./hints";
import { Jobs } from "./Jobs";
import { Summary } from "./Summary";

const TrafficCharts = lazy(() => import("../traffic/TrafficCharts"));

const TABS: Record<string, (station: Schemas["Station"]) => ReactNode> = {
  summary: (station) => <Summary station={station} />,
  frames: ({ id }) => <FrameInspector stationId={id} />,
  commands: ({ id }) => <Commands stationId={id} />,
  configuration: ({ id }) => <Configuration id={id} />,
  firmware: (station) => <Jobs station={station} />,
  deviations: ({ id }) => <Deviations id={id} />,
  traffic: ({ id }) => <TrafficCharts stationId={id} />,
};

export function Station({ id, tab = "summary" }: { id: string; tab?: string }) {
  const read = useRead(["station", id], () => api.GET("/stations/{id}", byId(id)));
  const station = read.data;
  useRefreshOn(station && tab !== "frames" && tab !== "traffic" ? framesOf(id) : null);
  return (
    <Page
      title={id}
      parent="stations"
      status={
        station && (
          <>
            <Status of={station.online ? "online" : "offline"} />
            {station.test && <Badge>Test</Badge>}
          </>
        )
      }
      about={
        station && joined(station.name, station.vendor, station.model, station.protocol && protocol(station.protocol))
      }
      actions={station && <Manage station={station} />}
    >
      <Loaded read={read}>
        {(loaded) => (
          <Tabs value={tab} onChange={(next) => go("stations", id, next ?? "summary")} keepMounted={false}>
            <Tabs.List className="tabs" mb="md">
              {Object.keys(TABS).map((name) => (
                <Tabs.Tab key={name} value={name}>
                  {words(name)}
                </Tabs.Tab>
              ))}
            </Tabs.List>
            {Object.entries(TABS).map(([name, content]) => (
              <Tabs.Panel key={name} value={name}>
                <Suspense>{content(loaded)}</Suspense>
              </Tabs.Panel>
            ))}
          </Tabs>
        )}
      </Loaded>
    </Page>
  );
}

function Manage({ station }: { station: Schemas["Station"] }) {
  const hints = {
    ...useStationHints(),
    password: { label: "New password", description: "Empty keeps it. This does not change it in the charger." },
  };
  return (
    <>
      <FormButton
        label="Settings"
        button={{ variant: "default" }}
        schema="StationSettings"
        verb="Save"
        initial={station}
        hints={hints}
        fields={["name", "tariffId", "timeZone", "maxWatts", "validation", "test"]}
        more={["securityProfile", "password", "registration", "heartbeatSeconds", "energyScale"]}
        submit={(body) => api.PUT("/stations/{id}", { ...byId(station.id), body })}
      />
      <ActionButton
        label="Remove"
        confirm={`${station.id} can no longer connect. Its sessions stay.`}
        run={() => api.DELETE("/stations/{id}", byId(station.id)).then(() => go("stations"))}
      />
    </>
  );
}
