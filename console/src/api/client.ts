import createClient from "openapi-fetch";
import type { components, paths } from "../../target/api";
import { BASE, pathOf } from "./paths";

export type Schemas = components["schemas"];

/** A refusal by the API. The status is 0 if it was not reached. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly errors: Schemas["Problem"]["errors"] = [],
  ) {
    super(detail);
  }
}

export const isProblem = (error: unknown, status: number) => error instanceof Problem && error.status === status;

/** The header shows that a request is the console's own: no other origin may add one. */
export const api = createClient<paths>({
  baseUrl: BASE,
  headers: { "X-Requested-With": "console" },
  pathSerializer: (url, ids) => BASE + pathOf(url.slice(BASE.length), ids),
});

api.use({
  async onResponse({ response }) {
    if (response.ok) return;
    const problem: Partial<Schemas["Problem"]> = await response.json().catch(() => ({}));
    throw new Problem(response.status, problem.detail ?? `The server answered ${response.status}.`, problem.errors);
  },
  onError: () => new Problem(0, "Ampwire cannot be reached."),
});

export type Reply<T> = Promise<{ data?: T }>;

/** A refusal has been thrown by now, so the body is there. */
export const body = async <T>(reply: Reply<T>) => (await reply).data as T;

export const byId = (id: string) => ({ params: { path: { id } } });
