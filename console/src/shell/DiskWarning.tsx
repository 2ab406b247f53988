import { Alert } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";

async function diskIsLow() {
  const health: { disk?: string } = await (await fetch("/healthz")).json();
  return health.disk === "low";
}

/** Only `serve` has a disk to report on. */
export function DiskWarning() {
  const low = useQuery({ queryKey: ["disk"], queryFn: diskIsLow, refetchInterval: 60_000 });
  return (
    low.data && (
      <Alert color="yellow" title="The server's disk is running out" mb="md">
        When it is full, stations get no answers. Free or add space, or keep less with --sample-retention-days and
        --retention-days. The server's log says how much is left.
      </Alert>
    )
  );
}
