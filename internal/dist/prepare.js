// npm runs this to build lib/ when it packs Firn or installs it from git.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

for (const [name, command, argument] of [
  ["Go 1.26 or later", "go", "version"],
  ["GNU make", "make", "--version"],
]) {
  if (spawnSync(command, [argument]).error) {
    console.error(`Building firn from source needs ${name}, and "${command}" is not on PATH.`);
    console.error("Install it, or install the ready-built firn-<version>.tgz, which needs no tools.");
    process.exit(1);
  }
}
// An install that is under way must not be started again.
const goals = existsSync("node_modules/draco3d") ? ["lib", "NPM="] : ["lib"];
process.exit(spawnSync("make", goals, { stdio: ["ignore", process.stderr, process.stderr] }).status ?? 1);
