// What an operator does in the console. ConsoleTest sets the scene, runs one story, and checks the records.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { launch, press, region, sees, signIn, visit, withConsole } from "./browser.mjs";

const stories = {
  async firstStation(page, { key }) {
    await page.goto("/");
    await page.getByRole("textbox", { name: "API key" }).fill("not-a-key");
    await press(page, "Sign in");
    await sees(page, "unknown or revoked");
    await signIn(page, key);
    assert.doesNotMatch(
      await page.evaluate(() => JSON.stringify([document.cookie, localStorage, sessionStorage])),
      /sign-in|[0-9a-f]{32}/,
    );

    await sees(page, "Connect your first charger");
    await press(page, "Add station");
    const dialog = page.getByRole("dialog");
    await dialog.getByLabel("Station ID").fill("Yard 50%/1");
    await dialog.getByRole("textbox", { name: "Password" }).fill("a-password-for-tests");
    await press(dialog, "Add");
    await sees(dialog, "/ocpp/Yard%2050%25%2F1");
    await dialog.getByRole("link", { name: "Open station" }).click();
    await sees(page, "has not reported a connector");

    await visit(page, "Tokens");
    await press(page, "Import CSV");
    await dialog.locator("input[type=file]").setInputFiles({
      name: "cards.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("idToken;label\nCARD-1;Café van\n", "latin1"),
    });
    await sees(dialog, "1 to add");
    await press(dialog, "Import");
    await sees(page.getByRole("main"), "Café van");

    await visit(page, "Tariffs");
    await page.getByRole("link", { name: "Add tariff" }).click();
    await page.getByRole("textbox", { name: "ID" }).fill("day");
    await page.getByLabel("Net price per kWh").clear();
    await page.getByLabel("Net price per kWh").pressSequentially("0.05");
    await sees(region(page, "Try it"), "€1.00");
    await press(page, "Save");
    await sees(page, "Energy €0.05/kWh");

    await press(page, "Sign out");
    await sees(page, "Sign in with an API key");
  },

  async virtualCharge(page, { link, protocol }) {
    await page.goto(`/${new URL(link).hash}`);
    await visit(page, "Virtual charger");
    await page.getByLabel("Protocol").selectOption(protocol);
    await page.getByLabel("Tariff").selectOption("standard");
    await press(page, "Switch on");
    await press(page, "Plug in");
    await press(page, "Present token");
    const reading = region(page, "Frames").locator("summary", { hasText: /MeterValues|MeterValuePeriodic/ });
    await sees(reading, /\d ms$/);

    await visit(page, "Sessions");
    await page.getByRole("row", { name: "VIRTUAL-1" }).getByRole("link").click();
    await press(page, "Stop charging");
    await press(page.getByRole("dialog"), "Stop charging");
    await sees(page, /^Completed$/);
    await sees(region(page, "Details"), /^Remote$/);
    await sees(region(page, "Cost"), /€1\.\d\d/);
    await sees(region(page, "Cost breakdown"), /kWh at €0\.40/);
    for (const curve of [".recharts-area-curve", ".recharts-line-curve"]) {
      await region(page, "Power and energy").locator(`${curve}[d*=L]`).waitFor();
    }
    await sees(page, "never billed or roamed");

    await visit(page, "Sessions");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Export CSV")]);
    assert.match(readFileSync(await download.path(), "utf8"), /VIRTUAL-1/);

    await visit(page, "Virtual charger");
    await press(page, "Cause a fault");
    await visit(page, "Overview");
    await sees(region(page, "Needs attention"), "1 station with a fault");
  },

  async replay(page, { key }) {
    await signIn(page, key);
    await visit(page, "Webhooks");
    await page.getByRole("link", { name: "/hook" }).click();
    const delivery = page.getByRole("row", { name: "token.created" });
    await sees(delivery, /^Failed$/);
    await press(delivery, "Replay");
    await sees(delivery, /^Delivered$/);
  },

  async held(page, { key }) {
    await signIn(page, key);
    await page.goto("/#/sessions?state=held");
    await page.getByRole("row", { name: "663.56 kWh" }).getByRole("link").click();
    await sees(region(page, "In doubt"), /Proposed: 7\.00\skWh/);
    await press(page, "Accept");
    await sees(region(page, "Cost breakdown"), /^Billed$/);
  },

  async markup(page, { key, station, vendor }) {
    await signIn(page, key);
    for (const place of ["stations", `stations/${station}`, `stations/${station}/frames`]) {
      await page.goto(`/#/${place}`);
      if (place.endsWith("frames")) await page.getByText("BootNotification").first().click();
      await sees(page, vendor);
      assert.equal(await page.locator("main img, main b, main script").count(), 0);
    }
  },
};

// Each line of input asks for a story, and a line of output tells its failure, if any. The browser ends with the input.
const browser = await launch(process.argv[2]);
for await (const line of createInterface({ input: process.stdin })) {
  const { story, given, ...site } = JSON.parse(line);
  const failure = await withConsole(browser, site, (page) => stories[story](page, given)).catch((error) => error.stack);
  console.log(JSON.stringify({ failure }));
}
await browser.close();
