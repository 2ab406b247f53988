import { Anchor, Group, Progress, SimpleGrid, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { api, type Schemas } from "../api/client";
import { useStream } from "../api/live";
import { useRead } from "../api/reads";
import { count, energy, money, NONE, number, power } from "../parts/format";
import { Loaded } from "../parts/Loaded";
import { Page, Panel, Stat } from "../parts/Page";
import { Live, Status, toneOf } from "../parts/Status";
import { SessionList } from "../sessions/SessionList";
import { AddStation } from "../stations/AddStation";
import { FirstStation } from "../stations/FirstStation";
import { DayChart } from "./DayChart";
import { NeedsAttention } from "./NeedsAttention";

type Fleet = Schemas["Overview"];

export default function Overview() {
  const [fleet, setFleet] = useState<Fleet>();
  const live = useStream("/overview/stream", setFleet);
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const days = useRead(["days"], () => api.GET("/overview/days", { params: { query: { timeZone } } }), 30_000);
  const today = days.data?.items.at(-1);
  const revenue = Object.entries(today?.revenue ?? {}).map(([currency, amount]) => money(amount, currency));

  return (
    <Page title="Overview" status={<Live when={live} />} actions={<AddStation />}>
      <Loaded read={{ data: fleet, error: null }} height={400}>
        {(now) =>
          now.stations === 0 ? (
            <Panel>
              <FirstStation />
            </Panel>
          ) : (
            <>
              <SimpleGrid cols={{ base: 2, md: 4 }}>
                <Stat
                  label="Stations online"
                  value={number(now.online)}
                  note={`of ${count(now.stations, "station")}`}
                />
                <Stat label="Power now" value={power(now.powerW)} note={count(now.activeSessions, "active session")} />
                <Stat
                  label="Energy today"
                  value={energy(today?.energyWh, 1)}
                  note={today && count(today.sessions, "completed session")}
                />
                <Stat label="Revenue today" value={revenue.join(" + ") || NONE} note="billed, without VAT" />
              </SimpleGrid>
              <div className="split">
                <Loaded read={days} height={320}>
                  {({ items }) => <DayChart days={items} />}
                </Loaded>
                <Connectors counts={now.connectors} />
                <Panel
                  title="Latest sessions"
                  flush
                  actions={
                    <Anchor href="#/sessions" fz="xs">
                      All sessions
                    </Anchor>
                  }
                >
                  <SessionList query={{}} first={6} />
                </Panel>
                <NeedsAttention fleet={now} />
              </div>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

const STATUSES = ["Available", "Occupied", "Reserved", "Unavailable", "Faulted", "Offline"];

function Connectors({ counts }: { counts: Fleet["connectors"] }) {
  const total = Object.values(counts).reduce((sum, some) => sum + some, 0);
  const shares = [...new Set([...STATUSES, ...Object.keys(counts)])].map((status) => {
    const some = counts[status] ?? 0;
    return { status, some, percent: (100 * some) / (total || 1) };
  });
  return (
    <Panel title="Connectors" about={`${number(total)} in all`}>
      <Progress.Root size={12} mb="lg" mt={4} aria-hidden>
        {shares.map(({ status, percent }) => (
          <Progress.Section key={status} value={percent} color={toneOf(status)} />
        ))}
      </Progress.Root>
      <Stack gap="sm">
        {shares.map(({ status, some, percent }) => (
          <Group key={status} className="figure">
            <Status of={status} />
            <Text fw={500} ml="auto">
              {number(some)}
            </Text>
            <Text c="dimmed" w={40} ta="right">
              {number(percent)}%
            </Text>
          </Group>
        ))}
      </Stack>
    </Panel>
  );
}
