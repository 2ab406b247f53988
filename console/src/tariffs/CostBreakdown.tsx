import { Group, Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { money, number } from "../parts/format";
import { Rows } from "../parts/List";
import { Lines } from "../parts/Page";

type Line = Schemas["BreakdownLine"];

export const DIMENSIONS: Record<Line["type"], { name: string; unit?: string }> = {
  ENERGY: { name: "Energy", unit: "kWh" },
  TIME: { name: "Charging time", unit: "h" },
  PARKING_TIME: { name: "Parking time", unit: "h" },
  FLAT: { name: "Session fee" },
  RESERVATION_FEE: { name: "Reservation fee" },
  RESERVATION_TIME: { name: "Reservation time", unit: "h" },
  MINIMUM: { name: "Up to the minimum price" },
  MAXIMUM: { name: "Down to the maximum price" },
};

export function CostBreakdown({ of: { lines, payable, currency } }: { of: Schemas["Breakdown"] }) {
  const exact = (amount: number) => money(amount, currency, true);
  const calculation = ({ type, billed, unitPrice }: Line) =>
    DIMENSIONS[type].unit && `${number(billed, 4)} ${DIMENSIONS[type].unit} at ${exact(unitPrice)}`;
  return (
    <>
      <Rows
        items={lines}
        rowKey={(line) => `${line.type} ${line.element}`}
        columns={[
          { title: "Item", cell: (line) => <Lines below={calculation(line)}>{DIMENSIONS[line.type].name}</Lines> },
          { title: "Net", right: true, cell: (line) => exact(line.cost.exclVat) },
          {
            title: "With VAT",
            right: true,
            cell: (line) => <Lines below={line.vat !== null && `${line.vat}%`}>{exact(line.cost.inclVat)}</Lines>,
          },
        ]}
      />
      <div className="line">
        <Group justify="space-between">
          <Text fw={600}>Total</Text>
          <Text fw={600} className="figure">
            {money(payable.inclVat, currency)}
          </Text>
        </Group>
      </div>
    </>
  );
}
