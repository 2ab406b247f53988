import { isProblem } from "../api/client";

/** A PUT replaces what is there, so a form that adds looks first. */
export async function requireAbsent(lookup: Promise<unknown>, what: string) {
  const exists = await lookup.then(
    () => true,
    (error) => (isProblem(error, 404) ? false : Promise.reject(error)),
  );
  if (exists) throw new Error(`${what} exists already.`);
}
