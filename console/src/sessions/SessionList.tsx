import { Badge, Group } from "@mantine/core";
import type { operations } from "../../target/api";
import { api, type Schemas } from "../api/client";
import { duration, energy, moment, money, words } from "../parts/format";
import { type Column, List } from "../parts/List";
import { Lines, Link } from "../parts/Page";
import { Status } from "../parts/Status";
import { Accept, proposed } from "./Doubt";
import { meaningOf } from "./flags";

type Session = Schemas["Session"];

export type SessionQuery = NonNullable<operations["listSessions"]["parameters"]["query"]>;

/** For an open session, as far as its station has reported. */
export const secondsOf = (session: Session) => session.chargingSeconds + session.parkedSeconds;

export const stateOf = ({ state, activity }: Session) => (state === "active" ? (activity ?? state) : state);

function Flags({ flags }: { flags: string[] }) {
  return (
    <Group gap={4}>
      {flags.map((flag) => (
        <Badge key={flag} title={meaningOf(flag)}>
          {words(flag)}
        </Badge>
      ))}
    </Group>
  );
}

const started = (session: Session) => (
  <Lines below={session.stationId}>
    <Link to={["sessions", session.id]}>{moment(session.startedAt)}</Link>
  </Lines>
);

const COLUMNS: Column<Session>[] = [
  { title: "Started", cell: started },
  { title: "State", cell: (session) => <Status of={stateOf(session)} /> },
  { title: "Token", wide: true, cell: (session) => session.idToken },
  { title: "Flags", wide: true, cell: ({ flags }) => <Flags flags={flags} /> },
  { title: "Duration", wide: true, right: true, cell: (session) => duration(secondsOf(session)) },
  { title: "Energy", right: true, cell: (session) => energy(session.energyWh) },
  { title: "Cost", right: true, cell: ({ cost }) => money(cost?.inclVat, cost?.currency) },
];

export function SessionList({ query, first }: { query: SessionQuery; first?: number }) {
  return (
    <List
      name={["sessions", query]}
      first={first}
      read={(page) => api.GET("/sessions", { params: { query: { ...query, ...page } } })}
      rowKey={(session) => session.id}
      empty="No sessions."
      columns={first ? COLUMNS.filter(({ title }) => title !== "Flags") : COLUMNS}
    />
  );
}

const DOUBT_COLUMNS: Column<Schemas["Bill"]>[] = [
  { title: "Started", cell: ({ session }) => started(session) },
  { title: "What disagrees", cell: ({ doubt, reasons }) => doubt ?? reasons.map(meaningOf).join(" ") },
  { title: "On record", wide: true, right: true, cell: ({ session }) => energy(session.energyWh) },
  { title: "Proposed", right: true, cell: ({ proposal }) => proposal && proposed(proposal) },
  { title: "", right: true, cell: (bill) => <Accept bill={bill} small /> },
];

const DOUBTS = {
  held: { path: "/held-sessions", empty: "No session waits for a review." },
  doubted: {
    path: "/doubted-sessions",
    empty: "Today's rules doubt none of these sessions that earlier ones settled.",
  },
} as const;

export function DoubtList({ of, query }: { of: keyof typeof DOUBTS; query: Pick<SessionQuery, "from" | "to"> }) {
  return (
    <List
      name={[`${of} sessions`, query]}
      read={(page) => api.GET(DOUBTS[of].path, { params: { query: { ...query, ...page } } })}
      rowKey={({ session }) => session.id}
      empty={DOUBTS[of].empty}
      columns={DOUBT_COLUMNS}
    />
  );
}
