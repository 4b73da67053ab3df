// The GPU check page: runs each check in turn within a time limit, and writes the report as it goes.
// In the address, ?only=a,b keeps the checks whose names contain a or b, and ?seconds=n sets the limit.

import "../firn.js";
import { adapterName } from "../bench-scenes.js";
import { checkCracks } from "./cracks.js";
import { checkEmission } from "./emission.js";
import { checkPatches } from "./patches.js";
import { presetChecks } from "./presets.js";
import { Report } from "./report.js";
import { checkFrameTimes } from "./timing.js";

/** @import { FirnScene } from "../firn.d.ts" */
/** @import { Check, Outcome } from "./report.js" */

const DEFAULT_SECONDS = 55; // leaves the page a few seconds of its minute to load

const el = /** @type {FirnScene} */ (document.querySelector("firn-scene"));
const [copy, rest] = document.querySelectorAll("button");
const [stage, status, text] = /** @type {NodeListOf<HTMLElement>} */ (
  document.querySelectorAll("#stage, #status, #report")
);
const query = new URLSearchParams(location.search);
const report = new Report(text);

/** @type {Check} */
const start = {
  name: "start-up",
  run: () => el.ready.then(() => ({ result: "pass", detail: "the self-test passed, and a frame was drawn" })),
};

/** @type {string[]} the element's error events since the last check ended */
const errors = [];
el.addEventListener("error", ({ detail }) => errors.push(`${detail.code}: ${detail.message}`));

/**
 * Runs a check. An exception or an error event fails it.
 * @param {Check} check
 * @param {number} deadline by performance.now()
 * @returns {Promise<Outcome>}
 */
async function attempt(check, deadline) {
  /** @type {Outcome} */
  const outcome = await check.run(el, deadline).catch((error) => ({ result: "fail", detail: error.message }));
  const [firstError] = errors.splice(0);
  return firstError ? { result: "fail", detail: firstError } : outcome;
}

/**
 * Runs checks one by one. At the deadline it reports the remainder as not run, even if one hangs. That one's outcome
 * is still shown if it comes.
 * @param {Check[]} checks
 * @param {number} deadline
 */
async function runAll(checks, deadline) {
  const timer = deadline < Infinity ? setTimeout(finish, deadline - performance.now(), "out of time") : undefined;
  for (const check of checks) {
    if (performance.now() >= deadline) break;
    status.textContent = `Checking ${check.name}…`;
    report.set(check.name, { result: "running", detail: "" });
    const outcome = await attempt(check, deadline);
    report.set(check.name, outcome);
    if (check === start && outcome.result === "fail") {
      clearTimeout(timer);
      finish("Firn did not start");
      stage.hidden = true;
      status.textContent = `Firn cannot start here. ${outcome.detail}`;
      return;
    }
  }
  clearTimeout(timer);
  finish("out of time");
}

/** @param {string} reason why the checks that have no outcome yet were not run */
function finish(reason) {
  for (const name of report.unfinished()) {
    report.skip(name, report.resultOf(name) === "running" ? `${reason}: it began but did not end` : reason);
  }
  status.textContent = report.summarize();
}

async function main() {
  const deadline = performance.now() + 1000 * (Number(query.get("seconds")) || DEFAULT_SECONDS);
  report.note(`Browser: ${navigator.userAgent}`);
  const adapter = navigator.gpu ? await adapterName() : "none, since this page has no WebGPU";
  report.note(`Adapter: ${adapter}`);

  /** @type {Check[]} */
  const checks = [
    { name: "Mesa patches", run: checkPatches },
    { name: "cracks", run: checkCracks },
    { name: "pixels against particles", run: checkEmission },
    { name: "frame times", run: () => checkFrameTimes(el, adapter) },
    ...(await presetChecks()),
  ];
  const only = (query.get("only") ?? "").split(",");
  const wanted = checks.filter(({ name }) => only.some((part) => name.includes(part)));
  for (const { name } of [start, ...checks]) report.set(name, { result: "waiting", detail: "" });
  for (const check of checks) {
    if (!wanted.includes(check)) report.skip(check.name, "not asked for");
  }

  await runAll([start, ...wanted], deadline);
  if (report.resultOf(start.name) !== "pass") return;
  const skipped = () => checks.filter(({ name }) => report.resultOf(name) === "skipped");
  rest.hidden = skipped().length === 0;
  rest.onclick = () => {
    rest.hidden = true;
    void runAll(skipped(), Infinity);
  };
}

copy.addEventListener("click", async () => {
  getSelection()?.selectAllChildren(text);
  try {
    await navigator.clipboard.writeText(text.textContent ?? "");
    status.textContent = "Copied.";
  } catch {
    status.textContent = "The browser refused. Copy the selected text.";
  }
});

main().catch((error) => {
  status.textContent = `The check could not run: ${error.message}`;
  report.note(status.textContent);
});
