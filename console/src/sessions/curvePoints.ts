import type { Schemas } from "../api/client";

type Sample = Schemas["Sample"];

export interface Point {
  at: number;
  kw?: number;
  kwh?: number;
}

/** One value for each time: the total if the station gives one, and otherwise the sum of the phases. */
function series(samples: Sample[], measurand: string) {
  const byTime = new Map<number, Map<string | null, number>>();
  for (const { at, phase, normalized, flags, ...sample } of samples) {
    if (sample.measurand !== measurand || normalized === null || flags.includes("ignored") || phase === "N") continue;
    const time = Date.parse(at);
    byTime.set(time, (byTime.get(time) ?? new Map()).set(phase, normalized));
  }
  return [...byTime]
    .map(([at, phases]) => ({ at, value: phases.get(null) ?? [...phases.values()].reduce((sum, part) => sum + part) }))
    .sort((one, other) => one.at - other.at);
}

/** Power, and the energy since the start. Without two readings of power, the register's rise stands in. */
export function pointsOf(session: Schemas["Session"], samples: Sample[]): Point[] {
  const register = series(samples, "Energy.Active.Import.Register");
  const { meterStartWh, meterStopWh, energyWh, endedAt, flags } = session;
  const startedAt = Date.parse(session.startedAt);
  if (meterStartWh !== null && !flags.includes("baseline-from-sample") && startedAt < (register[0]?.at ?? Infinity))
    register.unshift({ at: startedAt, value: meterStartWh });
  const baseline = register[0]?.value ?? 0;
  const stopIsBelieved = meterStopWh !== null && energyWh !== null && !flags.includes("estimated");
  if (stopIsBelieved && endedAt && Date.parse(endedAt) > (register.at(-1)?.at ?? Infinity))
    register.push({ at: Date.parse(endedAt), value: meterStopWh });

  const reported = series(samples, "Power.Active.Import");
  const rises = register.flatMap(({ at, value }, index) => {
    const before = register[index - 1];
    return before ? [{ at, value: ((value - before.value) * 3_600_000) / (at - before.at) }] : [];
  });
  const points = new Map<number, Point>(register.map(({ at, value }) => [at, { at, kwh: (value - baseline) / 1000 }]));
  for (const { at, value } of reported.length > 1 ? reported : rises)
    points.set(at, { ...points.get(at), at, kw: value / 1000 });
  return [...points.values()].sort((one, other) => one.at - other.at);
}
