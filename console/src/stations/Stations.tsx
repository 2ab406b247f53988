import { Badge, Group } from "@mantine/core";
import { api, byId, type Schemas } from "../api/client";
import { useRead } from "../api/reads";
import { CsvImport } from "../forms/CsvImport";
import { ActionButton, inRow } from "../parts/ActionButton";
import { ChoiceFilter, TextFilter } from "../parts/Filter";
import { count, joined, moment, NONE, protocol } from "../parts/format";
import { List, Rows } from "../parts/List";
import { Lines, Link, Page, Panel } from "../parts/Page";
import { Status } from "../parts/Status";
import { useRoute } from "../shell/route";
import { AddStation } from "./AddStation";
import { FirstStation } from "./FirstStation";

const STATUSES = ["Available", "Preparing", "Charging", "Occupied", "Finishing", "Reserved", "Unavailable", "Faulted"];

export function Stations() {
  const { search, online, status } = useRoute().filters;
  const query = { search, status, online: online ? online === "true" : undefined };
  return (
    <Page
      title="Stations"
      actions={
        <>
          <CsvImport kind="stations" columns="id, name, password, timeZone, tariffId" />
          <AddStation />
        </>
      }
    >
      <Refused />
      <Panel
        flush
        actions={
          <>
            <TextFilter name="search" label="Search stations" />
            <ChoiceFilter name="online" label="Online or not" options={{ true: "Online", false: "Offline" }} />
            <ChoiceFilter name="status" label="Any connector status" options={STATUSES} />
          </>
        }
      >
        <List
          name={["stations", query]}
          read={(page) => api.GET("/stations", { params: { query: { ...query, ...page } } })}
          rowKey={(station) => station.id}
          empty={search || online || status ? "No station matches." : <FirstStation />}
          columns={[
            {
              title: "Station",
              cell: (station) => (
                <Lines below={station.name}>
                  <Link to={["stations", station.id]} /> {station.test && <Badge>Test</Badge>}
                </Lines>
              ),
            },
            { title: "Connection", cell: (station) => <Status of={station.online ? "online" : "offline"} /> },
            { title: "Connectors", cell: (station) => <Connectors station={station} /> },
            {
              title: "Model",
              wide: true,
              cell: (station) => (
                <Lines below={station.firmwareVersion}>{joined(station.vendor, station.model) || NONE}</Lines>
              ),
            },
            { title: "Protocol", wide: true, cell: (station) => protocol(station.protocol) },
            { title: "Last change", wide: true, right: true, cell: (station) => moment(station.lastSeenAt) },
          ]}
        />
      </Panel>
    </Page>
  );
}

function Connectors({ station: { connectors, online } }: { station: Schemas["Station"] }) {
  if (!online || connectors.length === 0) return NONE;
  return (
    <Group gap="2px 12px">
      {[...new Set(connectors.map(({ status }) => status))].map((status) => {
        const some = connectors.filter((connector) => connector.status === status).length;
        return <Status key={status} of={status} label={some > 1 ? `${some} ${status}` : status} />;
      })}
    </Group>
  );
}

/** Stations that knocked and were turned away. An unknown one can be adopted from here. */
function Refused() {
  const refused = useRead(["refused"], () => api.GET("/refused-stations", { params: { query: { limit: 5 } } })).data;
  if (!refused?.items.length) return null;
  return (
    <Panel
      title="Trying to connect"
      about={refused.nextCursor ? "The latest five that were turned away" : "These were turned away"}
      flush
    >
      <Rows
        items={refused.items}
        rowKey={(station) => station.stationId}
        columns={[
          {
            title: "Station",
            cell: (station) => <Lines below={station.address}>{station.stationId || "No ID"}</Lines>,
          },
          { title: "Why", cell: (station) => station.reason },
          {
            title: "Last try",
            wide: true,
            cell: (station) => <Lines below={count(station.attempts, "attempt")}>{moment(station.lastAt)}</Lines>,
          },
          {
            title: "",
            right: true,
            cell: ({ stationId, cause }) =>
              stationId && (
                <Group gap={4} justify="flex-end">
                  {cause === "unknown-station" && <AddStation adopt={stationId} />}
                  <ActionButton
                    {...inRow}
                    color="gray"
                    label="Dismiss"
                    run={() => api.DELETE("/refused-stations/{id}", byId(stationId))}
                  />
                </Group>
              ),
          },
        ]}
      />
    </Panel>
  );
}
