import { Box, Group } from "@mantine/core";
import { ChevronRight } from "lucide-react";
import { api, body, type Schemas } from "../api/client";
import { useRead } from "../api/reads";
import { count } from "../parts/format";
import { Failure } from "../parts/Loaded";
import { Empty, Lines, Panel } from "../parts/Page";
import { toneOf } from "../parts/Status";
import { href } from "../shell/route";

const LIMIT = 20;
const DAY_MS = 86_400_000;

interface Concern {
  text: string;
  detail: string;
  link: string;
  tone: "faulted" | "pending" | "offline";
}

/** Each of these reads one short page, whatever the size of the fleet. */
async function lookAround() {
  const params = { query: { limit: LIMIT } };
  const from = new Date(Date.now() - DAY_MS).toISOString();
  const [held, refused, security, webhooks] = await Promise.all([
    body(api.GET("/held-sessions", { params })),
    body(api.GET("/refused-stations", { params })),
    body(api.GET("/security-events", { params: { query: { limit: LIMIT, from } } })),
    body(api.GET("/webhooks", { params: { query: { limit: 10 } } })),
  ]);
  const failures = await Promise.all(
    webhooks.items.map(async ({ id, url }) => {
      const query = { status: "failed", limit: LIMIT, from } as const;
      const failed = await body(api.GET("/webhooks/{id}/deliveries", { params: { path: { id }, query } }));
      return concern(failed, "failed webhook call", url, href(["webhooks", id], { status: "failed" }), "faulted");
    }),
  );
  return {
    data: [
      ...failures.flat(),
      ...concern(held, "held session", "Not billed until reviewed", href(["sessions"], { state: "held" })),
      ...concern(
        refused,
        "refused station",
        refused.items
          .slice(0, 3)
          .map((station) => station.stationId)
          .join(", "),
        href(["stations"]),
      ),
      ...concern(security, "security event", "In the last 24 hours", href(["security"])),
    ],
  };
}

function concern(
  { items }: { items: unknown[] },
  noun: string,
  detail: string,
  link: string,
  tone: Concern["tone"] = "pending",
): Concern[] {
  const text = items.length < LIMIT ? count(items.length, noun) : `${LIMIT} or more ${noun}s`;
  return items.length ? [{ text, detail, link, tone }] : [];
}

function ofFleet({ faulted, faultedIds, stations, online }: Schemas["Overview"]) {
  const concerns: Concern[] = [];
  if (faulted) {
    const link = faulted === 1 ? href(["stations", ...faultedIds]) : href(["stations"], { status: "Faulted" });
    concerns.push({
      text: `${count(faulted, "station")} with a fault`,
      detail: faultedIds.slice(0, 3).join(", "),
      link,
      tone: "faulted",
    });
  }
  if (online < stations) {
    concerns.push({
      text: `${count(stations - online, "station")} offline`,
      detail: "Registered, and not connected",
      link: href(["stations"], { online: "false" }),
      tone: "offline",
    });
  }
  return concerns;
}

export function NeedsAttention({ fleet }: { fleet: Schemas["Overview"] }) {
  const others = useRead(["attention"], lookAround, 60_000);
  const concerns = [...ofFleet(fleet), ...(others.data ?? [])];
  return (
    <Panel title="Needs attention" flush>
      <Failure error={others.error} />
      {concerns.map(({ text, detail, link, tone }) => (
        <a key={link} href={link} className="line">
          <Group wrap="nowrap" gap="sm">
            <Box className="dot" bg={toneOf(tone)} />
            <Box flex={1}>
              <Lines below={detail}>{text}</Lines>
            </Box>
            <ChevronRight size={16} opacity={0.5} />
          </Group>
        </a>
      ))}
      {others.isSuccess && concerns.length === 0 && <Empty>Nothing needs attention.</Empty>}
    </Panel>
  );
}
