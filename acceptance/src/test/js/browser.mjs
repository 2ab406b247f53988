// Opens the console in the installed Chromium.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";

export const launch = (executablePath) =>
  chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });

/**
 * Runs a story on a page with cookies and storage of its own. It fails too if the page throws, breaks its content
 * security policy or asks another host.
 */
export async function withConsole(browser, { url, patience }, story) {
  const page = await browser.newPage({
    baseURL: url,
    locale: "en-GB",
    reducedMotion: "reduce",
    viewport: { width: 1360, height: 860 },
  });
  try {
    page.setDefaultTimeout(patience);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on("request", (request) => new URL(request.url()).origin === url || faults.push(`Asked ${request.url()}`));
    await story(page).catch(async (error) => {
      throw new Error(
        `${error.stack}\n${faults.join("\n")}\nThe page showed:\n${await page.locator("body").ariaSnapshot()}`,
      );
    });
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

export const press = (within, name) => within.getByRole("button", { name, exact: true }).click();

export const visit = (page, name) => page.getByRole("navigation").getByRole("link", { name }).click();

export const sees = (within, text) => within.getByText(text).filter({ visible: true }).first().waitFor();

export const region = (page, name) => page.getByRole("region", { name, exact: true });

export async function signIn(page, key) {
  await page.goto("/");
  await page.getByRole("textbox", { name: "API key" }).fill(key);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Overview" }).waitFor();
}
