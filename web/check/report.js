// The check page's report: plain text, with a line for each check that changes in place.

/** @import { FirnScene } from "../firn.d.ts" */

/** @typedef {{result: keyof typeof LABELS, detail: string}} Outcome */
/** @typedef {{name: string, run: (el: FirnScene, deadline: number) => Promise<Outcome>}} Check */

const LABELS = { waiting: "waiting", running: "running", pass: "PASS", fail: "FAIL", skipped: "NOT RUN" };

/**
 * @param {boolean} passed
 * @param {string} detail what was measured
 * @returns {Outcome}
 */
export function verdict(passed, detail) {
  return { result: passed ? "pass" : "fail", detail };
}

export class Report {
  #notes = document.createElement("span");
  #summary = document.createElement("span");
  /** @type {Map<string, {line: HTMLElement, result: Outcome["result"]}>} */
  #checks = new Map();

  /** @param {HTMLElement} parent */
  constructor(parent) {
    parent.append("Firn's GPU check\n", this.#notes, "\n", this.#summary);
  }

  /** @param {string} text a line for the report's head */
  note(text) {
    this.#notes.append(`${text}\n`);
  }

  /**
   * @param {string} name of a check
   * @param {Outcome} outcome
   */
  set(name, { result, detail }) {
    const line = this.#checks.get(name)?.line ?? document.createElement("span");
    if (!line.isConnected) this.#summary.before(line);
    const label = Object.assign(document.createElement("b"), { className: result, textContent: LABELS[result] });
    const padding = " ".repeat(LABELS.skipped.length + 1 - LABELS[result].length);
    line.replaceChildren(label, padding, detail ? `${name}: ${detail}\n` : `${name}\n`);
    this.#checks.set(name, { line, result });
    this.#summary.textContent = "";
  }

  /**
   * @param {string} name
   * @param {string} reason
   */
  skip(name, reason) {
    this.set(name, { result: "skipped", detail: reason });
  }

  /** @param {string} name */
  resultOf(name) {
    return this.#checks.get(name)?.result;
  }

  /** Returns the names of the checks that have no outcome yet. */
  unfinished() {
    return this.#namesWith("running").concat(this.#namesWith("waiting"));
  }

  /** Ends the report with its totals, and returns them. */
  summarize() {
    const passed = this.#namesWith("pass").length;
    const failed = this.#namesWith("fail").length;
    const skipped = this.#namesWith("skipped").length;
    const seconds = Math.round(performance.now() / 1000);
    const totals = `${passed} passed, ${failed} failed, ${skipped} not run, after ${seconds} s.`;
    this.#summary.textContent = `\n${totals}`;
    return totals;
  }

  /** @param {Outcome["result"]} result */
  #namesWith(result) {
    return [...this.#checks.keys()].filter((name) => this.resultOf(name) === result);
  }
}
