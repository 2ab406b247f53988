import { api, body, byId, isProblem } from "../api/client";

export const CARD = "VIRTUAL-CARD";

const unlessAbsent = (error: unknown) => (isProblem(error, 404) ? undefined : Promise.reject(error));

/** Registers a test station, and a card that real stations do not accept. A real station is never turned into a test. */
export async function registerTestStation(id: string, tariffId: string | null) {
  const station = await body(api.GET("/stations/{id}", byId(id))).catch(unlessAbsent);
  if (station && !station.test) throw new Error(`${id} is a real station. Choose another ID.`);
  await api.PUT("/stations/{id}", { ...byId(id), body: { test: true, tariffId } });

  const card = { params: { path: { idToken: CARD } } };
  const known = await body(api.GET("/tokens/{idToken}", card)).catch(unlessAbsent);
  const stationIds = known ? known.stationIds : [];
  if (stationIds && !stationIds.includes(id) && known?.status !== "Blocked") {
    await api.PUT("/tokens/{idToken}", {
      ...card,
      body: { label: "For virtual chargers", stationIds: [...stationIds, id] },
    });
  }
}
