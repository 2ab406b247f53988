import { Box, Group } from "@mantine/core";

const TONES = {
  "teal.6": "online available accepted completed delivered billed live enabled connected valid",
  "blue.5": "charging occupied active running sent",
  "cyan.4": "preparing finishing suspendedev suspendedevse parked",
  "violet.4": "reserved",
  "yellow.6": "pending invited queued requested held unmatched unknown paused unavailable reconnecting connecting",
  "red.6": "faulted failed blocked rejected refused unreadable invalid",
};

export function toneOf(word: string) {
  return Object.entries(TONES).find(([, known]) => known.split(" ").includes(word.toLowerCase()))?.[0] ?? "gray.5";
}

/** A state as a word, with a colour that only repeats it. */
export function Status({ of, label }: { of: string; label?: string }) {
  return (
    <Group gap={6} wrap="nowrap" component="span" display="inline-flex">
      <Box component="span" className="dot" bg={toneOf(of)} />
      {label ?? of.charAt(0).toUpperCase() + of.slice(1)}
    </Group>
  );
}

export function Live({ when }: { when: boolean }) {
  return (
    <Box c="dimmed" fz="xs" role="status">
      <Status of={when ? "live" : "reconnecting"} />
    </Box>
  );
}
