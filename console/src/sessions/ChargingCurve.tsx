import { CompositeChart } from "@mantine/charts";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, body, type Schemas } from "../api/client";
import { clock, joined, moment, number } from "../parts/format";
import { Loaded } from "../parts/Loaded";
import { Empty, Panel } from "../parts/Page";
import { pointsOf } from "./curvePoints";

const MAX_PAGES = 10;

async function samplesOf(id: string) {
  const samples: Schemas["Sample"][] = [];
  let cursor: string | undefined;
  let droppedAt: string | null = null;
  for (let pages = 0; pages < MAX_PAGES && (pages === 0 || cursor); pages++) {
    const page = await body(
      api.GET("/sessions/{id}/samples", { params: { path: { id }, query: { limit: 1000, cursor } } }),
    );
    samples.push(...page.items);
    cursor = page.nextCursor ?? undefined;
    droppedAt = page.droppedAt;
  }
  return { samples, droppedAt, clipped: cursor !== undefined };
}

export function ChargingCurve({ session }: { session: Schemas["Session"] }) {
  // The samples are many, so they are read again only when the session shows that there are new ones.
  const read = useQuery({
    queryKey: ["samples", session.id, session.energyWh, session.powerW, session.endedAt],
    queryFn: () => samplesOf(session.id),
    placeholderData: keepPreviousData,
    staleTime: "static",
    refetchInterval: false,
    gcTime: 0,
  });
  return (
    <Panel
      title="Power and energy"
      about={joined(
        "As the meter reported them",
        read.data?.clipped && `only the first ${number(read.data.samples.length)} samples`,
      )}
    >
      <Loaded read={read} height={280}>
        {({ samples, droppedAt }) => {
          if (droppedAt)
            return (
              <Empty>
                The unsigned samples were dropped on {moment(droppedAt)}, after the sample retention. The figures, the
                bill and any signed readings are kept.
              </Empty>
            );
          const points = pointsOf(session, samples);
          const minutes = ((points.at(-1)?.at ?? 0) - (points[0]?.at ?? 0)) / 60_000;
          return points.length < 2 ? (
            <Empty>The station has not sent enough readings for a curve.</Empty>
          ) : (
            <CompositeChart
              h={280}
              data={points}
              dataKey="at"
              withLegend
              withRightYAxis
              withDots={false}
              curveType="linear"
              tickLine="none"
              strokeDasharray="0"
              gridColor="var(--line)"
              valueFormatter={(value) => number(value, 2)}
              yAxisProps={{ width: 40 }}
              rightYAxisProps={{ width: 40 }}
              xAxisProps={{
                type: "number",
                scale: "time",
                domain: ["dataMin", "dataMax"],
                minTickGap: 48,
                tickFormatter: (at: number) => clock(at, minutes < 10),
              }}
              tooltipProps={{ labelFormatter: (at) => clock(Number(at)) }}
              series={[
                { name: "kw", label: "Power, kW (left)", color: "teal.6", type: "area" },
                { name: "kwh", label: "Energy, kWh (right)", color: "blue.5", type: "line", yAxisId: "right" },
              ]}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}
