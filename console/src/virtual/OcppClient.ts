import { randomHex } from "../parts/random";

export type Payload = Record<string, unknown>;

interface Waiting {
  id: string;
  action: string;
  /** Built when it is sent, since a queued reading needs the transaction id of the answer before it. */
  payload: () => Payload;
  resolve: (result: Payload) => void;
  reject: (error: Error) => void;
}

interface Owner {
  /** A fresh URL, since its ticket lasts a minute. */
  dial: () => Promise<string>;
  subprotocol: string;
  onState: (connected: boolean, error?: string) => void;
  /** Undefined for an action that it does not know. */
  onCall: (action: string, payload: Payload) => Payload | undefined;
}

const MAX_BACK_OFF_MS = 30_000;

/** OCPP-J from a station's side: one call at a time, and calls kept in order while the socket is down. */
export class OcppClient {
  private readonly queue: Waiting[] = [];
  private socket?: WebSocket;
  private failures = 0;
  private closed = false;

  constructor(private readonly owner: Owner) {}

  async open() {
    try {
      const url = await this.owner.dial();
      if (this.closed) return;
      this.socket = new WebSocket(url, this.owner.subprotocol);
    } catch (error) {
      this.retry((error as Error).message);
      return;
    }
    this.socket.onopen = () => {
      this.failures = 0;
      this.sendNext();
      this.owner.onState(true);
    };
    this.socket.onmessage = (event) => this.receive(JSON.parse(event.data));
    this.socket.onclose = ({ code, reason }) => this.retry(`The connection closed with ${code}. ${reason}`);
  }

  close() {
    this.closed = true;
    this.socket?.close(1000);
  }

  call(action: string, payload: () => Payload) {
    return new Promise<Payload>((resolve, reject) => {
      if (this.queue.push({ id: randomHex(8), action, payload, resolve, reject }) === 1) this.sendNext();
    });
  }

  private retry(error: string) {
    if (this.closed) return;
    this.owner.onState(false, error);
    setTimeout(() => this.closed || this.open(), Math.min(1000 * 2 ** this.failures++, MAX_BACK_OFF_MS));
  }

  private sendNext() {
    const [next] = this.queue;
    if (next && this.socket?.readyState === WebSocket.OPEN)
      this.socket.send(JSON.stringify([2, next.id, next.action, next.payload()]));
  }

  private receive([type, id, first, second]: unknown[]) {
    if (type === 2) {
      const result = this.owner.onCall(String(first), second as Payload);
      this.socket?.send(
        JSON.stringify(result ? [3, id, result] : [4, id, "NotSupported", "The virtual charger lacks this action", {}]),
      );
      return;
    }
    const [waiting] = this.queue;
    if (!waiting || waiting.id !== id) return;
    this.queue.shift();
    if (type === 3) waiting.resolve(first as Payload);
    else waiting.reject(new Error(`${waiting.action} was refused: ${first} ${second}`));
    // The caller sees its answer first, unless it has made a call that went out by itself.
    const [next] = this.queue;
    setTimeout(() => next && next === this.queue[0] && this.sendNext());
  }
}
