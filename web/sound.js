// Decides when an element may be heard: once the visitor has made a gesture, and unless it is muted or off screen.
// Until then nothing of its sound is fetched.

import { coded } from "./errors.js";

/** @import { Clip } from "./clips.js" */
/** @import { Speaker } from "./speaker.js" */
/** @import { Page, View } from "./engine.js" */

const GESTURES = ["pointerup", "keydown"];

/** @type {AudioContext | undefined} */
let context;
/** @type {Set<object>} those that keep the context running */
const audible = new Set();
/** @type {WeakMap<HTMLElement, Clip[]>} by their places in the bank */
const replacements = new WeakMap();

/**
 * Plays a view's sound whenever it may be heard.
 * @param {Page} page
 * @param {View} view
 * @param {import("./presence.js").Presence} presence
 * @returns {() => void} ends it, before the view is released
 */
export function connectSound({ element, report }, view, presence) {
  /** @type {{speaker?: Speaker} | undefined} */
  let session;

  const start = async () => {
    const mine = (session = /** @type {{speaker?: Speaker}} */ ({}));
    const output = (context ??= new AudioContext());
    audible.add(mine);
    const [clips, { Speaker }] = await Promise.all([import("./clips.js").then(({ bank }) => bank()), import("./speaker.js")]);
    if (session !== mine) return;
    const speaker = (mine.speaker = new Speaker(output, (place) => replacements.get(element)?.[place] ?? clips[place]));
    view.listen((cues, count) => speaker.play(cues, count));
  };
  const stop = () => {
    if (!session) return;
    view.listen(null);
    session.speaker?.close();
    audible.delete(session);
    session = undefined;
    if (audible.size === 0) context?.suspend();
  };
  const review = () => {
    if (Reflect.get(element, "muted") || !presence.seen || !navigator.userActivation.hasBeenActive) return stop();
    if (!session) start().catch((error) => report(coded({ message: `There is no sound: ${error.message}` }, "sound")));
    context?.resume(); // Safari allows this only during a gesture
  };

  const attributes = new MutationObserver(review);
  attributes.observe(element, { attributeFilter: ["muted"] });
  for (const type of GESTURES) addEventListener(type, review, true);
  presence.onchange = review;
  review();
  return () => {
    attributes.disconnect();
    for (const type of GESTURES) removeEventListener(type, review, true);
    stop();
  };
}

/**
 * Replaces one of an element's sounds with an MP3 file.
 * @param {HTMLElement} element
 * @param {unknown} file
 * @param {string} [name]
 */
export async function openSound(element, file, name = "step") {
  if (!(file instanceof File)) throw coded({ message: "open needs a list of File objects, with the main file first" }, "invalid");
  const clip = await import("./clips.js")
    .then(({ decode }) => decode(String(name), file.name, file))
    .catch((error) => Promise.reject(coded(error, "bad-file")));
  const own = replacements.get(element) ?? [];
  for (const place of clip.clips) own[place] = clip;
  replacements.set(element, own);
  return { id: name, triangles: 0, animations: [], warnings: [] };
}
