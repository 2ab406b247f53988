import { api, body, byId } from "../api/client";
import { handleCommand } from "./handleCommand";
import { OcppClient } from "./OcppClient";
import {
  callsOf,
  type Protocol,
  type StationCalls,
  type Status,
  type StopReason,
  type Transaction,
} from "./stationCalls";

export interface Setup {
  id: string;
  protocol: Protocol;
  vendor: string;
  maxWatts: number;
}

const BATTERY_WH = 60_000;
const ARRIVAL_SOC = 20;
const TAPER_SOC = 70;
const RAMP_SECONDS = 4;
const SAMPLE_SECONDS = 5;

const INITIAL = {
  connected: false,
  plugged: false,
  faulted: false,
  operative: true,
  charging: false,
  finished: false,
  wh: 100_000,
  startWh: 100_000,
  watts: 0,
  soc: ARRIVAL_SOC,
  notice: "",
};

export type State = typeof INITIAL;

export function statusOf(state: State): Status {
  if (state.faulted) return "Faulted";
  if (state.charging) return "Charging";
  if (!state.operative) return "Unavailable";
  if (!state.plugged) return "Available";
  return state.finished ? "Finishing" : "Preparing";
}

/** A station with one connector and a car, in real time. It lives outside React, so it charges on while other pages show. */
export class Charger {
  state = INITIAL;
  transaction?: Transaction;
  private readonly listeners = new Set<() => void>();
  private readonly client: OcppClient;
  private readonly calls: StationCalls;
  private readonly timer = setInterval(() => this.tick(), 1000);
  private startedAt = 0;
  private tickedAt = 0;
  private sampledAt = 0;

  constructor(readonly setup: Setup) {
    this.client = new OcppClient({
      subprotocol: setup.protocol,
      dial: async () => (await body(api.POST("/stations/{id}/tickets", byId(setup.id)))).url,
      onState: (connected, error = "") => this.set({ connected, notice: error }),
      onCall: (action, payload) => handleCommand(this, action, payload),
    });
    this.calls = callsOf(setup.protocol, this.client);
    this.boot();
    this.client.open();
  }

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  boot() {
    this.watch(this.calls.boot(this.setup.vendor));
    this.reportStatus();
  }

  heartbeat() {
    this.watch(this.client.call("Heartbeat", () => ({})));
  }

  reportStatus() {
    this.watch(this.calls.status(statusOf(this.state)));
  }

  plug(plugged: boolean) {
    this.stop("EVDisconnected");
    this.set({ plugged, finished: false, soc: ARRIVAL_SOC, notice: "" });
  }

  fault(faulted: boolean) {
    this.stop("Other");
    this.set({ faulted });
  }

  setOperative(operative: boolean) {
    this.set({ operative });
  }

  get canStart() {
    return ["Preparing", "Finishing"].includes(statusOf(this.state));
  }

  present(token: string) {
    this.watch(
      this.calls
        .authorize(token)
        .then((tokenStatus) =>
          tokenStatus === "Accepted"
            ? this.start(token)
            : this.set({ notice: `The token was not accepted: ${tokenStatus}.` }),
        ),
    );
  }

  start(token: string, remoteStartId?: unknown) {
    if (!this.canStart) return;
    const transaction = this.calls.start(token, this.state, remoteStartId);
    this.transaction = transaction;
    this.startedAt = this.tickedAt = this.sampledAt = Date.now();
    this.set({ charging: true, startWh: this.state.wh, notice: "" });
    this.watch(
      transaction.tokenStatus.then((tokenStatus) => {
        if (tokenStatus === "Accepted" || this.transaction !== transaction) return;
        this.stop("Other");
        this.set({ notice: `The token was not accepted: ${tokenStatus}.` });
      }),
    );
  }

  stop(reason: StopReason) {
    if (!this.transaction) return;
    this.deliver();
    this.watch(this.transaction.stop({ ...this.state, watts: 0 }, reason));
    this.transaction = undefined;
    this.set({ charging: false, finished: true, watts: 0 });
  }

  /** Leaves once the last message has been answered, so that no session stays open. */
  async switchOff() {
    this.plug(false);
    clearInterval(this.timer);
    if (this.state.connected)
      await Promise.race([
        this.client.call("Heartbeat", () => ({})),
        new Promise((giveUp) => setTimeout(giveUp, 10_000)),
      ]).catch(() => {});
    this.client.close();
  }

  private tick() {
    if (!this.transaction) return;
    this.deliver();
    if (this.tickedAt - this.sampledAt >= SAMPLE_SECONDS * 1000 - 500) {
      this.sampledAt = this.tickedAt;
      this.watch(this.transaction.meter(this.state));
    }
    if (this.state.soc >= 100) this.stop("Local");
  }

  /** The power ramps up, holds, and tapers as the battery fills. */
  private deliver() {
    const now = Date.now();
    const { wh, soc } = this.state;
    const ramp = 1 - Math.exp((this.startedAt - now) / 1000 / RAMP_SECONDS);
    const watts = this.setup.maxWatts * ramp * Math.min(1, Math.max(0.1, (100 - soc) / (100 - TAPER_SOC)));
    const added = Math.min((watts * (now - this.tickedAt)) / 3_600_000, BATTERY_WH);
    this.tickedAt = now;
    this.set({ watts, wh: wh + added, soc: Math.min(100, soc + (100 * added) / BATTERY_WH) });
  }

  private watch(call: Promise<unknown>) {
    call.catch((error: Error) => this.set({ notice: error.message }));
  }

  private set(change: Partial<State>) {
    const before = statusOf(this.state);
    this.state = { ...this.state, ...change };
    if (statusOf(this.state) !== before) this.reportStatus();
    for (const listener of this.listeners) listener();
  }
}
