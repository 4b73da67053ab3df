import "firn";
import type { Stats } from "firn";

const el = document.querySelector("firn-scene")!;
el.addEventListener("error", (event) => console.error(event.detail.code));

export async function dig(): Promise<Stats> {
  // @ts-expect-error: a stroke has two ends
  await el.carve({ from: [0, 0] });
  return el.stats();
}
